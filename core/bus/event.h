/* What happens on a panel's connector. Every source yields these, in order of time. */
#ifndef CORE_BUS_EVENT_H
#define CORE_BUS_EVENT_H

#include "core/base/error.h"

/* Electrical levels: CS# and RES# act when their bit is clear. */
typedef enum {
    PIN_SCL = 1 << 0,
    PIN_SDA = 1 << 1,
    PIN_CS = 1 << 2,
    PIN_DC = 1 << 3,
    PIN_RST = 1 << 4,
    PIN_BUSY = 1 << 5,
    PIN_POWER = 1 << 6,
} Pin;

enum { IDLE_LEVELS = PIN_CS | PIN_RST | PIN_POWER }; /* of a connector at rest */

/* All levels from one instant on. A pin that was not recorded reads RST and POWER high,
 * else low. */
typedef struct {
    Nanos time;
    uint32_t line;  /* in a text file; else 0 */
    uint16_t picos; /* 0..999 after `time`, for pin timing only */
    uint8_t levels; /* Pin bits */
} PinSample;

typedef struct {
    uint8_t recorded;      /* Pin bits that the file holds */
    int64_t resolution_ps; /* one sample period; 0 if not known */
    bool resolution_bound; /* the file states no rate, so the period is at most that */
} CaptureInfo;

typedef enum {
    /* What a file says about itself. These come before any traffic. */
    EVENT_PANEL,     /* text */
    EVENT_CONDITION, /* text */
    EVENT_SEED,      /* seed */
    EVENT_CAPTURE,   /* capture: a real bus, met at `time` in a state that we do not know */

    EVENT_BUS,         /* level: the BS1 strap, true for 3-wire */
    EVENT_TEMPERATURE, /* celsius */
    EVENT_POWER,       /* level */
    EVENT_RESET,       /* level of RES# */
    EVENT_BUSY,        /* level of the BUSY pin, as a capture recorded it */

    /* samples, count. A capture's first sample gives the starting levels and is no edge. */
    EVENT_PINS,

    /* Bytes, evenly spread from `time` to `end`; each takes effect as it ends. */
    EVENT_COMMAND,    /* bytes, count = 1 */
    EVENT_DATA,       /* bytes, count */
    EVENT_READ,       /* count; bytes: what the host saw, or NULL; reply: filled in unless NULL */
    EVENT_DESELECTED, /* count: bytes clocked with CS# high */
    EVENT_PARTIAL,    /* count: bits of a byte that a rising CS# cut off */

    /* For BUSY, until `end` at the latest (NEVER: no limit). The sink sets `end` to when the wait
     * was over; one that has no panel sets it to `time`. */
    EVENT_WAIT,
    EVENT_MARK, /* text */
    EVENT_IDLE, /* only time passes; every input ends with one */
} EventKind;

/* Pointers are valid only during the call that delivers the event. */
typedef struct {
    EventKind kind;
    uint32_t line; /* in a text file; else 0 */
    Nanos time, end;
    const uint8_t *bytes;
    uint8_t *reply;
    const PinSample *samples;
    size_t count;
    double clock_hz; /* the SCL rate to check bytes against; 0 if unknown or checked on the pins */
    bool level;
    double celsius;
    uint64_t seed;
    const char *text;
    CaptureInfo capture;
} Event;

/* `put` returns false to stop the source, with the reason in `error`. */
typedef struct {
    bool (*put)(void *context, Event *event, Error *error);
    void *context;
} EventSink;

static inline bool sink_put(const EventSink *sink, Event *event, Error *error)
{
    return sink->put(sink->context, event, error);
}

/* Whether `end` has a meaning. */
static inline bool event_has_length(const Event *event)
{
    return event->kind >= EVENT_COMMAND && event->kind <= EVENT_WAIT;
}

#endif
