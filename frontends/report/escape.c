#include "frontends/report/escape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/report/letters.h"

#define REPLACEMENT "\xEF\xBF\xBD"

/* Each gives what stands for a character, or NULL to keep it. */
static const char *for_terminal(int32_t code)
{
    return letter_is_printable(code) ? NULL : code == '\t' ? " " : REPLACEMENT;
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
    while (*text) {
        const char *start = text, *other = stand_in(next_letter_code(&text));
        fwrite(other ? other : start, 1, other ? strlen(other) : (size_t)(text - start), out);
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
