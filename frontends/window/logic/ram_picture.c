#include "frontends/window/logic/ram_picture.h"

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

void ram_render_wired(const Bench *bench, int plane, uint32_t *pixels)
{
    const Module *module = &bench_profile(bench)->module;
    const Plane *bits = chip_plane(bench_chip(bench), plane);
    Scan scan;
    chip_scan(bench_chip(bench), &scan);
    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++) {
            bool is_wired = scan.ram_x[x] != NO_CELL && scan.ram_y[y] != NO_CELL;
            *pixels++ = is_wired ? ram_colour(bits, scan.ram_x[x], scan.ram_y[y]) : RAM_UNWIRED;
        }
    }
}

/* The range of the cells that are wired, as the x and width of a rectangle. */
static Rect wired_range(const int16_t *cells, int count)
{
    Rect range = {0};
    for (int i = 0; i < count; i++)
        if (cells[i] != NO_CELL)
            rect_include(&range, (Rect){cells[i], 0, 1, 1});
    return range;
}

Rect ram_wired_area(const Bench *bench)
{
    const Module *module = &bench_profile(bench)->module;
    Scan scan;
    chip_scan(bench_chip(bench), &scan);
    Rect columns = wired_range(scan.ram_x, module->width),
         rows = wired_range(scan.ram_y, module->height);
    return (Rect){columns.x, rows.x, rows.width ? columns.width : 0, rows.width};
}
