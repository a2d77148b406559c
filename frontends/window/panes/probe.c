/* Why the pixel under the pointer looks as it does. */
#include <inttypes.h>

#include "frontends/window/panes/panes.h"

enum { CARD_WIDTH = 330, CARD_LINES = 6, NAME_WIDTH = 68, POINTER_GAP = 24 };

/* Beside the pointer, on whichever sides have the room. */
static Rect card_rect(const View *view)
{
    Rect room = rect_inset(view->rect, 6, 6);
    Rect card = {view->pointer.x + POINTER_GAP, view->pointer.y + POINTER_GAP, CARD_WIDTH,
                 CARD_LINES * LINE_HEIGHT + 22};
    if (card.y + card.height > room.y + room.height)
        card.y = view->pointer.y - POINTER_GAP - card.height;
    card.x = GREATER(LESSER(card.x, room.x + room.width - card.width), room.x);
    card.y = GREATER(card.y, room.y);
    return card;
}

static Rect named_line(const View *view, Rect *column, const char *name)
{
    Rect line = next_line(column), label = cut_left(&line, NAME_WIDTH);
    text_left(&view->canvas, &label, STYLE_LABEL, "%s", name);
    return line;
}

static void draw_plane_bit(const View *view, Rect *column, int index, PixelSource source)
{
    const Canvas *canvas = &view->canvas;
    Rect line = named_line(view, column, view->module->controller->plane_names[index]);
    if (source.ram_x < 0) {
        text_left(canvas, &line, STYLE_FAINT, "no cell reaches this pixel");
        return;
    }
    const Plane *plane = chip_plane(bench_chip(view->bench), index);
    uint32_t writer = plane_writer(plane, source.ram_x, source.ram_y);
    text_left(canvas, &line, STYLE_HEADING, "%d  ", plane_bit(plane, source.ram_x, source.ram_y));
    if (writer == 0) {
        text_left(canvas, &line, (Style){FACE_TEXT, COLOUR_WARNING},
                  "noise: never written, or lost");
    } else if (writer > view->timeline->commands.count) {
        text_left(canvas, &line, STYLE_SOFT, "from an earlier run");
    } else {
        Place place = view->timeline->commands.items[writer - 1].place;
        text_left(canvas, &line, STYLE_SOFT, "by %02Xh", place.opcode);
        if (place.line)
            text_left(canvas, &line, STYLE_SOFT, ", line %" PRIu32 ",", place.line);
        text_left(canvas, &line, STYLE_SOFT, " at %.3f s", (double)place.time / SECOND);
    }
}

static void draw_ink(const View *view, Rect *column, PixelInk ink, PixelSource source)
{
    const Canvas *canvas = &view->canvas;
    const Waveform *waveform = bench_waveform(view->bench, NULL);
    Rect line = named_line(view, column, "LUT row");
    text_left(canvas, &line, STYLE_TEXT, "%s", track_name(waveform, ink.row).text);
    if (source.row != ink.row && !bench_ink_is_moving(view->bench))
        text_left(canvas, &line, STYLE_SOFT, "; RAM now picks %s",
                  track_name(waveform, source.row).text);

    line = named_line(view, column, "lightness");
    text_left(canvas, &line, STYLE_TEXT, "L* %.1f", ink.lightness);
    if (view->module->has_red)
        text_left(canvas, &line, STYLE_SOFT, " under %.0f %% red", 100 * ink_redness(ink.ink));
}

void draw_probe(const View *view, Point pixel)
{
    const Canvas *canvas = &view->canvas;
    PixelSource source = chip_pixel_source(bench_chip(view->bench), pixel.x, pixel.y);
    PixelInk ink = bench_pixel(view->bench, pixel.x, pixel.y);
    Rect card = card_rect(view), column = rect_inset(card, 12, 9);
    draw_card(view, card, COLOUR_BEZEL);

    Rect line = next_line(&column);
    Rect swatch = rect_centred(cut_right(&line, LINE_HEIGHT), LINE_HEIGHT, LINE_HEIGHT);
    Film film = film_of(bench_profile(view->bench));
    paint_rounded(canvas, swatch, 4, COLOUR_BEZEL);
    paint_rounded(canvas, rect_inset(swatch, 1, 1), 3, ink_colour(&film, ink.ink, PALETTE_PAPER));
    text_left(canvas, &line, STYLE_HEADING, "Pixel %d, %d", pixel.x, pixel.y);
    column.y += 4;

    line = named_line(view, &column, "address");
    if (source.ram_x < 0)
        text_left(canvas, &line, STYLE_FAINT, "none");
    else
        text_left(canvas, &line, STYLE_TEXT, "byte %d, bit %d, row %d", source.ram_x / 8,
                  7 - source.ram_x % 8, source.ram_y);
    draw_plane_bit(view, &column, 0, source);
    draw_plane_bit(view, &column, 1, source);
    draw_ink(view, &column, ink, source);
}
