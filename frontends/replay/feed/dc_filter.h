/* Passes events on as they are, except the pins of a 4-wire capture that lacks D/C#: those become
 * bytes, with commands told from data by guessing. */
#ifndef FRONTENDS_REPLAY_FEED_DC_FILTER_H
#define FRONTENDS_REPLAY_FEED_DC_FILTER_H

#include "core/bus/framer.h"
#include "traces/infer_dc.h"

/* Set the first three, of which only `out` is needed, and zero the rest. */
typedef struct {
    EventSink out;
    const Controller *controller;
    Findings *findings;

    Event capture;
    bool three_wire;
    Framer *framer;
    DcGuesser *guesser;
    char account[256]; /* after finishing: what was guessed, if anything */
} DcFilter;

EventSink dc_filter_sink(DcFilter *filter);

/* Delivers what is still held. */
bool dc_filter_finish(DcFilter *filter, Error *error);
void dc_filter_clear(DcFilter *filter);

#endif
