/* The sidebar's tabs, each a list, a detail that scrolls, or both. */
#include "frontends/window/panes/panes.h"

static const struct {
    const char *name;
    void (*draw_list)(const View *view);
    void (*draw_detail)(const View *view, Rect *column);
} tabs[TAB_COUNT] = {
    [TAB_COMMANDS] = {"Commands", draw_command_list, draw_command_detail},
    [TAB_FINDINGS] = {"Findings", draw_finding_list, draw_finding_detail},
    [TAB_RAM] = {"RAM", NULL, draw_ram},
    [TAB_REGISTERS] = {"Registers", NULL, draw_registers},
};

static void draw_findings_badge(const View *view, Rect *label)
{
    size_t count = view->timeline->findings.count;
    if (count == 0)
        return;
    Severity worst = SEVERITY_NOTE;
    for (size_t i = 0; i < count; i++)
        worst = GREATER(worst, view->timeline->findings.items[i].severity);
    cut_right(label, 8);
    Rect badge = rect_centred(cut_right(label, 24), count > 9 ? 24 : 18, 16);
    paint_rounded(&view->canvas, badge, 8, severity_colour(worst));
    text_centred(&view->canvas, badge, (Style){FACE_SMALL, COLOUR_STAGE}, "%zu", count);
}

static void draw_tab(const View *view, Rect rect, Tab tab)
{
    bool is_chosen = tab == view->debugger->tab;
    Rect label = rect;
    if (tab == TAB_FINDINGS)
        draw_findings_badge(view, &label);
    text_centred(&view->canvas, label,
                 is_chosen || rect_holds(rect, view->pointer) ? STYLE_TEXT : STYLE_FAINT, "%s",
                 tabs[tab].name);
    if (is_chosen)
        paint_rect(&view->canvas, rect_inset(cut_bottom(&rect, 2), 8, 0), COLOUR_ACCENT);
}

static void draw_rule_above(const View *view, int y)
{
    paint_rect(&view->canvas, (Rect){view->rect.x, y - 1, view->rect.width, 1}, COLOUR_LINE);
}

int draw_inspector(const View *view)
{
    const Layout *layout = view->layout;
    Tab tab = view->debugger->tab;
    draw_rule_above(view, layout->tabs.y + layout->tabs.height);
    for (size_t i = 0; i < layout->button_count; i++)
        if (layout->buttons[i].pane == PANE_INSPECTOR)
            draw_tab(view, layout->buttons[i].rect, layout->buttons[i].action.argument);
    if (tabs[tab].draw_list && layout->list.height > 0) {
        tabs[tab].draw_list(view);
        draw_rule_above(view, layout->detail.y);
    }

    View inner = *view;
    inner.canvas = canvas_within(&view->canvas, layout->detail);
    int scroll = LESSER(view->debugger->scroll, view->debugger->most_scroll);
    Rect room = rect_inset(layout->detail, PADDING, 6), column = room;
    column.y -= scroll;
    tabs[tab].draw_detail(&inner, &column);
    int height = column.y + scroll - room.y;
    draw_scroll_mark(view, layout->detail, scroll, room.height, height);

    Rect rect = view->rect;
    paint_rect(&view->canvas, cut_left(&rect, 1), COLOUR_LINE);
    return GREATER(height - room.height, 0);
}
