#include "tests/support/scenes.h"

#include <math.h>

void check_scenes(const Scene *scenes, size_t count)
{
    for (const Scene *scene = scenes; scene < scenes + count; scene++) {
        Bench *bench = play(scene->panel, scene->script);
        for (size_t i = 0; i < COUNT_OF(scene->pixels) && scene->pixels[i].colour; i++) {
            int x = scene->pixels[i].x, y = scene->pixels[i].y;
            if (colour_at(bench, x, y) != scene->pixels[i].colour)
                fail_msg("%s: pixel %d,%d is %c (grey %d), not %c", scene->name, x, y,
                         colour_at(bench, x, y), grey_at(bench, x, y), scene->pixels[i].colour);
        }
        bench_destroy(bench);
    }
}

void check_busy_times(const Timed *cases, size_t count)
{
    for (const Timed *timed = cases; timed < cases + count; timed++) {
        Bench *bench = play(timed->panel, timed->script);
        double milliseconds = (double)last_refresh(bench)->busy / MILLISECOND;
        if (fabs(milliseconds / timed->milliseconds - 1) > 0.01)
            fail_msg("%s: BUSY lasts %g ms, not %g, after %s", timed->panel, milliseconds,
                     timed->milliseconds, timed->script);
        bench_destroy(bench);
    }
}
