#include "frontends/session/viewer.h"

#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>

#include "frontends/host/system.h"
#include "frontends/session/session.h"

struct Viewer {
    const WindowModule *module;
    WindowRequest request;
    void (*on_close)(void);
    pthread_t thread;
    sem_t opened;
    bool is_open;
    Error error;
    atomic_bool cancel, closed;
};

static const WindowModule *load_module(Error *error)
{
    char path[PATH_MAX];
    if (!host_resource(WINDOW_MODULE, path, error)) {
        error_set(error,
                  "this epdsim was built without SDL2, so it has no window; try --png or --gif");
        return NULL;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const WindowModule *module = library ? dlsym(library, WINDOW_SYMBOL) : NULL;
    if (!module)
        error_set(error, "cannot load the window: %s", dlerror());
    return module;
}

bool session_can_show_window(void)
{
    static const char *const signs[] = {"DISPLAY", "WAYLAND_DISPLAY"};
    char path[PATH_MAX];
    Error error;
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        const char *value = getenv(signs[i]);
        if (value && *value)
            return host_resource(WINDOW_MODULE, path, &error);
    }
    return false;
}

static void *run_window(void *context)
{
    Viewer *viewer = context;
    Window *window = viewer->module->open(&viewer->request, &viewer->error);
    viewer->is_open = window;
    sem_post(&viewer->opened);
    if (window)
        viewer->module->run(window);
    viewer->closed = true;
    if (window && viewer->on_close)
        viewer->on_close();
    return NULL;
}

static bool start_thread(Viewer *viewer, Error *error)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(&viewer->thread, NULL, run_window, viewer) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started)
        return FAIL(error, "cannot start the window's thread");
    while (sem_wait(&viewer->opened) != 0)
        continue;
    if (!viewer->is_open) {
        pthread_join(viewer->thread, NULL);
        *error = viewer->error;
    }
    return viewer->is_open;
}

Viewer *viewer_start(WindowRequest request, void (*on_close)(void), Error *error)
{
    Viewer *viewer = calloc(1, sizeof *viewer);
    if (!viewer) {
        error_set(error, "out of memory");
        return NULL;
    }
    viewer->request = request;
    viewer->on_close = on_close;
    viewer->request.cancel = &viewer->cancel;
    viewer->module = load_module(error);
    sem_init(&viewer->opened, 0, 0);
    if (viewer->module && start_thread(viewer, error))
        return viewer;
    free(viewer);
    return NULL;
}

bool viewer_is_closed(const Viewer *viewer)
{
    return viewer->closed;
}

void viewer_end(Viewer *viewer, bool close_now)
{
    viewer->cancel = close_now;
    pthread_join(viewer->thread, NULL);
    sem_destroy(&viewer->opened);
    free(viewer);
}
