/* The program's wait for BUSY: hurrying it along, and telling a hang from a time-out. */
#ifndef FRONTENDS_LINUX_TIME_WATCH_H
#define FRONTENDS_LINUX_TIME_WATCH_H

#include "frontends/linux/process/filter.h"

typedef struct {
    pid_t driver;         /* the thread that last drove the panel or set up a line */
    bool has_hung;        /* it waits for a change of BUSY that will not come */
    bool blocks_for_busy; /* the driver has been seen to sit on a lock while BUSY ran out */

    /* The present wait, which begins anew when BUSY changes and with any command but a
     * status read. */
    Nanos since;
    uint32_t traffic;
    bool is_busy;
    uint64_t calls, looks;
    Nanos spinning_since;
    bool has_rested; /* somebody has slept since the last look */
} Watch;

/* The program looks at BUSY, on the pin or in a status register. Returns the pin's level. */
bool watch_look(Machine *machine);

/* All threads are blocked, and the next thing happens at `target`. Returns the time to go to. */
Nanos watch_idle(Machine *machine, Nanos target);

#endif
