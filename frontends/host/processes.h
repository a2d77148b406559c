/* The processes that epdsim starts, as /proc shows them. */
#ifndef FRONTENDS_HOST_PROCESSES_H
#define FRONTENDS_HOST_PROCESSES_H

#include <sys/types.h>

#include "core/base/list.h"

typedef LIST(pid_t) PidList;

/* How many we may use. */
size_t host_processors(void);

/* These add to the list. */
void host_list_threads(pid_t process, PidList *threads);
void host_list_descendants(pid_t ancestor, PidList *processes);

/* Kills and reaps all that it may. The caller must be a subreaper, so that none escapes as an
 * orphan. */
void host_end_descendants(void);

#endif
