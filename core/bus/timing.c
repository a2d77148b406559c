#include "core/bus/timing.h"

#include "core/base/units.h"

const IntervalInfo intervals[INTERVAL_COUNT] = {
    [INTERVAL_SCL_PERIOD] = {"SCL period", RULE_SCL_TOO_FAST},
    [INTERVAL_SCL_HIGH] = {"SCL high time", RULE_SCL_PULSE_WIDTH},
    [INTERVAL_SCL_LOW] = {"SCL low time", RULE_SCL_PULSE_WIDTH},
    [INTERVAL_CS_SETUP] = {"CS# setup", RULE_CS_SETUP},
    [INTERVAL_CS_HOLD_AFTER_RISE] = {"CS# hold after SCL rises", RULE_CS_HOLD},
    [INTERVAL_CS_HOLD_AFTER_FALL] = {"CS# hold after SCL falls", RULE_CS_HOLD},
    [INTERVAL_CS_HIGH] = {"CS# high time", RULE_CS_HIGH_TIME},
    [INTERVAL_DATA_SETUP] = {"SDA setup", RULE_DATA_SETUP},
    [INTERVAL_DATA_HOLD] = {"SDA hold", RULE_DATA_HOLD},
    [INTERVAL_DC_SETUP] = {"D/C# setup", RULE_DC_SETUP},
    [INTERVAL_DC_HOLD] = {"D/C# hold", RULE_DC_HOLD},
};

const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {"met", "undecided", "tolerated", "broken"};
    return names[verdict];
}

Verdict timing_verdict(const TimingLimit *limit, int64_t measured_ps, int64_t resolution_ps)
{
    int64_t minimum = limit->minimum_ns * PICOS_PER_NANO;
    int64_t longest = measured_ps + resolution_ps;
    if (longest < minimum) {
        bool tolerated = limit->tolerated_ns && longest >= limit->tolerated_ns * PICOS_PER_NANO;
        return tolerated ? VERDICT_TOLERATED : VERDICT_BROKEN;
    }
    /* The tables are in whole nanoseconds, so a doubt within one is no doubt. */
    int64_t doubt = resolution_ps > PICOS_PER_NANO ? resolution_ps : 0;
    return measured_ps - doubt >= minimum ? VERDICT_MET : VERDICT_UNDECIDED;
}

bool timing_clock_is_too_fast(const TimingLimit *period, double clock_hz)
{
    /* Lets the rounded "6.67 MHz" stand for a period of 150 ns. */
    const double rounding = 1.001;
    return clock_hz * period->minimum_ns > SECOND * rounding;
}

void timing_check_clock(const TimingTable *table, const Event *bytes, Findings *findings)
{
    if (bytes->kind != EVENT_COMMAND && bytes->kind != EVENT_DATA && bytes->kind != EVENT_READ)
        return;
    Direction direction = bytes->kind == EVENT_READ ? DIRECTION_READ : DIRECTION_WRITE;
    const TimingLimit *period = &table->limits[direction][INTERVAL_SCL_PERIOD];
    if (!timing_clock_is_too_fast(period, bytes->clock_hz))
        return;
    findings_add(findings,
                 (Claim){.rule = RULE_SCL_TOO_FAST,
                         .place = {.time = bytes->time, .line = bytes->line},
                         .key = direction,
                         .count = bytes->count},
                 "SCL runs at %s; the limit for %s is %s", frequency_text(bytes->clock_hz).text,
                 direction == DIRECTION_READ ? "reads" : "writes",
                 frequency_text((double)SECOND / period->minimum_ns).text);
}
