/* The "key = value" metadata of sigrok's and DSView's archives. */
#ifndef TRACES_ARCHIVE_INI_H
#define TRACES_ARCHIVE_INI_H

#include "traces/io/reading.h"

typedef struct {
    const Reading *reading;
    const char *text;
    const char *section; /* "[device 1]" */
} Ini;

/* False, and an empty value, if the key is not there. */
bool ini_text(const Ini *ini, const char *key, char *value, size_t size);

/* These leave the result alone if the key is not there, and fail if it is malformed. */
bool ini_count(const Ini *ini, const char *key, uint64_t *count);
bool ini_sample_rate(const Ini *ini, double *hertz);

#endif
