/* One line on a terminal's standard error, for work that turns out to be long. */
#ifndef FRONTENDS_REPLAY_FEED_PROGRESS_H
#define FRONTENDS_REPLAY_FEED_PROGRESS_H

#include "core/base/base.h"

typedef struct {
    Nanos next_time; /* NEVER if there is no terminal */
    bool is_shown;
} Progress;

Progress progress_start(bool wanted);
void progress_show(Progress *progress, double fraction);
void progress_erase(Progress *progress);

#endif
