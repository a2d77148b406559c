/* One refresh as a film. Pixels that start alike and get the same waveform row look alike all the
 * way, so a reel is one map of such groups, and for each frame a colour for each group. */
#ifndef FRONTENDS_REPORT_MOTION_REEL_H
#define FRONTENDS_REPORT_MOTION_REEL_H

#include "sim/history/journal.h"

enum { REEL_BORDER = 4, MAX_REEL_GROUPS = 256, MAX_REEL_FRAMES = 1500 };

typedef struct {
    int width, height; /* with the border */
    uint8_t *map;      /* each pixel's group; the border is group 0 */
    int group_count;
    uint32_t group_sizes[MAX_REEL_GROUPS];
    /* The first frame is the glass before the refresh, and the last its result. */
    int frame_count;
    Nanos frame_time;
    uint32_t *colours; /* by frame and group, in PALETTE_PAPER */

    const Bench *result; /* the bench when the ink has stopped */
    Player *ahead, *playing;
} Reel;

/* Close it even if this fails. */
bool reel_open(Reel *reel, Journal *journal, Error *error);
void reel_close(Reel *reel);

/* Quickest in order of time. A refresh that moves no ink has one frame. */
bool reel_shoot(Reel *reel, const Refresh *refresh, Error *error);

static inline const uint32_t *reel_frame(const Reel *reel, int frame)
{
    return reel->colours + (size_t)frame * reel->group_count;
}

#endif
