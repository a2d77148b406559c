/* What the pointer is on, and what its buttons and its wheel do there. */
#include "frontends/window/logic/debugger.h"

enum { ROWS_A_NOTCH = 3, PIN_REACH = 6, NOTCHES_A_LENS = 10 };
#define ZOOM_A_NOTCH 1.4

Point pointer_in_points(const Debugger *debugger)
{
    return (Point){(int)floor(debugger->pointer.x / debugger->scale),
                   (int)floor(debugger->pointer.y / debugger->scale)};
}

static bool is_on(const Debugger *debugger, Pane pane)
{
    return rect_holds(debugger->layout.panes[pane], pointer_in_points(debugger));
}

bool pointer_pixel(const Debugger *debugger, Point *pixel)
{
    return is_on(debugger, PANE_STAGE) && !debugger->shows_help &&
           viewport_pixel_at(&debugger->viewport, debugger->pointer, pixel);
}

static double nanos_a_point(const Debugger *debugger)
{
    return (double)debugger->lens.length / GREATER(debugger->layout.lanes.width, 1);
}

int timeline_x(const Debugger *debugger, Nanos time)
{
    Rect lanes = debugger->layout.lanes;
    Nanos into = axis_shown(&debugger->scene->axis, time) - debugger->lens.from;
    double x = round((double)into / nanos_a_point(debugger));
    return lanes.x + (int)CLAMPED(x, -lanes.width, 2 * lanes.width);
}

static Nanos shown_at(const Debugger *debugger, int x)
{
    Rect lanes = debugger->layout.lanes;
    if (x >= lanes.x + lanes.width)
        return debugger->lens.from + debugger->lens.length;
    return debugger->lens.from + (Nanos)(GREATER(x - lanes.x, 0) * nanos_a_point(debugger));
}

Nanos timeline_time(const Debugger *debugger, int x)
{
    return axis_time(&debugger->scene->axis, shown_at(debugger, x));
}

static void pan_lens(Debugger *debugger, double points)
{
    double most = debugger->layout.lanes.width;
    if (debugger->lens.is_zoomed)
        debugger->lens.from += (Nanos)(CLAMPED(points, -most, most) * nanos_a_point(debugger));
    lens_confine(&debugger->lens, scene_extent(debugger->scene));
}

/* The plot shows the waveform that is playing, or else that of the last refresh. */
static void scrub_waveform(Debugger *debugger)
{
    const Scene *scene = debugger->scene;
    Nanos elapsed;
    const Waveform *waveform = scene->bench ? bench_waveform(scene->bench, &elapsed) : NULL;
    if (!waveform)
        return;
    size_t count;
    const Refresh *refreshes = bench_refreshes(scene->bench, &count);
    while (count > 0 && refreshes[count - 1].frames == 0)
        count--;
    bool is_over = !bench_ink_is_moving(scene->bench) && count > 0;
    Nanos start = (is_over ? refreshes[count - 1].drive_end : scene->time) - elapsed;
    Rect plot = debugger->layout.plot;
    double share = (double)(pointer_in_points(debugger).x - plot.x) / plot.width;
    Nanos duration = waveform_duration(waveform);
    Nanos into = (Nanos)(CLAMPED(share, 0, 1) * (double)duration);
    playback_seek(&debugger->playback, debugger_timeline(debugger),
                  start + LESSER(into, duration - 1));
}

void pointer_move(Debugger *debugger, Point to)
{
    Point by = {to.x - debugger->pointer.x, to.y - debugger->pointer.y};
    debugger->pointer = to;
    debugger->dirty = ALL_PANES;
    if (debugger->drag == DRAG_PANEL)
        viewport_pan(&debugger->viewport, by);
    else if (debugger->drag == DRAG_LENS)
        pan_lens(debugger, -by.x / debugger->scale);
    else if (debugger->drag == DRAG_WAVEFORM)
        scrub_waveform(debugger);
    else if (debugger->drag == DRAG_CURSOR)
        playback_seek(&debugger->playback, debugger_timeline(debugger),
                      timeline_time(debugger, pointer_in_points(debugger).x));
}

/* By its row in the list or its pin on the timeline, where the gravest lies on top. */
static bool finding_at_pointer(const Debugger *debugger, size_t *index)
{
    const Timeline *timeline = debugger_timeline(debugger);
    Point point = pointer_in_points(debugger);
    if (debugger->tab == TAB_FINDINGS && list_row_at(&debugger->findings, timeline->findings.count,
                                                     debugger->layout.list, point, index))
        return true;
    Rect band = debugger->layout.bands[LANE_FINDINGS];
    int gravest = -1;
    for (size_t i = 0; i < timeline->findings.count; i++) {
        const Finding *finding = &timeline->findings.items[i];
        Rect pin = {timeline_x(debugger, finding->place.time), band.y, 1, band.height};
        if ((int)finding->severity > gravest && rect_holds(rect_inset(pin, -PIN_REACH, 0), point)) {
            gravest = (int)finding->severity;
            *index = i;
        }
    }
    return gravest >= 0;
}

static void click(Debugger *debugger)
{
    const Layout *layout = &debugger->layout;
    const History *history = &debugger->scene->history;
    Point point = pointer_in_points(debugger);
    const Button *button = layout_button_at(layout, point);
    size_t row;
    if (button) {
        debugger_act(debugger, button->action);
    } else if (debugger->tab == TAB_COMMANDS &&
               list_row_at(&debugger->commands, history->rows.count, layout->list, point, &row)) {
        playback_seek_row(&debugger->playback, history, row);
        debugger->commands.current = row; /* so that the list stays under the pointer */
    } else if (finding_at_pointer(debugger, &row)) {
        debugger_show_finding(debugger, row);
    } else if (is_on(debugger, PANE_TIMELINE)) {
        debugger->drag = DRAG_CURSOR;
    } else if (rect_holds(layout->plot, point)) {
        debugger->drag = DRAG_WAVEFORM;
    }
}

void pointer_press(Debugger *debugger, bool is_primary)
{
    if (debugger->shows_help) {
        debugger->shows_help = false;
    } else if (is_on(debugger, PANE_STAGE)) {
        debugger->drag = DRAG_PANEL;
        debugger->notice.text[0] = '\0';
    } else if (is_primary) {
        click(debugger);
    } else if (is_on(debugger, PANE_TIMELINE)) {
        debugger->drag = DRAG_LENS;
    }
    pointer_move(debugger, debugger->pointer);
}

void pointer_release(Debugger *debugger)
{
    debugger->drag = DRAG_NONE;
}

static void scroll_inspector(Debugger *debugger, int rows)
{
    const History *history = &debugger->scene->history;
    Rect list = debugger->layout.list;
    if (!rect_holds(list, pointer_in_points(debugger)))
        debugger->scroll = CLAMPED(debugger->scroll + rows * ROW_HEIGHT, 0, debugger->most_scroll);
    else if (debugger->tab == TAB_COMMANDS)
        list_scroll(&debugger->commands, rows, history->rows.count, list);
    else
        list_scroll(&debugger->findings, rows, history->timeline.findings.count, list);
}

void pointer_wheel(Debugger *debugger, Point notches)
{
    debugger->dirty = ALL_PANES;
    if (is_on(debugger, PANE_STAGE) && notches.y) {
        viewport_step_zoom(&debugger->viewport, notches.y > 0 ? 1 : -1, debugger->pointer);
    } else if (is_on(debugger, PANE_INSPECTOR)) {
        scroll_inspector(debugger, -notches.y * ROWS_A_NOTCH);
    } else if (is_on(debugger, PANE_TIMELINE)) {
        lens_zoom(&debugger->lens, pow(ZOOM_A_NOTCH, notches.y),
                  shown_at(debugger, pointer_in_points(debugger).x), scene_extent(debugger->scene));
        pan_lens(debugger, (double)notches.x * debugger->layout.lanes.width / NOTCHES_A_LENS);
    }
}
