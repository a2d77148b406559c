/* The run from left to right: a ruler, and a lane for each kind of thing that happened. */
#include <stdio.h>

#include "frontends/window/panes/panes.h"

enum { TICK_PITCH = 84, PIN = 8 };
#define INK_ON_COLOUR ((Style){FACE_SMALL, COLOUR_STAGE})

static void draw_refresh(const View *view, Rect rect, size_t index)
{
    static const Colour colours[] = {[REFRESH_FULL] = 0xFF86AEE8,
                                     [REFRESH_FAST] = 0xFF7CC4C9,
                                     [REFRESH_PARTIAL] = 0xFF8FC79A,
                                     [REFRESH_EMPTY] = COLOUR_FAINT};
    const Refresh *refresh = &view->timeline->refreshes.items[index];
    paint_rounded(&view->canvas, rect, 3,
                  refresh->interrupted ? COLOUR_ERROR : colours[refresh->kind]);
    rect = rect_inset(rect_overlap(rect, view->layout->lanes), 3, 0);
    char label[48];
    snprintf(label, sizeof label, "%zu  %s", index + 1, refresh_kind_name(refresh->kind));
    if (text_width(&view->canvas, FACE_SMALL, label) > rect.width)
        snprintf(label, sizeof label, "%zu", index + 1);
    if (text_width(&view->canvas, FACE_SMALL, label) <= rect.width)
        text_centred(&view->canvas, rect, INK_ON_COLOUR, "%s", label);
}

static void draw_busy(const View *view, Rect rect, size_t index)
{
    (void)index;
    paint_rect(&view->canvas, rect_inset(rect, 0, 3), faded(COLOUR_BUSY, 0xC8));
}

static void draw_command(const View *view, Rect rect, size_t index)
{
    const JournalCommand *command = &view->timeline->commands.items[index];
    paint_rect(&view->canvas, rect_inset(rect, 0, 1),
               command->ignored ? COLOUR_ERROR : COLOUR_SOFT);
    rect = rect_inset(rect_overlap(rect, view->layout->lanes), 3, 0);
    if (rect.width >= text_width(&view->canvas, FACE_SMALL, "00h") + 2)
        text_left(&view->canvas, &rect, INK_ON_COLOUR, "%02Xh", command->place.opcode);
    if (command->name && rect.width >= TICK_PITCH / 2)
        text_left(&view->canvas, &rect, INK_ON_COLOUR, " %s", command->name);
}

/* The label goes to the left, over the time in which the marked picture came about. */
static void draw_mark(const View *view, Rect rect, size_t index)
{
    const JournalMark *marks = view->timeline->marks.items;
    int from = index ? timeline_x(view->debugger, marks[index - 1].time) : 0;
    from = GREATER(from, view->layout->lanes.x) + 6;
    Rect label = {from, rect.y, rect.x - 4 - from, rect.height};
    paint_rect(&view->canvas, rect, COLOUR_GOOD);
    if (label.width >= 3 * PIN)
        text_right(&view->canvas, &label, (Style){FACE_SMALL, COLOUR_GOOD}, "%s",
                   marks[index].label);
}

/* Draws at most one thing in each column, however many the lane has there. */
static void draw_lane(const View *view, Rect band, Lane lane,
                      void (*draw)(const View *view, Rect rect, size_t index))
{
    const Debugger *debugger = view->debugger;
    size_t count = lane_count(view->timeline, lane);
    size_t index = lane_begun(view->timeline, lane, timeline_time(debugger, band.x) - 1);
    for (index -= index > 0; index < count;) {
        Span span = lane_span(view->timeline, lane, index);
        int left = timeline_x(debugger, span.start), right = timeline_x(debugger, span.end);
        if (left > band.x + band.width)
            break;
        if (right >= band.x)
            draw(view, (Rect){left, band.y, GREATER(right - left - 1, 1), band.height}, index);
        /* Of those that begin in the same column only the last can reach beyond it. */
        size_t begun = lane_begun(view->timeline, lane, timeline_time(debugger, left + 1));
        index = GREATER(index + 2, begun) - 1;
    }
}

static void draw_findings(const View *view, Rect band)
{
    for (Severity severity = SEVERITY_NOTE; severity <= SEVERITY_ERROR; severity++) {
        for (size_t i = 0; i < view->timeline->findings.count; i++) {
            const Finding *finding = &view->timeline->findings.items[i];
            if (finding->severity != severity)
                continue;
            Rect pin = {timeline_x(view->debugger, finding->place.time), band.y, 1, band.height};
            paint_dot(&view->canvas, pin, PIN + 5, COLOUR_WELL);
            paint_dot(&view->canvas, pin, PIN + 1, severity_colour(severity));
        }
    }
}

/* 1, 2 or 5 times a power of ten, and no less than `least`. */
static Nanos round_step(double least, int *decimals)
{
    static const int leads[] = {1, 2, 5};
    *decimals = 9;
    for (Nanos power = 1;; power *= 10, *decimals = GREATER(*decimals - 1, 0))
        for (size_t i = 0; i < COUNT_OF(leads); i++)
            if ((double)(leads[i] * power) >= least)
                return leads[i] * power;
}

/* Ticks stand at round true times, and none inside a fold that is wide enough to be seen. */
static void draw_ruler(const View *view, Rect band)
{
    const Debugger *debugger = view->debugger;
    double least = (double)debugger->lens.length * TICK_PITCH / GREATER(band.width, 4 * TICK_PITCH);
    int decimals, right = band.x + band.width;
    Nanos step = round_step(least, &decimals);
    bool folds_are_wide = least < 20.0 * FOLD_LENGTH;
    for (int x = band.x; x < right;) {
        Nanos time = timeline_time(debugger, x);
        time = (time / step + (time % step > 0)) * step;
        const Fold *fold = axis_next_fold(&debugger->scene->axis, time);
        if (fold && fold->start < time && folds_are_wide) {
            x = GREATER(timeline_x(debugger, fold->end), x + 1);
            continue;
        }
        x = GREATER(timeline_x(debugger, time), x);
        char text[40];
        snprintf(text, sizeof text, "%.*f s", decimals, (double)time / SECOND);
        Rect label = {x + 4, band.y, text_width(&view->canvas, FACE_SMALL, text), band.height - 2};
        if (x <= right)
            paint_rect(&view->canvas, (Rect){x, band.y + 4, 1, band.height - 4}, COLOUR_BEZEL);
        x = label.x + label.width + PADDING;
        if (label.x + label.width <= right + PADDING)
            text_left(&view->canvas, &label, STYLE_LABEL, "%s", text);
    }
}

/* Short enough for a narrow fold: "12 s", "3 min". */
static Quantity rough_length(Nanos length)
{
    static const struct {
        Nanos length;
        const char *name;
    } units[] = {{24 * HOUR, "d"}, {HOUR, "h"}, {MINUTE, "min"}, {SECOND, "s"}};
    size_t i = 0;
    while (i + 1 < COUNT_OF(units) && length < 2 * units[i].length)
        i++;
    Quantity rough;
    snprintf(rough.text, sizeof rough.text, "%.0f %s", (double)length / (double)units[i].length,
             units[i].name);
    return rough;
}

static void draw_folds(const View *view, Rect area)
{
    const Debugger *debugger = view->debugger;
    const Fold *fold;
    for (int x = area.x;
         x < area.x + area.width &&
         (fold = axis_next_fold(&debugger->scene->axis, timeline_time(debugger, x)));) {
        int left = timeline_x(debugger, fold->start), right = timeline_x(debugger, fold->end);
        Rect rect = rect_overlap((Rect){left, area.y, right - left, area.height}, area);

        paint_hatching(&view->canvas, rect, COLOUR_BEZEL);
        Quantity length = rough_length(fold_idle_time(fold));
        int width = text_width(&view->canvas, FACE_SMALL, length.text) + 6;
        if (width <= rect.width) {
            rect = rect_centred(cut_top(&rect, LINE_HEIGHT), width, 14);
            paint_rounded(&view->canvas, rect, 3, COLOUR_PANE);
            text_centred(&view->canvas, rect, STYLE_SMALL, "%s", length.text);
        }
        x = GREATER(right, x) + 1;
    }
}

/* Which part of the whole run is in view. */
static void draw_lens(const View *view, Rect strip)
{
    const Lens *lens = &view->debugger->lens;
    Span whole = scene_extent(view->debugger->scene);
    double scale = strip.width / (double)GREATER(whole.end - whole.start, lens->length);
    Rect thumb = {strip.x + (int)((double)(lens->from - whole.start) * scale), strip.y,
                  GREATER((int)((double)lens->length * scale), 4), strip.height};
    paint_rounded(&view->canvas, strip, 2, COLOUR_RAISED);
    paint_rounded(&view->canvas, thumb, 2, COLOUR_ACCENT);
}

static void draw_cursor(const View *view, Rect area)
{
    if (rect_holds(area, view->pointer))
        paint_rect(&view->canvas, (Rect){view->pointer.x, area.y, 1, area.height},
                   faded(COLOUR_INK, 0x50));
    Rect line = {timeline_x(view->debugger, view->debugger->playback.cursor), area.y, 1,
                 area.height};
    paint_rect(&view->canvas, rect_inset(line, -1, 0), faded(COLOUR_STAGE, 0x90));
    paint_rect(&view->canvas, line, COLOUR_INK);
    paint_dot(&view->canvas, cut_top(&line, 7), 7, COLOUR_INK);
}

void draw_timeline(const View *view)
{
    static const struct {
        const char *name;
        void (*draw)(const View *view, Rect rect, size_t index);
    } lanes[LANE_COUNT] = {
        [LANE_REFRESHES] = {"refreshes", draw_refresh}, [LANE_BUSY] = {"BUSY", draw_busy},
        [LANE_COMMANDS] = {"commands", draw_command},   [LANE_MARKS] = {"marks", draw_mark},
        [LANE_FINDINGS] = {"findings", NULL}, /* pins, which may overlap */
    };
    const Layout *layout = view->layout;
    Rect area = layout->lanes;
    View inner = *view, pins = *view;
    inner.canvas =
        canvas_within(&view->canvas, (Rect){area.x, area.y, area.width + 1, area.height});
    pins.canvas = canvas_within(&view->canvas, rect_inset(area, -PIN, -layout->ruler.height));
    draw_ruler(view, layout->ruler);
    for (int lane = 0; lane < LANE_COUNT; lane++) {
        Rect band = layout->bands[lane],
             name = {view->rect.x + PADDING, band.y, band.x - PADDING, band.height};
        text_left(&view->canvas, &name, STYLE_LABEL, "%s", lanes[lane].name);
        paint_rect(&view->canvas, band, COLOUR_WELL);
    }
    draw_folds(&inner, area);
    for (int lane = 0; lane < LANE_FINDINGS; lane++)
        draw_lane(&inner, layout->bands[lane], lane, lanes[lane].draw);
    draw_findings(&pins, layout->bands[LANE_FINDINGS]);
    if (view->debugger->lens.is_zoomed)
        draw_lens(&pins, (Rect){area.x, area.y + area.height + 2, area.width, 3});
    rect_include(&area, layout->ruler);
    draw_cursor(&pins, area);
}
