/* Reads an input for a subcommand. It first settles the panel: from the user, else from the file,
 * else from the traffic. Only then is the subcommand asked where the events should go. */
#ifndef FRONTENDS_REPLAY_FEED_FEED_H
#define FRONTENDS_REPLAY_FEED_FEED_H

#include <limits.h>

#include "core/base/embedded.h"
#include "frontends/session/session.h"

typedef struct {
    const char *pins;
    double samplerate;
} CaptureOptions;

/* Both set fields of CaptureOptions and SessionOptions, for subcommands that open no session. */
extern const Option capture_options[], wiring_options[];

typedef struct {
    /* The user's, with what the file adds. `panel` is NULL if none could be settled. */
    SessionOptions options;
    Profile profile;
    Error why_no_panel;
} Setup;

typedef struct {
    EventSink sink;      /* gets no EVENT_PANEL, _CONDITION or _SEED: those are in the Setup */
    Findings *findings;  /* for what is found on the way there; may be NULL */
    bool takes_any_pins; /* even without D/C# */
} Outlet;

typedef struct {
    const char *path;
    const EmbeddedFile *sample; /* if not NULL, it is read and `path` only names it */
    const SessionOptions *options;
    CaptureOptions capture;
    bool is_watched;     /* someone follows the output as it comes, so decide early on a pipe */
    bool needs_no_panel; /* and none is settled */
    bool shows_progress;

    void *context;
    /* Called once, unless the input fails first. The Setup lasts until feed_run returns. */
    bool (*open)(void *context, const Setup *setup, Outlet *outlet, Error *error);
    void (*say)(void *context, const char *line); /* NULL: to standard error */
} Feed;

bool feed_run(const Feed *feed, Error *error);

/* What `say` does by default. */
void print_remark(const char *line);

#endif
