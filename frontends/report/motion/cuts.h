/* Chooses the few frames of a reel that show it best. */
#ifndef FRONTENDS_REPORT_MOTION_CUTS_H
#define FRONTENDS_REPORT_MOTION_CUTS_H

#include "frontends/report/motion/reel.h"

/* One frame, held in place of `length` frames. */
typedef struct {
    int frame, length;
} Cut;

/* Covers all frames but the last with at most `most` cuts, in order; with fewer where more would
 * not be seen. Returns their number, or -1 if out of memory. */
int choose_cuts(const Reel *reel, int most, Cut cuts[MAX_REEL_FRAMES]);

#endif
