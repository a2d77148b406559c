#include "frontends/host/system.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/time/clocks.h"
#include "frontends/linux/time/waits.h"

/* Real times. While one thread computes, the time-outs of the others pass by the host's clock: but
 * none sooner than the first, and only when the devices have been left alone for the second. */
#define SHORTEST_REAL_WAIT (10 * MILLISECOND)
#define STANDSTILL (100 * MILLISECOND)

/* Looking for signals is slow. One that comes during a shorter jump is seen when that is over. */
#define JUMP_WORTH_A_CHECK (20 * MILLISECOND)
/* Longer than any delay that a chip asks for while BUSY is released. */
#define LONGEST_SETTLING SECOND

void time_start(Machine *machine, double speed, Nanos limit)
{
    machine->time = (VirtualTime){.speed = speed,
                                  .limit = limit ? limit : NEVER,
                                  .origin = bench_now(machine->board.port.bench),
                                  .last_call = host_now()};
    clocks_start(&machine->time);
}

Nanos time_now(const Machine *machine)
{
    return bench_now(machine->board.port.bench) - machine->time.origin;
}

Deadline time_deadline(const Machine *machine, Nanos length)
{
    return (Deadline){time_now(machine) + length, host_now() + GREATER(length, SHORTEST_REAL_WAIT)};
}

static Nanos lag_until(Machine *machine, Nanos time)
{
    return session_lag(machine->session, machine->time.origin + time);
}

/* The panel sees only as much of it as could be meant as a delay. */
void time_spend(Machine *machine, Nanos length)
{
    Port *port = &machine->board.port;
    Nanos now = bench_now(port->bench), change = bench_next_busy_change(port->bench);
    Nanos settled = (change == NEVER ? machine->board.last_change : change) + LONGEST_SETTLING;
    Nanos seen = CLAMPED(settled - now, 0, length);
    port_sleep(port, seen);
    machine->time.origin -= length - seen;
}

static void follow_real_time(Machine *machine, Nanos real)
{
    VirtualTime *time = &machine->time;
    double rate = time->speed ? time->speed : 1;
    Nanos uncounted = real - GREATER(time->last_call, time->followed_to);
    port_sleep(&machine->board.port, (Nanos)((double)uncounted * rate));
    time->followed_to = real;
}

void time_call_begins(Machine *machine, Thread *thread)
{
    Nanos real = host_now();
    if (machine->time.follows_real_time)
        follow_real_time(machine, real);
    machine->time.follows_real_time = false;
    machine->time.last_call = real;
    thread->called_at = time_now(machine);
    machine->watch.calls++;
}

static bool wake_due(Machine *machine)
{
    if (alarms_ring(machine)) {
        machine->time.last_signal_check = host_now();
        waits_interrupt(machine);
    }
    return waits_expire(machine);
}

void time_call_ended(Machine *machine, const Thread *thread)
{
    if (time_now(machine) - thread->called_at >= LINE_ACCESS_COST)
        machine->time.last_progress = machine->time.last_call;
    Nanos lag = lag_until(machine, time_now(machine));
    if (lag > MILLISECOND)
        host_sleep(LESSER(lag, SECOND));
    wake_due(machine);
}

static void consider(Nanos *first, Nanos *overdue, Deadline deadline, Nanos real)
{
    *first = LESSER(*first, deadline.at);
    if (deadline.real <= real)
        *overdue = LESSER(*overdue, deadline.at);
}

/* `overdue` gets the first of those that have passed in real time. */
static Nanos first_deadline(const Machine *machine, Nanos real, Nanos *overdue)
{
    Nanos first = NEVER;
    *overdue = NEVER;
    for (Thread *thread = machine->threads.first; thread; thread = thread->next)
        if (thread->wait.kind)
            consider(&first, overdue, thread->wait.deadline, real);
    for (size_t i = 0; i < machine->alarms.count; i++)
        consider(&first, overdue, machine->alarms.items[i].deadline, real);
    return first;
}

static Nanos next_edge(const Machine *machine)
{
    Nanos change = bench_next_busy_change(machine->board.port.bench);
    bool matters = change != NEVER && board_reports_edges(&machine->board);
    return matters ? change - machine->time.origin : NEVER;
}

static bool wake_ready(Machine *machine, Nanos real, bool before_long_jump)
{
    bool woke = waits_finish(machine);
    if (before_long_jump || real - machine->time.last_signal_check >= LONGEST_TICK) {
        machine->time.last_signal_check = real;
        woke |= waits_interrupt(machine);
    }
    return woke;
}

/* Under --speed it goes in slices, so that the window moves. */
static Nanos jump(Machine *machine, Nanos target)
{
    Nanos now = time_now(machine);
    if (machine->time.speed)
        target = LESSER(target, now + (Nanos)(LONGEST_TICK * machine->time.speed));
    Nanos lag = lag_until(machine, target);
    if (lag > 0)
        return lag;
    port_sleep(&machine->board.port, target - now);
    machine->watch.has_rested = true;
    machine->time.last_call = host_now();
    return wake_due(machine) ? SHORTEST_TICK : 0;
}

/* One thread computes, and the time-out of another has passed by the host's clock. */
static void catch_up(Machine *machine, Nanos deadline)
{
    if (machine->time.speed < 1 && lag_until(machine, deadline) > 0)
        return;
    time_spend(machine, GREATER(deadline - time_now(machine), 0));
    machine->watch.has_rested = true;
    wake_due(machine);
}

Nanos time_schedule(Machine *machine)
{
    VirtualTime *time = &machine->time;
    Nanos real = host_now(), overdue;
    Nanos tick = CLAMPED((real - time->last_call) / 2, SHORTEST_TICK, LONGEST_TICK);
    Nanos deadline = first_deadline(machine, real, &overdue);
    Nanos target = LESSER(deadline, next_edge(machine));
    /* In this order: whatever a thread did before it blocked is there to be seen afterwards. */
    Activity activity = threads_activity(&machine->threads, machine->program.listener);
    if (wake_ready(machine, real,
                   activity == ACTIVITY_IDLE && target - time_now(machine) > JUMP_WORTH_A_CHECK))
        return SHORTEST_TICK;

    if (activity == ACTIVITY_WORKING) {
        if (overdue != NEVER && real - time->last_progress > STANDSTILL)
            catch_up(machine, overdue);
        return tick;
    }
    if (activity == ACTIVITY_IDLE) {
        target = watch_idle(machine, target);
        target = LESSER(target, time->limit);
        if (machine->watch.has_hung)
            return 0;
        if (target == NEVER && real - time->last_call < STANDSTILL && !time->follows_real_time)
            return tick; /* it may be only a moment in the kernel */
    }
    time->follows_real_time = activity == ACTIVITY_OUTSIDE || target == NEVER;
    if (!time->follows_real_time)
        return jump(machine, target);
    follow_real_time(machine, real);
    return wake_due(machine) ? SHORTEST_TICK : CLAMPED(target - time_now(machine), 0, tick);
}
