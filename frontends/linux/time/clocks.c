#include "frontends/linux/time/clocks.h"

#include "frontends/linux/machine.h"

/* A program that spins on the clock must get on: each reading takes time, and in a long run of
 * them more and more. */
#define READING_COST MICROSECOND
#define LONGEST_READING MILLISECOND
enum { READINGS_AT_FULL_RESOLUTION = 200 };

void clocks_start(VirtualTime *time)
{
    for (clockid_t clock = 0; clock < CLOCK_COUNT; clock++) {
        struct timespec now = {0};
        clock_gettime(clock, &now);
        time->epochs[clock] = nanos_of_timespec(now);
    }
}

bool clock_is_virtual(clockid_t clock)
{
    return clock >= 0 && clock < CLOCK_COUNT && clock != CLOCK_PROCESS_CPUTIME_ID &&
           clock != CLOCK_THREAD_CPUTIME_ID;
}

Nanos clock_reading(const Machine *machine, clockid_t clock)
{
    return machine->time.epochs[clock] + time_now(machine);
}

Nanos nanos_of_timespec(struct timespec value)
{
    if (value.tv_sec < 0 || value.tv_nsec < 0 || value.tv_nsec >= SECOND)
        return -1;
    return value.tv_sec >= 2 * (TIME_LIMIT / SECOND) ? NEVER
                                                     : value.tv_sec * SECOND + value.tv_nsec;
}

Nanos nanos_of_timeval(struct timeval value)
{
    Nanos seconds = nanos_of_timespec((struct timespec){value.tv_sec, 0});
    if (value.tv_usec < 0 || value.tv_usec > INT32_MAX)
        return -1;
    return seconds < 0 || seconds == NEVER ? seconds : seconds + value.tv_usec * MICROSECOND;
}

struct timespec timespec_of(Nanos time)
{
    return (struct timespec){time / SECOND, time % SECOND};
}

struct timeval timeval_of(Nanos time)
{
    return (struct timeval){time / SECOND, time % SECOND / MICROSECOND};
}

Nanos read_timespec(const Call *call, uint64_t address)
{
    struct timespec value;
    if (!address)
        return NEVER;
    return call_read(call, address, &value, sizeof value) ? nanos_of_timespec(value) : -1;
}

Nanos clock_time_until(const Machine *machine, clockid_t clock, Nanos time)
{
    return time < 0 || time == NEVER ? time : GREATER(time - clock_reading(machine, clock), 0);
}

static Nanos take_reading(Machine *machine, Thread *thread, clockid_t clock)
{
    Nanos excess = (Nanos)thread->clock_reads++ - READINGS_AT_FULL_RESOLUTION;
    time_spend(machine, CLAMPED(excess * READING_COST, READING_COST, LONGEST_READING));
    return clock_reading(machine, clock);
}

/* Where we cannot write, the kernel has the last word. */
static Answer give(const Call *call, uint64_t address, const void *value, size_t size)
{
    return call_write(call, address, value, size) ? 0 : ANSWER_PASS;
}

Answer on_clock_gettime(Machine *machine, Thread *thread)
{
    clockid_t clock = (clockid_t)thread->call.args[0];
    if (!clock_is_virtual(clock))
        return ANSWER_PASS;
    struct timespec now = timespec_of(take_reading(machine, thread, clock));
    return give(&thread->call, thread->call.args[1], &now, sizeof now);
}

Answer on_gettimeofday(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    struct timeval now = timeval_of(take_reading(machine, thread, CLOCK_REALTIME));
    if (call->args[1])
        call_write(call, call->args[1], &(struct timezone){0}, sizeof(struct timezone));
    return give(call, call->args[0], &now, sizeof now);
}

Answer on_time(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    time_t now = take_reading(machine, thread, CLOCK_REALTIME) / SECOND;
    return !call->args[0] || call_write(call, call->args[0], &now, sizeof now) ? now : ANSWER_PASS;
}
