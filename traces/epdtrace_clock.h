/* How long bytes take in an .epdtrace. Its reader and its writer must keep the same time. */
#ifndef TRACES_EPDTRACE_CLOCK_H
#define TRACES_EPDTRACE_CLOCK_H

#include <math.h>

#include "core/base/base.h"

enum { DEFAULT_CLOCK_HZ = 1000000 };

static inline Nanos epdtrace_length(size_t bytes, bool three_wire, double clock_hz)
{
    return llround((three_wire ? 9.0 : 8.0) * SECOND / clock_hz * (double)bytes);
}

#endif
