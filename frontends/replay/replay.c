#include "frontends/replay/replay.h"

#include <string.h>

#include "frontends/replay/dump.h"
#include "frontends/replay/feed/live_input.h"

typedef struct {
    const char *path;
    Session *session;
    Dumper dumper;
    /* Remarks from before there is a session, one after the other with their zeros. */
    LIST(char) remarks;
} Replay;

static bool need_panel(const Setup *setup, const char *path, Error *error)
{
    return setup->options.panel ||
           FAIL(error,
                "%s: %s. 'epdsim decode' lists the traffic; to play it all the same, give "
                "--panel (see 'epdsim panels')",
                source_name(path), setup->why_no_panel.message);
}

static void say(void *context, const char *line)
{
    Replay *replay = context;
    size_t size = strlen(line) + 1;
    if (replay->session) {
        session_say(replay->session, "%s", line);
    } else if (LIST_RESERVE(&replay->remarks, replay->remarks.count + size)) {
        memcpy(replay->remarks.items + replay->remarks.count, line, size);
        replay->remarks.count += size;
    }
}

static void release_remarks(Replay *replay)
{
    const char *lines = replay->remarks.items;
    for (size_t at = 0; at < replay->remarks.count; at += strlen(lines + at) + 1) {
        if (replay->session)
            session_say(replay->session, "%s", lines + at);
        else
            print_remark(lines + at);
    }
    replay->remarks.count = 0;
}

static bool open_session(void *context, const Setup *setup, Outlet *outlet, Error *error)
{
    Replay *replay = context;
    SessionOptions options = setup->options;
    options.open_file = replay_to_journal;
    options.window_closed = live_input_cut;
    if (!need_panel(setup, replay->path, error))
        return false;
    replay->session = session_open(&options, replay->path, false, error);
    if (!replay->session)
        return false;
    release_remarks(replay);
    Bench *bench = session_bench(replay->session);
    *outlet = (Outlet){.sink = dumper_attach(&replay->dumper, bench),
                       .findings = bench_findings_to_add_to(bench)};
    return true;
}

int replay_input(const ReplaySettings *settings, const char *path, const EmbeddedFile *sample)
{
    Replay replay = {.path = path};
    Feed feed = {.path = path,
                 .sample = sample,
                 .options = &settings->session,
                 .capture = settings->capture,
                 .is_watched = settings->session.window,
                 .shows_progress = !settings->session.quiet,
                 .context = &replay,
                 .open = open_session,
                 .say = say};
    Error error;
    FILE *out = session_takes_standard_output(&settings->session) ? stderr : stdout;
    int status;
    if (dumper_init(&replay.dumper, &settings->dumps, out, &error) && feed_run(&feed, &error)) {
        dumper_end_input(&replay.dumper);
        status = session_close(replay.session);
        dumper_name_missed(&replay.dumper);
    } else {
        release_remarks(&replay);
        status = replay.session ? session_abort(replay.session, &error) : complain(&error);
    }
    dumper_clear(&replay.dumper);
    free(replay.remarks.items);
    return status;
}

typedef struct {
    const char *path;
    Bench *bench;
    Journal *journal;
} History;

static bool open_history(void *context, const Setup *setup, Outlet *outlet, Error *error)
{
    History *history = context;
    if (!need_panel(setup, history->path, error))
        return false;
    history->bench = bench_create(&setup->profile, &setup->options.bench);
    history->journal = history->bench ? journal_create(history->bench) : NULL;
    if (!history->journal)
        return FAIL(error, "out of memory");
    *outlet = (Outlet){.sink = bench_sink(history->bench),
                       .findings = bench_findings_to_add_to(history->bench)};
    return true;
}

Journal *replay_to_journal(const char *path, Error *error)
{
    History history = {.path = path};
    Feed feed = {
        .path = path, .options = &(SessionOptions){0}, .context = &history, .open = open_history};
    bool ok = feed_run(&feed, error) && bench_finish(history.bench, error);
    if (history.journal)
        journal_complete(history.journal, history.bench);
    bench_destroy(history.bench);
    if (ok)
        return history.journal;
    journal_destroy(history.journal);
    return NULL;
}

static int run_replay(void *settings, char **operands)
{
    return replay_input(settings, operands[0], NULL);
}

static const Option replay_options[] = {
    {"dump", "WHEN", option_text_list, offsetof(ReplaySettings, dumps),
     "print all registers at a time (1.5s), at refresh:N, or at the end; repeatable", 0},
    {0},
};

const Subcommand replay_subcommand = {
    .name = "replay",
    .operands = "FILE",
    .least = 1,
    .most = 1,
    .summary = "play a capture or a trace, and print its refreshes and findings",
    .details =
        "Plays a logic-analyzer capture or an .epdtrace on a panel. The format, the channels,\n"
        "the bus and the panel are worked out where they are not given, and each choice is\n"
        "printed. A FILE of - is standard input.\n\n"
        "  epdsim replay capture.sal --window\n"
        "  epdsim replay boot.epdtrace --png screen.png --dump refresh:1\n"
        "  epdsim replay bus.sr --panel gdey029t94 --pins dc=3,busy=5",
    .groups = {{"Captures", capture_options, offsetof(ReplaySettings, capture)},
               SESSION_OPTION_GROUPS(offsetof(ReplaySettings, session)),
               {"Registers", replay_options, 0}},
    .settings_size = sizeof(ReplaySettings),
    .run = run_replay,
};
