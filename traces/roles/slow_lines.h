/* Finding RES# and BUSY by their behaviour. They move seldom, and perhaps first long after the
 * bus is known, so the lines that have no role stay watched. That also shows a
 * second CS#. */
#ifndef TRACES_ROLES_SLOW_LINES_H
#define TRACES_ROLES_SLOW_LINES_H

#include "traces/roles/roles.h"

/* How many changes on either side of an edge are looked at to judge it. */
enum { WATCH_REACH = 256 };

typedef struct {
    /* By the level that the line went to. */
    size_t prompted[2];    /* just after a command, as BUSY does */
    size_t spontaneous[2]; /* after no command, nor an edge of another slow line */
    size_t resets;         /* low pulses without a clock, and with traffic next */
    size_t other_lows;     /* that were neither that nor prompted */
    size_t edges;
    int64_t first_reset_end;
} LineRecord;

typedef struct {
    const Claims *claims;
    ChannelSet watched;
    bool busy_may_be[2]; /* by level */
    LineRecord records[MAX_CHANNELS];
} Watch;

/* `controller` is a name, or NULL. */
void watch_start(Watch *watch, const Claims *claims, const Roles *roles, const char *controller);

/* Judges the edges from change `from` on, and gives out the roles that they prove. With
 * `may_wait` it stops before an edge that is too near the end. Returns where it stopped. */
size_t watch_run(Watch *watch, Roles *roles, const Stretch *stretch, size_t from, bool may_wait);

#endif
