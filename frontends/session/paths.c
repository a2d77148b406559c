#include "frontends/session/paths.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/words.h"

bool is_standard_output(const char *path)
{
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static bool is_same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool would_overwrite(const char *output, const char *input)
{
    struct stat written, read;
    return output && input && !is_standard_output(output) && stat(output, &written) == 0 &&
           S_ISREG(written.st_mode) &&
           (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read)) == 0 &&
           is_same_node(&written, &read);
}

/* Gives the file's own name. */
static const char *stat_folder(const char *path, struct stat *status)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(path), path);
    *status = (struct stat){0};
    stat(folder, status);
    return base_name(path);
}

bool is_same_output(const char *a, const char *b)
{
    struct stat first, second;
    if (!a || !b)
        return false;
    if (is_standard_output(a) || is_standard_output(b))
        return is_standard_output(a) && is_standard_output(b);
    if (stat(a, &first) == 0)
        return would_overwrite(a, b); /* any number may go to a device such as /dev/null */
    return strcmp(stat_folder(a, &first), stat_folder(b, &second)) == 0 &&
           is_same_node(&first, &second);
}
