#include "frontends/replay/feed/progress.h"

#include <unistd.h>

#include "frontends/host/system.h"

#define FIRST_DELAY (400 * MILLISECOND)
#define INTERVAL (100 * MILLISECOND)

Progress progress_start(bool wanted)
{
    return (Progress){.next_time =
                          wanted && isatty(STDERR_FILENO) ? host_now() + FIRST_DELAY : NEVER};
}

void progress_show(Progress *progress, double fraction)
{
    if (progress->next_time == NEVER || host_now() < progress->next_time)
        return;
    fprintf(stderr, "\rreading %3.0f %%", 100 * CLAMPED(fraction, 0, 1));
    fflush(stderr);
    progress->next_time = host_now() + INTERVAL;
    progress->is_shown = true;
}

void progress_erase(Progress *progress)
{
    if (progress->is_shown)
        fputs("\r\033[K", stderr);
    fflush(stderr);
    progress->is_shown = false;
}
