#include "frontends/window/logic/viewport.h"

static Point turned_size(const Viewport *viewport)
{
    return viewport->turns % 2 ? (Point){viewport->height, viewport->width}
                               : (Point){viewport->width, viewport->height};
}

static int divide_up(int a, int b)
{
    return (a + b - 1) / b;
}

static int fitting_zoom(const Viewport *viewport)
{
    Point size = turned_size(viewport);
    int width = GREATER(viewport->area.width, 1), height = GREATER(viewport->area.height, 1);
    int times = LESSER(width / size.x, height / size.y);
    return times > 0 ? times : -GREATER(divide_up(size.x, width), divide_up(size.y, height));
}

int viewport_zoom(const Viewport *viewport)
{
    return viewport->zoom == ZOOM_FIT ? fitting_zoom(viewport) : viewport->zoom;
}

static int zoomed(int length, int zoom)
{
    return zoom > 0 ? length * zoom : length / -zoom;
}

static Rect unpanned_rect(const Viewport *viewport)
{
    Point size = turned_size(viewport);
    int zoom = viewport_zoom(viewport);
    return rect_centred(viewport->area, zoomed(size.x, zoom), zoomed(size.y, zoom));
}

/* The picture moves only as far as it takes to see its edges. */
static Point possible_pan(const Viewport *viewport, Point pan)
{
    Rect rect = unpanned_rect(viewport);
    int x = GREATER(rect.width - viewport->area.width, 0) / 2;
    int y = GREATER(rect.height - viewport->area.height, 0) / 2;
    return (Point){CLAMPED(pan.x, -x, x), CLAMPED(pan.y, -y, y)};
}

Rect viewport_rect(const Viewport *viewport)
{
    Rect rect = unpanned_rect(viewport);
    Point pan = possible_pan(viewport, viewport->pan);
    return (Rect){rect.x + pan.x, rect.y + pan.y, rect.width, rect.height};
}

Point viewport_unturn(const Viewport *viewport, Point turned)
{
    Point size = turned_size(viewport);
    for (int i = 0; i < viewport->turns; i++) {
        turned = (Point){turned.y, size.x - 1 - turned.x};
        size = (Point){size.y, size.x};
    }
    return turned;
}

bool viewport_pixel_at(const Viewport *viewport, Point screen, Point *pixel)
{
    Rect rect = viewport_rect(viewport);
    if (!rect_holds(rect, screen))
        return false;
    int zoom = viewport_zoom(viewport);
    *pixel = viewport_unturn(
        viewport, (Point){zoomed(screen.x - rect.x, -zoom), zoomed(screen.y - rect.y, -zoom)});
    return true;
}

Rect viewport_place(const Viewport *viewport, Rect pixels)
{
    Point size = {viewport->width, viewport->height};
    for (int i = 0; i < viewport->turns; i++) {
        pixels = (Rect){size.y - pixels.y - pixels.height, pixels.x, pixels.height, pixels.width};
        size = (Point){size.y, size.x};
    }
    Rect rect = viewport_rect(viewport);
    int zoom = viewport_zoom(viewport);
    return (Rect){rect.x + zoomed(pixels.x, zoom), rect.y + zoomed(pixels.y, zoom),
                  GREATER(zoomed(pixels.width, zoom), 1), GREATER(zoomed(pixels.height, zoom), 1)};
}

void viewport_turn(Viewport *viewport, int direction)
{
    viewport->turns = (viewport->turns + 4 + direction) % 4;
    viewport->pan = (Point){-direction * viewport->pan.y, direction * viewport->pan.x};
}

void viewport_pan(Viewport *viewport, Point by)
{
    Point pan = possible_pan(viewport, viewport->pan);
    viewport->pan = possible_pan(viewport, (Point){pan.x + by.x, pan.y + by.y});
}

static int next_zoom(int zoom, int direction)
{
    static const int zooms[] = {-2, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32};
    for (size_t i = 0; i < COUNT_OF(zooms); i++) {
        int next = zooms[direction > 0 ? i : COUNT_OF(zooms) - 1 - i];
        if ((next - zoom) * direction > 0)
            return next;
    }
    return zoom;
}

void viewport_step_zoom(Viewport *viewport, int direction, Point pivot)
{
    Rect before = viewport_rect(viewport);
    int zoom = next_zoom(viewport_zoom(viewport), direction), fitting = fitting_zoom(viewport);
    if (zoom < LESSER(fitting, 1))
        return;
    viewport->zoom = zoom == fitting ? ZOOM_FIT : zoom;
    Rect after = unpanned_rect(viewport);
    double growth = (double)after.width / GREATER(before.width, 1);
    Point pan = {pivot.x - (int)lround((pivot.x - before.x) * growth) - after.x,
                 pivot.y - (int)lround((pivot.y - before.y) * growth) - after.y};
    viewport->pan = possible_pan(viewport, pan);
}
