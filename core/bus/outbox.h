/* The framer's way out. It gathers evenly spaced bytes into runs, and keeps all that it is given in
 * order of time. */
#ifndef CORE_BUS_OUTBOX_H
#define CORE_BUS_OUTBOX_H

#include "core/bus/debounce.h"

enum { LONGEST_RUN = 1024 };

typedef struct {
    EventKind kind;
    uint8_t value;
    bool has_value, starts_frame;
    uint32_t line;
    Nanos time, end;
} FramedByte;

typedef struct {
    EventSink out;
    Nanos now; /* when the last event was over */
    Debouncer debouncer;
    Event run; /* none if its count is 0 */
    Nanos pitch, next_end;
    uint8_t bytes[LONGEST_RUN];
} Outbox;

/* It must not move afterwards. */
void outbox_init(Outbox *outbox, EventSink out, Findings *findings);

bool outbox_byte(Outbox *outbox, const FramedByte *byte, Error *error);

/* Edges of SLOW_PINS. */
bool outbox_edges(Outbox *outbox, const PinSample *sample, unsigned changed, bool debounced,
                  Error *error);

/* Any other event, after everything before it. */
bool outbox_event(Outbox *outbox, Event *event, Error *error);

/* Delivers the run that is being gathered. */
bool outbox_flush(Outbox *outbox, Error *error);

#endif
