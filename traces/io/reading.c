#include "traces/io/reading.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "core/base/utf8.h"

/* Of the printable UTF-8 character there; 0 if there is none. */
static size_t character_size(const char *text)
{
    const char *end = text;
    int32_t code = next_letter_code(&end);
    return code < ' ' || (code >= 0x7F && code <= 0x9F) ? 0 : (size_t)(end - text);
}

/* Messages quote the file, whose control characters and code pages must not reach a terminal. */
static void make_printable(char *line)
{
    while (*line) {
        size_t size = character_size(line);
        if (size == 0)
            *line = *line == '\t' ? ' ' : '?';
        line += GREATER(size, 1);
    }
}

void reading_error(const Reading *reading, uint32_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reading->error->message, sizeof reading->error->message, format, arguments);
    va_end(arguments);
    reading_locate(reading, line);
}

bool reading_locate(const Reading *reading, uint32_t line)
{
    if (line > 0)
        error_locate(reading->error, "%s:%" PRIu32, reading->name, line);
    else
        error_locate(reading->error, "%s", reading->name);
    make_printable(reading->error->message);
    return false;
}

bool reading_put(const Reading *reading, Event *event)
{
    return sink_put(&reading->sink, event, reading->error) || reading_locate(reading, event->line);
}

void reading_say(const Reading *reading, const char *format, ...)
{
    if (!reading->options->say)
        return;
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    make_printable(line);
    reading->options->say(reading->options->context, line);
}

void reading_progress(const Reading *reading, uint64_t done, uint64_t total)
{
    if (reading->options->progress && total > 0)
        reading->options->progress(reading->options->context,
                                   (double)LESSER(done, total) / (double)total);
}
