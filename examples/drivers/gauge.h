/* The application that all the examples run: a battery gauge that drains and charges again. */
#ifndef GAUGE_H
#define GAUGE_H

#include "epd.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { GAUGE_FULL = 4, GAUGE_DRAINED = 1, GAUGE_CHARGED = 3 }; /* bars */

bool gauge_is_black(const Epd *epd, unsigned bars, unsigned x, unsigned y);

/* Wakes the panel, shows the gauge full, updates it to drained and then to charged, and puts the
 * panel to sleep. `images` has room for two. */
bool gauge_run(const Epd *epd, uint8_t *images);

#ifdef __cplusplus
}
#endif

#endif
