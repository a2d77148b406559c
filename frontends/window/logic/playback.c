#include "frontends/window/logic/playback.h"

/* The step where no waveform sets one: a frame at the usual 50 Hz. */
#define PLAIN_FRAME (20 * MILLISECOND)

/* A refresh that began this recently in real time is passed over when going back, or a second key
 * press could never get beyond it. */
#define JUST_BEGUN (400 * MILLISECOND)

Playback playback_start(double speed, bool live)
{
    return (Playback){
        .mode = live ? PLAYBACK_FOLLOWING : PLAYBACK_PLAYING, .speed = speed, .live = live};
}

static Nanos at_speed(const Playback *playback, Nanos real, Nanos most)
{
    double scaled = (double)real * playback->speed;
    return scaled < (double)most ? (Nanos)scaled : most;
}

void playback_advance(Playback *playback, const Timeline *timeline, const TimeAxis *axis,
                      Nanos elapsed)
{
    if (!playback->has_begun) {
        playback->cursor = timeline->start;
        playback->has_begun = timeline->end > timeline->start;
    }
    if (playback->mode == PLAYBACK_PAUSED)
        return;
    Nanos shown = axis_shown(axis, playback->cursor);
    Nanos left = axis_shown(axis, timeline->end) - shown;
    Nanos step = playback->mode == PLAYBACK_PLAYING ? at_speed(playback, elapsed, left) : left;
    if (step < left) {
        playback->cursor = axis_time(axis, shown + step);
        return;
    }
    playback->cursor = timeline->end;
    if (timeline->complete)
        playback->mode = PLAYBACK_PAUSED;
    else if (playback->live)
        playback->mode = PLAYBACK_FOLLOWING;
}

void playback_toggle(Playback *playback, const Timeline *timeline)
{
    bool was_paused = playback->mode == PLAYBACK_PAUSED;
    if (was_paused && timeline->complete && playback->cursor >= timeline->end)
        playback->cursor = timeline->start;
    playback->mode = was_paused ? PLAYBACK_PLAYING : PLAYBACK_PAUSED;
}

void playback_change_speed(Playback *playback, int direction)
{
    static const double speeds[] = {0.001, 0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 1, 2, 4, 8, 16, 64};
    for (size_t i = 0; i < COUNT_OF(speeds); i++) {
        double speed = speeds[direction > 0 ? i : COUNT_OF(speeds) - 1 - i];
        if ((speed - playback->speed) * direction > 0) {
            playback->speed = speed;
            return;
        }
    }
}

void playback_seek(Playback *playback, const Timeline *timeline, Nanos time)
{
    playback->cursor = CLAMPED(time, timeline->start, timeline->end);
    playback->mode = PLAYBACK_PAUSED;
}

/* The nearest boundary between two of a refresh's frames, beyond `time`. */
static Nanos next_frame(const Refresh *refresh, Nanos time, int direction)
{
    Nanos length = refresh->drive_end - refresh->drive_start;
    Nanos frame = refresh->interrupted ? PLAIN_FRAME : length / (Nanos)refresh->frames;
    frame = GREATER(frame, 1);
    Nanos into = time - refresh->drive_start;
    Nanos target = (direction > 0 ? into / frame + 1 : (into - 1) / frame) * frame;
    return refresh->drive_start + LESSER(target, length);
}

void playback_step_frame(Playback *playback, const Timeline *timeline, int direction)
{
    Nanos time = playback->cursor;
    Nanos target = time + direction * PLAIN_FRAME;
    size_t begun = lane_begun(timeline, LANE_REFRESHES, GREATER(time, target));
    const Refresh *refresh = begun ? &timeline->refreshes.items[begun - 1] : NULL;
    if (refresh && refresh->frames > 0) {
        Nanos just_beyond = direction > 0 ? time : time - 1;
        Nanos entry = direction > 0 ? refresh->drive_start : refresh->drive_end;
        if (just_beyond >= refresh->drive_start && just_beyond < refresh->drive_end)
            target = next_frame(refresh, time, direction);
        else if (entry > LESSER(time, target) && entry < GREATER(time, target))
            target = entry;
    }
    playback_seek(playback, timeline, target);
}

static Nanos row_end(const History *history, size_t row)
{
    return lane_span(&history->timeline, LANE_COMMANDS, history->rows.items[row]).end;
}

void playback_seek_row(Playback *playback, const History *history, size_t row)
{
    playback_seek(playback, &history->timeline, row_end(history, row));
}

void playback_step_command(Playback *playback, const History *history, int direction)
{
    if (history->rows.count == 0)
        return;
    size_t row = history_row_at(history, playback->cursor);
    if (direction < 0 && row > 0)
        row--;
    else if (direction > 0 && row_end(history, row) <= playback->cursor)
        row++;
    if (row < history->rows.count)
        playback_seek_row(playback, history, row);
}

void playback_step_refresh(Playback *playback, const Timeline *timeline, int direction)
{
    bool paused = playback->mode == PLAYBACK_PAUSED;
    Nanos from = playback->cursor;
    if (!paused && direction < 0)
        from -= at_speed(playback, JUST_BEGUN, JUST_BEGUN);
    Nanos target = direction > 0 ? timeline->end : timeline->start;
    for (size_t i = 0; i < timeline->refreshes.count; i++) {
        Span span = lane_span(timeline, LANE_REFRESHES, i);
        Nanos stop = paused ? span.end : span.start;
        if (direction > 0 && stop > from)
            target = LESSER(target, stop);
        else if (direction < 0 && stop < from)
            target = GREATER(target, stop);
    }
    playback->cursor = target;
    playback->mode = paused ? PLAYBACK_PAUSED : PLAYBACK_PLAYING;
}

void playback_jump(Playback *playback, const Timeline *timeline, int direction)
{
    playback->cursor = direction > 0 ? timeline->end : timeline->start;
    if (direction > 0 && playback->live && !timeline->complete)
        playback->mode = PLAYBACK_FOLLOWING;
    else if (playback->mode == PLAYBACK_FOLLOWING)
        playback->mode = PLAYBACK_PLAYING;
}
