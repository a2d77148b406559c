/* The keys: the usual ones along the bottom, and all of them on request. */
#include "frontends/window/panes/panes.h"

enum { HELP_COLUMN = 400, HELP_ROW = 26, KEYS_WIDTH = 96 };

static const struct {
    const char *label, *help;
} gestures[] = {
    {"panel", "point at a pixel; wheel zooms, drag pans"},
    {"timeline", "drag scrubs; wheel zooms, right drag pans"},
    {"waveform", "drag scrubs within the refresh"},
    {"file", "drop it on the window to open it"},
};

static void draw_key(const View *view, Rect *row, const char *label)
{
    int width = GREATER(text_width(&view->canvas, FACE_SMALL, label) + 10, 17);
    Rect cap = rect_centred(cut_left(row, width), width, 17);
    paint_rounded(&view->canvas, cap, 4, COLOUR_LINE);
    text_centred(&view->canvas, cap, (Style){FACE_SMALL, COLOUR_INK}, "%s", label);
    cut_left(row, 5);
}

static int hint_width(const View *view, const Binding *binding)
{
    return text_width(&view->canvas, FACE_SMALL, binding->label) +
           text_width(&view->canvas, FACE_SMALL, binding->brief) + 20 + PADDING;
}

static void draw_hint(const View *view, Rect *row, const Binding *binding, const char *text)
{
    draw_key(view, row, binding->label);
    text_left(&view->canvas, row, STYLE_LABEL, "%s", text);
    cut_left(row, PADDING);
}

void draw_footer(const View *view)
{
    Rect row = view->rect;
    paint_rect(&view->canvas, row, COLOUR_WELL);
    cut_left(&row, PADDING);
    const Binding *help = binding_of(VERB_HELP);
    Rect corner = cut_right(&row, hint_width(view, help));
    draw_hint(view, &corner, help, help->brief);

    const Button *button = layout_button_at(view->layout, view->pointer);
    if (button) {
        Verb verb = button->action.verb;
        const Binding *binding = binding_of(verb == VERB_LAYER ? VERB_NEXT_LAYER : verb);
        draw_hint(view, &row, binding, binding->help);
        return;
    }
    for (const Binding *binding = bindings; binding < bindings + binding_count; binding++)
        if (binding->brief && binding != help && hint_width(view, binding) <= row.width)
            draw_hint(view, &row, binding, binding->brief);
}

/* The cell for entry `index` of `count`, in two columns from the top of `area`. */
static Rect help_cell(Rect area, int index, int count)
{
    int rows = (count + 1) / 2;
    return (Rect){area.x + index / rows * HELP_COLUMN, area.y + index % rows * HELP_ROW,
                  HELP_COLUMN, HELP_ROW};
}

static void draw_help_heading(const View *view, Rect *area, const char *text)
{
    Rect line = cut_top(area, HELP_ROW + 4);
    text_left(&view->canvas, &line, STYLE_HEADING, "%s", text);
}

void draw_help(const View *view)
{
    const Canvas *canvas = &view->canvas;
    int keys = 0, gesture_count = (int)COUNT_OF(gestures);
    while (keys < (int)binding_count && bindings[keys].label)
        keys++;
    int key_rows = (keys + 1) / 2, rows = key_rows + (gesture_count + 1) / 2 + 3;
    Rect area = rect_centred(view->rect, 2 * HELP_COLUMN, rows * HELP_ROW + 8);
    paint_rect(canvas, view->rect, 0x90000000);
    draw_card(view, rect_inset(area, -2 * PADDING, -PADDING), COLOUR_BEZEL);

    draw_help_heading(view, &area, "Keys");
    for (int i = 0; i < keys; i++) {
        Rect cell = help_cell(area, i, keys), cap = cut_left(&cell, KEYS_WIDTH);
        draw_key(view, &cap, bindings[i].label);
        text_left(canvas, &cell, STYLE_SOFT, "%s", bindings[i].help);
    }
    cut_top(&area, (key_rows + 1) * HELP_ROW - HELP_ROW / 2);
    draw_help_heading(view, &area, "Pointer");
    for (int i = 0; i < gesture_count; i++) {
        Rect cell = help_cell(area, i, gesture_count), name = cut_left(&cell, KEYS_WIDTH);
        text_left(canvas, &name, STYLE_TEXT, "%s", gestures[i].label);
        text_left(canvas, &cell, STYLE_SOFT, "%s", gestures[i].help);
    }
}
