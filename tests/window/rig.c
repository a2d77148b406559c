#include "tests/window/rig.h"

#include <string.h>

#define TICK (20 * MILLISECOND)

static Rig *record(const char *panel, const char *script)
{
    Rig *rig = calloc(1, sizeof *rig);
    assert_non_null(rig);
    rig->bench = bench_for(panel, (BenchConfig){0});
    rig->journal = journal_create(rig->bench);
    rig->screen = screen_create(usual_font_folders);
    play_on(rig->bench, script);
    return rig;
}

static Rig *watch(Rig *rig, bool live)
{
    Error error;
    WindowRequest request = {.journal = rig->journal, .title = "rig", .speed = 1, .live = live};
    assert_true(debugger_init(&rig->debugger, &request, &error));
    return rig;
}

Rig *rig_live(const char *panel, const char *script)
{
    return watch(record(panel, script), true);
}

void rig_finish(Rig *rig)
{
    Error error;
    assert_true(bench_finish(rig->bench, &error));
    journal_complete(rig->journal, rig->bench);
}

Rig *rig_replay(const char *panel, const char *script)
{
    Rig *rig = record(panel, script);
    rig_finish(rig);
    return watch(rig, false);
}

void rig_destroy(Rig *rig)
{
    screen_destroy(rig->screen);
    debugger_free(&rig->debugger);
    journal_destroy(rig->journal);
    bench_destroy(rig->bench);
    free(rig);
}

void rig_wait(Rig *rig, Nanos duration)
{
    for (; duration > 0; duration -= TICK)
        debugger_tick(&rig->debugger, rig->debugger.now + LESSER(duration, TICK));
}

static void catch_up(Debugger *debugger)
{
    do
        debugger_tick(debugger, debugger->now);
    while (debugger->scene->time != debugger->playback.cursor);
}

void rig_press(Rig *rig, const char *keys)
{
    while (*keys) {
        char key[16] = "";
        size_t length = strcspn(keys, ",");
        memcpy(key, keys, length);
        keys += length + (keys[length] == ',');
        assert_int_not_equal(key_action(key).verb, VERB_NONE);
        debugger_act(&rig->debugger, key_action(key));
        catch_up(&rig->debugger);
    }
}

void rig_seek(Rig *rig, Nanos time)
{
    playback_seek(&rig->debugger.playback, debugger_timeline(&rig->debugger), time);
    catch_up(&rig->debugger);
}

void rig_click(Rig *rig, Point point)
{
    pointer_move(&rig->debugger, point);
    pointer_press(&rig->debugger, true);
    pointer_release(&rig->debugger);
    catch_up(&rig->debugger);
}

Point middle_of(Rect rect)
{
    return (Point){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

int rig_draw(Rig *rig)
{
    Rect changed[PANE_COUNT];
    return screen_draw(rig->screen, &rig->debugger, changed);
}
