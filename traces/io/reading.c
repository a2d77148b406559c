#include "traces/io/reading.h"

#include <inttypes.h>

#include "core/base/words.h"

/* Messages quote the file, whose control characters must not reach a terminal. */
static void format_line(char *line, size_t size, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

static void format_line(char *line, size_t size, const char *format, va_list arguments)
{
    Phrase phrase = phrase_over(line, size);
    phrase_add_list(&phrase, format, arguments);
    for (char *letter = line; *letter; letter++) {
        if ((unsigned char)*letter < ' ' || *letter == '\x7F')
            *letter = *letter == '\t' ? ' ' : '?';
    }
}

void reading_error(const Reading *reading, uint32_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    format_line(reading->error->message, sizeof reading->error->message, format, arguments);
    va_end(arguments);
    reading_locate(reading, line);
}

bool reading_locate(const Reading *reading, uint32_t line)
{
    if (line > 0)
        error_locate(reading->error, "%s:%" PRIu32, reading->name, line);
    else
        error_locate(reading->error, "%s", reading->name);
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
    format_line(line, sizeof line, format, arguments);
    va_end(arguments);
    reading->options->say(reading->options->context, line);
}

void reading_progress(const Reading *reading, uint64_t done, uint64_t total)
{
    if (reading->options->progress && total > 0)
        reading->options->progress(reading->options->context,
                                   (double)LESSER(done, total) / (double)total);
}
