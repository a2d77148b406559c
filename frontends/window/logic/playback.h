/* The cursor in time, and the ways in which it moves. A `direction` is -1 or 1. */
#ifndef FRONTENDS_WINDOW_LOGIC_PLAYBACK_H
#define FRONTENDS_WINDOW_LOGIC_PLAYBACK_H

#include "frontends/window/logic/axis.h"

typedef enum {
    PLAYBACK_PAUSED,
    PLAYBACK_PLAYING,
    PLAYBACK_FOLLOWING, /* the present of a live run */
} PlaybackMode;

typedef struct {
    PlaybackMode mode;
    double speed;
    bool live;
    Nanos cursor;
    bool has_begun; /* until then the timeline's start may still change */
} Playback;

Playback playback_start(double speed, bool live);

/* Lets `elapsed` of real time pass. */
void playback_advance(Playback *playback, const Timeline *timeline, const TimeAxis *axis,
                      Nanos elapsed);

/* Pauses, or plays on; at the end of a finished run, from the start. */
void playback_toggle(Playback *playback, const Timeline *timeline);
void playback_change_speed(Playback *playback, int direction);

/* These pause. */
void playback_seek(Playback *playback, const Timeline *timeline, Nanos time);
void playback_step_frame(Playback *playback, const Timeline *timeline, int direction);
/* To where a row of the listing has just taken effect. */
void playback_seek_row(Playback *playback, const History *history, size_t row);
void playback_step_command(Playback *playback, const History *history, int direction);

/* While playing, to the start of a refresh, to watch it; while paused, to its result. */
void playback_step_refresh(Playback *playback, const Timeline *timeline, int direction);
/* To the start, or to the end, which in a live run is the present. */
void playback_jump(Playback *playback, const Timeline *timeline, int direction);

#endif
