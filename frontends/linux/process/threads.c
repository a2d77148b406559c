#include "frontends/linux/process/threads.h"

#include <unistd.h>

#include "frontends/host/processes.h"
#include "frontends/linux/process/procfs.h"

Thread *threads_find(const Threads *threads, pid_t tid)
{
    Thread *thread = threads->first;
    while (thread && thread->tid != tid)
        thread = thread->next;
    return thread;
}

Thread *threads_meet(Threads *threads, pid_t tid)
{
    Thread *thread = threads_find(threads, tid);
    if (thread || !(thread = calloc(1, sizeof *thread)))
        return thread;
    char status[512];
    proc_read(proc_path(tid, "status"), status, sizeof status);
    thread->tid = tid;
    thread->state_file = -1;
    thread->process = (pid_t)proc_field(status, "\nTgid:", 10);
    thread->next = threads->first;
    threads->first = thread;
    return thread;
}

void thread_end_wait(Thread *thread)
{
    for (size_t i = 0; i < thread->wait.watched.count; i++)
        close(thread->wait.watched.items[i].fd);
    free(thread->wait.watched.items);
    thread->wait = (Wait){0};
}

static void forget(Thread **link)
{
    Thread *thread = *link;
    *link = thread->next;
    thread_end_wait(thread);
    if (thread->state_file >= 0)
        close(thread->state_file);
    free(thread);
}

void threads_free(Threads *threads)
{
    while (threads->first)
        forget(&threads->first);
}

/* Finds the threads that have made no call yet. */
static void take_census(Threads *threads)
{
    PidList processes = {0}, tids = {0};
    host_list_descendants(threads->ancestor, &processes);
    for (size_t i = 0; i < processes.count; i++)
        host_list_threads(processes.items[i], &tids);
    for (size_t i = 0; i < tids.count; i++)
        threads_meet(threads, tids.items[i]);
    free(processes.items);
    free(tids.items);
    threads->may_be_more = false;
}

/* `looked_at` counts the threads that the kernel had to be asked about. */
static Activity look(Threads *threads, size_t *looked_at)
{
    Activity activity = ACTIVITY_IDLE;
    for (Thread **link = &threads->first; *link;) {
        Thread *thread = *link;
        char state = thread->wait.kind ? 'S' : proc_state(thread->tid, &thread->state_file);
        *looked_at += !thread->wait.kind;
        if (!state) {
            activity = ACTIVITY_WORKING; /* whoever waits for it may not have heard yet */
            forget(link);
            continue;
        }
        if (state != 'S')
            activity = ACTIVITY_WORKING;
        else if (thread->awaits == AWAITS_OUTSIDE || thread->has_real_timer)
            activity = GREATER(activity, ACTIVITY_OUTSIDE);
        link = &thread->next;
    }
    return activity;
}

Activity threads_activity(Threads *threads, int listener)
{
    size_t looked_at = 0;
    Activity activity = look(threads, &looked_at);
    if (activity == ACTIVITY_WORKING)
        return activity;
    /* Twice, since a thread may have woken one that we had passed and then blocked itself. */
    bool look_again = looked_at > 1 || threads->may_be_more;
    if (threads->may_be_more)
        take_census(threads);
    if (look_again)
        activity = look(threads, &looked_at);
    /* A thread whose call we have yet to receive looks asleep too. With none, the program is just
     * starting or ending. */
    return !threads->first || (looked_at > 0 && call_is_waiting(listener)) ? ACTIVITY_WORKING
                                                                           : activity;
}
