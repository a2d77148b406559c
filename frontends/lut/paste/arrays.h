/* The arrays of bytes in a paste: anything from bare hex to a driver's whole source file. */
#ifndef FRONTENDS_LUT_PASTE_ARRAYS_H
#define FRONTENDS_LUT_PASTE_ARRAYS_H

#include "core/base/error.h"
#include "core/base/list.h"

enum { MAX_ARRAY_BYTES = 512 };

typedef struct {
    char name[64]; /* empty if it has none */
    uint32_t line;
    size_t count;
    uint8_t bytes[MAX_ARRAY_BYTES]; /* zeros after `count` */
    /* Why its bytes cannot be used; else empty. That matters only if it is chosen. */
    char problem[96];
    uint32_t problem_line;
} Array;

typedef LIST(Array) Arrays;

/* At least one, or it fails. `name` stands for the text in errors. Free the list in any case. */
bool arrays_parse(const char *name, const char *text, Arrays *arrays, Error *error);

/* The same for a file in any usual encoding; "-" is standard input. */
bool arrays_read(const char *path, Arrays *arrays, Error *error);

#endif
