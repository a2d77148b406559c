/* Writes all that happens on a bench as an .epdtrace. */
#ifndef FRONTENDS_LIBRARY_RECORDER_H
#define FRONTENDS_LIBRARY_RECORDER_H

#include "sim/bench.h"
#include "traces/epdtrace_writer.h"

/* `panel` is the name or path that the profile was loaded by. NULL if out of memory. */
EpdtraceWriter *recorder_start(Bench *bench, const char *panel, FILE *out);

/* Write errors are left on the stream. */
void recorder_stop(EpdtraceWriter *writer, Bench *bench);

#endif
