#include "frontends/session/album.h"

#include <search.h>
#include <string.h>

#include "frontends/host/output.h"
#include "frontends/session/files.h"

typedef struct {
    size_t uses;
    char path[]; /* without ".png" */
} Name;

static int by_path(const void *a, const void *b)
{
    return strcmp(((const Name *)a)->path, ((const Name *)b)->path);
}

/* How often the path has now been asked for; 0 if out of memory. */
static size_t count_use(Album *album, const char *path)
{
    Name *name = calloc(1, sizeof *name + strlen(path) + 1);
    if (!name)
        return 0;
    copy_text(name->path, strlen(path) + 1, path);
    Name **found = tsearch(name, &album->names, by_path);
    if (!found || *found != name)
        free(name);
    return found ? ++(*found)->uses : 0;
}

/* FOLDER/LABEL.png, then FOLDER/LABEL-2.png and so on. */
static bool choose_path(Album *album, const char *folder, const char *label, char path[PATH_MAX])
{
    char name[200];
    safe_file_name(name, sizeof name, label);
    Phrase phrase = phrase_over(path, PATH_MAX);
    phrase_add(&phrase, "%s/%s", folder, name);
    bool is_renamed = strcmp(name, label) != 0;
    size_t uses;
    while ((uses = count_use(album, path)) > 1 && phrase.length + 32 < PATH_MAX) {
        phrase_add(&phrase, "-%zu", uses);
        is_renamed = true;
    }
    phrase_add(&phrase, ".png");
    if (is_renamed && !*album->renaming.message)
        error_set(&album->renaming,
                  "'%.200s' is saved as %s: a label that repeats gets a number, and one that is no "
                  "file name gets '_'",
                  label, path);
    return uses == 1 || FAIL(&album->error, "%.200s: cannot name a file in this folder", folder);
}

static void save(Album *album, const Bench *bench, const char *option, const char *folder,
                 const char *label)
{
    char path[PATH_MAX];
    Picture picture = {0};
    if (folder && !*album->error.message && choose_path(album, folder, label, path) &&
        files_spare_inputs(album->options, album->source, option, path, &album->error) &&
        picture_of_bench(&picture, bench, PALETTE_SCALED, &album->error))
        picture_write_png(&picture, path, &album->error);
    picture_free(&picture);
}

static void on_event(void *context, const Bench *bench, const Event *event)
{
    Album *album = context;
    if (event->kind == EVENT_MARK)
        save(album, bench, "marks", album->options->marks, event->text);
}

static void on_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    Album *album = context;
    char label[24];
    size_t count;
    (void)refresh;
    bench_refreshes(bench, &count);
    snprintf(label, sizeof label, "%03zu", count);
    save(album, bench, "refreshes", album->options->refreshes, label);
}

BenchObserver album_observer(Album *album)
{
    return (BenchObserver){album, .on_event = on_event, .on_refresh = on_refresh};
}

void album_clear(Album *album)
{
    tdestroy(album->names, free);
    album->names = NULL;
}
