/* Where everything lies in the window, in points. A point is `scale` pixels of the screen. */
#ifndef FRONTENDS_WINDOW_LOGIC_LAYOUT_H
#define FRONTENDS_WINDOW_LOGIC_LAYOUT_H

#include "frontends/window/logic/geometry.h"
#include "frontends/window/logic/history.h"
#include "frontends/window/logic/keys.h"

enum { SMALLEST_WIDTH = 880, SMALLEST_HEIGHT = 560, USUAL_WIDTH = 1280, USUAL_HEIGHT = 860 };
enum { PADDING = 14, ROW_HEIGHT = 22 };
enum { BORDER_WIDTH = 5, BEZEL_WIDTH = 7, BEZEL_CHIN = 24 }; /* around the active area */

/* The parts that are drawn each by itself. Together they fill the window. */
typedef enum {
    PANE_HEADER,
    PANE_STAGE,
    PANE_INSPECTOR,
    PANE_WAVEFORM,
    PANE_TRANSPORT,
    PANE_TIMELINE,
    PANE_FOOTER,
    PANE_COUNT,
} Pane;

typedef enum { TAB_COMMANDS, TAB_FINDINGS, TAB_RAM, TAB_REGISTERS, TAB_COUNT } Tab;
typedef enum { LAYER_GLASS, LAYER_PLANE_0, LAYER_PLANE_1, LAYER_COUNT } Layer;

typedef struct {
    Rect rect;
    Pane pane;
    Action action;
} Button;

typedef struct {
    Point window;
    Point panel; /* the points that the glass, as it is turned, takes at zoom 1 */
    bool has_sidebar;
    Tab tab;
    size_t findings;
} LayoutNeeds;

typedef struct {
    Rect panes[PANE_COUNT];               /* empty if hidden */
    Rect title;                           /* in the header */
    Rect glass;                           /* in the stage: the room for the active area */
    Rect tabs, list, detail;              /* the inspector; a tab may have no list */
    Rect plot;                            /* in the waveform */
    Rect clock, speed, status;            /* in the transport */
    Rect ruler, lanes, bands[LANE_COUNT]; /* the timeline; `lanes` holds all the bands */
    Button buttons[24];
    size_t button_count;
} Layout;

Layout layout_of(const LayoutNeeds *needs);

/* NULL if there is none. */
const Button *layout_button_at(const Layout *layout, Point point);

/* The rows of a list that are in view. */
typedef struct {
    size_t top, current;
    size_t rows; /* that fitted when `current` was brought into view */
} ListView;

size_t list_rows(Rect area);
void list_scroll(ListView *list, int rows, size_t count, Rect area);
/* Makes a row the current one. If it or the area is new, brings it into view with
 * its neighbours. */
void list_select(ListView *list, size_t row, size_t count, Rect area);
bool list_row_at(const ListView *list, size_t count, Rect area, Point point, size_t *row);

#endif
