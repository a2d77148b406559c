/* Shapes on pixels in memory. Positions are in points, and colours 0xAARRGGBB. */
#ifndef FRONTENDS_WINDOW_PAINT_CANVAS_H
#define FRONTENDS_WINDOW_PAINT_CANVAS_H

#include "frontends/window/logic/viewport.h"

typedef uint32_t Colour;
typedef struct Fonts Fonts;

/* A view of pixels that belong to someone else; cheap to copy. */
typedef struct {
    uint32_t *pixels;
    int stride;
    Rect clip;    /* in pixels */
    double scale; /* pixels a point */
    Fonts *fonts;
} Canvas;

static inline Colour faded(Colour colour, unsigned alpha)
{
    return alpha << 24 | (colour & 0xFFFFFF);
}

/* The same pixels, of which only those in `rect` can be changed. */
Canvas canvas_within(const Canvas *canvas, Rect rect);
/* The same pixels, with a point to each. */
Canvas canvas_in_pixels(const Canvas *canvas);

void paint_rect(const Canvas *canvas, Rect rect, Colour colour);
void paint_outline(const Canvas *canvas, Rect rect, Colour colour);
void paint_rounded(const Canvas *canvas, Rect rect, int radius, Colour colour);
void paint_dot(const Canvas *canvas, Rect around, int diameter, Colour colour);
/* Fills `rect`, pointing left (-1) or right (1). */
void paint_triangle(const Canvas *canvas, Rect rect, int direction, Colour colour);
void paint_hatching(const Canvas *canvas, Rect rect, Colour colour);

/* These two are placed in pixels. A mask has one byte of coverage for each. */
void paint_mask(const Canvas *canvas, Rect rect, const uint8_t *mask, Colour colour);
void paint_picture(const Canvas *canvas, const Viewport *viewport, const uint32_t *picture);

#endif
