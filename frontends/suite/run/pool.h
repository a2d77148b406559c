/* Does a plan's runs, several at once, each in a process of its own. */
#ifndef FRONTENDS_SUITE_RUN_POOL_H
#define FRONTENDS_SUITE_RUN_POOL_H

#include "frontends/suite/plan.h"

/* Called for each run in the plan's order, as soon as it and all before it are over. */
typedef struct {
    void (*over)(void *context, const Run *run);
    void *context;
} PoolObserver;

/* After Ctrl-C, SIGTERM or SIGHUP it ends the runs under way, starts no more and fails; every run
 * has been observed all the same. Those signals stay blocked, so that reports can be written. */
bool pool_run(const Plan *plan, size_t jobs, PoolObserver observer, Error *error);

#endif
