#include "frontends/linux/machine.h"

/* A wait for a BUSY that will not change first goes at its own pace, so that a time-out which
 * counts can fire: for this many system calls, and in any case for this many looks or this long.
 * Few time-outs are over a minute, so past that half the calls will do. After that it goes in
 * strides, which still lets one fire that reads a clock. */
enum { PATIENT_CALLS = 200000, PATIENT_LOOKS = 35000 };
#define PATIENT_TIME (35 * SECOND)
#define LONG_WAIT (70 * SECOND)
#define STRIDE SECOND

/* Each turn of a loop with no sleep takes this part of the time that it has spun so far. */
enum { SPIN_DIVISOR = 16 };

/* Fewer looks at a panel that is ready are not taken for a wait. */
enum { LOOKS_OF_A_WAIT = 500 };

static void update(Machine *machine)
{
    Watch *watch = &machine->watch;
    const Bench *bench = machine->board.port.bench;
    if (watch->is_busy == bench_busy(bench) && watch->traffic == bench_traffic(bench))
        return;
    watch->is_busy = bench_busy(bench);
    watch->traffic = bench_traffic(bench);
    watch->since = watch->spinning_since = time_now(machine);
    watch->calls = watch->looks = 0;
}

static bool is_out_of_patience(const Machine *machine)
{
    const Watch *watch = &machine->watch;
    Nanos waited = time_now(machine) - watch->since;
    return !machine->time.speed && watch->calls > PATIENT_CALLS / (waited > LONG_WAIT ? 2 : 1) &&
           (watch->looks > PATIENT_LOOKS || waited > PATIENT_TIME);
}

/* As a driver does that has BUSY's polarity wrong. */
static bool polls_a_ready_panel(const Machine *machine)
{
    const Watch *watch = &machine->watch;
    return !watch->is_busy && watch->looks > LOOKS_OF_A_WAIT && !board_has_buttons(&machine->board);
}

static void hurry(Machine *machine)
{
    Watch *watch = &machine->watch;
    Port *port = &machine->board.port;
    if (watch->has_rested)
        watch->spinning_since = time_now(machine);
    watch->has_rested = false;
    Nanos step = (time_now(machine) - watch->spinning_since) / SPIN_DIVISOR;
    Nanos change = bench_next_busy_change(port->bench);
    if (change != NEVER && step > MILLISECOND && !machine->time.speed)
        port_sleep(port, LESSER(step, change - bench_now(port->bench)));
    else if (change == NEVER && is_out_of_patience(machine) &&
             (watch->is_busy || polls_a_ready_panel(machine)))
        port_sleep(port, STRIDE);
}

bool watch_look(Machine *machine)
{
    Watch *watch = &machine->watch;
    Port *port = &machine->board.port;
    update(machine);
    watch->looks++;
    watch->has_hung |=
        time_now(machine) - watch->since > HANG_LIMIT && polls_a_ready_panel(machine);
    hurry(machine);
    bool level = port_poll(port);
    watch->has_hung |= port->hung;
    return level;
}

/* Blocking on the line itself is plain. With a library's thread in between, only a lock or a sleep
 * shows, which after deep sleep could as well be a daemon at rest. */
static bool waits_for_edge(const Machine *machine, const Thread *driver)
{
    const Watch *watch = &machine->watch;
    const Board *board = &machine->board;
    if (!board_reports_edges(board))
        return false;
    if (watch->is_busy && bench_config(board->port.bench)->condition == CONDITION_STUCK_BUSY)
        return true;
    if (board_has_buttons(board))
        return false;
    bool is_endless = !driver->wait.kind;
    if (driver->awaits == AWAITS_BUSY_EDGE)
        return watch->is_busy || is_endless;
    return watch->is_busy && watch->blocks_for_busy && driver->awaits == AWAITS_PROGRAM &&
           is_endless;
}

Nanos watch_idle(Machine *machine, Nanos target)
{
    Watch *watch = &machine->watch;
    Port *port = &machine->board.port;
    const Thread *driver = threads_find(&machine->threads, watch->driver);
    update(machine);
    if (!driver)
        return target;
    if (bench_next_busy_change(port->bench) != NEVER) {
        watch->blocks_for_busy |= driver->awaits == AWAITS_PROGRAM && !driver->wait.kind;
        return target;
    }
    handles_reap(machine);
    if (!waits_for_edge(machine, driver))
        return target;
    /* A single wait may have any time-out, but it must not be followed by another and another. */
    Nanos waited = (driver->wait.kind ? driver->called_at : time_now(machine)) - watch->since;
    if (target == NEVER || (watch->is_busy && waited > HANG_LIMIT)) {
        port_wait(port, NEVER);
        watch->has_hung = true;
        return target;
    }
    bool strides = watch->is_busy && is_out_of_patience(machine);
    return strides ? GREATER(target, time_now(machine) + STRIDE) : target;
}
