/* --state: the panel between runs, in a file. */
#ifndef FRONTENDS_SESSION_STATE_FILE_H
#define FRONTENDS_SESSION_STATE_FILE_H

#include "sim/bench.h"

/* A file that is not there yet, or is empty, means a new panel. */
bool state_file_load(Bench *bench, const char *path, Error *error);
bool state_file_save(const Bench *bench, const char *path, Error *error);

#endif
