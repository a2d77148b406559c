/* Programs read the clock in the vDSO, a piece of the kernel in their own memory, with no system
 * call for the filter to see. We rewrite its functions, in one process's copy, to make the call. */
#ifndef FRONTENDS_LINUX_TIME_VDSO_H
#define FRONTENDS_LINUX_TIME_VDSO_H

#include <stdbool.h>
#include <sys/types.h>

/* The process must be stopped. False, with errno set, if its memory cannot be written. */
bool vdso_divert(pid_t process);

#endif
