#include "core/bus/framer.h"

#include <stdlib.h>

#include "core/bus/meter.h"
#include "core/bus/word.h"

enum { AWAKE = PIN_RST | PIN_POWER };

/* They keep the loop over the samples small. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline
#define OUT_OF_LINE __attribute__((noinline)) static

struct Framer {
    const Controller *controller;
    Meter meter;
    Outbox outbox;

    bool is_capture, awaits_levels, has_dc;
    unsigned levels;
    Picos scl_rose, scl_fell, cs_rose, cs_fell, sda_changed, dc_changed, word_ended;
    Nanos reset_fell;

    Word word;          /* for this chip or, with CS# high, for another */
    int dc_moved_after; /* clocks of this word; 0 if D/C# stood still */
    Place dc_moved;

    bool is_framed;    /* CS# has been seen high, so the count of bits can be trusted */
    bool frame_is_new; /* no word since CS# fell */
    bool chip_answers; /* the last command is one to read from */
    bool is_unjudged;  /* the meter holds the last word, until its hold times are over */
    Direction direction;
    bool holds_read;
    FramedByte read;
};

static void forget_edges(Framer *framer, Picos now)
{
    framer->scl_rose = framer->scl_fell = framer->cs_rose = framer->cs_fell = now - LONG_AGO;
    framer->sda_changed = framer->dc_changed = framer->word_ended = now - LONG_AGO;
}

Framer *framer_create(const Controller *controller, Findings *findings, EventSink out)
{
    Framer *framer = malloc(sizeof *framer);
    if (!framer)
        return NULL;
    *framer = (Framer){.controller = controller,
                       .has_dc = true,
                       .word = {.size = 8, .last_end = -TIME_LIMIT},
                       .levels = IDLE_LEVELS,
                       .is_framed = true};
    forget_edges(framer, 0);
    meter_init(&framer->meter, controller && findings ? controller->timing : NULL, findings);
    outbox_init(&framer->outbox, out, findings);
    return framer;
}

void framer_destroy(Framer *framer)
{
    free(framer);
}

/* Lines that rise or decay with the supply keep no timing, and the chip does not care. */
static bool is_asleep(const Framer *framer, Nanos time)
{
    return (framer->levels & AWAKE) != AWAKE ||
           debounce_is_chattering(&framer->outbox.debouncer, time);
}

static void judge_word(Framer *framer, Nanos time)
{
    if (is_asleep(framer, time))
        meter_discard(&framer->meter);
    else if (framer->is_unjudged)
        meter_judge(&framer->meter, framer->direction);
    framer->is_unjudged = false;
}

static void drop_word(Framer *framer)
{
    framer->word.bits = framer->dc_moved_after = 0;
}

static void restart(Framer *framer)
{
    drop_word(framer);
    framer->chip_answers = false;
}

static bool release_read(Framer *framer, Error *error)
{
    framer->holds_read = false;
    return outbox_byte(&framer->outbox, &framer->read, error);
}

static void note_command(Framer *framer, uint8_t opcode)
{
    framer->chip_answers = framer->controller && framer->controller->commands[opcode].read;
}

/* `dc` is its level just before the last clock: a change in the same sample came after it. */
OUT_OF_LINE bool finish_word(Framer *framer, bool dc, Nanos time, Error *error)
{
    if (!framer->is_framed && word_realign(&framer->word))
        return true;
    bool is_data = framer->word.size == 9 ? framer->word.value >> 8 & 1 : dc || !framer->has_dc;
    bool is_read = is_data && framer->chip_answers;
    if (!is_data)
        note_command(framer, (uint8_t)framer->word.value);
    if (framer->dc_moved_after && !is_asleep(framer, time))
        meter_dc_inside_byte(&framer->meter, framer->dc_moved, framer->dc_moved_after);
    framer->direction = is_read ? DIRECTION_READ : DIRECTION_WRITE;
    framer->is_unjudged = true;
    framer->word_ended = framer->scl_rose;

    FramedByte byte = word_take(&framer->word, is_read   ? EVENT_READ
                                               : is_data ? EVENT_DATA
                                                         : EVENT_COMMAND);
    byte.starts_frame = framer->frame_is_new;
    framer->frame_is_new = false;
    framer->dc_moved_after = 0;
    if (!is_read || framer->is_capture)
        return outbox_byte(&framer->outbox, &byte, error);
    /* A live host has yet to sample this bit, and its own SDA level says nothing. */
    framer->read = byte;
    framer->read.has_value = false;
    framer->holds_read = true;
    return true;
}

static void time_clock(Framer *framer, const PinSample *sample, Picos now)
{
    meter_take(&framer->meter, INTERVAL_SCL_PERIOD, now - framer->scl_rose, sample);
    meter_take(&framer->meter, INTERVAL_SCL_LOW, now - framer->scl_fell, sample);
}

OUT_OF_LINE void time_first_clock(Framer *framer, const PinSample *sample, Picos now)
{
    /* The clock between two words goes with the first, unless a read may end here. */
    if (framer->direction == DIRECTION_WRITE)
        time_clock(framer, sample, now);
    judge_word(framer, sample->time);
    if (framer->chip_answers)
        meter_expect_read(&framer->meter);
    if (framer->frame_is_new) {
        meter_take(&framer->meter, INTERVAL_CS_SETUP, now - framer->cs_fell, sample);
        meter_take(&framer->meter, INTERVAL_CS_HIGH, framer->cs_fell - framer->cs_rose, sample);
    }
    meter_take(&framer->meter, INTERVAL_DC_SETUP, now - framer->dc_changed, sample);
}

ALWAYS_INLINE bool clock_rises(Framer *framer, const PinSample *sample, Picos now, Error *error)
{
    if (framer->word.bits == 0)
        time_first_clock(framer, sample, now);
    else
        time_clock(framer, sample, now);
    meter_take(&framer->meter, INTERVAL_DATA_SETUP, now - framer->sda_changed, sample);
    framer->scl_rose = now;
    return !word_shift(&framer->word, sample) ||
           finish_word(framer, framer->levels & PIN_DC, sample->time, error);
}

/* SDA and SCL while CS# is low. It is nearly all that a capture holds. */
ALWAYS_INLINE bool step_selected(Framer *framer, const PinSample *sample, unsigned changed,
                                 Error *error)
{
    Picos now = sample_picos(sample);
    /* Without a branch, which the data would make unpredictable. */
    Picos sda_mask = -(Picos)(changed / PIN_SDA & 1);
    meter_take(&framer->meter, INTERVAL_DATA_HOLD, (now - framer->scl_rose) | ~sda_mask, sample);
    framer->sda_changed = (now & sda_mask) | (framer->sda_changed & ~sda_mask);
    if (!(changed & PIN_SCL))
        return true;
    if (sample->levels & PIN_SCL)
        return clock_rises(framer, sample, now, error);
    meter_take(&framer->meter, INTERVAL_SCL_HIGH, now - framer->scl_rose, sample);
    framer->scl_fell = now;
    return !framer->holds_read || release_read(framer, error);
}

static bool step_deselected(Framer *framer, const PinSample *sample, unsigned changed, Error *error)
{
    if (changed & PIN_SDA)
        framer->sda_changed = sample_picos(sample);
    if (!(changed & sample->levels & PIN_SCL) || !word_shift(&framer->word, sample))
        return true;
    FramedByte byte = word_take(&framer->word, EVENT_DESELECTED);
    return outbox_byte(&framer->outbox, &byte, error);
}

static void begin_frame(Framer *framer, Picos now)
{
    drop_word(framer);
    framer->cs_fell = now;
    framer->scl_rose = framer->scl_fell = now - LONG_AGO;
    framer->frame_is_new = true;
}

static bool end_frame(Framer *framer, const PinSample *sample, Error *error)
{
    Picos now = sample_picos(sample);
    Event cut = {.kind = EVENT_PARTIAL,
                 .line = sample->line,
                 .time = sample->time,
                 .end = sample->time,
                 .count = (size_t)framer->word.bits};
    bool is_cut = cut.count > 0 && framer->is_framed && !is_asleep(framer, sample->time) &&
                  !(framer->controller &&
                    meter_blames_sampling(&framer->meter, (Place){cut.time, cut.line, 0, 0}));
    if (framer->is_unjudged) {
        framer->meter.whole_frames++;
        meter_take(&framer->meter, INTERVAL_CS_HOLD_AFTER_RISE, now - framer->scl_rose, sample);
        meter_take(&framer->meter, INTERVAL_CS_HOLD_AFTER_FALL, now - framer->scl_fell, sample);
    } else if (cut.count > 0) {
        meter_discard(&framer->meter);
    }
    judge_word(framer, sample->time);
    drop_word(framer);
    framer->cs_rose = now;
    framer->is_framed = true;
    framer->frame_is_new = false;
    return (!framer->holds_read || release_read(framer, error)) &&
           (!is_cut || outbox_event(&framer->outbox, &cut, error));
}

/* After the sample's clock edge, if it has one. */
static void dc_changes(Framer *framer, const PinSample *sample)
{
    Picos now = sample_picos(sample);
    framer->dc_changed = now;
    if (framer->word.bits == 0 || sample->levels & PIN_CS) {
        meter_take(&framer->meter, INTERVAL_DC_HOLD, now - framer->word_ended, sample);
    } else if (now == framer->scl_rose && framer->word.bits == 1) {
        meter_take(&framer->meter, INTERVAL_DC_SETUP, 0, sample);
    } else if (!framer->is_framed) {
        drop_word(framer);
    } else if (!framer->dc_moved_after) {
        framer->dc_moved_after = framer->word.bits;
        framer->dc_moved = (Place){.time = sample->time, .line = sample->line};
    }
}

static bool slow_lines_change(Framer *framer, const PinSample *sample, unsigned changed,
                              Error *error)
{
    bool was_awake = (framer->levels & AWAKE) == AWAKE,
         is_awake = (sample->levels & AWAKE) == AWAKE;
    if (was_awake && !is_awake) {
        judge_word(framer, sample->time);
        framer->reset_fell = sample->time;
    } else if (is_awake && !was_awake && sample->time - framer->reset_fell > CHATTER_WIDTH) {
        meter_discard(&framer->meter);
        restart(framer);
    }
    return (!framer->holds_read || release_read(framer, error)) &&
           outbox_edges(&framer->outbox, sample, changed, framer->is_capture, error);
}

/* Any sample. A byte that ends in it comes before its RES# and BUSY. */
OUT_OF_LINE bool step(Framer *framer, const PinSample *sample, unsigned changed, Error *error)
{
    bool ok, cs_rises = changed & sample->levels & PIN_CS;
    if (changed & PIN_CS && !cs_rises)
        begin_frame(framer, sample_picos(sample));
    /* A clock in the very sample where CS# rises counts only if a word lacks just that one. */
    if (cs_rises && sample->levels & PIN_SCL && framer->word.bits != framer->word.size - 1)
        changed &= ~(unsigned)PIN_SCL;
    if (sample->levels & PIN_CS && !cs_rises)
        ok = step_deselected(framer, sample, changed, error);
    else
        ok = step_selected(framer, sample, changed, error);
    if (changed & PIN_DC && framer->word.size == 8)
        dc_changes(framer, sample);
    return ok && (!cs_rises || end_frame(framer, sample, error)) &&
           (!(changed & SLOW_PINS) || slow_lines_change(framer, sample, changed, error));
}

/* They are no edges, but the chip must learn those that differ from a panel at rest. */
static bool take_starting_levels(Framer *framer, const PinSample *sample, Error *error)
{
    unsigned told = (~sample->levels & AWAKE) | (framer->meter.capture.recorded & PIN_BUSY);
    framer->awaits_levels = false;
    framer->levels = sample->levels;
    framer->is_framed = sample->levels & PIN_CS;
    framer->reset_fell = -TIME_LIMIT;
    forget_edges(framer, sample_picos(sample));
    return outbox_edges(&framer->outbox, sample, told, false, error);
}

static bool take_pins(Framer *framer, const PinSample *sample, size_t count, Error *error)
{
    const PinSample *end = sample + count;
    if (count > 0 && framer->awaits_levels && !take_starting_levels(framer, sample++, error))
        return false;
    for (; sample < end; sample++) {
        if (!framer->controller)
            sample = word_shift_most(&framer->word, &framer->levels, sample, end);
        if (sample == end)
            break;
        unsigned changed = (sample->levels ^ framer->levels) & ~(framer->is_capture ? 0 : PIN_BUSY);
        bool is_plain = !(changed & ~CLOCKED_PINS) && !(sample->levels & PIN_CS);
        if (!(is_plain ? step_selected(framer, sample, changed, error)
                       : step(framer, sample, changed, error)))
            return false;
        framer->levels = sample->levels;
    }
    return outbox_flush(&framer->outbox, error);
}

bool framer_put(Framer *framer, Event *event, Error *error)
{
    if (event->kind == EVENT_PINS)
        return take_pins(framer, event->samples, event->count, error);
    if (event->kind == EVENT_CAPTURE) {
        framer->is_capture = framer->awaits_levels = true;
        framer->has_dc = event->capture.recorded & PIN_DC;
        framer->meter.capture = event->capture;
    } else if (event->kind == EVENT_BUS) {
        framer->word.size = event->level ? 9 : 8;
        drop_word(framer);
    } else if (event->kind == EVENT_COMMAND) {
        note_command(framer, event->bytes[0]);
    } else if ((event->kind == EVENT_RESET || event->kind == EVENT_POWER) && !event->level) {
        restart(framer);
    }
    return outbox_event(&framer->outbox, event, error);
}

static bool put(void *context, Event *event, Error *error)
{
    return framer_put(context, event, error);
}

EventSink framer_sink(Framer *framer)
{
    return (EventSink){put, framer};
}

void framer_finish(Framer *framer)
{
    /* With no word under way, what is open is the last one's hold times. */
    framer->is_unjudged |= framer->word.bits == 0;
    judge_word(framer, framer->outbox.now);
    meter_finish(&framer->meter);
}

int framer_output_bit(const Framer *framer)
{
    if (framer->holds_read)
        return 0;
    if (!framer->chip_answers || framer->levels & PIN_CS)
        return -1;
    /* The chip shifts on falling edges. In 3-wire the host sends the D/C# bit first. */
    int clocks_over = framer->word.bits - (framer->word.bits > 0 && framer->levels & PIN_SCL);
    if (framer->word.size == 8)
        return framer->levels & PIN_DC ? 7 - clocks_over : -1;
    return clocks_over > 0 && framer->word.value >> (framer->word.bits - 1) & 1 ? 8 - clocks_over
                                                                                : -1;
}

void framer_timing(const Framer *framer, TimingReport *report)
{
    meter_report(&framer->meter, report);
}
