/* The readers. A new format is one file in this folder and one row in a table of input.c. */
#ifndef TRACES_FORMATS_FORMATS_H
#define TRACES_FORMATS_FORMATS_H

#include "traces/archive/archive.h"
#include "traces/io/text.h"

typedef struct {
    /* Whether a line near the top, trimmed and perhaps shortened, gives the format away. */
    bool (*claims)(const char *line);
    /* From the first line on. */
    bool (*read)(const Reading *reading, Text *text);
} TextFormat;

extern const TextFormat epdtrace_format, vcd_format, spi_export_format, level_table_format;

typedef struct {
    bool (*claims)(const Archive *archive);
    bool (*read)(const Reading *reading, const Archive *archive);
} ArchiveFormat;

extern const ArchiveFormat sigrok_sr_format, saleae_sal_format, dsview_dsl_format;

/* Logic 2's binary export: a folder of digital_N.bin. */
bool read_saleae_folder(const Reading *reading, const char *path);

#endif
