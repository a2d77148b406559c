/* What the window costs on the 800 x 480 panel: a frame in memory, and then the real window on the
 * display that there is, as in `xvfb-run -a -s "-screen 0 1280x860x24" bench_window`. */
#include <SDL.h>
#include <pthread.h>
#include <time.h>

#include "frontends/host/system.h"
#include "tests/window/rig.h"

#define PICTURES                                                                \
    "clock 10MHz;" UC_INIT "cmd 10 FF*48000; cmd 13 0F*24000 33*24000;" UC_FULL \
    "cmd 13 55*48000;" UC_FULL
#define WATCHED (3 * SECOND)

enum { FRAMES = 180 };

extern const WindowModule epdsim_window_module;

static atomic_int frames_shown;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap sets these names */
int __real_SDL_UpdateWindowSurfaceRects(SDL_Window *window, const SDL_Rect *rects, int count);

int __wrap_SDL_UpdateWindowSurfaceRects(SDL_Window *window, const SDL_Rect *rects, int count)
{
    frames_shown++;
    return __real_SDL_UpdateWindowSurfaceRects(window, rects, count);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static Nanos processor_time(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return time.tv_sec * SECOND + time.tv_nsec;
}

/* Every pane is drawn in every frame, which is the worst case. */
static void measure_frames(const char *name, const char *keys, int scale, Nanos step)
{
    Rig *rig = rig_replay(UC, PICTURES);
    debugger_resize(&rig->debugger, (Point){scale * USUAL_WIDTH, scale * USUAL_HEIGHT}, scale);
    rig_press(rig, keys);
    rig_seek(rig, 4 * SECOND);
    rig_draw(rig);
    Nanos start = processor_time();
    for (int frame = 0; frame < FRAMES; frame++) {
        rig_seek(rig, rig->debugger.playback.cursor + step);
        rig->debugger.dirty = ALL_PANES;
        rig_draw(rig);
    }
    printf("%-36s %6.2f ms a frame\n", name,
           (double)(processor_time() - start) / FRAMES / MILLISECOND);
    rig_destroy(rig);
}

typedef struct {
    const char *name;
    atomic_bool cancel;
} Watch;

static void *watch_window(void *context)
{
    Watch *watch = context;
    host_sleep(SECOND / 2);
    int frames = frames_shown;
    Nanos start = host_now(), used = processor_time();
    host_sleep(WATCHED);
    double elapsed = (double)(host_now() - start);
    printf("%-36s %6.1f frames a second, %.2f %% of a core\n", watch->name,
           (frames_shown - frames) * (double)SECOND / elapsed,
           100 * (double)(processor_time() - used) / elapsed);
    watch->cancel = true;
    return NULL;
}

static void measure_window(const char *name, double speed, bool live)
{
    Rig *rig = (live ? rig_live : rig_replay)(UC, PICTURES);
    Watch watch = {.name = name};
    WindowRequest request = {rig->journal, name, speed, live, NULL, &watch.cancel};
    Error error;
    pthread_t thread;
    Window *window = epdsim_window_module.open(&request, &error);
    if (!window) {
        printf("%-36s %s\n", name, error.message);
    } else if (pthread_create(&thread, NULL, watch_window, &watch) == 0) {
        epdsim_window_module.run(window);
        pthread_join(thread, NULL);
    }
    rig_destroy(rig);
}

int main(void)
{
    measure_frames("playing", "1", 1, SECOND / 60);
    measure_frames("playing, with registers", "4", 1, SECOND / 60);
    measure_frames("playing, with RAM", "3", 1, SECOND / 60);
    measure_frames("playing, RAM on the stage too", "3,v", 1, SECOND / 60);
    measure_frames("playing, turned and shrunk", "r", 1, SECOND / 60);
    measure_frames("playing, at 2560 x 1720", "1", 2, SECOND / 60);
    measure_frames("scrubbing back inside a refresh", "1", 1, -SECOND / 60);
    measure_window("window, playing", 1, false);
    measure_window("window, at rest", 1000, false);
    measure_window("window, on a live run that waits", 1, true);
    return 0;
}
