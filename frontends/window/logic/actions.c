/* What each verb does. */
#include "frontends/window/logic/debugger.h"

static void play(Debugger *debugger, int argument)
{
    (void)argument;
    playback_toggle(&debugger->playback, debugger_timeline(debugger));
}

static void step_frame(Debugger *debugger, int direction)
{
    playback_step_frame(&debugger->playback, debugger_timeline(debugger), direction);
}

static void step_command(Debugger *debugger, int direction)
{
    playback_step_command(&debugger->playback, &debugger->scene->history, direction);
}

static void step_refresh(Debugger *debugger, int direction)
{
    playback_step_refresh(&debugger->playback, debugger_timeline(debugger), direction);
}

static void jump(Debugger *debugger, int direction)
{
    playback_jump(&debugger->playback, debugger_timeline(debugger), direction);
}

static void change_speed(Debugger *debugger, int direction)
{
    playback_change_speed(&debugger->playback, direction);
}

static void show_tab(Debugger *debugger, int tab)
{
    debugger->tab = tab;
    debugger->has_sidebar = true;
    debugger->scroll = 0;
}

static void next_tab(Debugger *debugger, int direction)
{
    show_tab(debugger, ((int)debugger->tab + direction) % TAB_COUNT);
}

void debugger_show_finding(Debugger *debugger, size_t index)
{
    const Timeline *timeline = debugger_timeline(debugger);
    playback_seek(&debugger->playback, timeline, timeline->findings.items[index].place.time);
    debugger->followed = debugger->playback.cursor;
    lens_reveal(&debugger->lens, axis_shown(&debugger->scene->axis, debugger->followed));
    list_select(&debugger->findings, index, timeline->findings.count, debugger->layout.list);
    show_tab(debugger, TAB_FINDINGS);
}

/* Goes by the list and not by time alone, since findings can share their time. */
static void step_finding(Debugger *debugger, int direction)
{
    const Timeline *timeline = debugger_timeline(debugger);
    size_t count = timeline->findings.count, index = debugger->findings.current;
    show_tab(debugger, TAB_FINDINGS);
    if (count == 0)
        return;
    Nanos ahead = timeline->findings.items[index].place.time - debugger->playback.cursor;
    if (ahead * direction <= 0)
        index = (index + (direction > 0 ? 1 : count - 1)) % count;
    debugger_show_finding(debugger, index);
}

static void show_all_time(Debugger *debugger, int argument)
{
    (void)argument;
    debugger->lens.is_zoomed = false;
}

static void toggle_folds(Debugger *debugger, int argument)
{
    TimeAxis *axis = &debugger->scene->axis;
    axis->is_flat = !axis->is_flat;
    show_all_time(debugger, argument);
    debugger_notify(debugger, false,
                    axis->is_flat ? "Idle stretches take their true time"
                                  : "Long idle stretches are folded");
}

static void zoom_time(Debugger *debugger, int direction)
{
    const Scene *scene = debugger->scene;
    lens_zoom(&debugger->lens, direction > 0 ? 2 : 0.5,
              axis_shown(&scene->axis, debugger->playback.cursor), scene_extent(scene));
}

static void zoom_panel(Debugger *debugger, int direction)
{
    Rect middle = rect_centred(debugger->viewport.area, 0, 0);
    viewport_step_zoom(&debugger->viewport, direction, (Point){middle.x, middle.y});
}

static void fit_panel(Debugger *debugger, int argument)
{
    (void)argument;
    debugger->viewport.zoom = ZOOM_FIT;
}

static void turn_panel(Debugger *debugger, int direction)
{
    viewport_turn(&debugger->viewport, direction);
}

static void show_layer(Debugger *debugger, int layer)
{
    debugger->layer = layer;
    debugger->picture_is_stale = true;
}

static void next_layer(Debugger *debugger, int direction)
{
    show_layer(debugger, ((int)debugger->layer + direction) % LAYER_COUNT);
}

static void toggle_sidebar(Debugger *debugger, int argument)
{
    (void)argument;
    debugger->has_sidebar = !debugger->has_sidebar;
}

static void save(Debugger *debugger, int argument)
{
    (void)argument;
    Scene *scene = debugger->scene;
    while (scene->time != debugger->playback.cursor)
        scene_seek(scene, debugger->playback.cursor);
    debugger->picture_is_stale = true;
    char path[PATH_MAX];
    Error error = {"out of memory"};
    if (scene->bench && save_glass(scene->bench, path, &error))
        debugger_notify(debugger, false, "Saved %s", path);
    else
        debugger_notify(debugger, true, "%s", error.message);
}

static void toggle_help(Debugger *debugger, int argument)
{
    (void)argument;
    debugger->shows_help = !debugger->shows_help;
}

static void quit(Debugger *debugger, int argument)
{
    (void)argument;
    debugger->wants_to_close = true;
}

/* Puts away whatever is on top: the help, a notice, or the window. */
static void dismiss(Debugger *debugger, int argument)
{
    if (debugger->shows_help)
        debugger->shows_help = false;
    else if (*debugger->notice.text)
        debugger->notice.text[0] = '\0';
    else
        quit(debugger, argument);
}

void debugger_act(Debugger *debugger, Action action)
{
    static void (*const verbs[VERB_COUNT])(Debugger *, int) = {
        [VERB_PLAY] = play,
        [VERB_FRAME] = step_frame,
        [VERB_COMMAND] = step_command,
        [VERB_REFRESH] = step_refresh,
        [VERB_FINDING] = step_finding,
        [VERB_JUMP] = jump,
        [VERB_SPEED] = change_speed,
        [VERB_FOLD] = toggle_folds,
        [VERB_LENS] = zoom_time,
        [VERB_LENS_ALL] = show_all_time,
        [VERB_ZOOM] = zoom_panel,
        [VERB_FIT] = fit_panel,
        [VERB_TURN] = turn_panel,
        [VERB_NEXT_LAYER] = next_layer,
        [VERB_LAYER] = show_layer,
        [VERB_TAB] = show_tab,
        [VERB_NEXT_TAB] = next_tab,
        [VERB_SIDEBAR] = toggle_sidebar,
        [VERB_SAVE] = save,
        [VERB_HELP] = toggle_help,
        [VERB_DISMISS] = dismiss,
        [VERB_QUIT] = quit,
    };
    if (action.verb == VERB_NONE)
        return;
    verbs[action.verb](debugger, action.argument);
    debugger->dirty = ALL_PANES;
}
