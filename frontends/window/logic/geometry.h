/* Dividing rectangles. Each cut takes a strip off one side of `rect` and returns the strip. */
#ifndef FRONTENDS_WINDOW_LOGIC_GEOMETRY_H
#define FRONTENDS_WINDOW_LOGIC_GEOMETRY_H

#include <math.h>

#include "core/base/base.h"

typedef struct {
    int x, y;
} Point;

static inline Rect cut_top(Rect *rect, int height)
{
    Rect strip = {rect->x, rect->y, rect->width, CLAMPED(height, 0, rect->height)};
    rect->y += strip.height;
    rect->height -= strip.height;
    return strip;
}

static inline Rect cut_bottom(Rect *rect, int height)
{
    height = CLAMPED(height, 0, rect->height);
    rect->height -= height;
    return (Rect){rect->x, rect->y + rect->height, rect->width, height};
}

static inline Rect cut_left(Rect *rect, int width)
{
    Rect strip = {rect->x, rect->y, CLAMPED(width, 0, rect->width), rect->height};
    rect->x += strip.width;
    rect->width -= strip.width;
    return strip;
}

static inline Rect cut_right(Rect *rect, int width)
{
    width = CLAMPED(width, 0, rect->width);
    rect->width -= width;
    return (Rect){rect->x + rect->width, rect->y, width, rect->height};
}

/* Negative amounts grow it. */
static inline Rect rect_inset(Rect rect, int x, int y)
{
    return (Rect){rect.x + x, rect.y + y, GREATER(rect.width - 2 * x, 0),
                  GREATER(rect.height - 2 * y, 0)};
}

static inline Rect rect_centred(Rect around, int width, int height)
{
    return (Rect){around.x + (around.width - width) / 2, around.y + (around.height - height) / 2,
                  width, height};
}

static inline Rect rect_overlap(Rect a, Rect b)
{
    int x = GREATER(a.x, b.x), y = GREATER(a.y, b.y);
    int right = LESSER(a.x + a.width, b.x + b.width);
    int bottom = LESSER(a.y + a.height, b.y + b.height);
    return (Rect){x, y, GREATER(right - x, 0), GREATER(bottom - y, 0)};
}

static inline bool rect_holds(Rect rect, Point point)
{
    return point.x >= rect.x && point.x < rect.x + rect.width && point.y >= rect.y &&
           point.y < rect.y + rect.height;
}

/* Scales the edges, so that rectangles that touch still do. */
static inline Rect rect_scaled(Rect rect, double scale)
{
    int x = (int)lround(rect.x * scale), y = (int)lround(rect.y * scale);
    return (Rect){x, y, (int)lround((rect.x + rect.width) * scale) - x,
                  (int)lround((rect.y + rect.height) * scale) - y};
}

#endif
