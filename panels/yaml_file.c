#include "panels/yaml_file.h"

#include <errno.h>
#include <math.h>

#include "core/base/units.h"
#include "core/base/words.h"

enum { LARGEST_FILE = 4 << 20, DEEPEST = 32, MOST_NODES = 200000, MOST_ANCHORS = 1000 };

/* What pasting often leaves in a file, and nobody sees. */
static const char *hint_for(const uint8_t *text, size_t size)
{
    static const char *const hints[][2] = {
        {"```", " (remove the ``` lines)"},
        {"\n\t", " (indent with spaces, not tabs)"},
        {"\xC2\xA0", " (the file has no-break spaces; use plain ones)"},
    };
    for (size_t i = 0; i < COUNT_OF(hints); i++)
        if (memmem(text, size, hints[i][0], strlen(hints[i][0])))
            return hints[i][1];
    return "";
}

static bool syntax_error(const YamlFile *file, const yaml_parser_t *parser)
{
    const uint8_t *text = parser->input.string.start;
    if (parser->error == YAML_MEMORY_ERROR)
        return FAIL(file->error, "%s: out of memory", file->name);
    if (parser->error == YAML_READER_ERROR) {
        size_t line = 1;
        for (size_t i = 0; i < parser->problem_offset; i++)
            line += text[i] == '\n';
        return FAIL(file->error, "%s:%zu: %s; save the file as UTF-8 text", file->name, line,
                    parser->problem);
    }
    return FAIL(file->error, "%s:%zu: not valid YAML: %s%s", file->name,
                parser->problem_mark.line + 1, parser->problem,
                hint_for(text, (size_t)(parser->input.string.end - text)));
}

/* UTF-16 that lacks its byte-order mark shows by the zero beside the first letter. */
static void start_parser(yaml_parser_t *parser, const uint8_t *text, size_t size)
{
    yaml_parser_set_input_string(parser, text, size);
    if (size >= 2 && (text[0] == 0) != (text[1] == 0))
        yaml_parser_set_encoding(parser, text[0] ? YAML_UTF16LE_ENCODING : YAML_UTF16BE_ENCODING);
}

static bool has_anchor(const yaml_event_t *event)
{
    return (event->type == YAML_SCALAR_EVENT && event->data.scalar.anchor) ||
           (event->type == YAML_SEQUENCE_START_EVENT && event->data.sequence_start.anchor) ||
           (event->type == YAML_MAPPING_START_EVENT && event->data.mapping_start.anchor);
}

/* A pass of its own, because libyaml's loader is quadratic in depth and in anchors. */
static bool check_limits(const YamlFile *file, yaml_parser_t *parser)
{
    int depth = 0, nodes = 0, anchors = 0, documents = 0;
    for (yaml_event_type_t type = YAML_NO_EVENT; type != YAML_STREAM_END_EVENT;) {
        yaml_event_t event;
        if (!yaml_parser_parse(parser, &event))
            return syntax_error(file, parser);
        type = event.type;
        size_t line = event.start_mark.line + 1;
        depth += type == YAML_SEQUENCE_START_EVENT || type == YAML_MAPPING_START_EVENT;
        depth -= type == YAML_SEQUENCE_END_EVENT || type == YAML_MAPPING_END_EVENT;
        anchors += has_anchor(&event);
        documents += type == YAML_DOCUMENT_START_EVENT;
        yaml_event_delete(&event);
        if (documents > 1)
            return FAIL(file->error, "%s:%zu: a second YAML document starts here", file->name,
                        line);
        if (depth > DEEPEST || ++nodes > MOST_NODES || anchors > MOST_ANCHORS)
            return FAIL(file->error, "%s:%zu: over the limit of %d levels, %d values or %d anchors",
                        file->name, line, DEEPEST, MOST_NODES, MOST_ANCHORS);
    }
    return true;
}

static bool load(YamlFile *file, yaml_parser_t *parser)
{
    if (!yaml_parser_load(parser, &file->document))
        return syntax_error(file, parser);
    if (yaml_document_get_root_node(&file->document))
        return true;
    yaml_file_close(file);
    return FAIL(file->error, "%s:1: the file is empty", file->name);
}

bool yaml_file_parse(YamlFile *file, const char *name, const uint8_t *text, size_t size,
                     Error *error)
{
    copy_text(file->name, sizeof file->name, name);
    file->error = error;
    if (size > LARGEST_FILE)
        return FAIL(error, "%s: the file is over the limit of 4 MiB", name);
    bool ok = true;
    for (int pass = 0; pass < 2 && ok; pass++) {
        yaml_parser_t parser;
        if (!yaml_parser_initialize(&parser))
            return FAIL(error, "%s: out of memory", name);
        start_parser(&parser, text, size);
        ok = pass == 0 ? check_limits(file, &parser) : load(file, &parser);
        yaml_parser_delete(&parser);
    }
    return ok;
}

bool yaml_file_read(YamlFile *file, const char *path, Error *error)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    uint8_t *text = malloc(LARGEST_FILE + 1);
    size_t size = text ? fread(text, 1, LARGEST_FILE + 1, stream) : 0;
    bool ok = text && !ferror(stream) ? yaml_file_parse(file, path, text, size, error)
                                      : FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    fclose(stream);
    free(text);
    return ok;
}

void yaml_file_close(YamlFile *file)
{
    yaml_document_delete(&file->document);
}

static YamlValue value_of(YamlFile *file, int index, const char *key)
{
    yaml_node_t *node = yaml_document_get_node(&file->document, index);
    return (YamlValue){file, node, key, node->start_mark.line + 1};
}

YamlValue yaml_file_root(YamlFile *file)
{
    return value_of(file, 1, NULL);
}

void value_complain(YamlValue value, const char *format, ...)
{
    Phrase phrase = phrase_over(value.file->error->message, sizeof value.file->error->message);
    phrase_add(&phrase, "%s:%zu: ", value.file->name, value.line);
    if (value.key)
        phrase_add(&phrase, "%.60s: ", value.key);
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&phrase, format, arguments);
    va_end(arguments);
}

bool value_is_list(YamlValue value)
{
    return value.node && value.node->type == YAML_SEQUENCE_NODE;
}

bool value_is_mapping(YamlValue value)
{
    return value.node && value.node->type == YAML_MAPPING_NODE;
}

static const char *scalar_of(const yaml_node_t *node)
{
    return node->type == YAML_SCALAR_NODE ? (const char *)node->data.scalar.value : NULL;
}

size_t value_count(YamlValue value)
{
    if (value_is_list(value))
        return value.node->data.sequence.items.top - value.node->data.sequence.items.start;
    if (value_is_mapping(value))
        return value.node->data.mapping.pairs.top - value.node->data.mapping.pairs.start;
    return value.node && value.node->data.scalar.length > 0;
}

YamlValue value_at(YamlValue value, size_t index)
{
    if (value_is_list(value))
        return value_of(value.file, value.node->data.sequence.items.start[index], value.key);
    if (!value_is_mapping(value))
        return value;
    const yaml_node_pair_t *pair = &value.node->data.mapping.pairs.start[index];
    YamlValue key = value_of(value.file, pair->key, NULL);
    YamlValue item =
        value_of(value.file, pair->value, scalar_of(key.node) ? scalar_of(key.node) : "?");
    item.line = key.line;
    return item;
}

YamlValue value_get(YamlValue mapping, const char *key)
{
    for (size_t i = 0; value_is_mapping(mapping) && i < value_count(mapping); i++)
        if (same_word(value_at(mapping, i).key, key))
            return value_at(mapping, i);
    return (YamlValue){mapping.file, NULL, key, mapping.line};
}

bool value_check_keys(YamlValue mapping, const char *const *keys)
{
    if (!value_is_mapping(mapping))
        return VALUE_FAIL(mapping, "expected keys with values, such as '%s: ...'", keys[0]);
    for (size_t i = 0; i < value_count(mapping); i++) {
        YamlValue item = value_at(mapping, i);
        Nearest nearest = {.typed = item.key};
        for (const char *const *key = keys; *key; key++)
            nearest_offer(&nearest, *key);
        if (!same_word(nearest.best, item.key))
            return VALUE_FAIL(item, "unknown key; the nearest is '%s'", nearest.best);
        for (size_t earlier = 0; earlier < i; earlier++)
            if (same_word(value_at(mapping, earlier).key, item.key))
                return VALUE_FAIL(item, "the key is there twice, first on line %zu",
                                  value_at(mapping, earlier).line);
    }
    return true;
}

bool value_text(YamlValue value, const char **text)
{
    if (!value.node)
        return true;
    if (!scalar_of(value.node))
        return VALUE_FAIL(value, "expected one value, not a %s",
                          value_is_list(value) ? "list" : "mapping");
    *text = scalar_of(value.node);
    return true;
}

bool value_flag(YamlValue value, bool *flag)
{
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    const char *text = NULL;
    if (!value_text(value, &text) || !text)
        return !value.node;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (same_word(text, words[i])) {
            *flag = i % 2;
            return true;
        }
    }
    return VALUE_FAIL(value, "'%.40s' is neither true nor false", text);
}

bool value_number(YamlValue value, double low, double high, double *number)
{
    const char *text = NULL;
    Error cause;
    double parsed;
    if (!value_text(value, &text) || !text)
        return !value.node;
    if (!parse_number(text, &parsed, &cause))
        return VALUE_FAIL(value, "%s", cause.message);
    if (parsed < low || parsed > high)
        return VALUE_FAIL(value, "%.40s is not between %g and %g", text, low, high);
    *number = parsed;
    return true;
}

bool value_integer(YamlValue value, int low, int high, int *integer)
{
    double number = *integer;
    if (!value_number(value, low, high, &number))
        return false;
    if (number != floor(number))
        return VALUE_FAIL(value, "%g is not a whole number", number);
    *integer = (int)number;
    return true;
}

bool value_duration(YamlValue value, Nanos *duration)
{
    const char *text = NULL;
    Error cause;
    if (!value_text(value, &text) || !text)
        return !value.node;
    return parse_duration(text, duration, &cause) || VALUE_FAIL(value, "%s", cause.message);
}
