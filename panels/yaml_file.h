/* A YAML document whose every complaint names the file, the line and the key. */
#ifndef PANELS_YAML_FILE_H
#define PANELS_YAML_FILE_H

#include <yaml.h>

#include "core/base/error.h"

typedef struct {
    yaml_document_t document;
    char name[512];
    Error *error;
} YamlFile;

/* A node with the key that it stands under. `node` is NULL for a key that is absent. */
typedef struct {
    YamlFile *file;
    yaml_node_t *node;
    const char *key;
    size_t line;
} YamlValue;

/* UTF-8 or UTF-16, at most 4 MiB and 32 levels deep. Later complaints go to `error` too. */
bool yaml_file_read(YamlFile *file, const char *path, Error *error);
bool yaml_file_parse(YamlFile *file, const char *name, const uint8_t *text, size_t size,
                     Error *error);
void yaml_file_close(YamlFile *file);
YamlValue yaml_file_root(YamlFile *file);

/* Sets "file:line: key: message". */
void value_complain(YamlValue value, const char *format, ...) PRINTF_LIKE(2, 3);
#define VALUE_FAIL(value, ...) (value_complain(value, __VA_ARGS__), false)

/* Fails unless it is a mapping whose keys, in any letter case, are among `keys` (NULL-terminated)
 * and each there once. */
bool value_check_keys(YamlValue mapping, const char *const *keys);
YamlValue value_get(YamlValue mapping, const char *key);

bool value_is_list(YamlValue value);
bool value_is_mapping(YamlValue value);
/* Items of a list or values of a mapping. A scalar counts as a list of itself, and an absent or
 * empty value as a list of nothing. */
size_t value_count(YamlValue value);
YamlValue value_at(YamlValue value, size_t index);

/* Each leaves its result alone and succeeds if the key is absent. */
bool value_text(YamlValue value, const char **text); /* valid until the file is closed */
bool value_flag(YamlValue value, bool *flag);
bool value_number(YamlValue value, double low, double high, double *number);
bool value_integer(YamlValue value, int low, int high, int *integer);
bool value_duration(YamlValue value, Nanos *duration);

#endif
