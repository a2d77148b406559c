/* Calls with a time-out. We keep them unanswered, so we must end them as the kernel would: when
 * what they wait for comes, when a signal does, or when the time is up. */
#ifndef FRONTENDS_LINUX_TIME_WAITS_H
#define FRONTENDS_LINUX_TIME_WAITS_H

#include "frontends/linux/process/filter.h"

struct WaitKind {
    Answer (*check)(Thread *thread); /* ANSWER_LATER until it has come; NULL if nothing can */
    Answer (*expire)(const Call *call);
    Answer (*interrupt)(Thread *thread, Nanos left);
};

/* A length of -1 or NEVER, as from read_timespec, leaves the call to the kernel. */
Answer wait_begin(Machine *machine, Thread *thread, const WaitKind *kind, Nanos length);

/* Each ends the waits that it can, and tells whether there were any. */
bool waits_finish(Machine *machine);
bool waits_expire(Machine *machine);
bool waits_interrupt(Machine *machine);

Handler on_nanosleep, on_clock_nanosleep, on_futex_wait;
Handler on_poll, on_ppoll, on_select, on_pselect, on_epoll_wait, on_epoll_pwait, on_epoll_pwait2;

#endif
