/* Running a program so that neither it nor anything it starts outlives its time limit. */
#ifndef FRONTENDS_SUITE_RUN_PROCESS_H
#define FRONTENDS_SUITE_RUN_PROCESS_H

#include "frontends/host/arguments.h"

typedef struct {
    const char *const *arguments; /* a path first, and NULL last */
    const TextList *environment;  /* NAME=VALUE, over our own */
    const char *folder;           /* empty for the current one */
    Nanos limit;
} Launch;

enum { OUTPUT_KEPT = 1 << 15 };

typedef struct {
    int status; /* as from waitpid */
    bool timed_out, cancelled;
    char output[OUTPUT_KEPT]; /* both streams; of a long one, the start and the end */
} Ending;

/* It ends every child and orphaned descendant of the calling process, so call it in a process that
 * has no others. The caller blocks SIGCHLD and SIGTERM; SIGTERM cancels the program. */
bool process_run(const Launch *launch, Ending *ending, Error *error);

#endif
