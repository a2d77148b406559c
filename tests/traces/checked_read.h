/* For the fuzzers: reads any bytes, and aborts if the events break what their sinks rely on. */
#ifndef TESTS_TRACES_CHECKED_READ_H
#define TESTS_TRACES_CHECKED_READ_H

#include <stdlib.h>
#include <string.h>

#include "traces/input.h"

enum { MOST_EVENT_ITEMS = 1 << 18 };

typedef struct {
    Nanos now;
    size_t items;
    bool has_ended;
} EventCheck;

static inline void check_time(EventCheck *check, Nanos time)
{
    if (time < check->now || time > TIME_LIMIT)
        abort();
    check->now = time;
}

static inline bool check_event(void *context, Event *event, Error *error)
{
    EventCheck *check = context;
    if (check->has_ended || (event->text && strchr(event->text, '\n')))
        abort();
    if (event->kind > EVENT_TEMPERATURE)
        check_time(check, event->time);
    for (size_t i = 0; event->kind == EVENT_PINS && i < event->count; i++)
        check_time(check, event->samples[i].time);
    if (event->kind == EVENT_WAIT)
        event->end = event->time;
    if (event_has_length(event))
        check_time(check, event->end);
    check->has_ended = event->kind == EVENT_IDLE;
    check->items += event->count;
    return check->items < MOST_EVENT_ITEMS || FAIL(error, "enough");
}

static inline void check_line(void *context, const char *line)
{
    (void)context;
    if (!*line || strpbrk(line, "\n\x1B"))
        abort();
}

/* From memory, or from `folder` if that is not NULL. The size chooses the options. */
static inline void checked_read(const uint8_t *bytes, size_t size, const char *folder)
{
    static const InputOptions choices[] = {
        {.say = check_line, .order_suffices = true},
        {.say = check_line, .pins = "scl=0,sda=1", .samplerate = 24e6},
        {.say = check_line, .bus = BUS_3WIRE, .controller = "UC8179"},
    };
    const InputOptions *options = &choices[size % COUNT_OF(choices)];
    EventCheck check = {.now = -TIME_LIMIT};
    EventSink sink = {check_event, &check};
    Error error = {""};
    bool ok = folder ? input_read(folder, options, sink, &error)
                     : input_read_memory("input", bytes, size, options, sink, &error);
    if (ok != check.has_ended)
        abort();
    if (!ok)
        check_line(NULL, error.message);
}

#endif
