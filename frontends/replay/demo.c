#include "frontends/host/output.h"
#include "frontends/replay/replay.h"

#define FIRST_SAMPLE "greys"
#define PICTURE_FOLDER "epdsim-demo"

extern const EmbeddedFile demo_samples[];

typedef struct {
    const char *save, *pictures;
} DemoSettings;

static const EmbeddedFile *find_sample(const char *name, Error *error)
{
    char names[128];
    Phrase list = phrase_over(names, sizeof names);
    for (const EmbeddedFile *sample = demo_samples; sample->name; sample++) {
        if (same_word(sample->name, name))
            return sample;
        phrase_item(&list, "%s", sample->name);
    }
    error_set(error, "there is no sample '%.40s'; there are %s", name, names);
    return NULL;
}

static void name_file(char path[PATH_MAX], const char *folder, const EmbeddedFile *sample,
                      const char *extension)
{
    snprintf(path, PATH_MAX, "%s/%s.%s", folder, sample->name, extension);
}

static int save_trace(const EmbeddedFile *sample, const char *folder)
{
    Error error;
    Output output;
    char path[PATH_MAX];
    name_file(path, folder, sample, "epdtrace");
    if (!output_open(&output, path, &error))
        return complain(&error);
    fwrite(sample->bytes, 1, sample->size, output.stream);
    if (!output_commit(&output, &error))
        return complain(&error);
    printf("wrote %s\n", path);
    return EXIT_CLEAN;
}

static int draw_pictures(const EmbeddedFile *sample, const char *folder)
{
    char png[PATH_MAX], gif[PATH_MAX];
    name_file(png, folder, sample, "png");
    name_file(gif, folder, sample, "gif");
    int status =
        replay_input(&(ReplaySettings){.session = {.png = png, .gif = gif}}, sample->name, sample);
    if (status == EXIT_CLEAN)
        printf("wrote %s and %s\n\n", png, gif);
    return status;
}

/* `only` is NULL for all samples. */
static int write_each(int (*write)(const EmbeddedFile *, const char *), const EmbeddedFile *only,
                      const char *folder)
{
    Error error;
    int status = make_folder(folder, &error) ? EXIT_CLEAN : complain(&error);
    for (const EmbeddedFile *sample = demo_samples; sample->name && status == EXIT_CLEAN;
         sample++) {
        if (!only || sample == only)
            status = write(sample, folder);
    }
    return status;
}

static int run_demo(void *context, char **operands)
{
    const DemoSettings *settings = context;
    Error error;
    const EmbeddedFile *sample = find_sample(operands[0] ? operands[0] : FIRST_SAMPLE, &error);
    if (!sample)
        return complain(&error);
    const EmbeddedFile *only = operands[0] ? sample : NULL;
    int status = settings->save ? write_each(save_trace, only, settings->save) : EXIT_CLEAN;
    if (settings->pictures && status == EXIT_CLEAN)
        return write_each(draw_pictures, only, settings->pictures);
    if (settings->save)
        return status;
    if (session_can_show_window())
        return replay_input(&(ReplaySettings){.session.window = true}, sample->name, sample);
    printf("There is no window to be had, so the pictures go to " PICTURE_FOLDER "/.\n\n");
    return write_each(draw_pictures, only, PICTURE_FOLDER);
}

static const Option demo_options[] = {
    {"save", "DIR", option_text, offsetof(DemoSettings, save),
     "write the samples' traces there, to read and to try other commands on", 0},
    {"pictures", "DIR", option_text, offsetof(DemoSettings, pictures),
     "write their pictures there instead of opening the window", 0},
    {0},
};

const Subcommand demo_subcommand = {
    .name = "demo",
    .operands = "[SAMPLE]",
    .most = 1,
    .summary = "show a built-in sample in the window",
    .details =
        "Replays a sample in the window. With no display, it writes each sample's picture and\n"
        "animation to the folder " PICTURE_FOLDER ". The samples:\n\n"
        "  greys    four greys on an SSD1680, from the host's own waveform (the default)\n"
        "  clock    partial updates on an IL3895\n"
        "  poster   black, white and red on a UC8179, in its real 29 seconds",
    .groups = {{"Options", demo_options, 0}},
    .settings_size = sizeof(DemoSettings),
    .run = run_demo,
};
