#include "frontends/suite/file/reader.h"

#include <string.h>

#include "core/base/words.h"

#define PLACEHOLDER "{panel}"

/* Defaults and lists of panels multiply a file's texts. */
enum { MOST_BYTES = 32 << 20, BYTES_BESIDE_A_TEXT = 64, LONGEST_VALUE = 1 << 15 };

static bool is_null(YamlValue value)
{
    const yaml_node_t *node = value.node;
    if (!node || node->type != YAML_SCALAR_NODE ||
        node->data.scalar.style != YAML_PLAIN_SCALAR_STYLE)
        return false;
    const char *text = (const char *)node->data.scalar.value;
    return same_word(text, "null") || same_word(text, "~");
}

YamlValue reader_get(const CaseReader *reader, const char *key)
{
    YamlValue own = value_get(reader->entry, key);
    YamlValue shared = value_get(yaml_file_root(&reader->suite->file), key);
    YamlValue value = own.node || !shared.node ? own : shared;
    if (is_null(value))
        value.node = NULL;
    return value;
}

PRINTF_LIKE(2, 0)
static const char *keep(const CaseReader *reader, const char *format, va_list arguments)
{
    Suite *suite = reader->suite;
    char *text = NULL;
    int length = suite->texts_size < MOST_BYTES ? vasprintf(&text, format, arguments) : -1;
    if (length >= 0 && LIST_PUSH(&suite->texts, text)) {
        suite->texts_size += length + BYTES_BESIDE_A_TEXT;
        return text;
    }
    if (length >= 0)
        free(text);
    value_complain(reader->entry, "the suite is too large; split it");
    return NULL;
}

const char *reader_keep(const CaseReader *reader, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = keep(reader, format, arguments);
    va_end(arguments);
    return text;
}

bool reader_add(const CaseReader *reader, TextList *list, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = keep(reader, format, arguments);
    va_end(arguments);
    return text && (LIST_PUSH(list, text) || VALUE_FAIL(reader->entry, "out of memory"));
}

static bool fill_in(const CaseReader *reader, YamlValue value, Phrase *filled)
{
    const char *rest = "", *panel = reader->item->panel;
    if (value_get(value, "panel").node)
        return VALUE_FAIL(value,
                          "YAML reads a bare " PLACEHOLDER " as a mapping; put it in quotes");
    if (!value_text(value, &rest))
        return false;
    for (const char *found; (found = strstr(rest, PLACEHOLDER));) {
        if (!*panel)
            return VALUE_FAIL(value, PLACEHOLDER " stands here, but the case names no panel");
        phrase_add(filled, "%.*s%s", (int)(found - rest), rest, panel);
        rest = found + strlen(PLACEHOLDER);
    }
    phrase_add(filled, "%s", rest);
    return filled->length + 1 < filled->size || VALUE_FAIL(value, "the value is too long");
}

const char *reader_expand(const CaseReader *reader, YamlValue value)
{
    char text[LONGEST_VALUE];
    Phrase filled = phrase_over(text, sizeof text);
    return fill_in(reader, value, &filled) ? reader_keep(reader, "%s", text) : NULL;
}

bool reader_check_list(YamlValue value)
{
    return !value_is_mapping(value) ||
           VALUE_FAIL(value, "expected a value or a list, not a mapping");
}

bool reader_mentions(const CaseReader *reader, YamlValue value, Mentions *mentions)
{
    if (!reader_check_list(value))
        return false;
    for (size_t i = 0; i < value_count(value); i++) {
        Mention mention = {reader_expand(reader, value_at(value, i)), value_at(value, i)};
        if (!mention.text)
            return false;
        if (!LIST_PUSH(mentions, mention))
            return VALUE_FAIL(value, "out of memory");
    }
    return true;
}
