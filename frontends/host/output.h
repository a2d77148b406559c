/* Files that appear whole or not at all. */
#ifndef FRONTENDS_HOST_OUTPUT_H
#define FRONTENDS_HOST_OUTPUT_H

#include <limits.h>
#include <stdio.h>

#include "core/base/error.h"

typedef struct {
    FILE *stream; /* NULL when closed */
    char path[PATH_MAX], temporary[PATH_MAX + 32];
    bool is_nameless;
} Output;

/* "-" is standard output. A device or a pipe is written directly. */
bool output_open(Output *output, const char *path, Error *error);

/* Finds any write error, then puts the file in its place. */
bool output_commit(Output *output, Error *error);

/* Does nothing to an output that is closed. */
void output_discard(Output *output);

/* Whether output_open would succeed, so that a long run can be refused before it starts. */
bool output_check(const char *path, Error *error);

/* With its parents, like mkdir -p. */
bool make_folder(const char *path, Error *error);

/* A user's label as one file name that cannot leave its folder. Other scripts' letters stay. */
void safe_file_name(char *name, size_t size, const char *label);

#endif
