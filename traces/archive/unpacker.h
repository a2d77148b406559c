/* The content of an archive's members, inflated piece by piece and checked. */
#ifndef TRACES_ARCHIVE_UNPACKER_H
#define TRACES_ARCHIVE_UNPACKER_H

#include "traces/archive/archive.h"

typedef struct Unpacker Unpacker;

/* NULL on a failure. */
Unpacker *unpacker_create(const Archive *archive, Series series);
void unpacker_destroy(Unpacker *unpacker);

/* Fewer bytes than `size` only at the end. */
bool unpacker_read(Unpacker *unpacker, uint8_t *buffer, size_t size, size_t *got);

/* Of packed bytes. */
void unpacker_progress(const Unpacker *unpacker, uint64_t *done, uint64_t *total);

/* A whole member of metadata, as a string to be freed; NULL on a failure. */
char *unpack_text(const Archive *archive, const char *name);

#endif
