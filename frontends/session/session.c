#include "frontends/session/session.h"

#include <string.h>

#include "core/base/units.h"
#include "frontends/host/output.h"
#include "frontends/host/system.h"
#include "frontends/library/recorder.h"
#include "frontends/session/album.h"
#include "frontends/session/expect.h"
#include "frontends/session/files.h"
#include "frontends/session/state_file.h"
#include "frontends/session/viewer.h"

/* A live run that has fallen this far behind real time goes on from there, and does not rush. */
#define LONGEST_CATCH_UP (100 * MILLISECOND)

struct Session {
    SessionOptions options;
    char *source;
    bool live;
    Bench *bench;
    Journal *journal;
    Viewer *viewer;
    Output recording;
    EpdtraceWriter *recorder;
    LIST(char *) remarks;
    char failure[512];
    Album album;
    Expectation expectation;
    Nanos real_origin, virtual_origin;
};

static bool set_up(Session *session, Error *error)
{
    const SessionOptions *options = &session->options;
    Profile profile;
    if (!options->panel)
        return FAIL(error, "name the panel with --panel; 'epdsim panels' lists them");
    if (!profile_load(options->panel, &profile, error) ||
        !expectation_load(&session->expectation, options, error) ||
        !files_check(options, session->source, error))
        return false;
    session->bench = bench_create(&profile, &options->bench);
    if (!session->bench)
        return FAIL(error, "out of memory");
    if (options->state && !state_file_load(session->bench, options->state, error))
        return false;
    session->album = (Album){.options = options, .source = session->source};
    if (options->marks || options->refreshes)
        bench_observe(session->bench, album_observer(&session->album));
    if (options->record) {
        if (!output_open(&session->recording, options->record, error))
            return false;
        session->recorder =
            recorder_start(session->bench, options->panel, session->recording.stream);
        if (!session->recorder)
            return FAIL(error, "out of memory");
    }
    if (options->window || options->html || options->gif) {
        session->journal = journal_create(session->bench);
        if (!session->journal)
            return FAIL(error, "out of memory");
    }
    if (!options->window)
        return true;
    session->viewer =
        viewer_start((WindowRequest){.journal = session->journal,
                                     .title = session->source,
                                     .speed = options->speed ? options->speed : 1,
                                     .live = session->live || strcmp(session->source, "-") == 0,
                                     .open_file = options->open_file},
                     options->window_closed, error);
    return session->viewer;
}

static void destroy(Session *session, bool close_window)
{
    if (session->viewer)
        viewer_end(session->viewer, close_window);
    if (session->recorder)
        recorder_stop(session->recorder, session->bench);
    output_discard(&session->recording);
    album_clear(&session->album);
    expectation_clear(&session->expectation);
    journal_destroy(session->journal);
    bench_destroy(session->bench);
    for (size_t i = 0; i < session->remarks.count; i++)
        free(session->remarks.items[i]);
    free(session->remarks.items);
    free(session->source);
    free(session);
}

Session *session_open(const SessionOptions *options, const char *source, bool live, Error *error)
{
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        error_set(error, "out of memory");
        return NULL;
    }
    session->options = *options;
    session->source = strdup(source);
    session->live = live;
    if (session->source ? set_up(session, error) : FAIL(error, "out of memory"))
        return session;
    destroy(session, true);
    return NULL;
}

Bench *session_bench(Session *session)
{
    return session->bench;
}

void session_say(Session *session, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    char *remark = strdup(text);
    if (remark && !LIST_PUSH(&session->remarks, remark))
        free(remark);
}

void session_fail(Session *session, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(session->failure, sizeof session->failure, format, arguments);
    va_end(arguments);
}

double session_speed(const Session *session)
{
    return session->options.speed ? session->options.speed : session->options.window;
}

Nanos session_lag(Session *session, Nanos time)
{
    double speed = session_speed(session);
    if (speed == 0)
        return 0;
    Nanos now = host_now();
    double ahead = (double)(bench_now(session->bench) - session->virtual_origin) / speed -
                   (double)(now - session->real_origin);
    if (ahead < -LONGEST_CATCH_UP) {
        session->real_origin = now;
        session->virtual_origin = bench_now(session->bench);
    }
    ahead = (double)(time - session->virtual_origin) / speed - (double)(now - session->real_origin);
    return (Nanos)CLAMPED(ahead, 0, (double)TIME_LIMIT);
}

bool session_should_stop(const Session *session)
{
    return session->viewer && viewer_is_closed(session->viewer);
}

static bool finish_run(Session *session, Error *error)
{
    if (!bench_finish(session->bench, error))
        return false;
    if (*session->album.error.message)
        return FAIL(error, "%s", session->album.error.message);
    if (*session->album.renaming.message)
        session_say(session, "%s", session->album.renaming.message);
    if (!expectation_judge(&session->expectation, &session->options, session->bench, error))
        return false;
    if (!session->journal)
        return true;
    journal_complete(session->journal, session->bench);
    const Timeline *timeline = journal_lock(session->journal);
    if (timeline->truncated)
        session_say(session, "the run is too long to keep: the window, GIF and HTML end at %s",
                    instant_text(timeline->end).text);
    journal_unlock(session->journal);
    return true;
}

static bool write_files(Session *session, const Report *report, Error *error)
{
    const SessionOptions *options = &session->options;
    if (session->recorder) {
        recorder_stop(session->recorder, session->bench);
        session->recorder = NULL;
        if (!output_commit(&session->recording, error))
            return false;
    }
    return (!options->state || state_file_save(session->bench, options->state, error)) &&
           files_write_reports(options, report, error);
}

int session_close(Session *session)
{
    Error error;
    if (!finish_run(session, &error))
        return session_abort(session, &error);
    const Expectation *expectation = &session->expectation;
    Report report = {.source = session->source,
                     .source_is_file = !session->live && strcmp(session->source, "-") != 0,
                     .bench = session->bench,
                     .journal = session->journal,
                     .remarks = session->remarks.items,
                     .remark_count = session->remarks.count,
                     .check = expectation->was_checked ? &expectation->check : NULL,
                     .failure = *session->failure ? session->failure : NULL,
                     .with_notes = session->options.notes,
                     .findings_only = session->options.quiet};
    /* The files come first, since a reader of the text may leave early, as `head` does. */
    bool written = write_files(session, &report, &error);
    bool leaves_output = session->live || session_takes_standard_output(&session->options);
    report_text(&report, leaves_output ? stderr : stdout);
    fflush(stdout);
    if (!written)
        return session_abort(session, &error);
    int status = report_has_failed(&report) ? EXIT_FINDINGS : EXIT_CLEAN;
    destroy(session, false);
    return status;
}

int session_abort(Session *session, const Error *error)
{
    int status = complain(error);
    destroy(session, true);
    return status;
}
