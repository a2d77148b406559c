/* From a reader's channel levels to pin events. The start is held back until it shows which
 * channel is which; after that changes pass in batches, and the file is never read twice. */
#ifndef TRACES_PINS_CAPTURE_H
#define TRACES_PINS_CAPTURE_H

#include "traces/io/reading.h"
#include "traces/roles/names.h"

typedef struct {
    /* One of the two. */
    double tick_hz;  /* the file's times are in this unit */
    bool in_samples; /* they count samples */

    double sample_hz; /* as the file states it; else 0 */
    bool is_exact;    /* with no rate, trust the times to a tick rather than to the shortest step */
} Timebase;

typedef struct CaptureState CaptureState;

typedef struct {
    ChannelSet wanted; /* the channels that still matter; it only shrinks */
    ChannelSet levels;
    Change *next, *limit;
    CaptureState *state;
} Capture;

/* `channels` must outlive it. capture_close is needed after a failure too. */
bool capture_open(Capture *capture, const Reading *reading, const Channels *channels,
                  Timebase timebase);
void capture_close(Capture *capture);

/* The starting levels. Ticks then must not fall. */
bool capture_begin(Capture *capture, int64_t tick, ChannelSet levels, uint32_t line);

bool capture_make_room(Capture *capture);

static inline bool capture_change(Capture *capture, int64_t tick, ChannelSet levels, uint32_t line)
{
    if (!((levels ^ capture->levels) & capture->wanted))
        return true;
    capture->levels = levels;
    *capture->next++ = (Change){tick, levels & capture->wanted, line};
    return capture->next < capture->limit || capture_make_room(capture);
}

/* A mark or the like, which takes its place after the changes so far. Its time is set here. */
bool capture_note(Capture *capture, int64_t tick, Event event);

/* Keeps a live stream flowing; it fits Text.on_pause, with the capture as its context. */
bool capture_pause(void *capture, bool lasting);

/* Passes on the rest, and ends the input at `tick`. */
bool capture_end(Capture *capture, int64_t tick, uint32_t line);

/* On the file's time axis, for messages. */
Nanos capture_time(const Capture *capture, int64_t tick);

#endif
