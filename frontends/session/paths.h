/* Whether two names stand for one file, however they are spelt. A NULL name stands for none. */
#ifndef FRONTENDS_SESSION_PATHS_H
#define FRONTENDS_SESSION_PATHS_H

#include <stdbool.h>

bool is_standard_output(const char *path);

/* An `input` of "-" is whatever standard input comes from. */
bool would_overwrite(const char *output, const char *input);

/* The files need not be there yet. */
bool is_same_output(const char *a, const char *b);

#endif
