/* Where a picture lies on the screen: turned, zoomed and panned. All in the screen's own pixels, so
 * that each pixel of the picture covers a whole number of them. */
#ifndef FRONTENDS_WINDOW_LOGIC_VIEWPORT_H
#define FRONTENDS_WINDOW_LOGIC_VIEWPORT_H

#include "frontends/window/logic/geometry.h"

enum { ZOOM_FIT = 0 };

typedef struct {
    Rect area;
    int width, height; /* of the picture */
    int turns;         /* quarters, clockwise */
    int zoom;          /* n magnifies n times, -n shrinks to 1/n; or ZOOM_FIT */
    Point pan;         /* from the middle of the area */
} Viewport;

/* As `zoom`, but never ZOOM_FIT. */
int viewport_zoom(const Viewport *viewport);
/* Of the whole picture, which may reach beyond the area. */
Rect viewport_rect(const Viewport *viewport);

/* The picture's pixel for a pixel of the turned picture. */
Point viewport_unturn(const Viewport *viewport, Point turned);
/* False if the picture is not there. */
bool viewport_pixel_at(const Viewport *viewport, Point screen, Point *pixel);
/* What a part of the picture covers; never empty. */
Rect viewport_place(const Viewport *viewport, Rect pixels);

void viewport_turn(Viewport *viewport, int direction);
void viewport_pan(Viewport *viewport, Point by);
/* One step in or out, which leaves what is under `pivot` there if it can. */
void viewport_step_zoom(Viewport *viewport, int direction, Point pivot);

#endif
