#include "frontends/report/escape.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *for_markup(int32_t code)
{
    static const char *const entities[] = {
        ['<'] = "&lt;",   ['>'] = "&gt;", ['&'] = "&amp;", ['"'] = "&quot;",
        ['\''] = "&#39;", ['\n'] = "\n",  ['\t'] = "\t"};
    if (code >= 0 && code < (int32_t)COUNT_OF(entities) && entities[code])
        return entities[code];
    return stand_in_for_terminal(code);
}

static const char *for_json(int32_t code)
{
    return code == NOT_UTF8 ? REPLACEMENT_LETTER : NULL; /* cJSON escapes the rest */
}

void print_markup(FILE *out, const char *text)
{
    print_letters(out, text, for_markup);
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
    print_letters(stream, text, for_json);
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
