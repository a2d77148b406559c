/* A LUT decoded to volts and time: all that the ink ever learns from a controller. */
#ifndef CORE_CHIP_WAVEFORM_H
#define CORE_CHIP_WAVEFORM_H

#include "core/base/words.h"

/* The four pixel rows are numbered alike on every controller. On black/white glass they mean, by
 * convention, old to new: 0 black-black, 1 black-white, 2 white-black, 3 white-white. On red glass
 * they mean 0 black, 1 white, 2 and 3 red. What a row really does is up to its voltages. */
enum { PIXEL_ROWS = 4, ROW_BORDER = 4, ROW_VCOM = 5, TRACK_COUNT = 6, ROW_UNDRIVEN = 7 };
enum { GROUP_PHASES = 4, MAX_GROUPS = 12 };

typedef struct {
    float volts;
    uint16_t frames;
    bool floating; /* no field across the ink, whatever the other side does */
} Phase;

/* Runs (phases 0 and 1) x pair_runs[0], then (2 and 3) x pair_runs[1]; all that `runs` times. */
typedef struct {
    Phase phases[GROUP_PHASES];
    uint16_t pair_runs[2], runs;
    Nanos frame_time;
} PhaseGroup;

typedef struct {
    PhaseGroup groups[MAX_GROUPS];
    int count;
    bool floating;    /* throughout */
    const char *name; /* the controller's own, such as "LUT2" or "WK" */
} Track;

typedef struct {
    Track tracks[TRACK_COUNT]; /* ROW_VCOM holds the swing about vcom_dc */
    float vcom_dc;
    bool from_otp; /* and so one of our stand-ins */
    char name[32]; /* "host LUT", or the stand-in's name in the profile */
} Waveform;

/* A stretch of constant voltage. The ink sees source - vcom. */
typedef struct {
    Nanos start, duration;
    float source, vcom;
} Segment;

typedef struct {
    int group, run, pair, pair_run, phase;
    Phase now;
    Nanos until;
} TrackCursor;

/* Walks a row without expanding its repeats, which can run to millions. Start from {.row = r}. */
typedef struct {
    int row;
    Nanos time;
    TrackCursor source, vcom;
} SegmentCursor;

bool waveform_next(const Waveform *waveform, SegmentCursor *cursor, Segment *segment);

/* Holds the border at one level for as long as the other rows run. */
void waveform_fix_border(Waveform *waveform, float volts);

uint64_t group_frames(const PhaseGroup *group);
/* Of the longest among VCOM and the pixel rows. */
Nanos waveform_duration(const Waveform *waveform);
uint64_t waveform_frames(const Waveform *waveform);
void waveform_describe(const Waveform *waveform, Phrase *out); /* "121 frames in 2.42 s" */
/* Net volt-seconds across the ink; positive is toward black. */
double waveform_impulse(const Waveform *waveform, int row);
/* The largest net impulse over a round trip, in volt-seconds; `trip` gets its name. */
double waveform_imbalance(const Waveform *waveform, const char **trip);

#endif
