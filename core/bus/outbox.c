#include "core/bus/outbox.h"

#include <stdlib.h>

static bool deliver(void *context, Event *event, Error *error)
{
    Outbox *outbox = context;
    bool ok = sink_put(&outbox->out, event, error);
    outbox->now = event_has_length(event) ? event->end : event->time;
    return ok;
}

void outbox_init(Outbox *outbox, EventSink out, Findings *findings)
{
    *outbox = (Outbox){.out = out,
                       .now = -TIME_LIMIT,
                       .debouncer = {.out = {deliver, outbox}, .findings = findings}};
}

bool outbox_flush(Outbox *outbox, Error *error)
{
    if (outbox->run.count == 0)
        return true;
    Event run = outbox->run;
    outbox->run.count = 0;
    return deliver(outbox, &run, error);
}

static bool make_way(Outbox *outbox, Error *error)
{
    return outbox_flush(outbox, error) && debounce_settle(&outbox->debouncer, error);
}

/* A run spreads its bytes evenly, so each must lie within a byte's length of where that puts it. */
static bool continues_run(Outbox *outbox, const FramedByte *byte)
{
    const Event *run = &outbox->run;
    if (run->count == 0 || run->count == LONGEST_RUN || byte->kind != run->kind ||
        byte->kind == EVENT_COMMAND || byte->starts_frame)
        return false;
    Nanos length = byte->end - byte->time;
    if (run->count == 1) {
        outbox->pitch = byte->end - run->end;
        outbox->next_end = byte->end;
    }
    return outbox->pitch <= length + length / 2 &&
           llabs(byte->end - outbox->next_end) <= length / 4;
}

bool outbox_byte(Outbox *outbox, const FramedByte *byte, Error *error)
{
    if (!continues_run(outbox, byte)) {
        if (!make_way(outbox, error))
            return false;
        outbox->run = (Event){.kind = byte->kind,
                              .line = byte->line,
                              .time = LESSER(GREATER(byte->time, outbox->now), byte->end),
                              .bytes = byte->has_value ? outbox->bytes : NULL,
                              .level = byte->starts_frame};
    }
    outbox->bytes[outbox->run.count++] = byte->value;
    outbox->run.end = byte->end;
    outbox->next_end += outbox->run.count > 1 ? outbox->pitch : 0;
    return true;
}

bool outbox_edges(Outbox *outbox, const PinSample *sample, unsigned changed, bool debounced,
                  Error *error)
{
    return outbox_flush(outbox, error) &&
           debounce_take(&outbox->debouncer, sample, changed, error) &&
           (debounced || debounce_settle(&outbox->debouncer, error));
}

bool outbox_event(Outbox *outbox, Event *event, Error *error)
{
    return make_way(outbox, error) && deliver(outbox, event, error);
}
