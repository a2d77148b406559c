/* A debugger on a scripted run, with a clock and a screen that exist only in memory. */
#ifndef TESTS_WINDOW_RIG_H
#define TESTS_WINDOW_RIG_H

#include "frontends/window/panes/screen.h"
#include "tests/support/script.h"

/* On SSD: a black picture and a white one, with an hour between them. */
#define BLACK_HOUR_WHITE                                                        \
    SSD_INIT "cmd 26 00*4000; cmd 24 00*4000;" SSD_FULL "mark black; delay 1h;" \
             "cmd 24 FF*4000;" SSD_FULL "mark white;"

typedef struct {
    Bench *bench;
    Journal *journal;
    Debugger debugger;
    Screen *screen;
} Rig;

/* The run is still going on: continue it with play_on(rig->bench, ...). */
Rig *rig_live(const char *panel, const char *script);
void rig_finish(Rig *rig);
/* A finished run, playing from its start. */
Rig *rig_replay(const char *panel, const char *script);
void rig_destroy(Rig *rig);

/* Ticks at 50 frames a second for that long. */
void rig_wait(Rig *rig, Nanos duration);
/* Each of these also lets the bench catch up with the cursor. Keys are separated by commas. */
void rig_press(Rig *rig, const char *keys);
void rig_seek(Rig *rig, Nanos time);
void rig_click(Rig *rig, Point point);

Point middle_of(Rect rect);
/* Returns how many panes it had to draw. */
int rig_draw(Rig *rig);

#endif
