#include "frontends/window/logic/ram_picture.h"

#include "core/chip/model.h"

/* By whether the byte was written, and by the bit. */
static const uint32_t colours[2][2] = {{RAM_UNWRITTEN_ZERO, RAM_UNWRITTEN_ONE},
                                       {RAM_ZERO, RAM_ONE}};

static uint32_t ram_colour(const Plane *plane, int x, int y)
{
    return colours[plane_writer(plane, x, y) != 0][plane_bit(plane, x, y)];
}

void ram_render(const Plane *plane, uint32_t *pixels)
{
    for (int i = 0, size = plane->stride * plane->rows; i < size; i++) {
        const uint32_t *pair = colours[plane->writers[i] != 0];
        for (int byte = plane->bytes[i], bit = 7; bit >= 0; bit--)
            *pixels++ = pair[byte >> bit & 1];
    }
}

/* Columns and rows are wired each by themselves, so the row and the column through one driven pixel
 * tell all. The driven part is a rectangle that holds a corner or the middle. */
static bool find_driven_pixel(const Bench *bench, Point *pixel)
{
    const Module *module = &bench_profile(bench)->module;
    for (int i = 0; i < 9; i++) {
        *pixel = (Point){(module->width - 1) * (i % 3) / 2, (module->height - 1) * (i / 3) / 2};
        if (chip_pixel_source(bench_chip(bench), pixel->x, pixel->y).ram_x >= 0)
            return true;
    }
    return false;
}

void ram_render_wired(const Bench *bench, int plane, uint32_t *pixels)
{
    const Module *module = &bench_profile(bench)->module;
    const Chip *chip = bench_chip(bench);
    const Plane *bits = chip_plane(chip, plane);
    Point driven;
    int columns[MAX_SOURCES] = {0};
    find_driven_pixel(bench, &driven);
    for (int x = 0; x < module->width; x++)
        columns[x] = chip_pixel_source(chip, x, driven.y).ram_x;
    for (int y = 0; y < module->height; y++) {
        int row = chip_pixel_source(chip, driven.x, y).ram_y;
        for (int x = 0; x < module->width; x++)
            *pixels++ = row < 0 || columns[x] < 0 ? RAM_UNWIRED : ram_colour(bits, columns[x], row);
    }
}

static void include_source(Rect *area, const Bench *bench, int x, int y)
{
    PixelSource source = chip_pixel_source(bench_chip(bench), x, y);
    if (source.ram_x >= 0)
        rect_include(area, (Rect){source.ram_x, source.ram_y, 1, 1});
}

Rect ram_wired_area(const Bench *bench)
{
    const Module *module = &bench_profile(bench)->module;
    Rect area = {0};
    Point driven;
    if (!find_driven_pixel(bench, &driven))
        return area;
    for (int x = 0; x < module->width; x++)
        include_source(&area, bench, x, driven.y);
    for (int y = 0; y < module->height; y++)
        include_source(&area, bench, driven.x, y);
    return area;
}
