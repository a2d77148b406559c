#include "traces/input.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "traces/formats/formats.h"
#include "traces/io/table.h"

enum { BYTES_TO_PEEK = 1 << 16 };

/* Line by line, the first to make a claim reads the file. */
static const TextFormat *const text_formats[] = {&epdtrace_format, &vcd_format, &spi_export_format,
                                                 &level_table_format};

static const ArchiveFormat *const archive_formats[] = {&sigrok_sr_format, &dsview_dsl_format,
                                                       &saleae_sal_format};

/* Files that people bring and that cannot be read, with what to do instead. */
static const struct {
    const char *start, *advice;
} unreadable[] = {
    {"<SALEAE>", "this is one channel of a Logic 2 export; give the folder that holds the "
                 "digital_N.bin files, or the .sal"},
    {"\x7F\x01\x0A\x01\x0A"
     "Data save",
     "Logic 1's .logicdata cannot be read; in Logic choose Options, "
     "Export Data, and CSV or VCD"},
    {"<?xml", "this is XML; if it is a KingstVIS .kvdat, choose Export Data there, and CSV"},
    {"\x1F\x8B", "this is packed with gzip; unpack it, as in: zcat FILE | epdsim replay -"},
    {"\x89PNG", "this is a picture, not a capture or a trace"},
    {"\x7F"
     "ELF",
     "this is a program; 'epdsim run' or 'epdsim avr' runs it against a panel"},
};

static const char GENERAL_ADVICE[] =
    "epdsim reads .epdtrace, .sr, .sal, .dsl, VCD and CSV; from any other analyzer, export the "
    "digital channels as VCD or CSV";

static bool read_archive(const Reading *reading, Source *source)
{
    Archive archive;
    bool ok = archive_open(&archive, source);
    const ArchiveFormat *format = NULL;
    for (size_t i = 0; ok && !format && i < COUNT_OF(archive_formats); i++)
        format = archive_formats[i]->claims(&archive) ? archive_formats[i] : NULL;
    if (ok && !format && archive.is_cut)
        ok = REFUSE(reading, 0, "this ZIP archive is cut off or damaged before any capture in it");
    else if (ok && !format)
        ok = REFUSE(reading, 0,
                    "this ZIP archive is not a capture; if it holds one, unpack it, and "
                    "save a spreadsheet as CSV. %s",
                    GENERAL_ADVICE);
    ok = ok && format->read(reading, &archive);
    archive_close(&archive);
    return ok;
}

/* What no format claims is taken for a trace, whose reader can say best what is wrong with it. */
static const TextFormat *identify(Text *text)
{
    char line[TABLE_LINE_SIZE];
    size_t offset = 0;
    for (int count = 0; count < TABLE_PREAMBLE_LINES && offset < BYTES_TO_PEEK; count++) {
        if (!text_peek(text, &offset, line, sizeof line))
            break;
        for (size_t i = 0; i < COUNT_OF(text_formats) && *line != '#'; i++) {
            if (text_formats[i]->claims(line))
                return text_formats[i];
        }
    }
    return &epdtrace_format;
}

static bool has_control_bytes(const Source *source)
{
    bool found = false;
    for (size_t i = 0; i < source->head_size; i++)
        found |= source->head[i] < '\t' || (source->head[i] > '\r' && source->head[i] < '\x1B');
    return found;
}

static bool read_text(const Reading *reading, Source *source)
{
    Text text;
    text_open(&text, source);
    bool ok =
        text.unit_size > 1 || !has_control_bytes(source) ||
        REFUSE(reading, 0, "this is neither text nor a known binary format. %s", GENERAL_ADVICE);
    const TextFormat *format = ok ? identify(&text) : NULL;
    ok = ok && !text.failed && format->read(reading, &text);
    text_close(&text);
    return ok;
}

static bool starts_with(const Source *source, const char *start)
{
    return source->head_size >= strlen(start) && memcmp(source->head, start, strlen(start)) == 0;
}

static bool read_source(const Reading *reading, Source *source)
{
    for (size_t i = 0; i < COUNT_OF(unreadable); i++) {
        if (starts_with(source, unreadable[i].start))
            return REFUSE(reading, 0, "%s", unreadable[i].advice);
    }
    return starts_with(source, "PK\3\4") || starts_with(source, "PK\5\6")
               ? read_archive(reading, source)
               : read_text(reading, source);
}

static const InputOptions default_options;

const char *source_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool input_read(const char *path, const InputOptions *options, EventSink sink, Error *error)
{
    Reading reading = {source_name(path), options ? options : &default_options, sink, error};
    struct stat status;
    char table[PATH_MAX];
    if (strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        /* Logic 2 exports into a folder, whichever format is chosen. */
        snprintf(table, sizeof table, "%s/digital.csv", path);
        if (stat(table, &status) != 0)
            return read_saleae_folder(&reading, path);
        reading.name = path = table;
    }
    Source source;
    if (!source_open(&source, &reading, path))
        return false;
    bool ok = read_source(&reading, &source);
    source_close(&source);
    return ok;
}

bool input_read_memory(const char *name, const uint8_t *bytes, size_t size,
                       const InputOptions *options, EventSink sink, Error *error)
{
    Reading reading = {name, options ? options : &default_options, sink, error};
    Source source;
    source_over_memory(&source, &reading, bytes, size);
    return read_source(&reading, &source);
}
