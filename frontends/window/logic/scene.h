/* A run as the window shows it: its history, and the bench and the picture at one moment of it. */
#ifndef FRONTENDS_WINDOW_LOGIC_SCENE_H
#define FRONTENDS_WINDOW_LOGIC_SCENE_H

#include <limits.h>

#include "frontends/report/picture.h"
#include "frontends/window/logic/axis.h"
#include "frontends/window/logic/layout.h"

typedef struct {
    Journal *journal;
    bool owns_journal;
    char name[PATH_MAX];
    History history;
    TimeAxis axis;

    Player *player;
    const Bench *bench; /* NULL if memory has run out */
    Nanos time;         /* of the bench */
    Nanos furthest;     /* that the player has been; it gets to any earlier time quickly */
    Picture picture, previous;
} Scene;

/* NULL if out of memory; a journal that the scene was to own is then destroyed. */
Scene *scene_create(Journal *journal, bool owns_journal, const char *name);
void scene_destroy(Scene *scene);

/* Takes in what the run has added, and says whether there was any. */
bool scene_sync(Scene *scene);

/* Moves the bench to `time`, or as far toward it as it gets in a moment. */
void scene_seek(Scene *scene, Nanos time);
/* Draws `picture` anew, and says whether it changed. */
bool scene_render(Scene *scene, Layer layer);

/* The name without its folders. */
const char *scene_title(const Scene *scene);
const Module *scene_module(const Scene *scene);
/* The whole timeline in shown time, with some room to grow while the run goes on. */
Span scene_extent(const Scene *scene);

#endif
