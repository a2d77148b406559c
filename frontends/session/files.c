#include "frontends/session/files.h"

#include "frontends/host/output.h"
#include "frontends/session/paths.h"

static bool report_png(const Report *report, FILE *out, Error *error)
{
    Picture picture;
    bool ok = picture_of_bench(&picture, report->bench, PALETTE_SCALED, error) &&
              picture_encode_png(&picture, out, error);
    picture_free(&picture);
    return ok;
}

typedef struct {
    const char *option;
    size_t offset; /* of its path in SessionOptions */
    bool (*write)(const Report *report, FILE *out, Error *error); /* NULL if written elsewhere */
} OutputFile;

static const OutputFile outputs[] = {
    {"png", offsetof(SessionOptions, png), report_png},
    {"json", offsetof(SessionOptions, json), report_json},
    {"junit", offsetof(SessionOptions, junit), report_junit},
    {"html", offsetof(SessionOptions, html), report_html},
    {"gif", offsetof(SessionOptions, gif), report_gif},
    {"record", offsetof(SessionOptions, record), NULL},
    {"diff", offsetof(SessionOptions, diff), NULL},
    {"state", offsetof(SessionOptions, state), NULL},
};

static const char *path_of(const SessionOptions *options, const OutputFile *file)
{
    return *(const char *const *)((const char *)options + file->offset);
}

bool session_takes_standard_output(const SessionOptions *options)
{
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        if (is_standard_output(path_of(options, &outputs[i])))
            return true;
    return false;
}

bool files_spare_inputs(const SessionOptions *options, const char *source, const char *option,
                        const char *path, Error *error)
{
    const char *inputs[] = {source, options->expect,
                            profile_is_path(options->panel) ? options->panel : NULL};
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        if (would_overwrite(path, inputs[i]))
            return FAIL(error, "--%s would overwrite the input %s", option, path);
    return true;
}

static bool check_output(const SessionOptions *options, const char *source, size_t index,
                         Error *error)
{
    const char *path = path_of(options, &outputs[index]), *option = outputs[index].option;
    for (size_t i = 0; i < index; i++)
        if (is_same_output(path, path_of(options, &outputs[i])))
            return FAIL(error, "--%s and --%s would both write to %s", outputs[i].option, option,
                        is_standard_output(path) ? "standard output" : path);
    return files_spare_inputs(options, source, option, path, error) && output_check(path, error);
}

bool files_check(const SessionOptions *options, const char *source, Error *error)
{
    if (is_standard_output(options->state))
        return FAIL(error, "--state needs a file, which it reads too");
    if (options->diff && !options->expect)
        return FAIL(error, "--diff needs --expect");
    if ((options->marks && !make_folder(options->marks, error)) ||
        (options->refreshes && !make_folder(options->refreshes, error)))
        return false;
    for (size_t i = 0; i < COUNT_OF(outputs); i++)
        if (path_of(options, &outputs[i]) && !check_output(options, source, i, error))
            return false;
    return true;
}

bool files_write_reports(const SessionOptions *options, const Report *report, Error *error)
{
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        const char *path = path_of(options, &outputs[i]);
        if (!path || !outputs[i].write)
            continue;
        Output output;
        bool ok = output_open(&output, path, error) &&
                  outputs[i].write(report, output.stream, error) && output_commit(&output, error);
        output_discard(&output);
        if (!ok)
            return false;
    }
    return true;
}
