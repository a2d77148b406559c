#include "frontends/replay/feed/spool.h"

#include <string.h>

/* A million pin changes, which hold a whole plane of the largest glass. */
enum { SPOOL_LIMIT = 16 << 20 };

static const void *payload_of(const Event *event, size_t *size)
{
    if (event->kind == EVENT_PINS) {
        *size = event->count * sizeof *event->samples;
        return event->samples;
    }
    *size = event->text ? strlen(event->text) + 1 : event->count;
    return event->text ? (const void *)event->text : event->bytes;
}

bool spool_add(Spool *spool, Event *event, Error *error)
{
    size_t size;
    const void *original = payload_of(event, &size);
    void *payload = original ? malloc(size + 1) : NULL;
    SpooledEvent copy = {*event, payload};
    copy.event.reply = NULL;
    copy.event.samples = event->samples ? payload : NULL;
    copy.event.text = event->text ? payload : NULL;
    copy.event.bytes = event->bytes ? payload : NULL;
    if ((original && !payload) || !LIST_PUSH(&spool->events, copy)) {
        free(payload);
        return FAIL(error, "out of memory");
    }
    if (original)
        memcpy(payload, original, size);
    /* Twice, for the room that a growing list keeps. */
    spool->size += 2 * sizeof copy + (original ? size : 0);
    if (event->kind == EVENT_WAIT)
        event->end = event->time;
    return true;
}

bool spool_is_full(const Spool *spool)
{
    return spool->size >= SPOOL_LIMIT;
}

void spool_clear(Spool *spool)
{
    for (size_t i = 0; i < spool->events.count; i++)
        free(spool->events.items[i].payload);
    free(spool->events.items);
    *spool = (Spool){0};
}

bool put_late(EventSink sink, Event *event, Nanos late, Error *error)
{
    Event moved = *event;
    moved.time += late;
    if (event_has_length(event) && event->end != NEVER)
        moved.end += late;
    if (moved.time > TIME_LIMIT)
        return FAIL(error, "the input runs past the limit of 100 years");
    if (!sink_put(&sink, &moved, error))
        return false;
    if (event->kind == EVENT_WAIT)
        event->end = moved.end - late;
    return true;
}

bool spool_play(const Spool *spool, EventSink sink, Nanos *waited, Error *error)
{
    *waited = 0;
    for (size_t i = 0; i < spool->events.count; i++) {
        Event event = spool->events.items[i].event;
        if (!put_late(sink, &event, *waited, error))
            return false;
        if (event.kind == EVENT_WAIT)
            *waited += event.end - event.time;
    }
    return true;
}
