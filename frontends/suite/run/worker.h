/* One run from start to result. */
#ifndef FRONTENDS_SUITE_RUN_WORKER_H
#define FRONTENDS_SUITE_RUN_WORKER_H

#include "frontends/suite/plan.h"

/* Fills in the run's outcome. It is for a process such as process_run asks for. */
void worker_do(const Plan *plan, const Run *run);

#endif
