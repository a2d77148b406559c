/* Loads the window's module and runs it on a thread of its own, so that it never holds up a run. */
#ifndef FRONTENDS_SESSION_VIEWER_H
#define FRONTENDS_SESSION_VIEWER_H

#include "frontends/window/window.h"

typedef struct Viewer Viewer;

/* Returns once the window is open. The request's `cancel` is set here. */
Viewer *viewer_start(WindowRequest request, void (*on_close)(void), Error *error);
bool viewer_is_closed(const Viewer *viewer);
/* Waits for the user to close it, or closes it now, and frees the viewer. */
void viewer_end(Viewer *viewer, bool close_now);

#endif
