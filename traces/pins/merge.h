/* For files that keep each channel on its own: puts their edges back in order of time. */
#ifndef TRACES_PINS_MERGE_H
#define TRACES_PINS_MERGE_H

#include "traces/pins/capture.h"

enum { TRACK_EDGES = 4096 };

/* One channel. A reader's own state for it starts with this. */
typedef struct Track Track;

struct Track {
    /* Adds edges, or sets `has_ended`, or just gets on; false on an error. It is called when the
     * edges have been used up. */
    bool (*refill)(Track *track);
    int channel;

    bool has_begun, has_ended;
    bool was_cut;
    bool first_level, level;
    int64_t begin, end; /* ticks; `end` is how far the channel has been read */
    int64_t edges[TRACK_EDGES];
    size_t count, taken;
    uint64_t bytes_read, bytes_total; /* for progress */
};

/* The level is this from `tick` on, which must not lie before `end`. There must be room. */
static inline void track_set(Track *track, int64_t tick, bool level)
{
    if (!track->has_begun) {
        track->has_begun = true;
        track->begin = tick;
        track->first_level = level;
    } else if (level != track->level) {
        track->edges[track->count++] = tick;
    }
    track->level = level;
    track->end = tick;
}

/* Reads the tracks to their ends, or to where one that matters was cut off. */
bool merge_tracks(const Reading *reading, const Channels *channels, Timebase timebase,
                  Track *const *tracks, size_t count);

#endif
