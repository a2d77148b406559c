/* Bytes from a file, a pipe or memory. */
#ifndef TRACES_IO_SOURCE_H
#define TRACES_IO_SOURCE_H

#include "traces/io/reading.h"

enum { SOURCE_HEAD_SIZE = 16 };

typedef struct {
    const Reading *reading;
    int descriptor; /* -1 for memory */
    const uint8_t *memory;
    bool is_pipe;      /* it can be read only once, in order, and has no size */
    uint64_t origin;   /* where a redirected standard input stood */
    uint64_t size;     /* 0 for a pipe */
    uint64_t position; /* of source_read */
    uint8_t head[SOURCE_HEAD_SIZE];
    size_t head_size; /* less than all only if the input is that short */
} Source;

/* "-" is standard input. Nothing needs closing after a failure. */
bool source_open(Source *source, const Reading *reading, const char *path);
void source_over_memory(Source *source, const Reading *reading, const uint8_t *bytes, size_t size);
void source_close(Source *source);

/* The next bytes: at least one, unless the input has ended. */
bool source_read(Source *source, void *buffer, size_t size, size_t *got);

/* Whether source_read would return within that time. */
bool source_is_ready(const Source *source, int milliseconds);

/* Fewer bytes than `size` only at the end. Not for a pipe. */
bool source_read_at(const Source *source, uint64_t offset, void *buffer, size_t size, size_t *got);

/* Moves what a pipe holds to a temporary file, so that source_read_at works. */
bool source_make_seekable(Source *source);

#endif
