/* Users' text stays text. Bytes that are not UTF-8 become U+FFFD, and so do the characters that the
 * destination would act on or cannot hold. */
#ifndef FRONTENDS_REPORT_ESCAPE_H
#define FRONTENDS_REPORT_ESCAPE_H

#include <cJSON.h>
#include <stdio.h>

#include "core/base/error.h"
#include "frontends/host/letters.h"

/* For XML, SVG and HTML, between tags or in a quoted attribute. */
void print_markup(FILE *out, const char *text);

/* A NULL text gives null. Running out of memory leaves a field out. */
cJSON *json_text(const char *text);
void json_add_text(cJSON *object, const char *name, const char *text);
/* Exact, where cJSON's doubles would lose nanoseconds after 104 days. */
void json_add_integer(cJSON *object, const char *name, int64_t value);
/* To six significant digits. */
void json_add_real(cJSON *object, const char *name, double value);
/* Appends a new object to a list, and returns it. */
cJSON *json_add_entry(cJSON *list);
/* Prints the document and deletes it. */
bool json_finish(cJSON *root, FILE *out, Error *error);

#endif
