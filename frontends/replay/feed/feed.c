#include "frontends/replay/feed/feed.h"

#include <string.h>

#include "frontends/host/letters.h"
#include "frontends/replay/feed/dc_filter.h"
#include "frontends/replay/feed/live_input.h"
#include "frontends/replay/feed/progress.h"
#include "frontends/replay/feed/trial.h"

const Option capture_options[] = {
    {"pins", "ROLE=CHANNEL,...", option_text, offsetof(CaptureOptions, pins),
     "channels of scl, sda, cs, dc, rst, busy, by name or number; the rest are detected", 0},
    {"samplerate", "RATE", option_frequency, offsetof(CaptureOptions, samplerate),
     "the capture's, such as 24MHz, where the file has none or a wrong one", 0},
    {0},
};

const Option wiring_options[] = {
    {"panel", "NAME", option_text, offsetof(SessionOptions, panel),
     "the module, or a YAML file; by default the input's, or worked out from it", 0},
    {"bus", "3wire|4wire", option_bus, offsetof(SessionOptions, bus),
     "of a capture, where it is not detected; of a VCD that is made from a trace", 0},
    {0},
};

typedef struct {
    const Feed *feed;
    Setup setup;
    char panel_path[PATH_MAX];
    Progress progress;

    /* Until the panel is settled: pins and bytes -> filter -> framer -> survey. */
    Spool spool;
    Framer *framer;
    Survey *survey;

    bool is_open, was_refused;
    Error refusal;
    DcFilter filter;
    EventSink sink;
    Nanos waited;
} Feeder;

void print_remark(const char *line)
{
    print_lines(stderr, line);
    fputc('\n', stderr);
}

static void say(void *context, const char *line)
{
    Feeder *feeder = context;
    progress_erase(&feeder->progress);
    if (feeder->feed->say)
        feeder->feed->say(feeder->feed->context, line);
    else
        print_remark(line);
}

static void show_progress(void *context, double fraction)
{
    progress_show(&((Feeder *)context)->progress, fraction);
}

static bool take_panel(Feeder *feeder, const char *panel, Error *error)
{
    feeder->setup.options.panel = panel;
    return profile_load(panel, &feeder->setup.profile, error);
}

/* A path in a file counts from that file's folder. */
static bool take_named_panel(Feeder *feeder, const char *name, Error *error)
{
    const char *path = feeder->feed->path;
    int length = profile_is_path(name) && *name != '/' ? folder_length(path) : 0;
    Phrase phrase = phrase_over(feeder->panel_path, sizeof feeder->panel_path);
    phrase_add(&phrase, "%.*s%s", length, path, name);
    return take_panel(feeder, feeder->panel_path, error);
}

/* What the user has said wins. */
static bool take_heading(Feeder *feeder, const Event *event, Error *error)
{
    const SessionOptions *given = feeder->feed->options;
    SessionOptions *options = &feeder->setup.options;
    if (feeder->is_open || feeder->feed->needs_no_panel)
        return true;
    if (event->kind == EVENT_PANEL && !given->panel)
        return take_named_panel(feeder, event->text, error);
    if (event->kind == EVENT_CONDITION && !given->has_condition) {
        options->has_condition = true;
        return condition_find(event->text, &options->bench.condition, error);
    }
    if (event->kind == EVENT_SEED && !given->has_seed) {
        options->has_seed = true;
        options->bench.seed = event->seed;
    }
    return true;
}

static bool identify(Feeder *feeder, Error *error)
{
    Shortlist shortlist;
    if (!dc_filter_finish(&feeder->filter, error))
        return false;
    survey_conclude(feeder->survey, &shortlist);
    if (shortlist.count == 0) {
        error_set(&feeder->setup.why_no_panel, "%s", shortlist.reason);
        return true;
    }
    char others[600], line[sizeof others + 100];
    Phrase list = phrase_over(others, sizeof others);
    const char *name =
        trial_choose(&shortlist, &feeder->spool, &feeder->setup.options.bench, &list);
    snprintf(line, sizeof line, "panel %s, chosen from the traffic: %s", name, shortlist.reason);
    say(feeder, line);
    snprintf(line, sizeof line, "other candidates, for --panel: %s", others);
    if (list.length > 0)
        say(feeder, line);
    return take_panel(feeder, name, error);
}

static bool open_outlet(Feeder *feeder, Error *error)
{
    const Setup *setup = &feeder->setup;
    if (!setup->options.panel && !feeder->feed->needs_no_panel && !identify(feeder, error))
        return false;
    Outlet outlet = {0};
    progress_erase(&feeder->progress);
    if (!feeder->feed->open(feeder->feed->context, setup, &outlet, error)) {
        feeder->was_refused = true;
        feeder->refusal = *error;
        return false;
    }
    feeder->is_open = true;
    dc_filter_clear(&feeder->filter);
    feeder->filter =
        (DcFilter){.out = outlet.sink,
                   .controller = setup->options.panel ? setup->profile.module.controller : NULL,
                   .findings = outlet.findings};
    feeder->sink = outlet.takes_any_pins ? outlet.sink : dc_filter_sink(&feeder->filter);
    bool ok = spool_play(&feeder->spool, feeder->sink, &feeder->waited, error);
    spool_clear(&feeder->spool);
    return ok;
}

static bool put_to_survey(void *context, Event *event, Error *error)
{
    (void)error;
    survey_put(context, event);
    return true;
}

static bool has_seen_enough(const Feeder *feeder, const Event *event)
{
    bool is_live = feeder->feed->is_watched && strcmp(feeder->feed->path, "-") == 0;
    return spool_is_full(&feeder->spool) ||
           (is_live && event->kind != EVENT_DATA && survey_saw_picture(feeder->survey));
}

static bool put(void *context, Event *event, Error *error)
{
    Feeder *feeder = context;
    if (event->kind < EVENT_CAPTURE)
        return take_heading(feeder, event, error);
    bool is_settled = feeder->setup.options.panel || feeder->feed->needs_no_panel;
    if (!feeder->is_open && is_settled && !open_outlet(feeder, error))
        return false;
    if (feeder->is_open)
        return put_late(feeder->sink, event, feeder->waited, error);
    return spool_add(&feeder->spool, event, error) && sink_put(&feeder->sink, event, error) &&
           (!has_seen_enough(feeder, event) || open_outlet(feeder, error));
}

static bool read_all(Feeder *feeder, Error *error)
{
    const Feed *feed = feeder->feed;
    const char *panel = feed->options->panel;
    if (panel && !take_panel(feeder, panel, error))
        return false;
    InputOptions options = {
        .pins = feed->capture.pins,
        .bus = feed->options->bus,
        .samplerate = feed->capture.samplerate,
        .order_suffices = feed->needs_no_panel,
        .controller = panel ? feeder->setup.profile.module.controller->name : NULL,
        .say = say,
        .progress = show_progress,
        .context = feeder,
    };
    EventSink sink = {put, feeder};
    bool is_live = strcmp(feed->path, "-") == 0;
    if (is_live)
        live_input_begin();
    bool ok = feed->sample ? input_read_memory(feed->path, feed->sample->bytes, feed->sample->size,
                                               &options, sink, error)
                           : input_read(feed->path, &options, sink, error);
    if (is_live)
        live_input_finish();
    if (!ok || !(feeder->is_open || open_outlet(feeder, error)) ||
        !dc_filter_finish(&feeder->filter, error))
        return false;
    if (*feeder->filter.account)
        say(feeder, feeder->filter.account);
    return true;
}

bool feed_run(const Feed *feed, Error *error)
{
    Feeder feeder = {.feed = feed,
                     .setup.options = *feed->options,
                     .progress = progress_start(feed->shows_progress),
                     .survey = survey_create()};
    feeder.framer = framer_create(NULL, NULL, (EventSink){put_to_survey, feeder.survey});
    feeder.filter.out = framer_sink(feeder.framer);
    feeder.sink = dc_filter_sink(&feeder.filter);
    bool ok =
        feeder.survey && feeder.framer ? read_all(&feeder, error) : FAIL(error, "out of memory");
    /* Without the line that the reader happened to be at. */
    if (feeder.was_refused)
        *error = feeder.refusal;
    progress_erase(&feeder.progress);
    dc_filter_clear(&feeder.filter);
    spool_clear(&feeder.spool);
    framer_destroy(feeder.framer);
    survey_destroy(feeder.survey);
    return ok;
}
