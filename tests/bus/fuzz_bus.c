/* Any pin levels through the framer, and any bytes through the D/C# guesser, into the trace writer.
 * Events must come out in order of time, and the guesser must keep every byte. */
#include <stdlib.h>

#include "core/bus/framer.h"
#include "traces/epdtrace_writer.h"
#include "traces/infer_dc.h"

typedef struct {
    EpdtraceWriter *writer;
    Nanos now;
    size_t byte_count;
} Witness;

static bool witness(void *context, Event *event, Error *error)
{
    (void)error;
    Witness *seen = context;
    Nanos end = event_has_length(event) ? event->end : event->time;
    if (event->time < seen->now || end < event->time)
        abort();
    seen->now = end;
    seen->byte_count += event->bytes ? event->count : 0;
    epdtrace_writer_put(seen->writer, event);
    return true;
}

/* From 1 ns to 2 s. */
static Nanos step_of(uint8_t code)
{
    return (Nanos)1 << (code & 31);
}

static void frame_pins(const uint8_t *data, size_t size, const Controller *controller,
                       EventSink out)
{
    static Findings findings;
    static PinSample samples[8];
    Error error;
    findings.count = 0;
    Framer *framer = framer_create(controller, &findings, out);
    Event capture = {.kind = EVENT_CAPTURE, .capture = {data[1], data[2] * 1000, data[0] & 4}};
    if (data[0] & 8)
        framer_put(framer, &capture, &error);
    framer_put(framer, &(Event){.kind = EVENT_BUS, .level = data[0] & 16}, &error);
    Nanos now = 0;
    Event pins = {.kind = EVENT_PINS, .samples = samples};
    for (size_t i = 3; i + 1 < size; i += 2) {
        now += step_of(data[i + 1]);
        samples[pins.count++] = (PinSample){.time = now, .levels = data[i] & 0x7F};
        if (data[i] & 0x80 || pins.count == COUNT_OF(samples)) {
            framer_put(framer, &pins, &error);
            pins.count = 0;
        }
        if (framer_output_bit(framer) < -1 || framer_output_bit(framer) > 7)
            abort();
    }
    framer_put(framer, &(Event){.kind = EVENT_IDLE, .time = now}, &error);
    framer_finish(framer);
    framer_destroy(framer);
}

static void guess_bytes(const uint8_t *data, size_t size, const Controller *controller,
                        Witness *seen)
{
    Error error;
    char account[200];
    DcGuesser *guesser =
        dc_guesser_create(controller ? controller->name : NULL, (EventSink){witness, seen});
    Nanos now = 0;
    size_t count = 0;
    for (size_t i = 1; i + 1 < size; i += 2, count++) {
        Nanos start = now + step_of(data[i + 1]);
        if (data[i + 1] & 0x40)
            dc_guesser_pass(guesser, &(Event){.kind = EVENT_RESET, .time = start}, &error);
        now = start + 1000;
        dc_guesser_put(guesser, data[i], data[i + 1] & 0x80, start, now, 0, &error);
    }
    if (!dc_guesser_finish(guesser, account, sizeof account, &error) || seen->byte_count != count)
        abort();
    dc_guesser_destroy(guesser);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static FILE *nowhere;
    if (size < 3 || (!nowhere && !(nowhere = fopen("/dev/null", "w"))))
        return 0;
    const Controller *controller =
        (data[0] & 3) < CONTROLLER_COUNT ? controllers[data[0] & 3] : NULL;
    Witness seen = {.writer = epdtrace_writer_create(nowhere)};
    if (data[0] & 32)
        guess_bytes(data, size, controller, &seen);
    else
        frame_pins(data, size, controller, (EventSink){witness, &seen});
    epdtrace_writer_close(seen.writer);
    return 0;
}
