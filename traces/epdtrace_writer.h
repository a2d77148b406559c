/* Events to .epdtrace text that replays to the same picture and findings. */
#ifndef TRACES_EPDTRACE_WRITER_H
#define TRACES_EPDTRACE_WRITER_H

#include <stdio.h>

#include "core/bus/event.h"

typedef struct EpdtraceWriter EpdtraceWriter;

/* NULL if out of memory. Write errors are left on the stream for its owner to find. */
EpdtraceWriter *epdtrace_writer_create(FILE *out);

/* Any event but EVENT_PINS, in the form that a bench's observers get. */
void epdtrace_writer_put(EpdtraceWriter *writer, const Event *event);

/* Writes what is pending and frees the writer. */
void epdtrace_writer_close(EpdtraceWriter *writer);

#endif
