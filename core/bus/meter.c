#include "core/bus/meter.h"

#include "core/base/units.h"
#include "core/base/words.h"

#define BIT(interval) (1U << (interval))

/* What else is bound to come out short when an interval does. */
static const unsigned consequences[INTERVAL_COUNT] = {
    [INTERVAL_SCL_PERIOD] = ~BIT(INTERVAL_SCL_PERIOD),
    [INTERVAL_SCL_HIGH] = BIT(INTERVAL_DATA_HOLD),
    [INTERVAL_SCL_LOW] = BIT(INTERVAL_DATA_SETUP),
};

static Quantity picos_text(uint64_t length_ps)
{
    Quantity quantity;
    Phrase phrase = phrase_over(quantity.text, sizeof quantity.text);
    if (length_ps >= MICROSECOND * PICOS_PER_NANO)
        return duration_text((Nanos)(length_ps / PICOS_PER_NANO));
    phrase_add(&phrase, "%.4g ns", (double)length_ps / PICOS_PER_NANO);
    return quantity;
}

static Quantity rate_text(uint64_t period_ps)
{
    return frequency_text((double)(SECOND * PICOS_PER_NANO) / (double)GREATER(period_ps, 1));
}

static Place place_of(const Measurement *measurement)
{
    return (Place){.time = measurement->time, .line = measurement->line};
}

/* Lengths under this are proven too short. */
static uint64_t suspect_below(const Meter *meter, Direction direction, Interval interval)
{
    int minimum_ns = meter->table ? meter->table->limits[direction][interval].minimum_ns : 0;
    return (uint64_t)GREATER(minimum_ns * PICOS_PER_NANO - meter->capture.resolution_ps, 0);
}

void meter_discard(Meter *meter)
{
    for (Interval i = 0; i < INTERVAL_COUNT; i++)
        meter->open[i].length_ps = GREATER(meter->worst[DIRECTION_WRITE][i].length_ps,
                                           suspect_below(meter, DIRECTION_WRITE, i));
    meter->taken = 0;
    meter->expects_read = false;
}

void meter_expect_read(Meter *meter)
{
    for (Interval i = 0; i < INTERVAL_COUNT; i++) {
        if (!(meter->taken & BIT(i)))
            meter->open[i].length_ps = LONG_AGO;
    }
    meter->expects_read = true;
}

void meter_init(Meter *meter, const TimingTable *table, Findings *findings)
{
    *meter = (Meter){.table = table, .findings = findings};
    for (Interval i = 0; i < INTERVAL_COUNT; i++)
        meter->worst[DIRECTION_WRITE][i].length_ps = meter->worst[DIRECTION_READ][i].length_ps =
            LONG_AGO;
    meter_discard(meter);
}

static void raise_short(Meter *meter, Direction direction, Interval interval)
{
    const TimingLimit *limit = &meter->table->limits[direction][interval];
    const Measurement *measured = &meter->open[interval];
    bool tolerated = timing_verdict(limit, (int64_t)measured->length_ps,
                                    meter->capture.resolution_ps) == VERDICT_TOLERATED;
    char message[200];
    Phrase phrase = phrase_over(message, sizeof message);
    phrase_add(&phrase, "%s is %s", intervals[interval].name, picos_text(measured->length_ps).text);
    if (interval == INTERVAL_SCL_PERIOD)
        phrase_add(&phrase, " (%s)", rate_text(measured->length_ps).text);
    phrase_add(&phrase, "; %s for %s is at least %d ns", limit->symbol,
               direction == DIRECTION_READ ? "reads" : "writes", limit->minimum_ns);
    if (interval == INTERVAL_SCL_PERIOD)
        phrase_add(&phrase, " (%s)", rate_text(limit->minimum_ns * PICOS_PER_NANO).text);
    if (tolerated)
        phrase_add(&phrase, ", though any SPI master at the fastest allowed clock gives %d ns",
                   limit->tolerated_ns);
    Claim claim = {.rule = intervals[interval].rule,
                   .place = place_of(measured),
                   .key = direction,
                   .as_note = tolerated};
    findings_add(meter->findings, claim, "%s", message);
}

void meter_judge(Meter *meter, Direction direction)
{
    if (!meter->taken && !meter->expects_read)
        return;
    /* Causes come before their consequences in Interval. */
    unsigned explained = 0;
    for (Interval i = 0; i < INTERVAL_COUNT; i++) {
        const Measurement *measured = &meter->open[i];
        if (!(meter->taken & BIT(i)))
            continue;
        if (measured->length_ps < meter->worst[direction][i].length_ps)
            meter->worst[direction][i] = *measured;
        if (measured->length_ps < suspect_below(meter, direction, i) && !(explained & BIT(i))) {
            raise_short(meter, direction, i);
            explained |= consequences[i];
        }
    }
    meter_discard(meter);
}

/* At two samples a bit, the slightest unevenness of the clock loses an edge. */
static bool is_undersampled(const Meter *meter, uint64_t period_ps)
{
    return !meter->capture.resolution_bound &&
           2 * period_ps < 5 * (uint64_t)meter->capture.resolution_ps;
}

static uint64_t shortest(const Meter *meter, Interval interval)
{
    return LESSER(meter->open[interval].length_ps,
                  meter->worst[DIRECTION_WRITE][interval].length_ps);
}

/* A clock that is faster than the samples can pass for a slow one. Data then seems to change on its
 * rising edges, and hardly a frame comes out whole. */
static bool may_lose_edges(const Meter *meter)
{
    enum { AMPLE_SAMPLES = 6, TRUSTED_FRAMES = 4 };
    const uint64_t faster_than_any_master_ps = 10 * PICOS_PER_NANO;
    uint64_t resolution = (uint64_t)meter->capture.resolution_ps;
    uint64_t period = shortest(meter, INTERVAL_SCL_PERIOD);
    if (meter->lost_edges || is_undersampled(meter, period))
        return true;
    if (resolution <= faster_than_any_master_ps || meter->whole_frames >= TRUSTED_FRAMES)
        return false;
    bool is_ample = period >= AMPLE_SAMPLES * resolution && period < LONG_AGO;
    return shortest(meter, INTERVAL_DATA_SETUP) == 0 ||
           !(is_ample || meter->capture.resolution_bound);
}

void meter_dc_inside_byte(Meter *meter, Place place, int bits)
{
    if (meter->table && !may_lose_edges(meter))
        findings_add(meter->findings, (Claim){.rule = RULE_DC_HOLD, .place = place},
                     "D/C# changes inside a byte, after %d of its 8 clocks; it must stand for the "
                     "whole byte",
                     bits);
}

bool meter_blames_sampling(Meter *meter, Place place)
{
    if (!may_lose_edges(meter))
        return false;
    meter->lost_edges = true;
    if (meter->table)
        findings_add(meter->findings, (Claim){.rule = RULE_CAPTURE_TOO_COARSE, .place = place},
                     "a CS# frame holds no whole number of bytes: a sample rate of %s may lose "
                     "edges of this clock, and bytes with them",
                     rate_text((uint64_t)meter->capture.resolution_ps).text);
    return true;
}

void meter_report(const Meter *meter, TimingReport *report)
{
    *report = (TimingReport){.resolution_ps = meter->capture.resolution_ps};
    for (Direction direction = 0; direction < DIRECTION_COUNT && meter->table; direction++) {
        for (Interval i = 0; i < INTERVAL_COUNT; i++) {
            const TimingLimit *limit = &meter->table->limits[direction][i];
            const Measurement *worst = &meter->worst[direction][i];
            if (!limit->symbol || worst->length_ps >= LONG_AGO)
                continue;
            report->rows[report->count++] = (TimingRow){
                .name = intervals[i].name,
                .symbol = limit->symbol,
                .direction = direction,
                .limit_ps = limit->minimum_ns * PICOS_PER_NANO,
                .worst_ps = (int64_t)worst->length_ps,
                .time = worst->time,
                .line = worst->line,
                .verdict = timing_verdict(limit, (int64_t)worst->length_ps, report->resolution_ps),
            };
        }
    }
}

static void note_undecided(Meter *meter)
{
    TimingReport report;
    meter_report(meter, &report);
    char symbols[220];
    Phrase list = phrase_over(symbols, sizeof symbols);
    Claim claim = {.rule = RULE_CAPTURE_TOO_COARSE, .as_note = true};
    for (const TimingRow *row = report.rows; row < report.rows + report.count; row++) {
        if (row->verdict != VERDICT_UNDECIDED)
            continue;
        if (list.length == 0)
            claim.place = (Place){.time = row->time, .line = row->line};
        phrase_item(&list, "%s%s", row->symbol, row->direction == DIRECTION_READ ? " (read)" : "");
    }
    if (list.length > 0)
        findings_add(meter->findings, claim, "with edges known to %s, these are undecided: %s",
                     picos_text((uint64_t)report.resolution_ps).text, symbols);
}

void meter_finish(Meter *meter)
{
    if (!meter->table)
        return;
    const Measurement *period = &meter->worst[DIRECTION_WRITE][INTERVAL_SCL_PERIOD];
    if (is_undersampled(meter, period->length_ps))
        findings_add(meter->findings,
                     (Claim){.rule = RULE_CAPTURE_TOO_COARSE, .place = place_of(period)},
                     "at a sample rate of %s, some bits have only 2 samples; decoding is safe "
                     "from 3",
                     rate_text((uint64_t)meter->capture.resolution_ps).text);
    note_undecided(meter);
}
