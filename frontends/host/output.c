#include "frontends/host/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/words.h"
#include "frontends/host/letters.h"

static bool cannot_write(const char *path, Error *error)
{
    return FAIL(error, "%s: cannot write: %s", path, strerror(errno));
}

/* Makes the file under a free name beside the real one: a new file, or the one that is open. */
static int take_temporary_name(Output *output)
{
    char open_file[32];
    snprintf(open_file, sizeof open_file, "/proc/self/fd/%d",
             output->stream ? fileno(output->stream) : -1);
    for (int attempt = 0;; attempt++) {
        snprintf(output->temporary, sizeof output->temporary, "%.*s.epdsim-%d-%d.tmp",
                 folder_length(output->path), output->path, (int)getpid(), attempt);
        int result =
            output->stream
                ? linkat(AT_FDCWD, open_file, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW)
                : open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (result >= 0 || errno != EEXIST)
            return result;
    }
}

/* Where the file system can, the file has no name until it is whole, so that even a run that is
 * killed leaves nothing behind. */
static FILE *create_beside(Output *output)
{
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, "%.*s.", folder_length(output->path), output->path);
    bool can_name_it = access("/proc/self/fd", F_OK) == 0;
    int descriptor = can_name_it ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
    output->is_nameless = descriptor >= 0;
    if (!output->is_nameless)
        descriptor = take_temporary_name(output);
    return descriptor < 0 ? NULL : fdopen(descriptor, "wb");
}

bool output_open(Output *output, const char *path, Error *error)
{
    *output = (Output){0};
    if (strlen(path) >= sizeof output->path || !*path)
        return FAIL(error, "'%.60s' cannot be a file name", path);
    struct stat status;
    bool exists = stat(path, &status) == 0;
    bool is_direct = exists && (!S_ISREG(status.st_mode) || strncmp(path, "/dev/std", 8) == 0);
    /* Replace what a link points to, and not the link. */
    if (is_direct || !realpath(path, output->path))
        copy_text(output->path, sizeof output->path, path);

    if (strcmp(path, "-") == 0)
        output->stream = stdout;
    else
        output->stream = is_direct ? fopen(path, "abe") : create_beside(output);
    return output->stream || cannot_write(path, error);
}

bool output_commit(Output *output, Error *error)
{
    FILE *stream = output->stream;
    bool written = fflush(stream) == 0 && !ferror(stream) &&
                   (!output->is_nameless || take_temporary_name(output) == 0);
    output->stream = NULL;
    if (stream != stdout)
        written = fclose(stream) == 0 && written;
    if (written && (!*output->temporary || rename(output->temporary, output->path) == 0))
        return true;
    cannot_write(output->path, error);
    if (*output->temporary)
        unlink(output->temporary);
    return false;
}

void output_discard(Output *output)
{
    if (output->stream && output->stream != stdout) {
        fclose(output->stream);
        if (*output->temporary)
            unlink(output->temporary);
    }
    output->stream = NULL;
}

bool output_check(const char *path, Error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true; /* opening and closing it would end its reader */
    Output output;
    if (!output_open(&output, path, error))
        return false;
    output_discard(&output);
    return true;
}

static bool is_or_becomes_folder(const char *path)
{
    struct stat status;
    return mkdir(path, 0777) == 0 ||
           (errno == EEXIST && stat(path, &status) == 0 && S_ISDIR(status.st_mode));
}

bool make_folder(const char *path, Error *error)
{
    char parent[PATH_MAX];
    bool ok = true;
    copy_text(parent, sizeof parent, path);
    for (char *slash = strchr(parent, '/'); slash && ok; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        ok = slash == parent || is_or_becomes_folder(parent);
        *slash = '/';
    }
    return (ok && is_or_becomes_folder(path)) ||
           FAIL(error, "%s: cannot make the folder: %s", path, strerror(errno));
}

void safe_file_name(char *name, size_t size, const char *label)
{
    size_t length = fitting_length(label, size - 1);
    for (size_t i = 0; i < length; i++) {
        unsigned char letter = (unsigned char)label[i];
        bool is_unsafe =
            letter < ' ' || strchr("/\\:*?\"<>|\x7f", letter) || (i == 0 && letter == '.');
        name[i] = is_unsafe ? '_' : label[i];
    }
    name[length] = '\0';
    if (length == 0)
        copy_text(name, size, "_");
}
