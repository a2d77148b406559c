#include "frontends/suite/run/trial.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <ftw.h>
#include <string.h>
#include <unistd.h>

#include "frontends/host/output.h"

bool trial_open(Trial *trial, const Plan *plan, const Run *run, Error *error)
{
    const char *parent = getenv("TMPDIR");
    *trial = (Trial){.plan = plan, .run = run};
    trial->reasons = phrase_over(run->outcome->reasons, sizeof run->outcome->reasons);
    snprintf(trial->scratch, sizeof trial->scratch, "%s/epdsim-test-XXXXXX",
             parent && *parent == '/' ? parent : "/tmp");
    return mkdtemp(trial->scratch) ||
           FAIL(error, "cannot make the folder %s: %s", trial->scratch, strerror(errno));
}

Path trial_path(const Trial *trial, const char *format, ...)
{
    Path path;
    Phrase phrase = phrase_over(path.text, sizeof path.text);
    phrase_add(&phrase, "%s/", trial->scratch);
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&phrase, format, arguments);
    va_end(arguments);
    return path;
}

void trial_fail(Trial *trial, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&trial->reasons, format, arguments);
    va_end(arguments);
    phrase_add(&trial->reasons, "\n");
}

static bool make_parent(const char *path, Error *error)
{
    char folder[PATH_MAX];
    copy_text(folder, sizeof folder, path);
    char *slash = strrchr(folder, '/');
    if (!slash || slash == folder)
        return true;
    *slash = '\0';
    return make_folder(folder, error);
}

bool copy_file(const char *from, const char *to, Error *error)
{
    char block[1 << 16];
    Output output;
    FILE *in = fopen(from, "rbe");
    if (!in)
        return FAIL(error, "%s: cannot read: %s", from, strerror(errno));
    bool ok = make_parent(to, error) && output_open(&output, to, error);
    if (ok) {
        for (size_t count; (count = fread(block, 1, sizeof block, in)) > 0;)
            fwrite(block, 1, count, output.stream);
        ok = ferror(in) ? FAIL(error, "%s: cannot read", from) : output_commit(&output, error);
        output_discard(&output);
    }
    fclose(in);
    return ok;
}

/* Only files of these names are ever removed from the user's folder. */
static int is_evidence(const struct dirent *entry)
{
    static const char *const patterns[] = {REPORT_FILE, TRACE_FILE, OUTPUT_FILE, "actual*.png",
                                           "difference*.png"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (fnmatch(patterns[i], entry->d_name, 0) == 0)
            return true;
    return false;
}

static void remove_evidence(const char *folder)
{
    DIR *files = opendir(folder);
    if (!files)
        return;
    for (const struct dirent *entry; (entry = readdir(files));)
        if (is_evidence(entry))
            unlinkat(dirfd(files), entry->d_name, 0);
    closedir(files);
    rmdir(folder);
}

static bool copy_evidence(const Trial *trial, const char *folder, Error *error)
{
    DIR *files = opendir(trial->scratch);
    if (!files)
        return FAIL(error, "%s: cannot read: %s", trial->scratch, strerror(errno));
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(files));) {
        char copy[PATH_MAX + NAME_MAX + 2];
        snprintf(copy, sizeof copy, "%s/%s", folder, entry->d_name);
        if (is_evidence(entry))
            ok = copy_file(trial_path(trial, "%s", entry->d_name).text, copy, error);
    }
    closedir(files);
    return ok;
}

static void save_output(const Trial *trial)
{
    FILE *file = fopen(trial_path(trial, OUTPUT_FILE).text, "we");
    if (file) {
        fputs(trial->run->outcome->ending.output, file);
        fclose(file);
    }
}

void trial_keep_evidence(Trial *trial)
{
    Outcome *outcome = trial->run->outcome;
    char folder[PATH_MAX];
    Phrase name = phrase_over(folder, sizeof folder);
    Error error;
    phrase_add(&name, "%s/%s.%s", trial->plan->output, trial->run->item->slug,
               conditions[trial->run->condition].name);
    remove_evidence(folder);
    if (!trial_has_failed(trial))
        return;
    save_output(trial);
    if (!copy_evidence(trial, folder, &error)) {
        trial_fail(trial, "its files could not be kept: %s", error.message);
        return;
    }
    copy_text(outcome->folder, sizeof outcome->folder, folder);
    outcome->has_trace = access(trial_path(trial, TRACE_FILE).text, F_OK) == 0;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void trial_close(Trial *trial)
{
    nftw(trial->scratch, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}
