#include "frontends/linux/machine.h"

/* A wait for a BUSY that will not end gets this many system calls at its own pace, so that a
 * time-out which counts can fire. After that it goes in strides, for one that reads a clock. */
enum { PATIENCE = 200000 };
#define STRIDE SECOND

/* Each turn of a loop with no sleep takes this part of the time that it has spun so far. */
enum { SPIN_DIVISOR = 16 };

static bool is_endless(const Bench *bench)
{
    return bench_busy(bench) && bench_next_busy_change(bench) == NEVER;
}

static void update(Machine *machine)
{
    Watch *watch = &machine->watch;
    const Bench *bench = machine->board.port.bench;
    if (bench_busy(bench) && watch->traffic == bench_traffic(bench))
        return;
    watch->traffic = bench_traffic(bench);
    watch->since = watch->spinning_since = time_now(machine);
    watch->calls = 0;
}

bool watch_look(Machine *machine, const Thread *thread)
{
    Watch *watch = &machine->watch;
    Port *port = &machine->board.port;
    update(machine);
    watch->driver = thread->tid;
    if (watch->has_rested)
        watch->spinning_since = time_now(machine);
    watch->has_rested = false;

    Nanos step = (time_now(machine) - watch->spinning_since) / SPIN_DIVISOR;
    Nanos change = bench_next_busy_change(port->bench);
    if (is_endless(port->bench) && watch->calls > PATIENCE)
        port_sleep(port, STRIDE);
    else if (change != NEVER && step > MILLISECOND && !machine->time.speed)
        port_sleep(port, LESSER(step, change - bench_now(port->bench)));
    bool level = port_poll(port);
    watch->has_hung |= port->hung;
    return level;
}

/* Blocking on the line itself is plain. With a library's thread in between, only a lock or a sleep
 * shows, which after deep sleep could as well be a daemon at rest. */
static bool waits_for_edge(const Machine *machine, const Thread *driver)
{
    const Bench *bench = machine->board.port.bench;
    if (!board_reports_edges(&machine->board))
        return false;
    if (driver->awaits == AWAITS_BUSY_EDGE ||
        bench_config(bench)->condition == CONDITION_STUCK_BUSY)
        return true;
    return machine->watch.blocks_for_busy && driver->awaits == AWAITS_PROGRAM &&
           !driver->wait.kind && !board_has_buttons(&machine->board);
}

Nanos watch_idle(Machine *machine, Nanos target)
{
    Watch *watch = &machine->watch;
    Port *port = &machine->board.port;
    const Thread *driver = threads_find(&machine->threads, watch->driver);
    update(machine);
    if (!driver || !bench_busy(port->bench))
        return target;
    if (!is_endless(port->bench)) {
        watch->blocks_for_busy |= driver->awaits == AWAITS_PROGRAM && !driver->wait.kind;
        return target;
    }
    if (!waits_for_edge(machine, driver))
        return target;
    /* A single wait may have any time-out, but it must not be followed by another and another. */
    Nanos waited = (driver->wait.kind ? driver->called_at : time_now(machine)) - watch->since;
    if (target == NEVER || waited > HANG_LIMIT)
        watch->has_hung = !port_wait(port, NEVER);
    return watch->calls > PATIENCE ? GREATER(target, time_now(machine) + STRIDE) : target;
}
