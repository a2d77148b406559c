#include "frontends/replay/convert/to_vcd.h"

#include "core/bus/shifter.h"
#include "traces/formats/vcd_notes.h"
#include "traces/vcd_writer.h"

enum { USUAL_CLOCK_HZ = 1000000 };

/* Keeps the host's next edge out of the very sample in which BUSY is released. */
#define HOST_REACTION MICROSECOND

struct VcdConverter {
    VcdWriter writer;
    Bench *bench; /* NULL without a panel, and for pins */
    Shifter shifter;
    bool bus_is_fixed, is_capture, copies_pins;
    CaptureInfo capture;
    unsigned host_levels;
    bool busy_level;
    Nanos late; /* how far the VCD's time is ahead of the input's */
    double clock_hz;
};

static uint8_t all_levels(const VcdConverter *converter)
{
    return (uint8_t)(converter->host_levels | (converter->busy_level ? PIN_BUSY : 0));
}

static void watch_busy(void *context, Nanos time, bool level)
{
    VcdConverter *converter = context;
    if (converter->is_capture)
        return;
    converter->busy_level = level;
    if (converter->writer.changes)
        vcd_levels(&converter->writer, time, all_levels(converter));
}

static void host_drives(void *context, Nanos time, unsigned levels)
{
    VcdConverter *converter = context;
    if (converter->bench)
        bench_advance_to(converter->bench, time);
    converter->host_levels = levels;
    vcd_levels(&converter->writer, time, all_levels(converter));
}

VcdConverter *vcd_converter_create(const Setup *setup, FILE *out)
{
    VcdConverter *converter = malloc(sizeof *converter);
    if (!converter)
        return NULL;
    *converter = (VcdConverter){
        .writer.out = out,
        .shifter = {.three_wire = setup->options.bus == BUS_3WIRE,
                    .emit = host_drives,
                    .context = converter,
                    .levels = IDLE_LEVELS},
        .bus_is_fixed = setup->options.bus != BUS_DETECT,
        .host_levels = IDLE_LEVELS,
        .clock_hz = USUAL_CLOCK_HZ,
    };
    if (!setup->options.panel)
        return converter;
    converter->shifter.table = setup->profile.module.controller->timing;
    converter->bench = bench_create(&setup->profile, &setup->options.bench);
    if (!converter->bench) {
        free(converter);
        return NULL;
    }
    converter->busy_level = bench_busy_level(converter->bench);
    bench_observe(converter->bench, (BenchObserver){.context = converter, .on_busy = watch_busy});
    return converter;
}

void vcd_converter_destroy(VcdConverter *converter)
{
    if (!converter)
        return;
    vcd_clear(&converter->writer);
    bench_destroy(converter->bench);
    free(converter);
}

static bool copy_pins(VcdConverter *converter, const Event *event, Error *error)
{
    if (!converter->writer.changes && event->count > 0) {
        bench_destroy(converter->bench);
        converter->bench = NULL;
        converter->copies_pins = true;
        if (!vcd_begin(&converter->writer, converter->capture.recorded,
                       converter->capture.resolution_ps, event->samples[0], error))
            return false;
    }
    for (size_t i = 0; i < event->count; i++)
        vcd_levels(&converter->writer, event->samples[i].time, event->samples[i].levels);
    return true;
}

static bool begin_made_pins(VcdConverter *converter, Error *error)
{
    Shifter *shifter = &converter->shifter;
    unsigned wires = PIN_SCL | PIN_SDA | PIN_CS | PIN_POWER | (shifter->three_wire ? 0 : PIN_DC);
    if (converter->is_capture)
        wires |= converter->capture.recorded & (PIN_RST | PIN_BUSY);
    else
        wires |= PIN_RST | (converter->bench ? PIN_BUSY : 0);
    PinSample start = {.time = shifter->now, .levels = all_levels(converter)};
    /* The starting levels are no edges, so the first edge must come after them. */
    shifter_drive(shifter, PIN_CS, true);
    return vcd_begin(&converter->writer, wires, 0, start, error);
}

static bool tell_bench(VcdConverter *converter, Event *event, Error *error)
{
    if (converter->bench)
        return bench_put(converter->bench, event, error);
    event->end = event->time;
    return true;
}

static bool clock_byte(VcdConverter *converter, const Event *event, size_t index, Error *error)
{
    Shifter *shifter = &converter->shifter;
    uint8_t byte = event->bytes ? event->bytes[index] : 0;
    Event one = {.kind = event->kind, .count = 1, .time = shifter->now, .end = shifter->now};
    /* The chip's answer is needed before it is clocked; a write counts once it has been. */
    if (event->kind == EVENT_READ) {
        one.reply = event->bytes ? NULL : &byte;
        if (!tell_bench(converter, &one, error))
            return false;
    }
    shifter_byte(shifter, event->kind, byte);
    one.time = one.end = shifter->now;
    one.bytes = &byte;
    return event->kind >= EVENT_READ || tell_bench(converter, &one, error);
}

/* Decoded words have times but no rate, and the rate that fits them is not held against
 * the host. */
static double clock_of(VcdConverter *converter, const Event *event)
{
    const TimingTable *table = converter->shifter.table;
    if (event->clock_hz > 0)
        return converter->clock_hz = event->clock_hz;
    if (event->kind == EVENT_PARTIAL || event->end <= event->time)
        return converter->clock_hz;
    double rate = (converter->shifter.three_wire ? 9.0 : 8.0) * SECOND * (double)event->count /
                  (double)(event->end - event->time);
    Direction direction = event->kind == EVENT_READ ? DIRECTION_READ : DIRECTION_WRITE;
    int least = table ? table->limits[direction][INTERVAL_SCL_PERIOD].minimum_ns : 1;
    return CLAMPED(rate, 1, (double)SECOND / least);
}

static bool clock_out(VcdConverter *converter, const Event *event, Error *error)
{
    Shifter *shifter = &converter->shifter;
    shifter_open(shifter, event->kind, clock_of(converter, event));
    if (event->kind == EVENT_PARTIAL)
        shifter_bits(shifter, 0, (int)LESSER(event->count, shifter->three_wire ? 8U : 7U));
    for (size_t i = 0; event->kind != EVENT_PARTIAL && i < event->count; i++) {
        if (shifter->now > TIME_LIMIT)
            return FAIL(error, "the VCD runs past the limit of 100 years");
        if (!clock_byte(converter, event, i, error))
            return false;
    }
    shifter_close(shifter);
    return true;
}

/* `event` is on the VCD's time axis. */
static bool make_pins(VcdConverter *converter, Event *event, Error *error)
{
    Shifter *shifter = &converter->shifter;
    if (event->kind >= EVENT_COMMAND && event->kind <= EVENT_PARTIAL)
        return clock_out(converter, event, error);
    if (!tell_bench(converter, event, error))
        return false;
    if (event->kind == EVENT_RESET || event->kind == EVENT_POWER) {
        shifter_drive(shifter, event->kind == EVENT_RESET ? PIN_RST : PIN_POWER, event->level);
    } else if (event->kind == EVENT_BUSY) {
        converter->busy_level = event->level;
        vcd_levels(&converter->writer, event->time, all_levels(converter));
    } else if (event->kind == EVENT_WAIT) {
        shifter->now = event->end + HOST_REACTION;
    }
    return true;
}

static bool put_traffic(VcdConverter *converter, Event *event, Error *error)
{
    Shifter *shifter = &converter->shifter;
    if (!converter->writer.changes && !begin_made_pins(converter, error))
        return false;
    Event moved = *event;
    moved.time = shifter->now = GREATER(shifter->now, event->time + converter->late);
    if (event_has_length(event) && event->end != NEVER)
        moved.end = moved.time + (event->end - event->time);
    if (!make_pins(converter, &moved, error))
        return false;
    if (event->kind == EVENT_WAIT)
        event->end = event->time + (moved.end - moved.time);
    /* A script's delays keep their lengths; a capture's words keep their times, as far as
     * they can. */
    if (!converter->is_capture || event->kind == EVENT_WAIT)
        converter->late = shifter->now - (event_has_length(event) ? event->end : event->time);
    vcd_note(&converter->writer, &moved);
    return true;
}

static bool put(void *context, Event *event, Error *error)
{
    VcdConverter *converter = context;
    bool has_begun = converter->writer.changes;
    if (event->kind == EVENT_PINS)
        return copy_pins(converter, event, error);
    if (!vcd_note_fits(event, error))
        return false;
    if (event->kind == EVENT_BUS && !has_begun && !converter->bus_is_fixed)
        converter->shifter.three_wire = event->level;
    if (event->kind == EVENT_CAPTURE) {
        converter->is_capture = true;
        converter->capture = event->capture;
    }
    if (event->kind == EVENT_CAPTURE || converter->copies_pins)
        converter->shifter.now = event->time;
    bool is_heading = !has_begun && event->kind <= EVENT_TEMPERATURE;
    if (!is_heading && !converter->copies_pins)
        return put_traffic(converter, event, error);
    vcd_note(&converter->writer, event);
    return tell_bench(converter, event, error);
}

EventSink vcd_converter_sink(VcdConverter *converter)
{
    return (EventSink){put, converter};
}

bool vcd_converter_finish(VcdConverter *converter, Error *error)
{
    if (converter->bench && !converter->is_capture && !bench_finish(converter->bench, error))
        return false;
    return vcd_end(&converter->writer, converter->shifter.now, error);
}
