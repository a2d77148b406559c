/* Starts a program under the filter, and sees to it that none of its processes outlives us.
 *
 *     epdsim - keeper - parent - program - ...
 *
 * The keeper has a process group of its own and adopts orphans. When epdsim ends, in whatever way,
 * it kills all that is below it. The parent stays in epdsim's group, so it can tell a signal that
 * the program has had already, as from Ctrl-C, from one that must be passed on. */
#ifndef FRONTENDS_LINUX_PROCESS_LAUNCH_H
#define FRONTENDS_LINUX_PROCESS_LAUNCH_H

#include "core/base/error.h"
#include "frontends/linux/process/filter.h"

typedef struct {
    const char *name;
    pid_t keeper, parent;
    int listener;
    int channel; /* readable when the program has ended */
} Program;

typedef struct {
    char **arguments;
    const Trap *traps;
    size_t trap_count;
    int output; /* the descriptor that becomes its standard output */
} ProgramPlan;

/* The program stays stopped at its first call until that is answered. */
bool program_start(Program *program, ProgramPlan plan, Error *error);

/* Passes on a signal that epdsim got. */
void program_signal(const Program *program, int signal);

/* How it ended, as waitpid says it. False if it could not be started at all. */
bool program_status(const Program *program, int *status, Error *error);

/* Kills whatever is left of it, and waits for that. */
void program_stop(Program *program);

#endif
