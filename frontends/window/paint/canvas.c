#include "frontends/window/paint/canvas.h"

#include <string.h>

enum { HATCH_PITCH = 7, GRID_FROM_ZOOM = 8 };
#define GRID_COLOUR 0x28808080

Canvas canvas_within(const Canvas *canvas, Rect rect)
{
    Canvas inner = *canvas;
    inner.clip = rect_overlap(canvas->clip, rect_scaled(rect, canvas->scale));
    return inner;
}

Canvas canvas_in_pixels(const Canvas *canvas)
{
    Canvas plain = *canvas;
    plain.scale = 1;
    return plain;
}

static uint32_t *pixel_at(const Canvas *canvas, int x, int y)
{
    return canvas->pixels + (ptrdiff_t)y * canvas->stride + x;
}

/* `share` is 0..255. Red and blue are mixed in one go. */
static uint32_t mixed(uint32_t under, uint32_t over, uint32_t share)
{
    share += share >> 7;
    uint32_t outer = (over & 0xFF00FF) * share + (under & 0xFF00FF) * (256 - share);
    uint32_t green = (over & 0xFF00) * share + (under & 0xFF00) * (256 - share);
    return 0xFF000000 | (outer >> 8 & 0xFF00FF) | (green >> 8 & 0xFF00);
}

static void fill_pixels(const Canvas *canvas, Rect rect, Colour colour)
{
    rect = rect_overlap(rect, canvas->clip);
    uint32_t alpha = colour >> 24;
    for (int y = rect.y; rect.width > 0 && y < rect.y + rect.height; y++) {
        uint32_t *row = pixel_at(canvas, rect.x, y);
        if (alpha == 0xFF)
            for (int x = 0; x < rect.width; x++)
                row[x] = colour;
        else
            for (int x = 0; x < rect.width; x++)
                row[x] = mixed(row[x], colour, alpha);
    }
}

static void cover_pixel(const Canvas *canvas, int x, int y, Colour colour, double coverage)
{
    if (coverage <= 0 || !rect_holds(canvas->clip, (Point){x, y}))
        return;
    uint32_t *pixel = pixel_at(canvas, x, y);
    *pixel = mixed(*pixel, colour, (uint32_t)(LESSER(coverage, 1) * (colour >> 24)));
}

void paint_rect(const Canvas *canvas, Rect rect, Colour colour)
{
    fill_pixels(canvas, rect_scaled(rect, canvas->scale), colour);
}

void paint_outline(const Canvas *canvas, Rect rect, Colour colour)
{
    paint_rect(canvas, cut_top(&rect, 1), colour);
    paint_rect(canvas, cut_bottom(&rect, 1), colour);
    paint_rect(canvas, cut_left(&rect, 1), colour);
    paint_rect(canvas, cut_right(&rect, 1), colour);
}

void paint_rounded(const Canvas *canvas, Rect rect, int radius, Colour colour)
{
    rect = rect_scaled(rect, canvas->scale);
    radius = LESSER((int)lround(radius * canvas->scale), LESSER(rect.width, rect.height) / 2);
    int right = rect.x + rect.width - 1, bottom = rect.y + rect.height - 1;
    for (int y = 0; y < radius; y++) {
        for (int x = 0; x < radius; x++) {
            double coverage = radius + 0.5 - hypot(radius - x - 0.5, radius - y - 0.5);
            cover_pixel(canvas, rect.x + x, rect.y + y, colour, coverage);
            cover_pixel(canvas, right - x, rect.y + y, colour, coverage);
            cover_pixel(canvas, rect.x + x, bottom - y, colour, coverage);
            cover_pixel(canvas, right - x, bottom - y, colour, coverage);
        }
    }
    fill_pixels(canvas, rect_inset(cut_top(&rect, radius), radius, 0), colour);
    fill_pixels(canvas, rect_inset(cut_bottom(&rect, radius), radius, 0), colour);
    fill_pixels(canvas, rect, colour);
}

void paint_dot(const Canvas *canvas, Rect around, int diameter, Colour colour)
{
    paint_rounded(canvas, rect_centred(around, diameter, diameter), diameter, colour);
}

void paint_triangle(const Canvas *canvas, Rect rect, int direction, Colour colour)
{
    rect = rect_scaled(rect, canvas->scale);
    for (int x = 0; x < rect.width; x++) {
        double reach = rect.height / 2.0 * (1 - (x + 0.5) / rect.width);
        int column = direction > 0 ? rect.x + x : rect.x + rect.width - 1 - x;
        for (int y = 0; y < rect.height; y++)
            cover_pixel(canvas, column, rect.y + y, colour,
                        reach + 0.5 - fabs(y + 0.5 - rect.height / 2.0));
    }
}

void paint_hatching(const Canvas *canvas, Rect rect, Colour colour)
{
    rect = canvas_within(canvas, rect).clip;
    int pitch = (int)lround(HATCH_PITCH * canvas->scale);
    for (int y = rect.y; y < rect.y + rect.height; y++)
        for (int x = pitch - 1 - (rect.x + y) % pitch; x < rect.width; x += pitch)
            cover_pixel(canvas, rect.x + x, y, colour, 1);
}

void paint_mask(const Canvas *canvas, Rect rect, const uint8_t *mask, Colour colour)
{
    Rect seen = rect_overlap(rect, canvas->clip);
    for (int y = seen.y; seen.width > 0 && y < seen.y + seen.height; y++) {
        const uint8_t *coverage = mask + (y - rect.y) * rect.width + (seen.x - rect.x);
        uint32_t *row = pixel_at(canvas, seen.x, y);
        for (int x = 0; x < seen.width; x++)
            row[x] = mixed(row[x], colour, coverage[x]);
    }
}

/* A picture as it is turned: how far apart in memory its neighbours are. */
typedef struct {
    const uint32_t *origin;
    ptrdiff_t right, down;
} Turned;

static ptrdiff_t offset_of(const Viewport *viewport, Point turned)
{
    Point pixel = viewport_unturn(viewport, turned);
    return (ptrdiff_t)pixel.y * viewport->width + pixel.x;
}

/* `seen` is the part to draw, measured from the picture's corner. */
static void magnify(const Canvas *canvas, Turned picture, int zoom, Point corner, Rect seen)
{
    for (int y = seen.y; y < seen.y + seen.height; y++) {
        uint32_t *row = pixel_at(canvas, corner.x + seen.x, corner.y + y);
        if (y > seen.y && y % zoom) {
            memcpy(row, row - canvas->stride, seen.width * sizeof *row);
            continue;
        }
        ptrdiff_t at = y / zoom * picture.down + seen.x / zoom * picture.right;
        for (int x = 0, repeats = seen.x % zoom; x < seen.width; x++) {
            row[x] = picture.origin[at];
            if (++repeats == zoom) {
                repeats = 0;
                at += picture.right;
            }
        }
    }
}

static uint32_t block_average(Turned picture, int x, int y, int size)
{
    uint64_t outer = 0, green = 0;
    const uint32_t *block = picture.origin + size * (y * picture.down + x * picture.right);
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            uint64_t colour = block[row * picture.down + column * picture.right];
            outer += (colour & 0xFF0000) << 16 | (colour & 0xFF);
            green += colour >> 8 & 0xFF;
        }
    }
    uint32_t count = size * size;
    return 0xFF000000 | (uint32_t)(outer >> 32) / count << 16 | (uint32_t)green / count << 8 |
           (uint32_t)outer / count;
}

static void paint_grid(const Canvas *canvas, Rect rect, int zoom)
{
    for (int x = zoom; x < rect.width; x += zoom)
        fill_pixels(canvas, (Rect){rect.x + x - 1, rect.y, 1, rect.height}, GRID_COLOUR);
    for (int y = zoom; y < rect.height; y += zoom)
        fill_pixels(canvas, (Rect){rect.x, rect.y + y - 1, rect.width, 1}, GRID_COLOUR);
}

void paint_picture(const Canvas *canvas, const Viewport *viewport, const uint32_t *picture)
{
    ptrdiff_t origin = offset_of(viewport, (Point){0, 0});
    Turned turned = {picture + origin, offset_of(viewport, (Point){1, 0}) - origin,
                     offset_of(viewport, (Point){0, 1}) - origin};
    Rect rect = viewport_rect(viewport), seen = rect_overlap(rect, canvas->clip);
    if (seen.width == 0)
        return;
    seen.x -= rect.x;
    seen.y -= rect.y;
    int zoom = viewport_zoom(viewport);
    if (zoom > 0)
        magnify(canvas, turned, zoom, (Point){rect.x, rect.y}, seen);
    for (int y = seen.y; zoom < 0 && y < seen.y + seen.height; y++)
        for (int x = seen.x; x < seen.x + seen.width; x++)
            *pixel_at(canvas, rect.x + x, rect.y + y) = block_average(turned, x, y, -zoom);
    if (zoom >= GRID_FROM_ZOOM)
        paint_grid(canvas, rect, zoom);
}
