#include "frontends/suite/file/inputs.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontends/report/picture.h"
#include "frontends/suite/file/reader.h"

static bool check_access(const Suite *suite, Mention mention, int mode)
{
    char path[PATH_MAX];
    suite_path(suite, mention.text, path);
    return access(path, mode) == 0 ||
           VALUE_FAIL(mention.place, "cannot %s %s: %s", mode == X_OK ? "run" : "read", path,
                      strerror(errno));
}

static bool is_program_in(const Suite *suite, const char *folder, size_t length, const char *name)
{
    char candidate[PATH_MAX], path[PATH_MAX];
    struct stat status;
    snprintf(candidate, sizeof candidate, "%.*s%s%s", (int)length, folder, length ? "/" : "", name);
    suite_path(suite, candidate, path);
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

static bool is_on_path(const Suite *suite, const Case *item, const char *name)
{
    const char *folders = getenv("PATH");
    for (size_t i = 0; i < item->environment.count; i++)
        if (strncmp(item->environment.items[i], "PATH=", 5) == 0)
            folders = item->environment.items[i] + 5;
    for (folders = folders ? folders : "/bin:/usr/bin";; folders++) {
        size_t length = strcspn(folders, ":");
        if (is_program_in(suite, folders, length, name))
            return true;
        folders += length;
        if (!*folders)
            return false;
    }
}

static bool find_program(Suite *suite, Case *item)
{
    Mention *program = &item->operands.items[0];
    const char *name = program->text;
    if (strchr(name, ' ') && item->operands.count == 1 && !is_program_in(suite, "", 0, name))
        return VALUE_FAIL(program->place,
                          "there is no program '%.100s'; no shell splits it, so write a list, as "
                          "in [python3, draw.py]",
                          name);
    if (strchr(name, '/'))
        return check_access(suite, *program, X_OK);
    if (is_on_path(suite, item, name))
        return true;
    if (!is_program_in(suite, "", 0, name))
        return VALUE_FAIL(program->place,
                          "there is no program '%.100s' on PATH or beside the suite; is it built?",
                          name);
    program->text = reader_keep(&(CaseReader){suite, program->place, item}, "./%s", name);
    return program->text;
}

static bool check_golden(const Suite *suite, Mention golden)
{
    char path[PATH_MAX];
    Picture picture;
    Error cause;
    suite_path(suite, golden.text, path);
    if (access(path, F_OK) != 0)
        return VALUE_FAIL(golden.place, "there is no picture %s; --update writes it", path);
    bool ok = picture_read_png(&picture, path, &cause);
    picture_free(&picture);
    return ok || VALUE_FAIL(golden.place, "%s", cause.message);
}

bool case_find_inputs(Suite *suite, Case *item, bool with_goldens)
{
    bool ok = item->source == SOURCE_PROGRAM ? find_program(suite, item)
                                             : check_access(suite, item->operands.items[0], R_OK);
    for (size_t i = 0; ok && i < item->libraries.count; i++)
        ok = check_access(suite, item->libraries.items[i], R_OK);
    for (size_t i = 0; ok && with_goldens && i < item->goldens.count; i++)
        ok = check_golden(suite, item->goldens.items[i]);
    return ok;
}
