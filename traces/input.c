#include "traces/input.h"

#include <string.h>

#include "traces/formats/formats.h"

static bool read_source(const Reading *reading, Source *source)
{
    Text text;
    text_open(&text, source);
    bool ok = epdtrace_format.read(reading, &text);
    text_close(&text);
    return ok;
}

static const InputOptions default_options;

bool input_read(const char *path, const InputOptions *options, EventSink sink, Error *error)
{
    Reading reading = {strcmp(path, "-") == 0 ? "standard input" : path,
                       options ? options : &default_options, sink, error};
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
