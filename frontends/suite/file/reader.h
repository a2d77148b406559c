/* Reading one case on one panel: defaults, the {panel} placeholder, and texts that last. */
#ifndef FRONTENDS_SUITE_FILE_READER_H
#define FRONTENDS_SUITE_FILE_READER_H

#include "frontends/suite/file/suite.h"

typedef struct {
    Suite *suite;
    YamlValue entry; /* of `cases` */
    Case *item;
} CaseReader;

/* The case's own value, or else the default. An explicit null counts as absent. */
YamlValue reader_get(const CaseReader *reader, const char *key);

/* A text that lasts as long as the suite; NULL after a complaint. */
const char *reader_keep(const CaseReader *reader, const char *format, ...) PRINTF_LIKE(2, 3);

/* Keeps a text and appends it to `list`. */
bool reader_add(const CaseReader *reader, TextList *list, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* One value with {panel} filled in; NULL after a complaint. */
const char *reader_expand(const CaseReader *reader, YamlValue value);

/* Each item of a list, or the one value that stands for such a list. */
bool reader_mentions(const CaseReader *reader, YamlValue value, Mentions *mentions);

/* Fails for a mapping, which value_at would take for a list of its values. */
bool reader_check_list(YamlValue value);

#endif
