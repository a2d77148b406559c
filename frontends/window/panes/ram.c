/* Both RAM planes by address, with the part that reaches the glass outlined. */
#include "frontends/window/logic/ram_picture.h"
#include "frontends/window/panes/panes.h"

enum { GAP = 10, CAPTION = 2 * LINE_HEIGHT + 4 };

static Viewport plane_viewport(const View *view, Rect cell)
{
    const Plane *plane = chip_plane(bench_chip(view->bench), 0);
    cut_top(&cell, CAPTION);
    return (Viewport){.area = rect_scaled(cell, view->canvas.scale),
                      .width = 8 * plane->stride,
                      .height = plane->rows};
}

static void draw_caption(const View *view, Rect cell, int index)
{
    const Plane *plane = chip_plane(bench_chip(view->bench), index);
    int size = plane->stride * plane->rows, written = 0;
    for (int i = 0; i < size; i++)
        written += plane->writers[i] != 0;
    text_centred(&view->canvas, next_line(&cell), STYLE_TEXT, "%s",
                 view->module->controller->plane_names[index]);
    text_centred(&view->canvas, next_line(&cell), STYLE_LABEL, "%d of %d bytes written", written,
                 size);
}

static void draw_plane(const View *view, Rect cell, int index, Rect wired)
{
    const Chip *chip = bench_chip(view->bench);
    Viewport viewport = plane_viewport(view, cell);
    viewport.zoom = viewport_zoom(&viewport);
    viewport.area.height = viewport_rect(&viewport).height; /* right below its caption */
    ram_render(chip_plane(chip, index), view->screen->plane);
    paint_picture(&view->canvas, &viewport, view->screen->plane);
    draw_caption(view, cell, index);

    Canvas plain = canvas_in_pixels(&view->canvas);
    if (wired.width > 0)
        paint_outline(&plain, rect_inset(viewport_place(&viewport, wired), -1, -1), COLOUR_ACCENT);
    Point pixel;
    if (!pointer_pixel(view->debugger, &pixel))
        return;
    PixelSource source = chip_pixel_source(chip, pixel.x, pixel.y);
    Rect place = viewport_place(&viewport, (Rect){source.ram_x, source.ram_y, 1, 1});
    for (int reach = 3; source.ram_x >= 0 && reach <= 4; reach++)
        paint_outline(&plain, rect_inset(place, -reach, -reach), COLOUR_ERROR);
}

static void draw_legend(const View *view, Rect line)
{
    static const struct {
        Colour edge, fill;
        const char *text;
    } entries[] = {{RAM_ONE, RAM_ONE, "1"},
                   {COLOUR_BEZEL, RAM_ZERO, "0"},
                   {RAM_UNWRITTEN_ONE, RAM_UNWRITTEN_ONE, "unwritten"},
                   {COLOUR_ACCENT, COLOUR_PANE, "reaches the glass"}};
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        Rect swatch = rect_centred(cut_left(&line, 10), 10, 10);
        paint_rect(&view->canvas, swatch, entries[i].fill);
        paint_outline(&view->canvas, swatch, entries[i].edge);
        text_left(&view->canvas, &line, STYLE_SMALL, "  %s", entries[i].text);
        cut_left(&line, PADDING);
    }
}

void draw_ram(const View *view, Rect *column)
{
    Rect room = *column;
    draw_legend(view, cut_bottom(&room, ROW_HEIGHT));

    /* Side by side or one above the other, whichever shows them larger. */
    Rect right = room, left = cut_left(&right, (room.width - GAP) / 2);
    Rect lower = room, upper = cut_top(&lower, (room.height - GAP) / 2);
    Viewport beside = plane_viewport(view, left), above = plane_viewport(view, upper);
    bool is_stacked = viewport_zoom(&above) > viewport_zoom(&beside);
    Rect wired = ram_wired_area(view->bench);
    draw_plane(view, is_stacked ? upper : left, 0, wired);
    draw_plane(view, is_stacked ? cut_bottom(&lower, upper.height) : cut_right(&right, left.width),
               1, wired);
}
