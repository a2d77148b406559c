#include "frontends/session/session.h"

#include <string.h>

#include "frontends/host/output.h"
#include "frontends/host/system.h"
#include "frontends/library/recorder.h"
#include "frontends/report/picture.h"
#include "frontends/report/report.h"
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
    Error error; /* the first picture that could not be saved on the way */
    Nanos real_origin, virtual_origin;
};

static const struct {
    size_t path; /* in SessionOptions */
    bool (*write)(const Report *report, FILE *out, Error *error);
} report_files[] = {
    {offsetof(SessionOptions, json), report_json},
};

static const char *report_path(const Session *session, size_t index)
{
    return *(const char *const *)((const char *)&session->options + report_files[index].path);
}

static bool save_picture(const Bench *bench, const char *path, Error *error)
{
    Picture picture;
    bool ok = picture_of_bench(&picture, bench, PALETTE_SCALED, error) &&
              picture_write_png(&picture, path, error);
    picture_free(&picture);
    return ok;
}

static void save_in_folder(Session *session, const char *folder, const char *label)
{
    char name[200], path[PATH_MAX];
    safe_file_name(name, sizeof name, label);
    snprintf(path, sizeof path, "%s/%s.png", folder, name);
    if (!*session->error.message)
        save_picture(session->bench, path, &session->error);
}

static void on_event(void *context, const Bench *bench, const Event *event)
{
    Session *session = context;
    (void)bench;
    if (event->kind == EVENT_MARK && session->options.marks)
        save_in_folder(session, session->options.marks, event->text);
}

static void on_refresh(void *context, const Bench *bench, const Refresh *refresh)
{
    Session *session = context;
    char label[24];
    size_t count;
    (void)refresh;
    bench_refreshes(bench, &count);
    snprintf(label, sizeof label, "%03zu", count);
    if (session->options.refreshes)
        save_in_folder(session, session->options.refreshes, label);
}

static bool check_outputs(const Session *session, Error *error)
{
    const SessionOptions *options = &session->options;
    for (size_t i = 0; i < COUNT_OF(report_files); i++)
        if (report_path(session, i) && !output_check(report_path(session, i), error))
            return false;
    return (!options->png || output_check(options->png, error)) &&
           (!options->state || output_check(options->state, error)) &&
           (!options->marks || make_folder(options->marks, error)) &&
           (!options->refreshes || make_folder(options->refreshes, error));
}

static bool set_up(Session *session, Error *error)
{
    const SessionOptions *options = &session->options;
    Profile profile;
    if (!options->panel)
        return FAIL(error, "name the panel with --panel; 'epdsim panels' lists them");
    if (!profile_load(options->panel, &profile, error) || !check_outputs(session, error))
        return false;
    session->bench = bench_create(&profile, &options->bench);
    if (!session->bench || !session->source)
        return FAIL(error, "out of memory");
    if (options->state && !state_file_load(session->bench, options->state, error))
        return false;
    bench_observe(session->bench,
                  (BenchObserver){session, .on_event = on_event, .on_refresh = on_refresh});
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
                     error);
    return session->viewer;
}

static void destroy(Session *session, bool close_window)
{
    if (session->viewer)
        viewer_end(session->viewer, close_window);
    if (session->recorder)
        recorder_stop(session->recorder, session->bench);
    output_discard(&session->recording);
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
    if (set_up(session, error))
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

Nanos session_lag(Session *session, Nanos time)
{
    double speed = session->options.speed ? session->options.speed : session->options.window;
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

static bool write_outputs(Session *session, const Report *report, Error *error)
{
    const SessionOptions *options = &session->options;
    for (size_t i = 0; i < COUNT_OF(report_files); i++) {
        Output output;
        if (!report_path(session, i))
            continue;
        bool ok = output_open(&output, report_path(session, i), error) &&
                  report_files[i].write(report, output.stream, error) &&
                  output_commit(&output, error);
        output_discard(&output);
        if (!ok)
            return false;
    }
    if (session->recorder) {
        recorder_stop(session->recorder, session->bench);
        session->recorder = NULL;
        if (!output_commit(&session->recording, error))
            return false;
    }
    return (!options->png || save_picture(session->bench, options->png, error)) &&
           (!options->state || state_file_save(session->bench, options->state, error));
}

static FILE *text_stream(const Session *session)
{
    const SessionOptions *options = &session->options;
    const char *paths[] = {options->json, options->junit, options->html,
                           options->gif,  options->png,   options->record};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (paths[i] && strcmp(paths[i], "-") == 0)
            return stderr;
    return session->live ? stderr : stdout;
}

int session_close(Session *session)
{
    Error error = session->error;
    if (*error.message || !bench_finish(session->bench, &error))
        return session_abort(session, &error);
    if (session->journal)
        journal_complete(session->journal, session->bench);
    Report report = {.source = session->source,
                     .bench = session->bench,
                     .journal = session->journal,
                     .remarks = session->remarks.items,
                     .remark_count = session->remarks.count,
                     .failure = *session->failure ? session->failure : NULL,
                     .with_notes = session->options.notes,
                     .findings_only = session->options.quiet};
    if (!report_text(&report, text_stream(session), &error) ||
        !write_outputs(session, &report, &error))
        return session_abort(session, &error);
    fflush(stdout);
    bool failed =
        report.failure || findings_count(bench_findings(session->bench), SEVERITY_ERROR) > 0;
    destroy(session, false);
    return failed ? EXIT_FINDINGS : EXIT_CLEAN;
}

int session_abort(Session *session, const Error *error)
{
    int status = complain(error);
    destroy(session, true);
    return status;
}
