#include "frontends/window/logic/debugger.h"

#include "frontends/host/system.h"

#define NOTICE_TIME (6 * SECOND)

/* After a longer pause between two ticks, playing goes on from where it was. */
#define LONGEST_TICK (250 * MILLISECOND)

#define PATIENCE_AT_REST (200 * MILLISECOND)
#define PATIENCE_WHILE_LIVE (80 * MILLISECOND) /* when only the clock moves */

static void show_scene(Debugger *debugger, Scene *scene, bool live)
{
    scene_destroy(debugger->scene);
    debugger->scene = scene;
    debugger->playback = playback_start(debugger->playback.speed, live);
    debugger->viewport = (Viewport){.width = scene->picture.width, .height = scene->picture.height};
    debugger->lens = (Lens){0};
    debugger->commands = debugger->findings = (ListView){0};
    debugger->followed = NEVER;
    debugger->drag = DRAG_NONE;
    debugger->picture_is_stale = true;
    debugger->dirty = ALL_PANES;
}

bool debugger_init(Debugger *debugger, const WindowRequest *request, Error *error)
{
    *debugger = (Debugger){.playback.speed = request->speed,
                           .open_file = request->open_file,
                           .now = host_now(),
                           .size = {USUAL_WIDTH, USUAL_HEIGHT},
                           .scale = 1,
                           .has_sidebar = true,
                           .pointer = {-1, -1}};
    Scene *scene = scene_create(request->journal, false, request->title);
    if (!scene)
        return FAIL(error, "out of memory");
    show_scene(debugger, scene, request->live);
    debugger_tick(debugger, debugger->now);
    return true;
}

void debugger_free(Debugger *debugger)
{
    loading_release(debugger->loading);
    scene_destroy(debugger->scene);
}

static int in_points(const Debugger *debugger, int pixels)
{
    return (int)ceil(pixels / debugger->scale);
}

static void lay_out(Debugger *debugger)
{
    Viewport *viewport = &debugger->viewport;
    Point panel = {in_points(debugger, viewport->width), in_points(debugger, viewport->height)};
    LayoutNeeds needs = {
        .window = {in_points(debugger, debugger->size.x), in_points(debugger, debugger->size.y)},
        .panel = viewport->turns % 2 ? (Point){panel.y, panel.x} : panel,
        .has_sidebar = debugger->has_sidebar,
        .tab = debugger->tab,
        .findings = debugger_timeline(debugger)->findings.count};
    debugger->layout = layout_of(&needs);
    viewport->area = rect_scaled(debugger->layout.glass, debugger->scale);
}

void debugger_resize(Debugger *debugger, Point size, double scale)
{
    debugger->size = size;
    debugger->scale = scale;
    debugger->dirty = ALL_PANES;
    lay_out(debugger);
}

void debugger_notify(Debugger *debugger, bool is_error, const char *format, ...)
{
    Notice *notice = &debugger->notice;
    Phrase phrase = phrase_over(notice->text, sizeof notice->text);
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&phrase, format, arguments);
    va_end(arguments);
    notice->is_error = is_error;
    notice->until = is_error || debugger->loading ? NEVER : debugger->now + NOTICE_TIME;
    debugger->dirty |= 1 << PANE_STAGE;
}

void debugger_open(Debugger *debugger, const char *path)
{
    if (!debugger->open_file) {
        debugger_notify(debugger, true, "This window cannot open files; use epdsim replay");
        return;
    }
    Error error;
    loading_release(debugger->loading);
    debugger->loading = loading_start(debugger->open_file, path, &error);
    if (debugger->loading)
        debugger_notify(debugger, false, "Opening %s …", path);
    else
        debugger_notify(debugger, true, "%s", error.message);
}

static void finish_loading(Debugger *debugger)
{
    Error error;
    Journal *journal = loading_take(debugger->loading, &error);
    Scene *scene = journal ? scene_create(journal, true, loading_path(debugger->loading)) : NULL;
    loading_release(debugger->loading);
    debugger->loading = NULL;
    if (scene) {
        show_scene(debugger, scene, false);
        debugger->notice.text[0] = '\0';
    } else {
        debugger_notify(debugger, true, "%s", journal ? "out of memory" : error.message);
    }
}

/* The lens and the lists go where the cursor goes, but the user may move them while it rests. */
static void follow_cursor(Debugger *debugger)
{
    const Scene *scene = debugger->scene;
    const Timeline *timeline = &scene->history.timeline;
    Nanos cursor = debugger->playback.cursor;
    size_t finding = debugger->findings.current;
    if (cursor != debugger->followed) {
        finding = GREATER(lane_begun(timeline, LANE_FINDINGS, cursor), 1) - 1;
        if (debugger->drag != DRAG_CURSOR)
            lens_reveal(&debugger->lens, axis_shown(&scene->axis, cursor));
    }
    debugger->followed = cursor;
    lens_confine(&debugger->lens, scene_extent(scene));
    if (debugger->tab == TAB_COMMANDS)
        list_select(&debugger->commands, history_row_at(&scene->history, cursor),
                    scene->history.rows.count, debugger->layout.list);
    if (debugger->tab == TAB_FINDINGS)
        list_select(&debugger->findings, finding, timeline->findings.count, debugger->layout.list);
    debugger->findings.current = finding;
}

/* What the stage shows beside the picture. */
static uint64_t frame_look(const Bench *bench)
{
    return bench ? (uint64_t)bench_border_colour(bench, PALETTE_PAPER) << 1 | bench_busy(bench) : 0;
}

static void move_bench(Debugger *debugger)
{
    Scene *scene = debugger->scene;
    uint64_t look = frame_look(scene->bench);
    scene_seek(scene, debugger->playback.cursor);
    Point pixel;
    if (scene_render(scene, debugger->layer) || frame_look(scene->bench) != look ||
        pointer_pixel(debugger, &pixel))
        debugger->dirty |= 1 << PANE_STAGE;
    debugger->dirty |=
        1 << PANE_INSPECTOR | 1 << PANE_WAVEFORM | 1 << PANE_TRANSPORT | 1 << PANE_TIMELINE;
    debugger->picture_is_stale = false;
}

void debugger_tick(Debugger *debugger, Nanos now)
{
    Nanos elapsed = LESSER(now - debugger->now, LONGEST_TICK);
    debugger->now = now;
    if (debugger->loading && loading_is_done(debugger->loading))
        finish_loading(debugger);
    if (*debugger->notice.text && now >= debugger->notice.until) {
        debugger->notice.text[0] = '\0';
        debugger->dirty |= 1 << PANE_STAGE;
    }

    Scene *scene = debugger->scene;
    bool has_grown = scene_sync(scene);
    Playback *playback = &debugger->playback;
    playback_advance(playback, &scene->history.timeline, &scene->axis, elapsed);
    lay_out(debugger);
    follow_cursor(debugger);
    if (has_grown || debugger->picture_is_stale || scene->time != playback->cursor)
        move_bench(debugger);
    if (debugger->dirty && debugger->shows_help) /* it lies over all of them */
        debugger->dirty = ALL_PANES;
}

bool debugger_is_at_rest(const Debugger *debugger)
{
    const Playback *playback = &debugger->playback;
    return playback->mode == PLAYBACK_PAUSED && debugger_timeline(debugger)->complete &&
           debugger->scene->time == playback->cursor && !debugger->loading;
}

Nanos debugger_patience(const Debugger *debugger)
{
    const Scene *scene = debugger->scene;
    PlaybackMode mode = debugger->playback.mode;
    bool is_moving = mode == PLAYBACK_PLAYING || scene->time != debugger->playback.cursor ||
                     (mode == PLAYBACK_FOLLOWING && scene->bench &&
                      chip_state(bench_chip(scene->bench)) == CHIP_REFRESHING);
    if (is_moving || debugger->dirty)
        return 0;
    return debugger_is_at_rest(debugger) ? PATIENCE_AT_REST : PATIENCE_WHILE_LIVE;
}
