/* The slow lines: RES#, the supply and recorded BUSY. One that drifts through an analyzer's
 * threshold shows as thousands of edges, where the chip saw one or none. So edges are held until
 * the lines have settled, and then pass either all as they were or as what the burst
 * amounted to. */
#ifndef CORE_BUS_DEBOUNCE_H
#define CORE_BUS_DEBOUNCE_H

#include "core/bus/event.h"
#include "core/check/findings.h"

enum { SLOW_PINS = PIN_POWER | PIN_RST | PIN_BUSY, SLOW_LINE_COUNT = 3, MOST_HELD_EDGES = 32 };

/* No more than this, and a stretch between two edges may be chatter. */
#define CHATTER_WIDTH MICROSECOND

typedef struct {
    Nanos time;
    uint32_t line;
    EventKind kind;
    bool level;
} Edge;

/* What one line did in a burst. */
typedef struct {
    uint64_t edges;
    Edge first, last;
    Nanos shortest, longest_away; /* stretches; away from the level before the burst */
} LineBurst;

typedef struct {
    EventSink out;
    Findings *findings; /* may be NULL */
    bool chatters, has_chattered;
    Nanos last_time;
    LineBurst lines[SLOW_LINE_COUNT];
    Edge held[MOST_HELD_EDGES];
    size_t held_count;
} Debouncer;

/* `changed` has the Pin bits that the sample changed. */
bool debounce_take(Debouncer *debouncer, const PinSample *sample, unsigned changed, Error *error);

/* Delivers what is held, because something else has happened. */
bool debounce_settle(Debouncer *debouncer, Error *error);

/* Whether chatter is under way at that time. */
bool debounce_is_chattering(const Debouncer *debouncer, Nanos time);

#endif
