/* Every thread of every process of the program, and what each is waiting for. */
#ifndef FRONTENDS_LINUX_PROCESS_THREADS_H
#define FRONTENDS_LINUX_PROCESS_THREADS_H

#include <poll.h>

#include "core/base/list.h"
#include "frontends/linux/process/call.h"

/* What would end the thread's latest call, should it block. Later ones outrank earlier ones. */
typedef enum {
    AWAITS_NOTHING,   /* it does not block, or only for a time, a signal or a child */
    AWAITS_PROGRAM,   /* another of the program's threads: a lock, a pipe */
    AWAITS_BUSY_EDGE, /* an event on the BUSY line */
    AWAITS_OUTSIDE,   /* something that takes real time: the user, the network */
} Awaited;

typedef struct {
    Nanos at;   /* by the program's clock */
    Nanos real; /* by the host's: when it passes even though the program is computing */
} Deadline;

typedef struct WaitKind WaitKind;

/* A call with a time-out, which we keep unanswered while virtual time passes. */
typedef struct {
    const WaitKind *kind; /* NULL if the thread is in no such call */
    Deadline deadline;
    LIST(struct pollfd) watched; /* our copies of the descriptors that it polls */
    bool has_mask;
    uint64_t mask; /* the signals that it blocks during the call */
} Wait;

typedef struct Thread {
    struct Thread *next;
    pid_t tid, process;
    int state_file; /* for proc_state */
    Call call;      /* its latest */
    Nanos called_at;
    Awaited awaits;
    Wait wait;
    bool has_our_clocks; /* of a process's first thread: the vDSO has been diverted */
    bool has_real_timer;
    uint32_t clock_reads; /* in a row, with no other call */
    int listed_folder;    /* 1 + the descriptor whose listing has just got our entries */
} Thread;

typedef struct {
    Thread *first;
    pid_t ancestor;
    bool may_be_more; /* one has cloned or forked since we last looked */
} Threads;

Thread *threads_find(const Threads *threads, pid_t tid);
/* Adds it if it is new. NULL if out of memory. */
Thread *threads_meet(Threads *threads, pid_t tid);
void threads_free(Threads *threads);

/* Forgets its wait, without an answer. */
void thread_end_wait(Thread *thread);

typedef enum {
    ACTIVITY_IDLE,    /* nothing will happen until time passes */
    ACTIVITY_OUTSIDE, /* all are blocked, and one waits for the world outside */
    ACTIVITY_WORKING,
} Activity;

Activity threads_activity(Threads *threads, int listener);

#endif
