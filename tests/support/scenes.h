/* Table-driven picture tests: a script, and the colours that it must leave at some pixels. */
#ifndef TESTS_SUPPORT_SCENES_H
#define TESTS_SUPPORT_SCENES_H

#include "tests/support/script.h"

typedef struct {
    const char *name, *panel, *script;
    struct {
        int x, y;
        char colour; /* as colour_at gives it; 0 ends the list */
    } pixels[6];
} Scene;

void check_scenes(const Scene *scenes, size_t count);

/* The last refresh of each script must keep BUSY for that long, to within 1 %. */
typedef struct {
    const char *panel, *script;
    double milliseconds;
} Timed;

void check_busy_times(const Timed *cases, size_t count);

#endif
