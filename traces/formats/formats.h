/* The readers. A new format is one file in this folder and one row in a table of input.c. */
#ifndef TRACES_FORMATS_FORMATS_H
#define TRACES_FORMATS_FORMATS_H

#include "traces/io/text.h"

typedef struct {
    /* Whether a line near the top, trimmed and perhaps shortened, gives the format away. */
    bool (*claims)(const char *line);
    /* From the first line on. */
    bool (*read)(const Reading *reading, Text *text);
} TextFormat;

extern const TextFormat epdtrace_format;

#endif
