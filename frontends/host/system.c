#include "frontends/host/system.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

Nanos host_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SECOND + now.tv_nsec;
}

void host_sleep(Nanos duration)
{
    if (duration > 0)
        nanosleep(&(struct timespec){duration / SECOND, duration % SECOND}, NULL);
}

bool host_wants_colour(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(fileno(stream));
}

bool host_own_path(char path[PATH_MAX], Error *error)
{
    return realpath("/proc/self/exe", path) ||
           FAIL(error, "cannot find the running program: %s", strerror(errno));
}

bool host_resource(const char *name, char path[PATH_MAX], Error *error)
{
    /* From the build tree, from an installed bin folder, and from lib/epdsim itself. */
    static const char *const folders[] = {"lib/epdsim", EPDSIM_RESOURCES_FROM_BIN, "../epdsim"};
    char home[PATH_MAX];
    if (!host_own_path(home, error))
        return false;
    *strrchr(home, '/') = '\0';
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        char candidate[2 * PATH_MAX];
        snprintf(candidate, sizeof candidate, "%s/%s/%s", home, folders[i], name);
        if (realpath(candidate, path))
            return true;
    }
    return FAIL(error, "this installation has no %s/%s/%s", home, EPDSIM_RESOURCES_FROM_BIN, name);
}
