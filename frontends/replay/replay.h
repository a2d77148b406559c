/* Playing a file on a panel, for the subcommands and for the window. */
#ifndef FRONTENDS_REPLAY_REPLAY_H
#define FRONTENDS_REPLAY_REPLAY_H

#include "frontends/replay/feed/feed.h"

typedef struct {
    SessionOptions session;
    CaptureOptions capture;
    TextList dumps;
} ReplaySettings;

/* `sample` is NULL for a file. Returns the exit status. */
int replay_input(const ReplaySettings *settings, const char *path, const EmbeddedFile *sample);

/* The whole history of a file, with everything detected. NULL on failure. */
Journal *replay_to_journal(const char *path, Error *error);

#endif
