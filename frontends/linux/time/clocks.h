/* The program's clocks: each reads what the host's did at the start, plus virtual time. */
#ifndef FRONTENDS_LINUX_TIME_CLOCKS_H
#define FRONTENDS_LINUX_TIME_CLOCKS_H

#include <sys/time.h>
#include <time.h>

#include "frontends/linux/time/schedule.h"

void clocks_start(VirtualTime *time);

/* False for those that count processor time, which stay the host's. */
bool clock_is_virtual(clockid_t clock);
Nanos clock_reading(const Machine *machine, clockid_t clock);

/* -1 for a value that the kernel would refuse, and NEVER for one that means no limit. */
Nanos nanos_of_timespec(struct timespec value);
Nanos nanos_of_timeval(struct timeval value);
struct timespec timespec_of(Nanos time);
struct timeval timeval_of(Nanos time);

/* The timespec at `address`, as above; NEVER if that is null. */
Nanos read_timespec(const Call *call, uint64_t address);

/* From now to a time on that clock, 0 if it has passed. -1 and NEVER stay as they are. */
Nanos clock_time_until(const Machine *machine, clockid_t clock, Nanos time);

Handler on_clock_gettime, on_gettimeofday, on_time;

#endif
