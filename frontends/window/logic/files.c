#include "frontends/window/logic/files.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "frontends/report/picture.h"

struct Loading {
    OpenFile *open_file;
    char path[PATH_MAX];
    Journal *journal;
    Error error;
    atomic_int holders; /* the window and the thread; the last to let go frees it */
};

static void *load(void *context)
{
    Loading *loading = context;
    loading->journal = loading->open_file(loading->path, &loading->error);
    loading_release(loading);
    return NULL;
}

Loading *loading_start(OpenFile *open_file, const char *path, Error *error)
{
    Loading *loading = calloc(1, sizeof *loading);
    if (!loading) {
        error_set(error, "out of memory");
        return NULL;
    }
    loading->open_file = open_file;
    loading->holders = 2;
    copy_text(loading->path, sizeof loading->path, path);
    pthread_t thread;
    int failure = pthread_create(&thread, NULL, load, loading);
    if (failure) {
        error_set(error, "%s: cannot start to read it: %s", path, strerror(failure));
        free(loading);
        return NULL;
    }
    pthread_detach(thread);
    return loading;
}

bool loading_is_done(const Loading *loading)
{
    return loading->holders == 1;
}

const char *loading_path(const Loading *loading)
{
    return loading->path;
}

Journal *loading_take(Loading *loading, Error *error)
{
    Journal *journal = loading->journal;
    loading->journal = NULL;
    *error = loading->error;
    return journal;
}

void loading_release(Loading *loading)
{
    if (!loading || --loading->holders > 0)
        return;
    journal_destroy(loading->journal);
    free(loading);
}

/* Creating the file is what claims the name, so two windows cannot pick the same one. */
static bool claim_name(char *name, size_t size, Error *error)
{
    for (unsigned number = 1;; number++) {
        snprintf(name, size, "epdsim-%03u.png", number);
        int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file >= 0) {
            close(file);
            return true;
        }
        if (errno != EEXIST)
            return FAIL(error, "%s: cannot write: %s", name, strerror(errno));
    }
}

bool save_glass(const Bench *bench, char path[PATH_MAX], Error *error)
{
    char name[32];
    if (!claim_name(name, sizeof name, error))
        return false;
    Picture picture;
    bool ok = picture_of_bench(&picture, bench, PALETTE_SCALED, error) &&
              picture_write_png(&picture, name, error);
    picture_free(&picture);
    if (!ok)
        unlink(name);
    else if (!realpath(name, path))
        copy_text(path, PATH_MAX, name);
    return ok;
}
