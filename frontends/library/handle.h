/* What stands behind the public handle. */
#ifndef FRONTENDS_LIBRARY_HANDLE_H
#define FRONTENDS_LIBRARY_HANDLE_H

#include "frontends/library/recorder.h"
#include "sim/epdsim.h"
#include "sim/port.h"

struct epdsim_panel {
    Profile profile;
    char *profile_source;
    BenchConfig config;
    bool three_wire, used;
    Nanos pin_time;
    double clock_hz;

    Port port;
    FILE *recording;
    EpdtraceWriter *recorder;
    epdsim_refresh refresh;
    epdsim_finding finding;
};

/* Keeps the message for epdsim_last_error, and returns the status. */
epdsim_status handle_fail(epdsim_status status, const char *format, ...) PRINTF_LIKE(2, 3);

/* Ends the set-up, if it is still going on. Call it before anything touches the port. */
epdsim_status handle_use(epdsim_panel *panel);

/* Whether the bench still works. */
epdsim_status handle_status(const epdsim_panel *panel);

#endif
