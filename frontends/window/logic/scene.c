#include "frontends/window/logic/scene.h"

#include <string.h>

#include "frontends/host/system.h"
#include "frontends/window/logic/ram_picture.h"

#define SEEK_BUDGET (30 * MILLISECOND)
#define SHORTEST_OPEN_EXTENT (10 * SECOND)

Scene *scene_create(Journal *journal, bool owns_journal, const char *name)
{
    Scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        journal_destroy(owns_journal ? journal : NULL);
        return NULL;
    }
    scene->journal = journal;
    scene->owns_journal = owns_journal;
    scene->furthest = -TIME_LIMIT;
    copy_text(scene->name, sizeof scene->name, name);
    scene->player = player_create(journal);
    const Module *module = scene_module(scene);
    Error error;
    if (scene->player && picture_create(&scene->picture, module->width, module->height, &error) &&
        picture_create(&scene->previous, module->width, module->height, &error))
        return scene;
    scene_destroy(scene);
    return NULL;
}

void scene_destroy(Scene *scene)
{
    if (!scene)
        return;
    picture_free(&scene->picture);
    picture_free(&scene->previous);
    player_destroy(scene->player);
    axis_free(&scene->axis);
    history_free(&scene->history);
    journal_destroy(scene->owns_journal ? scene->journal : NULL);
    free(scene);
}

bool scene_sync(Scene *scene)
{
    if (!history_sync(&scene->history, scene->journal))
        return false;
    axis_extend(&scene->axis, &scene->history.timeline);
    return true;
}

/* New ground is covered a refresh at a time, so that a jump to the end of a long run leaves the
 * window alive. */
void scene_seek(Scene *scene, Nanos time)
{
    const Timeline *timeline = &scene->history.timeline;
    Nanos deadline = host_now() + SEEK_BUDGET;
    do {
        size_t next = lane_begun(timeline, LANE_REFRESHES, scene->furthest);
        scene->time = next + 1 < timeline->refreshes.count
                          ? LESSER(time, lane_span(timeline, LANE_REFRESHES, next).start)
                          : time;
        scene->bench = player_seek(scene->player, scene->time);
        scene->furthest = GREATER(scene->furthest, scene->time);
    } while (scene->time != time && host_now() < deadline);
}

bool scene_render(Scene *scene, Layer layer)
{
    if (!scene->bench)
        return true;
    Picture fresh = scene->previous;
    if (layer == LAYER_GLASS)
        bench_render(scene->bench, PALETTE_PAPER, fresh.pixels);
    else
        ram_render_wired(scene->bench, (int)layer - LAYER_PLANE_0, fresh.pixels);
    scene->previous = scene->picture;
    scene->picture = fresh;
    size_t size = (size_t)fresh.width * fresh.height * sizeof *fresh.pixels;
    return memcmp(fresh.pixels, scene->previous.pixels, size) != 0;
}

const char *scene_title(const Scene *scene)
{
    const char *slash = strrchr(scene->name, '/');
    return slash && slash[1] ? slash + 1 : scene->name;
}

const Module *scene_module(const Scene *scene)
{
    return &journal_profile(scene->journal)->module;
}

Span scene_extent(const Scene *scene)
{
    const Timeline *timeline = &scene->history.timeline;
    Span extent = {axis_shown(&scene->axis, timeline->start),
                   axis_shown(&scene->axis, timeline->end)};
    if (!timeline->complete)
        extent.end = GREATER(extent.end, extent.start + SHORTEST_OPEN_EXTENT);
    return extent;
}
