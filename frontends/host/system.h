/* The machine that epdsim runs on: its clock, its terminal, and where epdsim is installed. */
#ifndef FRONTENDS_HOST_SYSTEM_H
#define FRONTENDS_HOST_SYSTEM_H

#include <limits.h>
#include <stdio.h>

#include "core/base/error.h"

Nanos host_now(void); /* monotonic */
void host_sleep(Nanos duration);

/* A terminal, and NO_COLOR is not set. */
bool host_wants_colour(FILE *stream);

/* The running executable. */
bool host_own_path(char path[PATH_MAX], Error *error);

/* A file or folder in epdsim's private lib/epdsim, in the build tree or under any prefix. */
bool host_resource(const char *name, char path[PATH_MAX], Error *error);

#endif
