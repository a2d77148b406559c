#include "frontends/report/escape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT "\xEF\xBF\xBD"

enum { NOT_UTF8 = -1 };

/* The character at `text`, and in `length` its bytes. */
static int32_t decode(const char *text, size_t *length)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    *length = 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return NOT_UTF8;
    size_t count = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    int32_t code = bytes[0] & 0x7F >> count;
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    if (code < least[count] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return NOT_UTF8;
    *length = count;
    return code;
}

static bool is_printable(int32_t code)
{
    bool is_control = code < ' ' || (code >= 0x7F && code <= 0x9F);
    bool reorders_text = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return !is_control && !reorders_text && code != 0xFFFE && code != 0xFFFF;
}

/* Each gives what stands for a character, or NULL to keep it. */
static const char *for_terminal(int32_t code)
{
    return is_printable(code) ? NULL : code == '\t' ? " " : REPLACEMENT;
}

static const char *for_markup(int32_t code)
{
    static const char *const entities[] = {
        ['<'] = "&lt;",   ['>'] = "&gt;", ['&'] = "&amp;", ['"'] = "&quot;",
        ['\''] = "&#39;", ['\n'] = "\n",  ['\t'] = "\t"};
    if (code >= 0 && code < (int32_t)COUNT_OF(entities) && entities[code])
        return entities[code];
    return for_terminal(code);
}

static const char *for_json(int32_t code)
{
    return code == NOT_UTF8 ? REPLACEMENT : NULL; /* cJSON escapes the rest */
}

static void print_with(FILE *out, const char *text, const char *(*stand_in)(int32_t code))
{
    for (size_t length; *text; text += length) {
        const char *other = stand_in(decode(text, &length));
        fwrite(other ? other : text, 1, other ? strlen(other) : length, out);
    }
}

void print_plain(FILE *out, const char *text)
{
    print_with(out, text, for_terminal);
}

void print_markup(FILE *out, const char *text)
{
    print_with(out, text, for_markup);
}

cJSON *json_text(const char *text)
{
    if (!text)
        return cJSON_CreateNull();
    char *valid = NULL;
    size_t size;
    FILE *stream = open_memstream(&valid, &size);
    if (!stream)
        return NULL;
    print_with(stream, text, for_json);
    cJSON *item = fclose(stream) == 0 ? cJSON_CreateString(valid) : NULL;
    free(valid);
    return item;
}

void json_add_text(cJSON *object, const char *name, const char *text)
{
    cJSON *item = json_text(text);
    if (!cJSON_AddItemToObject(object, name, item))
        cJSON_Delete(item);
}

void json_add_integer(cJSON *object, const char *name, int64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, value);
    cJSON_AddRawToObject(object, name, text);
}

void json_add_real(cJSON *object, const char *name, double value)
{
    char text[24];
    snprintf(text, sizeof text, "%.6g", value);
    cJSON_AddNumberToObject(object, name, strtod(text, NULL));
}

cJSON *json_add_entry(cJSON *list)
{
    cJSON *object = list ? cJSON_CreateObject() : NULL;
    cJSON_AddItemToArray(list, object);
    return object;
}

bool json_finish(cJSON *root, FILE *out, Error *error)
{
    char *text = cJSON_Print(root);
    cJSON_Delete(root);
    if (!text)
        return FAIL(error, "out of memory");
    fprintf(out, "%s\n", text);
    free(text);
    return true;
}
