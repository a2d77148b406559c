#include "frontends/window/logic/axis.h"

#define SHORTEST_FOLDED (5 * SECOND)
#define SHORTEST_LENS (2 * MICROSECOND)

static Nanos shown_after(const Fold *fold, Nanos time)
{
    return fold->shown + FOLD_LENGTH + (time - fold->end);
}

/* Something happens during `span`; what lies between it and the last such span was idle. */
static void note_activity(TimeAxis *axis, Span span)
{
    if (span.start - axis->active_until > SHORTEST_FOLDED) {
        Fold fold = {.start = axis->active_until + FOLD_MARGIN, .end = span.start - FOLD_MARGIN};
        size_t count = axis->folds.count;
        fold.shown = count ? shown_after(&axis->folds.items[count - 1], fold.start) : fold.start;
        (void)LIST_PUSH(&axis->folds, fold); /* without memory it stays unfolded */
    }
    axis->active_until = GREATER(axis->active_until, span.end);
}

static void note_refreshes_before(TimeAxis *axis, const Timeline *timeline, Nanos time)
{
    for (; axis->refreshes_seen < timeline->refreshes.count; axis->refreshes_seen++) {
        Span refresh = lane_span(timeline, LANE_REFRESHES, axis->refreshes_seen);
        if (refresh.start >= time)
            break;
        note_activity(axis, refresh);
    }
}

/* Until when the timeline is final: the last command can still get data, and a BUSY period that has
 * not ended can still turn out to be a refresh. */
static Nanos settled_until(const Timeline *timeline)
{
    if (timeline->complete)
        return NEVER;
    size_t commands = timeline->commands.count, busy = timeline->busy.count;
    Nanos time = commands ? timeline->commands.items[commands - 1].place.time : timeline->start;
    if (busy && timeline->busy.items[busy - 1].end == NEVER)
        time = LESSER(time, timeline->busy.items[busy - 1].start);
    return time;
}

void axis_extend(TimeAxis *axis, const Timeline *timeline)
{
    if (axis->commands_seen == 0 && axis->folds.count == 0)
        axis->active_until = timeline->start;
    Nanos limit = settled_until(timeline);
    for (; axis->commands_seen < timeline->commands.count; axis->commands_seen++) {
        Span command = lane_span(timeline, LANE_COMMANDS, axis->commands_seen);
        if (command.start >= limit)
            break;
        note_refreshes_before(axis, timeline, command.start);
        note_activity(axis, command);
    }
    if (timeline->complete) {
        note_refreshes_before(axis, timeline, NEVER);
        note_activity(axis, (Span){timeline->end, timeline->end});
    }
}

void axis_free(TimeAxis *axis)
{
    free(axis->folds.items);
}

/* The last fold that begins at or before a true or a shown time; NULL if none does. */
static const Fold *fold_before(const TimeAxis *axis, Nanos time, bool is_shown)
{
    size_t low = 0, high = axis->is_flat ? 0 : axis->folds.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        const Fold *fold = &axis->folds.items[middle];
        if ((is_shown ? fold->shown : fold->start) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &axis->folds.items[low - 1] : NULL;
}

static double squeeze(const Fold *fold)
{
    return (double)(fold->end - fold->start) / FOLD_LENGTH;
}

Nanos axis_shown(const TimeAxis *axis, Nanos time)
{
    const Fold *fold = fold_before(axis, time, false);
    if (!fold)
        return time;
    if (time >= fold->end)
        return shown_after(fold, time);
    return fold->shown + (Nanos)((double)(time - fold->start) / squeeze(fold));
}

Nanos axis_time(const TimeAxis *axis, Nanos shown)
{
    const Fold *fold = fold_before(axis, shown, true);
    if (!fold)
        return shown;
    Nanos into = shown - fold->shown;
    if (into >= FOLD_LENGTH)
        return fold->end + into - FOLD_LENGTH;
    return fold->start + (Nanos)((double)into * squeeze(fold));
}

const Fold *axis_next_fold(const TimeAxis *axis, Nanos time)
{
    if (axis->is_flat || axis->folds.count == 0)
        return NULL;
    const Fold *fold = fold_before(axis, time, false);
    size_t index = fold ? (size_t)(fold - axis->folds.items) + (time >= fold->end) : 0;
    return index < axis->folds.count ? &axis->folds.items[index] : NULL;
}

void lens_confine(Lens *lens, Span whole)
{
    Nanos length = GREATER(whole.end - whole.start, SHORTEST_LENS);
    if (!lens->is_zoomed || lens->length >= length)
        *lens = (Lens){whole.start, length, false};
    else
        lens->from = CLAMPED(lens->from, whole.start, whole.start + length - lens->length);
}

void lens_zoom(Lens *lens, double factor, Nanos pivot, Span whole)
{
    double share = (double)(pivot - lens->from) / (double)lens->length;
    double length = CLAMPED((double)lens->length / factor, SHORTEST_LENS, 2.0 * TIME_LIMIT);
    *lens = (Lens){pivot - (Nanos)(CLAMPED(share, 0, 1) * length), (Nanos)length, true};
    lens_confine(lens, whole);
}

void lens_reveal(Lens *lens, Nanos shown)
{
    if (shown > lens->from + lens->length)
        lens->from = shown - lens->length / 8;
    else if (shown < lens->from)
        lens->from = shown - lens->length + lens->length / 8;
}
