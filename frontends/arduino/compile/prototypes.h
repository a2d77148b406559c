/* A sketch may call a function above its definition, because the IDE declares it. This does the
 * same to the preprocessor's output, where comments, macros and #if are already dealt with. Each
 * prototype goes just above the first use, so that types declared late are no obstacle. */
#ifndef FRONTENDS_ARDUINO_COMPILE_PROTOTYPES_H
#define FRONTENDS_ARDUINO_COMPILE_PROTOTYPES_H

#include <stdbool.h>
#include <stdio.h>

/* Copies `text` to `out` with the prototypes added, and with line markers that keep every line's
 * place. False if out of memory. */
bool prototypes_insert(const char *text, FILE *out);

#endif
