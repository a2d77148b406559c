/* Virtual time. It passes when the program uses a device, and jumps ahead when all of its threads
 * are waiting. Computing takes none, so the host's speed does not show on the panel. */
#ifndef FRONTENDS_LINUX_TIME_SCHEDULE_H
#define FRONTENDS_LINUX_TIME_SCHEDULE_H

#include "frontends/linux/process/filter.h"

/* Real times. A thread that blocks in the kernel tells nobody, so we look: soon after the latest
 * call, and then less and less often. */
#define SHORTEST_TICK (50 * MICROSECOND)
#define LONGEST_TICK (5 * MILLISECOND)

enum { CLOCK_COUNT = 12 };

typedef struct {
    double speed;              /* against real time; 0 when running free */
    Nanos limit;               /* the run ends then; NEVER if it goes on */
    Nanos origin;              /* the bench's time when the program's was 0 */
    Nanos epochs[CLOCK_COUNT]; /* what each of the host's clocks read at the start */
    Nanos last_call;           /* real */
    Nanos followed_to;         /* real: how much of it has been counted as virtual time */
    Nanos last_progress;       /* real: the latest call that took virtual time */
    Nanos last_signal_check;   /* real */
    bool follows_real_time;
} VirtualTime;

void time_start(Machine *machine, double speed, Nanos limit);

/* The program's time, from 0. */
Nanos time_now(const Machine *machine);

Deadline time_deadline(const Machine *machine, Nanos length);

/* Time that the program's clocks must show because it is computing. */
void time_spend(Machine *machine, Nanos length);

/* Before and after each call is served. */
void time_call_begins(Machine *machine, Thread *thread);
void time_call_ended(Machine *machine, const Thread *thread);

/* Wakes the threads that can go on, and lets time pass if none can. Returns the real time after
 * which to call it again if no system call comes. */
Nanos time_schedule(Machine *machine);

#endif
