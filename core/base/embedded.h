/* A file that the build put into the program. Tables of them end with a NULL name. */
#ifndef CORE_BASE_EMBEDDED_H
#define CORE_BASE_EMBEDDED_H

#include "core/base/base.h"

typedef struct {
    const char *name;     /* without folder or extension */
    const uint8_t *bytes; /* followed by a zero */
    size_t size;
} EmbeddedFile;

#endif
