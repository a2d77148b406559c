#include "frontends/linux/traps.h"

#include <linux/futex.h>
#include <signal.h>
#include <string.h>
#include <sys/syscall.h>

#include "frontends/linux/files/descriptors.h"
#include "frontends/linux/files/paths.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/time/clocks.h"
#include "frontends/linux/time/vdso.h"
#include "frontends/linux/time/waits.h"

/* It is enough to know that the thread has gone on from its call before. */
static Answer on_other(Machine *machine, Thread *thread)
{
    (void)machine, (void)thread;
    return ANSWER_PASS;
}

static Answer on_outside_wait(Machine *machine, Thread *thread)
{
    (void)machine;
    thread->awaits = AWAITS_OUTSIDE;
    return ANSWER_PASS;
}

static Answer on_clone(Machine *machine, Thread *thread)
{
    (void)thread;
    machine->threads.may_be_more = true;
    return ANSWER_PASS;
}

static Answer on_exec(Machine *machine, Thread *thread)
{
    Thread *first = threads_find(&machine->threads, thread->process);
    if (first)
        first->has_our_clocks = false;
    time_spend(machine, EXEC_COST);
    return ANSWER_PASS;
}

/* A signal that comes before we have received a call makes it fail with EINTR, even one such as
 * stat, which otherwise cannot. Shells would trip over their own children, so SIGCHLD restarts. */
static Answer on_child_handler(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    uint64_t address = call->args[1] + sizeof(void *), flags; /* they follow the handler */
    (void)machine;
    if (call->args[1] && call_read(call, address, &flags, sizeof flags))
        call_write(call, address, &(uint64_t){flags | SA_RESTART}, sizeof flags);
    return ANSWER_PASS;
}

#define TRAP(name, handler)                       \
    {                                             \
        .number = SYS_##name, .handle = (handler) \
    }

/* clang-format off */
const Trap traps[] = {
    TRAP(ioctl, on_ioctl),
    TRAP(read, on_read),
    TRAP(write, on_write),
    TRAP(readv, on_readv),
    TRAP(writev, on_writev),
    TRAP(pread64, on_pread),
    TRAP(pwrite64, on_write),
    TRAP(sendfile, on_sendfile),
    TRAP(lseek, on_lseek),
    TRAP(fstat, on_fstat),
    TRAP(getdents64, on_getdents),

    TRAP(openat, on_openat),
    TRAP(openat2, on_openat2),
    TRAP(newfstatat, on_fstatat),
    TRAP(statx, on_statx),
    TRAP(faccessat, on_faccessat),
    TRAP(faccessat2, on_faccessat),
    TRAP(readlinkat, on_readlinkat),
    TRAP(getxattr, on_getxattr),
    TRAP(lgetxattr, on_getxattr),
    TRAP(listxattr, on_getxattr),
    TRAP(llistxattr, on_getxattr),

    TRAP(clock_gettime, on_clock_gettime),
    TRAP(gettimeofday, on_gettimeofday),
    TRAP(nanosleep, on_nanosleep),
    TRAP(clock_nanosleep, on_clock_nanosleep),
    {on_futex_wait, SYS_futex, {1, (uint32_t)FUTEX_CMD_MASK, FUTEX_WAIT}},
    {on_futex_wait, SYS_futex, {1, (uint32_t)FUTEX_CMD_MASK, FUTEX_WAIT_BITSET}},
    TRAP(ppoll, on_ppoll),
    TRAP(pselect6, on_pselect),
    TRAP(epoll_pwait, on_epoll_pwait),
    TRAP(epoll_pwait2, on_epoll_pwait2),
    TRAP(setitimer, on_setitimer),
    TRAP(getitimer, on_getitimer),
    TRAP(timerfd_settime, on_timerfd_settime),
    TRAP(timerfd_gettime, on_timerfd_gettime),
    TRAP(timer_settime, on_timer_settime),

    TRAP(recvfrom, on_receive),
    TRAP(recvmsg, on_receive),
    TRAP(accept, on_outside_wait),
    TRAP(accept4, on_outside_wait),
    TRAP(connect, on_outside_wait),
    TRAP(rt_sigtimedwait, on_outside_wait),
    TRAP(rt_sigsuspend, on_other),
    TRAP(wait4, on_other),
    TRAP(waitid, on_other),

    TRAP(clone, on_clone),
    TRAP(clone3, on_clone),
    TRAP(execve, on_exec),
    TRAP(execveat, on_exec),
    TRAP(set_tid_address, on_other), /* comes before a C program can read a clock */
    {on_child_handler, SYS_rt_sigaction, {0, UINT32_MAX, SIGCHLD}},

    /* These would get round the calls above, and whoever uses them can do without. */
    TRAP(io_uring_setup, NULL),
    TRAP(open_by_handle_at, NULL),

#ifdef __x86_64__
    TRAP(open, on_open),
    TRAP(creat, on_creat),
    TRAP(stat, on_stat),
    TRAP(lstat, on_lstat),
    TRAP(access, on_access),
    TRAP(readlink, on_readlink),
    TRAP(time, on_time),
    TRAP(poll, on_poll),
    TRAP(select, on_select),
    TRAP(epoll_wait, on_epoll_wait),
    TRAP(alarm, on_alarm),
    TRAP(pause, on_other),
    TRAP(fork, on_clone),
    TRAP(vfork, on_clone),
#endif
};
/* clang-format on */

const size_t trap_count = COUNT_OF(traps);
_Static_assert(COUNT_OF(traps) <= MAX_TRAPS, "the filter has no room for them");

static void divert_clocks(Machine *machine, Thread *thread)
{
    thread->has_our_clocks = true;
    /* A later process may hide its memory on purpose. It then keeps the host's time. */
    if (vdso_divert(thread->tid) || machine->threads.first->next || !call_is_alive(&thread->call))
        return;
    error_set(&machine->error,
              "cannot reach the memory of %s: %s. 'epdsim run' needs the right to debug its own "
              "children: see kernel.yama.ptrace_scope and proc_mem.force_override",
              machine->program.name, strerror(errno));
}

static Answer serve(Machine *machine, Thread *thread)
{
    const Trap *trap = traps;
    while (trap->number != thread->call.number)
        trap++;
    if (thread->tid == thread->process && !thread->has_our_clocks)
        divert_clocks(machine, thread);
    uint32_t clock_reads = thread->clock_reads;
    Answer answer = trap->handle(machine, thread);
    if (thread->clock_reads == clock_reads)
        thread->clock_reads = 0;
    return answer;
}

Answer traps_serve_next(Machine *machine)
{
    Call call;
    if (!call_receive(machine->program.listener, &call))
        return ANSWER_PASS;
    Thread *thread = threads_meet(&machine->threads, call.tid);
    if (!thread || call.is_foreign) {
        error_set(&machine->error, "cannot follow %s: %s", machine->program.name,
                  thread ? "it is or starts a 32-bit program" : "out of memory");
        return ANSWER_LATER;
    }
    thread_end_wait(thread);
    thread->call = call;
    thread->awaits = AWAITS_NOTHING;
    time_call_begins(machine, thread);
    Answer answer = serve(machine, thread);
    time_call_ended(machine, thread);
    call_answer(&call, answer);
    return answer;
}
