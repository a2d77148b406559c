/* One run of a panel from the command line: the options that every such command takes, the bench,
 * the window, and the reports at the end. */
#ifndef FRONTENDS_SESSION_SESSION_H
#define FRONTENDS_SESSION_SESSION_H

#include "frontends/host/arguments.h"
#include "sim/history/journal.h"
#include "traces/input.h"

typedef struct {
    const char *panel;
    BenchConfig bench;
    bool has_seed, has_condition; /* given on the command line, so a trace's do not count */
    BusChoice bus;
    const char *state;

    const char *png, *marks, *refreshes, *expect, *diff;
    const char *json, *junit, *html, *gif, *record;
    bool notes, quiet;

    bool window;
    double speed;                                          /* 0 if not given */
    Journal *(*open_file)(const char *path, Error *error); /* for files dropped on the window */
    void (*window_closed)(void); /* called on the window's thread; may be NULL */
} SessionOptions;

bool option_bus(void *field, const char *value, Error *error);         /* BusChoice */
bool option_temperature(void *field, const char *value, Error *error); /* BenchConfig */

/* Both tables set fields of SessionOptions. */
extern const Option panel_options[], report_options[];

/* For a Subcommand whose settings hold SessionOptions at `offset`. */
#define SESSION_OPTION_GROUPS(offset)     \
    {"Panel", panel_options, offset},     \
    {                                     \
        "Reports", report_options, offset \
    }

/* A report or a picture goes there, so text for people must not. */
bool session_takes_standard_output(const SessionOptions *options);

typedef struct Session Session;

/* `source` names the file or program in findings. A live session leaves standard output to its
 * program and reports on standard error; without a panel it fails with a hint. The options are
 * copied. It may start a thread for the window, in which all signals are blocked. */
Session *session_open(const SessionOptions *options, const char *source, bool live, Error *error);

/* Whether this build has the window, and the machine a display for it. */
bool session_can_show_window(void);

Bench *session_bench(Session *session);

/* A remark for the reports, such as a choice that was made for the user. */
void session_say(Session *session, const char *format, ...) PRINTF_LIKE(2, 3);

/* The program or firmware failed in this way, which makes the exit status 1. Under stuck-busy a
 * program that ends with a failure has given up, as it should: use session_say for that. */
void session_fail(Session *session, const char *format, ...) PRINTF_LIKE(2, 3);

/* Live runs: --speed, which is 1 with a window unless given. 0 when running free. */
double session_speed(const Session *session);

/* How long to wait in real time until the bench's time may be `time` at that speed. */
Nanos session_lag(Session *session, Nanos time);

/* The user has closed the window, so a live run should end. */
bool session_should_stop(const Session *session);

/* Finishes the bench, writes the reports and the state, waits for the window to be closed, frees
 * the session and returns the exit status. */
int session_close(Session *session);

/* The job could not be done: says why, writes nothing, frees the session, returns EXIT_CANNOT. */
int session_abort(Session *session, const Error *error);

#endif
