/* The system calls that we see, and who serves each. */
#ifndef FRONTENDS_LINUX_TRAPS_H
#define FRONTENDS_LINUX_TRAPS_H

#include "frontends/linux/process/filter.h"

extern const Trap traps[];
extern const size_t trap_count;

/* Serves the next call, and returns the answer that it got. */
Answer traps_serve_next(Machine *machine);

#endif
