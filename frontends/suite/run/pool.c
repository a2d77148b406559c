#include "frontends/suite/run/pool.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontends/suite/run/worker.h"

enum { WAITING = 0, OVER = -1 };

typedef struct {
    const Plan *plan;
    pid_t *workers; /* of each run, or WAITING or OVER */
    size_t active;
    size_t observed; /* all runs before this one are over */
    bool interrupted;
} Pool;

static void give_up(Outcome *outcome, const char *what, const char *why)
{
    outcome->result = RESULT_ERROR;
    snprintf(outcome->reasons, sizeof outcome->reasons, "%s: %s\n", what, why);
}

static void start(Pool *pool, size_t index)
{
    const Run *run = &pool->plan->runs.items[index];
    pid_t parent = getpid(), pid = fork();
    if (pid == 0) {
        /* Out of reach of whatever kills our group, so that it can still clean up after that. */
        setsid();
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        if (getppid() == parent)
            worker_do(pool->plan, run);
        _exit(EXIT_SUCCESS);
    }
    if (pid < 0)
        give_up(run->outcome, "cannot start a process", strerror(errno));
    pool->workers[index] = pid > 0 ? pid : OVER;
    pool->active += pid > 0;
}

static void reap(Pool *pool)
{
    for (size_t i = pool->observed; i < pool->plan->runs.count; i++) {
        int status;
        if (pool->workers[i] <= 0 || waitpid(pool->workers[i], &status, WNOHANG) <= 0)
            continue;
        if (status != 0)
            give_up(&pool->plan->outcomes[i], "the process that watched the run was lost",
                    WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it failed");
        pool->workers[i] = OVER;
        pool->active--;
    }
}

static void interrupt(Pool *pool)
{
    pool->interrupted = true;
    for (size_t i = pool->observed; i < pool->plan->runs.count; i++) {
        if (pool->workers[i] == WAITING)
            pool->workers[i] = OVER;
        else if (pool->workers[i] != OVER)
            kill(pool->workers[i], SIGTERM);
    }
}

static sigset_t block_signals(void)
{
    sigset_t signals;
    struct sigaction hangup;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* not nohup */
        sigaddset(&signals, SIGHUP);
    signal(SIGCHLD, SIG_DFL); /* ignored, it would leave nothing to wait for */
    sigprocmask(SIG_BLOCK, &signals, NULL);
    return signals;
}

bool pool_run(const Plan *plan, size_t jobs, PoolObserver observer, Error *error)
{
    size_t count = plan->runs.count;
    Pool pool = {.plan = plan, .workers = calloc(count + 1, sizeof(pid_t))};
    if (!pool.workers)
        return FAIL(error, "out of memory");
    sigset_t signals = block_signals();
    while (pool.observed < count) {
        for (size_t i = pool.observed; i < count && pool.active < jobs; i++)
            if (pool.workers[i] == WAITING && plan->runs.items[i].after <= pool.observed)
                start(&pool, i);
        int received = pool.active > 0 ? sigwaitinfo(&signals, NULL) : SIGCHLD;
        if (received > 0 && received != SIGCHLD)
            interrupt(&pool);
        reap(&pool);
        while (pool.observed < count && pool.workers[pool.observed] == OVER)
            observer.over(observer.context, &plan->runs.items[pool.observed++]);
    }
    free(pool.workers);
    return !pool.interrupted || FAIL(error, "interrupted");
}
