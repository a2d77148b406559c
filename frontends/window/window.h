/* The window is a module of its own, so that only the runs that show it pay for loading SDL. */
#ifndef FRONTENDS_WINDOW_WINDOW_H
#define FRONTENDS_WINDOW_WINDOW_H

#include <stdatomic.h>

#include "sim/history/journal.h"

#define WINDOW_MODULE "window.so" /* in lib/epdsim */
#define WINDOW_SYMBOL "epdsim_window_module"

typedef struct {
    Journal *journal; /* may still be growing */
    const char *title;
    double speed;
    bool live; /* follow the run's present, instead of playing from the start */

    /* Replays a dropped file. The window destroys the journal. */
    Journal *(*open_file)(const char *path, Error *error);
    atomic_bool *cancel; /* set by the host to close the window */
} WindowRequest;

typedef struct Window Window;

/* All from one thread. */
typedef struct {
    Window *(*open)(const WindowRequest *request, Error *error); /* NULL with no real display */
    void (*run)(Window *window); /* until it is closed; then frees it */
} WindowModule;

#endif
