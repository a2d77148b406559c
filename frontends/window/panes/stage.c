/* The module on the desk: bezel, border, glass and BUSY lamp. */
#include "frontends/window/logic/ram_picture.h"
#include "frontends/window/panes/panes.h"

enum { LAMP = 8, WIDEST_NOTICE = 620, OUTLINE_FROM_ZOOM = 4 };

static void draw_chin(const View *view, Rect chin)
{
    const Canvas *canvas = &view->canvas;
    bool busy = bench_busy(view->bench);
    Rect lamp = cut_left(&chin, LAMP + 8);
    if (busy)
        paint_dot(canvas, lamp, LAMP + 6, faded(COLOUR_BUSY, 0x48));
    paint_dot(canvas, lamp, LAMP, busy ? COLOUR_BUSY : COLOUR_RAISED);
    cut_left(&chin, 3);
    text_left(canvas, &chin, (Style){FACE_SMALL, busy ? COLOUR_BUSY : COLOUR_SOFT}, "BUSY");
    cut_left(&chin, PADDING);
    const char *name = bench_profile(view->bench)->name;
    if (view->debugger->layer != LAYER_GLASS) {
        text_right(canvas, &chin, STYLE_SMALL, " unwritten");
        paint_rounded(canvas, rect_centred(cut_right(&chin, LAMP), LAMP, LAMP), 2,
                      RAM_UNWRITTEN_ONE);
    } else if (text_width(canvas, FACE_SMALL, name) <= chin.width) {
        text_right(canvas, &chin, STYLE_SMALL, "%s", name);
    }
}

static void draw_module(const View *view)
{
    const Debugger *debugger = view->debugger;
    Rect glass = rect_scaled(viewport_rect(&debugger->viewport), 1 / debugger->scale);
    Rect border = rect_inset(glass, -BORDER_WIDTH, -BORDER_WIDTH);
    Rect bezel = rect_inset(border, -BEZEL_WIDTH, -BEZEL_WIDTH);
    bezel.height += BEZEL_CHIN - BEZEL_WIDTH;
    paint_rounded(&view->canvas, bezel, 7, COLOUR_BEZEL);
    paint_rounded(&view->canvas, rect_inset(border, -1, -1), 2, COLOUR_STAGE);
    paint_rect(&view->canvas, border,
               debugger->layer == LAYER_GLASS ? bench_border_colour(view->bench, PALETTE_PAPER)
                                              : COLOUR_RAISED);
    paint_picture(&view->canvas, &debugger->viewport, debugger->scene->picture.pixels);
    draw_chin(view, rect_inset(cut_bottom(&bezel, BEZEL_CHIN - 1), BEZEL_WIDTH, 0));
}

static void draw_notice(const View *view, const Notice *notice)
{
    const Canvas *canvas = &view->canvas;
    int width = LESSER(text_width(canvas, FACE_TEXT, notice->text),
                       LESSER(view->rect.width - 4 * PADDING, WIDEST_NOTICE));
    Rect text =
        rect_centred(view->rect, width, paragraph_height(canvas, width, FACE_TEXT, notice->text));
    text.y = view->rect.y + 2 * PADDING;
    draw_card(view, rect_inset(text, -PADDING, -10),
              notice->is_error ? COLOUR_ERROR : COLOUR_ACCENT);
    text_paragraph(canvas, &text, STYLE_TEXT, notice->text);
}

void draw_stage(const View *view)
{
    const Debugger *debugger = view->debugger;
    draw_module(view);
    Point pixel;
    if (pointer_pixel(debugger, &pixel)) {
        Canvas plain = canvas_in_pixels(&view->canvas);
        Rect place = viewport_place(&debugger->viewport, (Rect){pixel.x, pixel.y, 1, 1});
        if (place.width >= OUTLINE_FROM_ZOOM)
            paint_outline(&plain, rect_inset(place, -1, -1), COLOUR_ACCENT);
        draw_probe(view, pixel);
    }
    if (*debugger->notice.text)
        draw_notice(view, &debugger->notice);
}
