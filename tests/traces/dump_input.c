/* dump_input FILE [pins=TEXT] [bus=3|4] [rate=HZ] [controller=NAME] [edges=1]
 * Prints what the readers make of a file, a line an event, with pins framed into bytes. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/bus/framer.h"
#include "traces/input.h"
#include "traces/io/text.h"

typedef struct {
    Framer *framer;
    bool prints_edges, has_levels;
    unsigned levels;
} Dump;

static bool print_event(void *context, Event *event, Error *error)
{
    static const char *const kinds[] = {[EVENT_PANEL] = "panel",
                                        [EVENT_CONDITION] = "condition",
                                        [EVENT_SEED] = "seed",
                                        [EVENT_CAPTURE] = "capture",
                                        [EVENT_BUS] = "bus",
                                        [EVENT_TEMPERATURE] = "temp",
                                        [EVENT_POWER] = "power",
                                        [EVENT_RESET] = "rst",
                                        [EVENT_BUSY] = "busy",
                                        [EVENT_COMMAND] = "cmd",
                                        [EVENT_DATA] = "data",
                                        [EVENT_READ] = "read",
                                        [EVENT_DESELECTED] = "deselected",
                                        [EVENT_PARTIAL] = "bits",
                                        [EVENT_WAIT] = "wait",
                                        [EVENT_MARK] = "mark",
                                        [EVENT_IDLE] = "end"};
    (void)context, (void)error;
    printf("%s %" PRId64 " ", kinds[event->kind], event->time);
    if (event->kind == EVENT_WAIT)
        event->end = event->time;
    else if (event->kind == EVENT_CAPTURE)
        printf("%" PRId64 "%s", event->capture.resolution_ps,
               event->capture.resolution_bound ? " at most" : "");
    else if (event->kind == EVENT_TEMPERATURE)
        printf("%g", event->celsius);
    else if (event->kind == EVENT_SEED)
        printf("%" PRIu64, event->seed);
    else if (event->text)
        printf("%s", event->text);
    else if (!event->bytes)
        printf("%zu", event->count + event->level);
    for (size_t i = 0; event->bytes && i < event->count; i++)
        printf("%02x", event->bytes[i]);
    return putchar('\n') != EOF;
}

static bool take_event(void *context, Event *event, Error *error)
{
    Dump *dump = context;
    for (size_t i = 0; dump->prints_edges && event->kind == EVENT_PINS && i < event->count; i++) {
        const PinSample *sample = &event->samples[i];
        if (!dump->has_levels || (sample->levels ^ dump->levels) & PIN_SCL)
            printf("scl %" PRId64 " %d\n", sample->time, sample->levels & PIN_SCL);
        dump->has_levels = true;
        dump->levels = sample->levels;
    }
    return framer_put(dump->framer, event, error) && fflush(stdout) == 0;
}

static void say(void *context, const char *line)
{
    (void)context;
    printf("say 0 %s\n", line);
}

int main(int count, char **arguments)
{
    Dump dump = {.framer = framer_create(NULL, NULL, (EventSink){print_event, NULL})};
    InputOptions options = {.say = say};
    for (int i = 2; i < count; i++) {
        const char *value;
        if ((value = after_prefix(arguments[i], "pins=")))
            options.pins = value;
        else if ((value = after_prefix(arguments[i], "bus=")))
            options.bus = *value == '3' ? BUS_3WIRE : BUS_4WIRE;
        else if ((value = after_prefix(arguments[i], "rate=")))
            options.samplerate = strtod(value, NULL);
        else if ((value = after_prefix(arguments[i], "controller=")))
            options.controller = value;
        else if (after_prefix(arguments[i], "edges="))
            dump.prints_edges = true;
    }
    Error error = {"no file, or out of memory"};
    bool ok = count > 1 && dump.framer &&
              input_read(arguments[1], &options, (EventSink){take_event, &dump}, &error);
    if (!ok)
        printf("error 0 %s\n", error.message);
    framer_destroy(dump.framer);
    return ok ? 0 : 2;
}
