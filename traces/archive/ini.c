#include "traces/archive/ini.h"

#include <string.h>

#include "core/base/units.h"
#include "core/base/words.h"
#include "traces/io/text.h"

enum { LINE_SIZE = 256 };

bool ini_text(const Ini *ini, const char *key, char *value, size_t size)
{
    bool in_section = false;
    *value = '\0';
    for (const char *next = ini->text; *next; next += *next == '\n') {
        char copy[LINE_SIZE];
        size_t length = strcspn(next, "\n");
        *(char *)mempcpy(copy, next, LESSER(length, sizeof copy - 1)) = 0;
        next += length;
        char *line = trimmed(copy), *equals = strchr(line, '=');
        if (!equals && strchr(line, '[')) {
            in_section = same_word(strchr(line, '['), ini->section);
        } else if (in_section && equals) {
            *equals = '\0';
            if (same_word(trimmed(line), key)) {
                copy_text(value, size, trimmed(equals + 1));
                return true;
            }
        }
    }
    return false;
}

static bool refuse_value(const Ini *ini, const char *key)
{
    error_locate(ini->reading->error, "'%s' in its metadata", key);
    return reading_locate(ini->reading, 0);
}

bool ini_count(const Ini *ini, const char *key, uint64_t *count)
{
    char value[LINE_SIZE];
    return !ini_text(ini, key, value, sizeof value) ||
           parse_count(value, count, ini->reading->error) || refuse_value(ini, key);
}

bool ini_sample_rate(const Ini *ini, double *hertz)
{
    char value[LINE_SIZE];
    /* sigrok writes "0 Hz" for none; and the user's rate replaces a bad one too. */
    if (!ini_text(ini, "samplerate", value, sizeof value) || !*value || same_word(value, "0") ||
        same_word(value, "0 Hz") || ini->reading->options->samplerate > 0)
        return true;
    return parse_frequency(value, hertz, ini->reading->error) || refuse_value(ini, "samplerate");
}
