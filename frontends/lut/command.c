#include <unistd.h>

#include "frontends/host/output.h"
#include "frontends/lut/study.h"
#include "frontends/report/waveform/plot.h"
#include "frontends/session/paths.h"

static bool study_svg(const Study *study, FILE *out, Error *error)
{
    Trial trial = study_trial(study);
    (void)error;
    plot_document(&trial, out);
    return true;
}

static bool save(const Study *study, const char *path,
                 bool (*write)(const Study *study, FILE *out, Error *error), Error *error)
{
    Output output = {0};
    bool ok = !path || (output_open(&output, path, error) && write(study, output.stream, error) &&
                        output_commit(&output, error));
    output_discard(&output);
    return ok;
}

static bool check_settings(const LutSettings *settings, const char *path, Error *error)
{
    const char *outputs[] = {settings->json, settings->svg}, *panel = settings->session.panel;
    const char *profile = panel && profile_is_path(panel) ? panel : NULL;
    if (settings->refresh && (settings->arrays.count || settings->commands.count))
        return FAIL(error, "--array and --cmd are for a paste, and do not go with --refresh");
    if (is_same_output(settings->json, settings->svg))
        return FAIL(error, "--json and --svg would both write to the same place");
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (would_overwrite(outputs[i], path) || would_overwrite(outputs[i], profile))
            return FAIL(error, "%s: the output would overwrite the input", outputs[i]);
        if (outputs[i] && !output_check(outputs[i], error))
            return false;
    }
    return true;
}

static int run_lut(void *context, char **operands)
{
    const LutSettings *settings = context;
    Study study = {.path = operands[0] ? operands[0] : "-"};
    Error error;
    if (!check_settings(settings, study.path, &error))
        return complain(&error);
    if (!operands[0] && isatty(STDIN_FILENO))
        fputs("Paste the array, then press Ctrl-D on a line of its own.\n", stderr);
    bool ok = (settings->refresh ? study_refresh : study_paste)(&study, settings, &error) &&
              save(&study, settings->json, study_json, &error) &&
              save(&study, settings->svg, study_svg, &error);
    int status = ok ? EXIT_CLEAN : complain(&error);
    if (ok) {
        bool is_taken = is_standard_output(settings->json) || is_standard_output(settings->svg);
        study_text(&study, is_taken ? stderr : stdout);
        if (findings_count(bench_findings(study.bench), SEVERITY_ERROR) > 0)
            status = EXIT_FINDINGS;
    }
    study_clear(&study);
    return status;
}

static bool set_refresh(void *field, const char *value, Error *error)
{
    return option_count(field, value, error) &&
           (*(uint64_t *)field > 0 || FAIL(error, "refreshes count from 1"));
}

#define AT(field) offsetof(LutSettings, field)

static const Option lut_options[] = {
    {"panel", "NAME", option_text, AT(session.panel),
     .help = "the module, or a YAML file; by default the input decides"},
    {"temp", "C", option_temperature, AT(session.bench), .help = "ambient temperature"},
    {"array", "NAME", option_text_list, AT(arrays),
     .help = "which array: its name, its number, or a part of a set's names; repeatable"},
    {"cmd", "'XX DATA'", option_text_list, AT(commands),
     .help = "a register that the driver sets beside the LUT, in hex; repeatable"},
    {"refresh", "N", set_refresh, AT(refresh),
     .help = "FILE is a trace or capture: take the waveform of its Nth refresh"},
    {"bus", "3wire|4wire", option_bus, AT(session.bus),
     .help = "of a capture, where it is not detected"},
    {"json", "FILE", option_text, AT(json), .help = "write it all as JSON; - is standard output"},
    {"svg", "FILE", option_text, AT(svg), .help = "plot voltage and lightness against time"},
    {0},
};

const Subcommand lut_subcommand = {
    .name = "lut",
    .operands = "[FILE]",
    .least = 0,
    .most = 1,
    .summary = "explain a waveform, and preview what it does to the ink",
    .details = "Takes a LUT as a C or Python array or as hex, from FILE or standard input; a\n"
               "driver's whole source file will do. Prints its phases in volts and milliseconds,\n"
               "its DC balance, and the shade that each row leaves. The shades come from a model\n"
               "of the ink: they are plausible, and no prediction.\n\n"
               "  epdsim lut driver.c --array lut_partial --svg partial.svg\n"
               "  epdsim lut lut.txt --panel gdeh0213b1 --temp 5\n"
               "  epdsim lut capture.sal --refresh 2",
    .groups = {{"Options", lut_options, 0}, {"Captures", capture_options, AT(capture)}},
    .settings_size = sizeof(LutSettings),
    .run = run_lut,
};
