/* The application that all the examples run: a battery gauge that drains by one bar at a time. */
#ifndef GAUGE_H
#define GAUGE_H

#include "epd.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GAUGE_FIRST_BARS = 4, GAUGE_LAST_BARS = 2 };

bool gauge_is_black(const Epd *epd, unsigned bars, unsigned x, unsigned y);

/* Wakes the panel, shows the first picture, updates it down to the last, and puts the panel to
 * sleep. `images` has room for two. */
bool gauge_run(const Epd *epd, uint8_t *images);

#ifdef __cplusplus
}
#endif

#endif
