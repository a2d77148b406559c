#include "frontends/replay/feed/dc_filter.h"

static bool put_framed(void *context, Event *event, Error *error)
{
    DcFilter *filter = context;
    if (event->kind == EVENT_CAPTURE)
        return true; /* it has gone ahead */
    if (event->kind != EVENT_DATA)
        return dc_guesser_pass(filter->guesser, event, error);
    Nanos length = (event->end - event->time) / (Nanos)event->count;
    for (size_t i = 0; i < event->count; i++) {
        Nanos time = event->time + length * (Nanos)i;
        Nanos end = i + 1 == event->count ? event->end : time + length;
        if (!dc_guesser_put(filter->guesser, event->bytes[i], event->level && i == 0, time, end,
                            event->line, error))
            return false;
    }
    return true;
}

static bool start_guessing(DcFilter *filter, Error *error)
{
    const Controller *controller = filter->controller;
    filter->guesser = dc_guesser_create(controller ? controller->name : NULL, filter->out);
    filter->framer = framer_create(controller, filter->findings, (EventSink){put_framed, filter});
    if (!filter->guesser || !filter->framer)
        return FAIL(error, "out of memory");
    return framer_put(filter->framer, &filter->capture, error);
}

static bool put(void *context, Event *event, Error *error)
{
    DcFilter *filter = context;
    if (event->kind == EVENT_CAPTURE)
        filter->capture = *event;
    else if (event->kind == EVENT_BUS)
        filter->three_wire = event->level;
    bool lacks_dc = filter->capture.kind == EVENT_CAPTURE && !filter->three_wire &&
                    !(filter->capture.capture.recorded & PIN_DC);
    if (event->kind == EVENT_PINS && lacks_dc && !filter->framer && !start_guessing(filter, error))
        return false;
    return filter->framer ? framer_put(filter->framer, event, error)
                          : sink_put(&filter->out, event, error);
}

EventSink dc_filter_sink(DcFilter *filter)
{
    return (EventSink){put, filter};
}

bool dc_filter_finish(DcFilter *filter, Error *error)
{
    if (!filter->framer)
        return true;
    framer_finish(filter->framer);
    return dc_guesser_finish(filter->guesser, filter->account, sizeof filter->account, error);
}

void dc_filter_clear(DcFilter *filter)
{
    framer_destroy(filter->framer);
    dc_guesser_destroy(filter->guesser);
    *filter = (DcFilter){0};
}
