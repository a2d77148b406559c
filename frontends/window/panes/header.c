/* What is being shown, and the buttons that change how. */
#include "frontends/window/panes/panes.h"

static void draw_title(const View *view)
{
    Rect row = view->layout->title;
    text_left(&view->canvas, &row, STYLE_HEADING, "%s", scene_title(view->debugger->scene));
    cut_left(&row, PADDING);
    text_left(&view->canvas, &row, STYLE_FAINT, "%s · %s · %d×%d", bench_profile(view->bench)->name,
              view->module->controller->name, view->module->width, view->module->height);
}

static void phrase_label(Phrase *label, const View *view, Action action)
{
    const Viewport *viewport = &view->debugger->viewport;
    int zoom = viewport_zoom(viewport);
    if (action.verb == VERB_LAYER)
        phrase_add(label, "%s",
                   action.argument == LAYER_GLASS
                       ? "Glass"
                       : view->module->controller->plane_names[action.argument - LAYER_PLANE_0]);
    else if (action.verb == VERB_ZOOM)
        phrase_add(label, action.argument > 0 ? "+" : "−");
    else if (action.verb == VERB_FIT)
        phrase_add(label, "%s%s%d×", viewport->zoom == ZOOM_FIT ? "fit " : "", zoom < 0 ? "1/" : "",
                   abs(zoom));
    else if (action.verb == VERB_TURN && viewport->turns)
        phrase_add(label, "%d°", 90 * viewport->turns);
    else
        phrase_add(label, action.verb == VERB_TURN ? "Rotate" : "Save");
}

void draw_header(const View *view)
{
    Rect rect = view->rect;
    paint_rect(&view->canvas, cut_bottom(&rect, 1), COLOUR_LINE);
    draw_title(view);
    for (size_t i = 0; i < view->layout->button_count; i++) {
        const Button *button = &view->layout->buttons[i];
        if (button->pane != PANE_HEADER)
            continue;
        Action action = button->action;
        bool is_chosen = action.verb == VERB_LAYER && action.argument == (int)view->debugger->layer;
        char text[32];
        Phrase label = phrase_over(text, sizeof text);
        phrase_label(&label, view, action);
        draw_button(view, button->rect, is_chosen);
        text_centred(&view->canvas, button->rect, is_chosen ? STYLE_TEXT : STYLE_SOFT, "%s", text);
    }
}
