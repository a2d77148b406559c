/* The start of an input, kept while its panel is being worked out. */
#ifndef FRONTENDS_REPLAY_FEED_SPOOL_H
#define FRONTENDS_REPLAY_FEED_SPOOL_H

#include "core/base/list.h"
#include "core/bus/event.h"

typedef struct {
    Event event;
    void *payload; /* its text, its bytes, or its samples packed */
} SpooledEvent;

/* Start from {0}. */
typedef struct {
    LIST(SpooledEvent) events;
    size_t size; /* bytes */
} Spool;

/* A wait takes no time here, since only a panel knows how long it is. */
bool spool_add(Spool *spool, Event *event, Error *error);
bool spool_is_full(const Spool *spool);
void spool_clear(Spool *spool);

/* `waited` gets the time that the waits took after all, by which later events are late. */
bool spool_play(const Spool *spool, EventSink sink, Nanos *waited, Error *error);

/* Puts an event `late` after its own time, and gives a wait's end on the event's own axis. */
bool put_late(EventSink sink, Event *event, Nanos late, Error *error);

#endif
