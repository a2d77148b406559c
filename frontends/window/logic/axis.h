/* A time axis on which every long idle stretch is folded into one second. Playing and the timeline
 * both go by its "shown" time, so an hour of sleep neither hides the refreshes nor must be sat
 * through. */
#ifndef FRONTENDS_WINDOW_LOGIC_AXIS_H
#define FRONTENDS_WINDOW_LOGIC_AXIS_H

#include "frontends/window/logic/history.h"

#define FOLD_LENGTH SECOND
#define FOLD_MARGIN (SECOND / 2) /* left as it is at each end of an idle stretch */

typedef struct {
    Nanos start, end;
    Nanos shown; /* of `start` */
} Fold;

static inline Nanos fold_idle_time(const Fold *fold)
{
    return fold->end - fold->start + 2 * FOLD_MARGIN;
}

/* Start from {0}. */
typedef struct {
    LIST(Fold) folds;
    bool is_flat; /* the user wants true lengths */

    size_t commands_seen, refreshes_seen;
    Nanos active_until;
} TimeAxis;

/* Takes in what has been added to the timeline. */
void axis_extend(TimeAxis *axis, const Timeline *timeline);
void axis_free(TimeAxis *axis);

Nanos axis_shown(const TimeAxis *axis, Nanos time);
Nanos axis_time(const TimeAxis *axis, Nanos shown);
/* The first fold that ends after `time`; NULL if there is none. */
const Fold *axis_next_fold(const TimeAxis *axis, Nanos time);

/* The part of the axis that the timeline shows, in shown time. */
typedef struct {
    Nanos from, length;
    bool is_zoomed; /* otherwise it holds everything */
} Lens;

/* Keeps the lens within `whole`. */
void lens_confine(Lens *lens, Span whole);
/* Magnifies by `factor`, leaving `pivot` where it is. */
void lens_zoom(Lens *lens, double factor, Nanos pivot, Span whole);
void lens_reveal(Lens *lens, Nanos shown);

#endif
