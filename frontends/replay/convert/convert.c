#include <string.h>

#include "core/bus/framer.h"
#include "frontends/host/output.h"
#include "frontends/replay/convert/to_vcd.h"
#include "frontends/session/paths.h"
#include "traces/epdtrace_writer.h"

typedef struct {
    SessionOptions session;
    CaptureOptions capture;
} ConvertSettings;

typedef struct {
    Output output;
    bool to_vcd;
    VcdConverter *vcd;
    Framer *framer;
    EpdtraceWriter *trace;
} Conversion;

/* No panel runs, so a wait stays as it was written and suits any panel and temperature. */
static bool put_to_trace(void *context, Event *event, Error *error)
{
    (void)error;
    if (event->kind == EVENT_WAIT && event->end == NEVER) {
        event->level = true;
        event->end = event->time;
    }
    epdtrace_writer_put(context, event);
    return true;
}

static bool put_headings(const SessionOptions *options, EventSink sink, Error *error)
{
    /* The new file may lie in another folder. */
    char path[PATH_MAX];
    const char *panel = options->panel;
    if (panel && profile_is_path(panel) && realpath(panel, path))
        panel = path;
    Event headings[] = {
        {.kind = EVENT_PANEL, .text = panel},
        {.kind = EVENT_CONDITION, .text = conditions[options->bench.condition].name},
        {.kind = EVENT_SEED, .seed = options->bench.seed},
    };
    const bool are_known[] = {panel, options->has_condition, options->has_seed};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        if (are_known[i] && !sink_put(&sink, &headings[i], error))
            return false;
    }
    return true;
}

static bool open_conversion(void *context, const Setup *setup, Outlet *outlet, Error *error)
{
    Conversion *conversion = context;
    const Controller *controller = setup->options.panel ? setup->profile.module.controller : NULL;
    if (!controller)
        fprintf(stderr, "the new file names no panel, because %s\n", setup->why_no_panel.message);
    if (conversion->to_vcd) {
        conversion->vcd = vcd_converter_create(setup, conversion->output.stream);
        *outlet = (Outlet){.sink = vcd_converter_sink(conversion->vcd), .takes_any_pins = true};
    } else if ((conversion->trace = epdtrace_writer_create(conversion->output.stream))) {
        conversion->framer =
            framer_create(controller, NULL, (EventSink){put_to_trace, conversion->trace});
        outlet->sink = framer_sink(conversion->framer);
    }
    if (!conversion->vcd && !conversion->framer)
        return FAIL(error, "out of memory");
    return put_headings(&setup->options, outlet->sink, error);
}

static bool choose_format(Conversion *conversion, const char *path, Error *error)
{
    const char *extension = strrchr(path, '.');
    conversion->to_vcd = extension && same_word(extension, ".vcd");
    return conversion->to_vcd || (extension && same_word(extension, ".epdtrace")) ||
           FAIL(error, "%s: the name must end in .epdtrace or .vcd, which chooses the format",
                path);
}

static int run_convert(void *context, char **operands)
{
    const ConvertSettings *settings = context;
    Conversion conversion = {0};
    Feed feed = {.path = operands[0],
                 .options = &settings->session,
                 .capture = settings->capture,
                 .shows_progress = true,
                 .context = &conversion,
                 .open = open_conversion};
    Error error;
    if (would_overwrite(operands[1], operands[0]))
        return complain(&(Error){"IN and OUT are the same file, which would be lost"});
    bool ok = choose_format(&conversion, operands[1], &error) &&
              output_open(&conversion.output, operands[1], &error) && feed_run(&feed, &error) &&
              (!conversion.vcd || vcd_converter_finish(conversion.vcd, &error));
    vcd_converter_destroy(conversion.vcd);
    framer_destroy(conversion.framer);
    epdtrace_writer_close(conversion.trace);
    ok = ok && output_commit(&conversion.output, &error);
    output_discard(&conversion.output);
    return ok ? EXIT_CLEAN : complain(&error);
}

const Subcommand convert_subcommand = {
    .name = "convert",
    .operands = "IN OUT",
    .least = 2,
    .most = 2,
    .summary = "turn any input into an .epdtrace or a pin-level .vcd",
    .details =
        "OUT's extension chooses the format. An .epdtrace is text to read, edit and diff. A\n"
        ".vcd opens in PulseView or GTKWave: a capture keeps its own edges, and a trace is\n"
        "clocked out with legal timing, with BUSY and read data from the model.\n\n"
        "  epdsim convert capture.sal boot.epdtrace\n"
        "  epdsim convert boot.epdtrace boot.vcd --bus 3wire",
    .groups = {{"Panel", wiring_options, offsetof(ConvertSettings, session)},
               {"Captures", capture_options, offsetof(ConvertSettings, capture)}},
    .settings_size = sizeof(ConvertSettings),
    .run = run_convert,
};
