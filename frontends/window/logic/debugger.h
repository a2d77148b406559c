/* All that the window knows and does, without SDL and without drawing. Input and the clock change
 * it; the panes only look at it. */
#ifndef FRONTENDS_WINDOW_LOGIC_DEBUGGER_H
#define FRONTENDS_WINDOW_LOGIC_DEBUGGER_H

#include "frontends/window/logic/files.h"
#include "frontends/window/logic/playback.h"
#include "frontends/window/logic/scene.h"
#include "frontends/window/logic/viewport.h"
#include "frontends/window/window.h"

enum { ALL_PANES = (1 << PANE_COUNT) - 1 };

typedef enum { DRAG_NONE, DRAG_PANEL, DRAG_CURSOR, DRAG_LENS, DRAG_WAVEFORM } Drag;

/* A message over the stage. */
typedef struct {
    char text[PATH_MAX + 64]; /* empty if there is none */
    bool is_error;
    Nanos until; /* in real time */
} Notice;

typedef struct {
    Scene *scene;
    Playback playback;
    OpenFile *open_file;
    Loading *loading;
    Nanos now; /* real time at the last tick */

    Point size;   /* in the screen's pixels */
    double scale; /* pixels a point */
    Layout layout;
    Viewport viewport;
    Lens lens;
    Layer layer;
    Tab tab;
    ListView commands, findings;
    Nanos followed;          /* the cursor that the lens and the lists were last moved to */
    int scroll, most_scroll; /* of the inspector's detail, in points; drawing finds the limit */
    Notice notice;
    bool has_sidebar, shows_help;

    Point pointer; /* in the screen's pixels; negative outside the window */
    Drag drag;

    bool picture_is_stale;
    unsigned dirty; /* a bit for each Pane that must be drawn again */
    bool wants_to_close;
} Debugger;

/* --- debugger.c --- */
bool debugger_init(Debugger *debugger, const WindowRequest *request, Error *error);
void debugger_free(Debugger *debugger);
void debugger_resize(Debugger *debugger, Point size, double scale);
void debugger_open(Debugger *debugger, const char *path);
void debugger_notify(Debugger *debugger, bool is_error, const char *format, ...) PRINTF_LIKE(3, 4);

/* Brings everything up to date with the input so far, the run, and the real time `now`. */
void debugger_tick(Debugger *debugger, Nanos now);
/* Only input can change what the window shows. */
bool debugger_is_at_rest(const Debugger *debugger);
/* How much longer than a frame the next tick can wait, unless there is input. */
Nanos debugger_patience(const Debugger *debugger);

static inline const Timeline *debugger_timeline(const Debugger *debugger)
{
    return &debugger->scene->history.timeline;
}

/* --- actions.c --- */
void debugger_act(Debugger *debugger, Action action);
void debugger_show_finding(Debugger *debugger, size_t index);

/* --- pointer.c --- */
void pointer_move(Debugger *debugger, Point to);
void pointer_press(Debugger *debugger, bool is_primary);
void pointer_release(Debugger *debugger);
/* Notches to the right and away from the user. */
void pointer_wheel(Debugger *debugger, Point notches);

Point pointer_in_points(const Debugger *debugger);
/* The pixel of the glass that it is on; false if it is on none. */
bool pointer_pixel(const Debugger *debugger, Point *pixel);

/* Between times and the x, in points, of the timeline's lanes. */
int timeline_x(const Debugger *debugger, Nanos time);
Nanos timeline_time(const Debugger *debugger, int x);

#endif
