#include "frontends/report/forms/excerpts.h"

#include <stdio.h>
#include <sys/stat.h>

#include "frontends/host/letters.h"
#include "traces/io/text.h"

/* A longer file is a capture, whose lines say little and are not worth a second pass. */
enum { LAST_LINE_QUOTED = 1000000 };

void excerpts_want(Excerpts *excerpts, uint32_t line)
{
    if (line > 0 && line <= LAST_LINE_QUOTED)
        (void)LIST_PUSH(excerpts, (Excerpt){.line = line});
}

static int by_line(const void *a, const void *b)
{
    return (int)((const Excerpt *)a)->line - (int)((const Excerpt *)b)->line;
}

static void quote(Excerpt *excerpt, const char *line)
{
    size_t length = fitting_length(line, sizeof excerpt->text - sizeof "...");
    snprintf(excerpt->text, sizeof excerpt->text, "%.*s%s", (int)length, line,
             line[length] ? "..." : "");
}

void excerpts_read(Excerpts *excerpts, const char *path)
{
    Error error;
    Source source;
    struct stat status;
    Reading reading = {.name = path, .options = &(InputOptions){0}, .error = &error};
    if (excerpts->count == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        !source_open(&source, &reading, path))
        return;
    qsort(excerpts->items, excerpts->count, sizeof *excerpts->items, by_line);
    Text text;
    text_open(&text, &source);
    size_t next = 0;
    for (char *line; next < excerpts->count && (line = text_line(&text));)
        while (next < excerpts->count && excerpts->items[next].line == text.line)
            quote(&excerpts->items[next++], trimmed(line));
    text_close(&text);
    source_close(&source);
}

const char *excerpts_find(const Excerpts *excerpts, uint32_t line)
{
    for (size_t i = 0; i < excerpts->count; i++)
        if (excerpts->items[i].line == line && *excerpts->items[i].text)
            return excerpts->items[i].text;
    return NULL;
}
