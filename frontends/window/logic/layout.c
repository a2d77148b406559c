#include "frontends/window/logic/layout.h"

enum { HEADER = 44, TRANSPORT = 40, TIMELINE = 106, FOOTER = 26, TABS = 36 };
enum { NARROWEST_SIDEBAR = 384, WIDEST_SIDEBAR = 680, LANE_NAMES = 70 };
enum { STAGE_MARGIN = 4, FRAME = STAGE_MARGIN + BORDER_WIDTH + BEZEL_WIDTH };
enum { MOST_FINDINGS_LISTED = 5, LIST_MARGIN = 4, COMMAND_DETAIL = 92, ROOMY_SIDEBAR = 560 };

static void add_button(Layout *layout, Pane pane, Rect rect, Verb verb, int argument)
{
    layout->buttons[layout->button_count++] = (Button){rect, pane, {verb, argument}};
}

static void lay_out_header(Layout *layout)
{
    Rect row = rect_inset(layout->panes[PANE_HEADER], PADDING, 9);
    add_button(layout, PANE_HEADER, cut_right(&row, 56), VERB_SAVE, 1);
    add_button(layout, PANE_HEADER, cut_right(&row, 64), VERB_TURN, 1);
    cut_right(&row, PADDING);
    add_button(layout, PANE_HEADER, cut_right(&row, 28), VERB_ZOOM, 1);
    add_button(layout, PANE_HEADER, cut_right(&row, 64), VERB_FIT, 1);
    add_button(layout, PANE_HEADER, cut_right(&row, 28), VERB_ZOOM, -1);
    cut_right(&row, PADDING);
    for (int layer = LAYER_COUNT - 1; layer >= 0; layer--)
        add_button(layout, PANE_HEADER, cut_right(&row, layer ? 80 : 60), VERB_LAYER, layer);
    cut_right(&row, PADDING);
    layout->title = row;
}

static void lay_out_transport(Layout *layout)
{
    static const Action steps[] = {
        {VERB_REFRESH, -1}, {VERB_FRAME, -1}, {VERB_PLAY, 1}, {VERB_FRAME, 1}, {VERB_REFRESH, 1}};
    Rect row = rect_inset(layout->panes[PANE_TRANSPORT], PADDING, 7);
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        add_button(layout, PANE_TRANSPORT, cut_left(&row, steps[i].verb == VERB_PLAY ? 40 : 30),
                   steps[i].verb, steps[i].argument);
    cut_left(&row, PADDING);
    layout->clock = cut_left(&row, 124);
    add_button(layout, PANE_TRANSPORT, cut_left(&row, 24), VERB_SPEED, -1);
    layout->speed = cut_left(&row, 54);
    add_button(layout, PANE_TRANSPORT, cut_left(&row, 24), VERB_SPEED, 1);
    cut_left(&row, PADDING);
    add_button(layout, PANE_TRANSPORT, cut_right(&row, 60), VERB_JUMP, 1);
    cut_right(&row, PADDING);
    layout->status = row;
}

static void lay_out_timeline(Layout *layout)
{
    static const int heights[LANE_COUNT] = {[LANE_REFRESHES] = 17,
                                            [LANE_BUSY] = 12,
                                            [LANE_COMMANDS] = 16,
                                            [LANE_MARKS] = 14,
                                            [LANE_FINDINGS] = 13};
    Rect rest = rect_inset(layout->panes[PANE_TIMELINE], PADDING, 0);
    cut_left(&rest, LANE_NAMES);
    layout->ruler = cut_top(&rest, 18);
    for (int lane = 0; lane < LANE_COUNT; lane++) {
        layout->bands[lane] = cut_top(&rest, heights[lane]);
        rect_include(&layout->lanes, layout->bands[lane]);
        cut_top(&rest, 2);
    }
}

static Rect room_for_glass(Rect stage)
{
    Rect room = rect_inset(stage, FRAME, FRAME);
    cut_bottom(&room, BEZEL_CHIN - BEZEL_WIDTH);
    return room;
}

/* The sidebar takes what the panel has no use for. */
static int sidebar_width(const LayoutNeeds *needs, Rect body)
{
    cut_right(&body, NARROWEST_SIDEBAR);
    Rect room = room_for_glass(body);
    int zoom = LESSER(room.width / needs->panel.x, room.height / needs->panel.y);
    int spare = room.width - needs->panel.x * GREATER(zoom, 1);
    int widest = LESSER(WIDEST_SIDEBAR, needs->window.x * 45 / 100);
    return GREATER(LESSER(NARROWEST_SIDEBAR + spare * 2 / 3, widest), NARROWEST_SIDEBAR);
}

static void lay_out_sidebar(Layout *layout, const LayoutNeeds *needs, Rect sidebar)
{
    bool is_roomy = sidebar.height >= ROOMY_SIDEBAR;
    if (needs->tab == TAB_COMMANDS || (is_roomy && needs->tab != TAB_RAM)) {
        Rect plot = layout->panes[PANE_WAVEFORM] =
            cut_bottom(&sidebar, CLAMPED(sidebar.height * 36 / 100, 156, 300));
        plot = rect_inset(plot, PADDING, 8);
        cut_top(&plot, 42);
        cut_left(&plot, 52);
        cut_right(&plot, 56);
        layout->plot = plot;
    }
    layout->panes[PANE_INSPECTOR] = sidebar;

    const int tab_widths[TAB_COUNT] = {96, needs->findings ? 108 : 78, 54, 84};
    layout->tabs = cut_top(&sidebar, TABS);
    Rect tabs = rect_inset(layout->tabs, 4, 0);
    for (int tab = 0; tab < TAB_COUNT; tab++)
        add_button(layout, PANE_INSPECTOR, cut_left(&tabs, tab_widths[tab]), VERB_TAB, tab);

    size_t rows = 0;
    if (needs->tab == TAB_COMMANDS)
        rows = GREATER(sidebar.height - COMMAND_DETAIL, 0) / ROW_HEIGHT;
    else if (needs->tab == TAB_FINDINGS)
        rows = LESSER(needs->findings, MOST_FINDINGS_LISTED);
    if (rows > 0)
        layout->list =
            rect_inset(cut_top(&sidebar, (int)rows * ROW_HEIGHT + 2 * LIST_MARGIN), 0, LIST_MARGIN);
    layout->detail = sidebar;
}

Layout layout_of(const LayoutNeeds *needs)
{
    Layout layout = {0};
    Rect body = {0, 0, needs->window.x, needs->window.y};
    layout.panes[PANE_HEADER] = cut_top(&body, HEADER);
    layout.panes[PANE_FOOTER] = cut_bottom(&body, FOOTER);
    layout.panes[PANE_TIMELINE] = cut_bottom(&body, TIMELINE);
    layout.panes[PANE_TRANSPORT] = cut_bottom(&body, TRANSPORT);
    if (needs->has_sidebar)
        lay_out_sidebar(&layout, needs, cut_right(&body, sidebar_width(needs, body)));
    layout.panes[PANE_STAGE] = body;
    layout.glass = room_for_glass(body);
    lay_out_timeline(&layout);
    lay_out_header(&layout);
    lay_out_transport(&layout);
    return layout;
}

const Button *layout_button_at(const Layout *layout, Point point)
{
    for (size_t i = 0; i < layout->button_count; i++)
        if (rect_holds(layout->buttons[i].rect, point))
            return &layout->buttons[i];
    return NULL;
}

size_t list_rows(Rect area)
{
    return (size_t)area.height / ROW_HEIGHT;
}

void list_scroll(ListView *list, int rows, size_t count, Rect area)
{
    int64_t last_top = GREATER((int64_t)count - (int64_t)list_rows(area), 0);
    list->top = (size_t)CLAMPED((int64_t)list->top + rows, 0, last_top);
}

void list_select(ListView *list, size_t row, size_t count, Rect area)
{
    size_t rows = list_rows(area), context = rows / 3;
    bool is_new = row != list->current || rows != list->rows;
    if (is_new && row < list->top + context)
        list->top = row - LESSER(row, context);
    else if (is_new && row + context >= list->top + rows)
        list->top = row + context + 1 - rows;
    list->current = row;
    list->rows = rows;
    list_scroll(list, 0, count, area);
}

bool list_row_at(const ListView *list, size_t count, Rect area, Point point, size_t *row)
{
    if (!rect_holds(area, point))
        return false;
    *row = list->top + (size_t)(point.y - area.y) / ROW_HEIGHT;
    return *row < count;
}
