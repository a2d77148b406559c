/* The whole window as pixels in memory. */
#ifndef FRONTENDS_WINDOW_PANES_SCREEN_H
#define FRONTENDS_WINDOW_PANES_SCREEN_H

#include "frontends/window/logic/debugger.h"
#include "frontends/window/logic/wave_plot.h"
#include "frontends/window/paint/fonts.h"

typedef struct {
    Picture picture;
    Fonts *fonts;
    WavePlot plot;
    uint32_t plane[8 * PLANE_CAPACITY]; /* room to draw one in */
} Screen;

/* NULL if out of memory. */
Screen *screen_create(const char *const *font_folders);
void screen_destroy(Screen *screen);

/* Draws the panes that are dirty. Gives the pixels that they cover, and returns how many such
 * rectangles there are: none if out of memory. */
int screen_draw(Screen *screen, Debugger *debugger, Rect changed[PANE_COUNT]);

#endif
