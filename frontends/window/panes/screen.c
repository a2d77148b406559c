#include "frontends/window/panes/panes.h"

Screen *screen_create(const char *const *font_folders)
{
    Screen *screen = calloc(1, sizeof *screen);
    if (screen && (screen->fonts = fonts_create(font_folders)))
        return screen;
    free(screen);
    return NULL;
}

void screen_destroy(Screen *screen)
{
    if (!screen)
        return;
    picture_free(&screen->picture);
    fonts_destroy(screen->fonts);
    free(screen);
}

static bool take_size(Picture *picture, Point size)
{
    if (picture->pixels && picture->width == size.x && picture->height == size.y)
        return true;
    Error error;
    picture_free(picture);
    return picture_create(picture, size.x, size.y, &error);
}

static void draw_pane(const View *view, Pane pane, Debugger *debugger)
{
    static void (*const painters[PANE_COUNT])(const View *) = {
        [PANE_HEADER] = draw_header,     [PANE_STAGE] = draw_stage,
        [PANE_WAVEFORM] = draw_waveform, [PANE_TRANSPORT] = draw_transport,
        [PANE_TIMELINE] = draw_timeline, [PANE_FOOTER] = draw_footer,
    };
    paint_rect(&view->canvas, view->rect, pane == PANE_STAGE ? COLOUR_STAGE : COLOUR_PANE);
    if (!view->bench)
        text_centred(&view->canvas, view->rect, STYLE_FAINT, "out of memory");
    else if (pane == PANE_INSPECTOR)
        debugger->most_scroll = draw_inspector(view);
    else
        painters[pane](view);
}

int screen_draw(Screen *screen, Debugger *debugger, Rect changed[PANE_COUNT])
{
    Point size = debugger->size;
    if (!take_size(&screen->picture, size))
        return 0;
    Canvas canvas = {
        screen->picture.pixels, size.x, {0, 0, size.x, size.y}, debugger->scale, screen->fonts};
    View view = {.debugger = debugger,
                 .layout = &debugger->layout,
                 .timeline = debugger_timeline(debugger),
                 .bench = debugger->scene->bench,
                 .module = scene_module(debugger->scene),
                 .screen = screen,
                 .pointer = debugger->shows_help ? (Point){-1, -1} : pointer_in_points(debugger)};
    int count = 0;
    Rect whole = {0};
    for (Pane pane = 0; pane < PANE_COUNT; pane++) {
        view.rect = debugger->layout.panes[pane];
        view.canvas = canvas_within(&canvas, view.rect);
        if (debugger->dirty >> pane & 1 && view.canvas.clip.width && view.canvas.clip.height) {
            draw_pane(&view, pane, debugger);
            changed[count++] = view.canvas.clip;
            rect_include(&whole, view.rect);
        }
    }
    if (debugger->shows_help && count > 0) {
        view.canvas = canvas;
        view.rect = whole;
        draw_help(&view);
    }
    debugger->dirty = 0;
    return count;
}
