#include "frontends/linux/time/waits.h"

#include <linux/futex.h>
#include <signal.h>
#include <sys/syscall.h>

#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"
#include "frontends/linux/time/clocks.h"

#define SIGNAL_BIT(signal) (UINT64_C(1) << ((signal)-1))

/* Longer than this is how programs write "for ever". */
#define LONGEST_WAIT (HOUR * 24 * 366)

Answer wait_begin(Machine *machine, Thread *thread, const WaitKind *kind, Nanos length)
{
    Answer answer = ANSWER_PASS;
    if (length >= 0 && length <= LONGEST_WAIT)
        answer = kind->check ? kind->check(thread) : ANSWER_LATER;
    if (answer != ANSWER_LATER) {
        thread_end_wait(thread);
        return answer;
    }
    thread->wait.kind = kind;
    thread->wait.deadline = time_deadline(machine, length);
    return ANSWER_LATER;
}

static bool end_with(Thread *thread, Answer answer)
{
    if (answer == ANSWER_LATER)
        return false;
    thread_end_wait(thread);
    call_answer(&thread->call, answer);
    return true;
}

static Answer check(Thread *thread)
{
    const WaitKind *kind = thread->wait.kind;
    return kind && kind->check ? kind->check(thread) : ANSWER_LATER;
}

bool waits_finish(Machine *machine)
{
    bool ended = false;
    for (Thread *thread = machine->threads.first; thread; thread = thread->next)
        ended |= end_with(thread, check(thread));
    return ended;
}

bool waits_expire(Machine *machine)
{
    bool ended = false;
    for (Thread *thread = machine->threads.first; thread; thread = thread->next)
        if (thread->wait.kind && thread->wait.deadline.at <= time_now(machine))
            ended |= end_with(thread, check(thread)) ||
                     end_with(thread, thread->wait.kind->expire(&thread->call));
    return ended;
}

static bool has_signal(const Thread *thread)
{
    const uint64_t stopping =
        SIGNAL_BIT(SIGSTOP) | SIGNAL_BIT(SIGTSTP) | SIGNAL_BIT(SIGTTIN) | SIGNAL_BIT(SIGTTOU);
    char status[4096];
    proc_read(proc_path(thread->tid, "status"), status, sizeof status);
    uint64_t own = proc_field(status, "\nSigPnd:", 16),
             shared = proc_field(status, "\nShdPnd:", 16);
    uint64_t blocked =
        thread->wait.has_mask ? thread->wait.mask : proc_field(status, "\nSigBlk:", 16);
    uint64_t harmless = stopping & ~proc_field(status, "\nSigCgt:", 16);
    if (shared && thread->tid != thread->process) {
        /* The kernel gives the process's signals to its first thread, unless that blocks them. */
        proc_read(proc_path(thread->process, "status"), status, sizeof status);
        shared &= proc_field(status, "\nSigBlk:", 16) | SIGNAL_BIT(SIGKILL);
    }
    return (own | shared) & ~blocked & ~harmless;
}

bool waits_interrupt(Machine *machine)
{
    bool ended = false;
    for (Thread *thread = machine->threads.first; thread; thread = thread->next) {
        if (!thread->wait.kind || (!has_signal(thread) && call_is_alive(&thread->call)))
            continue;
        Nanos left = GREATER(thread->wait.deadline.at - time_now(machine), 0);
        ended |= end_with(thread, thread->wait.kind->interrupt(thread, left));
    }
    return ended;
}

static Answer expire_sleep(const Call *call)
{
    (void)call;
    return 0;
}

static Answer interrupt_sleep(Thread *thread, Nanos left)
{
    const Call *call = &thread->call;
    struct timespec rest = timespec_of(left);
    if (call->number == SYS_nanosleep)
        call_write(call, call->args[1], &rest, sizeof rest);
    else if (!(call->args[1] & TIMER_ABSTIME))
        call_write(call, call->args[3], &rest, sizeof rest);
    return -EINTR;
}

static const WaitKind sleep_wait = {NULL, expire_sleep, interrupt_sleep};

Answer on_nanosleep(Machine *machine, Thread *thread)
{
    return wait_begin(machine, thread, &sleep_wait,
                      read_timespec(&thread->call, thread->call.args[0]));
}

Answer on_clock_nanosleep(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    clockid_t clock = (clockid_t)call->args[0];
    if (!clock_is_virtual(clock))
        return ANSWER_PASS;
    Nanos time = read_timespec(call, call->args[2]);
    return wait_begin(machine, thread, &sleep_wait,
                      call->args[1] & TIMER_ABSTIME ? clock_time_until(machine, clock, time)
                                                    : time);
}

/* Whoever wakes a futex changes its word first, so the word tells without seeing the call. */
static Answer check_futex(Thread *thread)
{
    const Call *call = &thread->call;
    uint32_t word;
    if (!call_read(call, call->args[0], &word, sizeof word))
        return -EFAULT;
    return word == (uint32_t)call->args[2] ? ANSWER_LATER : -EAGAIN;
}

static Answer expire_futex(const Call *call)
{
    (void)call;
    return -ETIMEDOUT;
}

static Answer interrupt_futex(Thread *thread, Nanos left)
{
    (void)thread, (void)left;
    return -EINTR;
}

Answer on_futex_wait(Machine *machine, Thread *thread)
{
    static const WaitKind futex_wait = {check_futex, expire_futex, interrupt_futex};
    const Call *call = &thread->call;
    int operation = (int)call->args[1];
    clockid_t clock = operation & FUTEX_CLOCK_REALTIME ? CLOCK_REALTIME : CLOCK_MONOTONIC;
    Nanos time = read_timespec(call, call->args[3]);
    bool is_absolute = (operation & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET;
    thread->awaits = AWAITS_PROGRAM;
    return wait_begin(machine, thread, &futex_wait,
                      is_absolute ? clock_time_until(machine, clock, time) : time);
}
