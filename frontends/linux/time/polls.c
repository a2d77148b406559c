/* poll, select and epoll. We watch copies of the descriptors, and once one is ready the kernel runs
 * the call, which then returns at once. */
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

#include "frontends/linux/files/descriptors.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"
#include "frontends/linux/time/clocks.h"
#include "frontends/linux/time/waits.h"

enum { MAX_POLLED = 1024, SELECT_SETS = 3 };

typedef struct {
    Machine *machine;
    Thread *thread;
    Nanos length;
    bool needs_kernel; /* we cannot tell when it is ready */
} Poll;

/* Should another thread take what was ready, the call goes on in real time. */
static Answer leave_to_kernel(Thread *thread)
{
    thread->awaits = AWAITS_OUTSIDE;
    return ANSWER_PASS;
}

static Answer check_ready(Thread *thread)
{
    const Wait *wait = &thread->wait;
    bool is_ready = poll(wait->watched.items, wait->watched.count, 0) != 0;
    return is_ready ? leave_to_kernel(thread) : ANSWER_LATER;
}

static Answer interrupt(Thread *thread, Nanos left)
{
    (void)left;
    return leave_to_kernel(thread);
}

/* A signalfd is ready only in the eyes of the process that has the signal. */
static bool is_signalfd(const Thread *thread, int descriptor)
{
    char name[32] = "";
    return readlink(proc_path(thread->tid, "fd/%d", descriptor).text, name, sizeof name - 1) > 0 &&
           strcmp(name, "anon_inode:[signalfd]") == 0;
}

static void note_awaited(Poll *poll, int descriptor)
{
    Awaited awaited = descriptor_awaits(poll->machine, poll->thread, descriptor);
    poll->thread->awaits = GREATER(poll->thread->awaits, awaited);
}

static void add(Poll *poll, int descriptor, short events)
{
    Wait *wait = &poll->thread->wait;
    note_awaited(poll, descriptor);
    if (poll->length == 0 || poll->length == NEVER)
        return;
    if (is_signalfd(poll->thread, descriptor)) {
        wait->has_mask = true;
        wait->mask = 0;
        return;
    }
    int copy = proc_borrow(poll->thread->process, descriptor);
    if (copy >= 0 && LIST_PUSH(&wait->watched, (struct pollfd){.fd = copy, .events = events}))
        return;
    if (copy >= 0)
        close(copy);
    poll->needs_kernel = true;
}

static void take_mask(Thread *thread, uint64_t address)
{
    Wait *wait = &thread->wait;
    wait->has_mask = address && call_read(&thread->call, address, &wait->mask, sizeof wait->mask);
}

static Answer begin(const Poll *poll, const WaitKind *kind)
{
    /* A loop that asks for edges without waiting is polling BUSY. */
    if (poll->length == 0 && poll->thread->awaits == AWAITS_BUSY_EDGE)
        watch_look(poll->machine);
    if (!poll->needs_kernel && poll->length != 0)
        return wait_begin(poll->machine, poll->thread, kind, poll->length);
    thread_end_wait(poll->thread);
    return leave_to_kernel(poll->thread);
}

static Nanos from_milliseconds(uint64_t argument)
{
    return (int)argument < 0 ? NEVER : (int)argument * MILLISECOND;
}

static size_t read_poll_list(const Call *call, struct pollfd list[MAX_POLLED])
{
    size_t count = (uint32_t)call->args[1];
    return count <= MAX_POLLED && call_read(call, call->args[0], list, count * sizeof *list) ? count
                                                                                             : 0;
}

static Answer expire_poll(const Call *call)
{
    struct pollfd list[MAX_POLLED];
    size_t count = read_poll_list(call, list);
    for (size_t i = 0; i < count; i++)
        list[i].revents = 0;
    return call_return(call, call->args[0], list, count * sizeof *list);
}

static Answer begin_poll(Machine *machine, Thread *thread, Nanos length)
{
    static const WaitKind kind = {check_ready, expire_poll, interrupt};
    struct pollfd list[MAX_POLLED];
    size_t count = read_poll_list(&thread->call, list);
    Poll poll = {machine, thread, length, .needs_kernel = count != (uint32_t)thread->call.args[1]};
    for (size_t i = 0; i < count; i++)
        if (list[i].fd >= 0)
            add(&poll, list[i].fd, list[i].events);
    return begin(&poll, &kind);
}

Answer on_poll(Machine *machine, Thread *thread)
{
    return begin_poll(machine, thread, from_milliseconds(thread->call.args[2]));
}

Answer on_ppoll(Machine *machine, Thread *thread)
{
    take_mask(thread, thread->call.args[3]);
    return begin_poll(machine, thread, read_timespec(&thread->call, thread->call.args[2]));
}

static size_t set_size(const Call *call)
{
    return ((size_t)(uint32_t)call->args[0] + NFDBITS - 1) / NFDBITS * sizeof(fd_mask);
}

static Answer expire_select(const Call *call)
{
    static const fd_set empty;
    for (int set = 1; set <= SELECT_SETS; set++)
        if (call->args[set])
            call_write(call, call->args[set], &empty, set_size(call));
    call_write(call, call->args[4], &(struct timespec){0}, sizeof(struct timespec));
    return 0;
}

static Answer begin_select(Machine *machine, Thread *thread, Nanos length)
{
    static const WaitKind kind = {check_ready, expire_select, interrupt};
    static const short events[SELECT_SETS] = {POLLIN, POLLOUT, POLLPRI};
    const Call *call = &thread->call;
    Poll poll = {machine, thread, length, .needs_kernel = set_size(call) > sizeof(fd_set)};
    for (int set = 0; set < SELECT_SETS && !poll.needs_kernel; set++) {
        fd_set members;
        if (!call->args[set + 1])
            continue;
        poll.needs_kernel = !call_read(call, call->args[set + 1], &members, set_size(call));
        for (int descriptor = 0; descriptor < (int)call->args[0] && !poll.needs_kernel;
             descriptor++)
            if (FD_ISSET(descriptor, &members))
                add(&poll, descriptor, events[set]);
    }
    return begin(&poll, &kind);
}

Answer on_select(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    struct timeval limit;
    if (!call->args[4])
        return begin_select(machine, thread, NEVER);
    if (!call_read(call, call->args[4], &limit, sizeof limit))
        return ANSWER_PASS;
    return begin_select(machine, thread, nanos_of_timeval(limit));
}

Answer on_pselect(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    uint64_t mask_address;
    if (call->args[5] && call_read(call, call->args[5], &mask_address, sizeof mask_address))
        take_mask(thread, mask_address);
    return begin_select(machine, thread, read_timespec(call, call->args[4]));
}

static Answer expire_epoll(const Call *call)
{
    (void)call;
    return 0;
}

static Answer begin_epoll(Machine *machine, Thread *thread, Nanos length)
{
    static const WaitKind kind = {check_ready, expire_epoll, interrupt};
    static const char label[] = "\ntfd:";
    int descriptor = (int)thread->call.args[0], members = 0;
    Poll poll = {machine, thread, length, .needs_kernel = false};
    char text[16384];
    /* Event loops ask this at every turn, and it is dear to learn what they listen to. */
    if (length == 0 && !board_reports_edges(&machine->board))
        return leave_to_kernel(thread);
    proc_read(proc_path(thread->tid, "fdinfo/%d", descriptor), text, sizeof text);
    for (const char *row = text; (row = strstr(row, label)); row++, members++) {
        int member = (int)proc_field(row, label, 10);
        note_awaited(&poll, member);
        poll.needs_kernel |= length != NEVER && is_signalfd(thread, member);
    }
    /* An event loop keeps the line registered whether or not anybody waits for it. */
    if (members > 1 && thread->awaits == AWAITS_BUSY_EDGE)
        thread->awaits = AWAITS_PROGRAM;
    add(&poll, descriptor, POLLIN);
    return begin(&poll, &kind);
}

Answer on_epoll_wait(Machine *machine, Thread *thread)
{
    return begin_epoll(machine, thread, from_milliseconds(thread->call.args[3]));
}

Answer on_epoll_pwait(Machine *machine, Thread *thread)
{
    take_mask(thread, thread->call.args[4]);
    return on_epoll_wait(machine, thread);
}

Answer on_epoll_pwait2(Machine *machine, Thread *thread)
{
    take_mask(thread, thread->call.args[4]);
    return begin_epoll(machine, thread, read_timespec(&thread->call, thread->call.args[3]));
}
