/* The system calls that we see, and who serves each. */
#ifndef FRONTENDS_LINUX_TRAPS_H
#define FRONTENDS_LINUX_TRAPS_H

#include "frontends/linux/process/filter.h"

extern const Trap traps[];
extern const size_t trap_count;

/* Serves the next call. True if we keep its thread waiting. */
bool traps_serve_next(Machine *machine);

#endif
