/* The buttons that move the cursor, its time, and what the panel is doing then. */
#include "frontends/report/forms/wording.h"
#include "frontends/window/panes/panes.h"

static void draw_play_button(const View *view, Rect rect)
{
    const Canvas *canvas = &view->canvas;
    Rect icon = rect_centred(rect, 10, 12);
    draw_button(view, rect, true);
    if (view->debugger->playback.mode == PLAYBACK_PAUSED) {
        icon.x++;
        paint_triangle(canvas, icon, 1, COLOUR_INK);
    } else {
        paint_rect(canvas, cut_left(&icon, 3), COLOUR_INK);
        paint_rect(canvas, cut_right(&icon, 3), COLOUR_INK);
    }
}

/* One arrow for a frame, and two for a refresh. */
static void draw_arrows(const View *view, Rect rect, int count, int direction)
{
    Rect icon = rect_centred(rect, 7 * count, 10);
    for (int i = 0; i < count; i++)
        paint_triangle(&view->canvas, cut_left(&icon, 7), direction, COLOUR_SOFT);
}

static void draw_end_button(const View *view, Rect rect)
{
    const Playback *playback = &view->debugger->playback;
    if (!playback->live || view->timeline->complete) {
        text_centred(&view->canvas, rect, STYLE_SOFT, "End");
        return;
    }
    bool is_following = playback->mode == PLAYBACK_FOLLOWING;
    rect = rect_inset(rect, 8, 0);
    paint_dot(&view->canvas, cut_left(&rect, 10), 8, is_following ? COLOUR_GOOD : COLOUR_BEZEL);
    text_centred(&view->canvas, rect, is_following ? STYLE_TEXT : STYLE_SOFT, "Live");
}

static void draw_transport_button(const View *view, const Button *button)
{
    Action action = button->action;
    draw_button(view, button->rect, false);
    if (action.verb == VERB_PLAY)
        draw_play_button(view, button->rect);
    else if (action.verb == VERB_JUMP)
        draw_end_button(view, button->rect);
    else if (action.verb == VERB_SPEED)
        text_centred(&view->canvas, button->rect, STYLE_SOFT, action.argument > 0 ? "+" : "−");
    else
        draw_arrows(view, button->rect, action.verb == VERB_REFRESH ? 2 : 1, action.argument);
}

static void draw_state(const View *view, Rect *row)
{
    static const struct {
        const char *name;
        Colour colour;
    } states[] = {
        [CHIP_UNPOWERED] = {"unpowered", COLOUR_FAINT},
        [CHIP_IN_RESET] = {"in reset", COLOUR_ACCENT},
        [CHIP_DEEP_SLEEP] = {"deep sleep", COLOUR_SOFT},
        [CHIP_IDLE] = {"idle", COLOUR_SOFT},
        [CHIP_HIGH_VOLTAGE] = {"booster on", COLOUR_POSITIVE},
        [CHIP_BUSY] = {"busy", COLOUR_BUSY},
        [CHIP_REFRESHING] = {"refreshing", COLOUR_BUSY},
    };
    ChipState state = chip_state(bench_chip(view->bench));
    Rect pill = cut_right(row, 96);
    paint_rounded(&view->canvas, rect_inset(pill, 0, 2), 11, faded(states[state].colour, 0x20));
    text_centred(&view->canvas, pill, (Style){FACE_TEXT, states[state].colour}, "%s",
                 states[state].name);
    cut_right(row, PADDING);
    text_right(&view->canvas, row, STYLE_FAINT, "  %g °C", bench_celsius(view->bench));
}

static void draw_story(const View *view, Rect row)
{
    const Canvas *canvas = &view->canvas;
    const Scene *scene = view->debugger->scene;
    const Fold *fold = axis_next_fold(&scene->axis, scene->time);
    size_t number = lane_begun(view->timeline, LANE_REFRESHES, scene->time);
    size_t over;
    bench_refreshes(view->bench, &over);
    bool is_unlisted = over == view->timeline->refreshes.count &&
                       chip_state(bench_chip(view->bench)) == CHIP_REFRESHING;
    if (scene->time != view->debugger->playback.cursor) {
        text_left(canvas, &row, STYLE_SOFT, "Catching up: refresh %zu", number);
    } else if (view->timeline->truncated && scene->time >= view->timeline->end) {
        text_left(canvas, &row, (Style){FACE_TEXT, COLOUR_WARNING},
                  "The rest of the run is too long to keep");
    } else if (fold && fold->start <= scene->time) {
        text_left(canvas, &row, STYLE_SOFT, "Nothing happens for %s",
                  duration_text(fold_idle_time(fold)).text);
    } else if (is_unlisted) {
        text_left(canvas, &row, STYLE_TEXT, "Refresh %zu", over + 1);
    } else if (number > 0) {
        const Refresh *refresh = &view->timeline->refreshes.items[number - 1];
        text_left(canvas, &row, STYLE_TEXT, "Refresh %zu of %zu  ", number,
                  view->timeline->refreshes.count);
        text_left(canvas, &row, STYLE_FAINT, "%s%s · %s · %s", refresh_kind_name(refresh->kind),
                  refresh->interrupted ? ", cut short" : "", duration_text(refresh->busy).text,
                  energy_words(refresh->energy_mj).text);
    }
}

void draw_transport(const View *view)
{
    const Layout *layout = view->layout;
    const Playback *playback = &view->debugger->playback;
    Rect rect = view->rect, clock = layout->clock, status = layout->status;
    paint_rect(&view->canvas, cut_top(&rect, 1), COLOUR_LINE);
    for (size_t i = 0; i < layout->button_count; i++)
        if (layout->buttons[i].pane == PANE_TRANSPORT)
            draw_transport_button(view, &layout->buttons[i]);
    text_left(&view->canvas, &clock, (Style){FACE_MONO, COLOUR_INK}, "%s",
              instant_text(playback->cursor).text);
    text_centred(&view->canvas, layout->speed, STYLE_TEXT, "%g×", playback->speed);
    draw_state(view, &status);
    draw_story(view, status);
}
