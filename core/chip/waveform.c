#include "core/chip/waveform.h"

#include <inttypes.h>
#include <math.h>

#include "core/base/units.h"

static uint64_t pair_frames(const PhaseGroup *group, int pair)
{
    return (uint64_t)group->phases[2 * pair].frames + group->phases[2 * pair + 1].frames;
}

uint64_t group_frames(const PhaseGroup *group)
{
    return group->runs * (pair_frames(group, 0) * group->pair_runs[0] +
                          pair_frames(group, 1) * group->pair_runs[1]);
}

/* Moves the cursor's counters on by one phase, carrying as an odometer does. */
static void count_phase(const PhaseGroup *group, TrackCursor *cursor)
{
    if (++cursor->phase < 2)
        return;
    cursor->phase = 0;
    if (++cursor->pair_run < group->pair_runs[cursor->pair] && pair_frames(group, cursor->pair))
        return;
    cursor->pair_run = 0;
    if (++cursor->pair < 2)
        return;
    cursor->pair = 0;
    if (++cursor->run < group->runs && group_frames(group))
        return;
    cursor->run = 0;
    cursor->group++;
}

/* A track that has ended rests at 0 V for ever. */
static void enter_next_phase(const Track *track, TrackCursor *cursor)
{
    while (cursor->group < track->count) {
        const PhaseGroup *group = &track->groups[cursor->group];
        cursor->now = group->phases[2 * cursor->pair + cursor->phase];
        count_phase(group, cursor);
        if (cursor->now.frames > 0) {
            cursor->until += cursor->now.frames * group->frame_time;
            return;
        }
    }
    cursor->now = (Phase){0};
    cursor->until = NEVER;
}

bool waveform_next(const Waveform *waveform, SegmentCursor *cursor, Segment *segment)
{
    const Track *track = &waveform->tracks[cursor->row];
    if (cursor->source.until <= cursor->time)
        enter_next_phase(track, &cursor->source);
    if (cursor->vcom.until <= cursor->time)
        enter_next_phase(&waveform->tracks[ROW_VCOM], &cursor->vcom);
    Nanos end = LESSER(cursor->source.until, cursor->vcom.until);
    if (end == NEVER || track->floating)
        return false;
    *segment = (Segment){.start = cursor->time, .duration = end - cursor->time};
    if (!cursor->source.now.floating && !cursor->vcom.now.floating) {
        segment->source = cursor->source.now.volts;
        segment->vcom = cursor->vcom.now.volts;
    }
    cursor->time = end;
    return true;
}

static Nanos track_duration(const Track *track)
{
    Nanos duration = 0;
    for (int i = 0; i < track->count; i++)
        duration += (Nanos)group_frames(&track->groups[i]) * track->groups[i].frame_time;
    return duration;
}

static const Track *longest_track(const Waveform *waveform)
{
    const Track *longest = &waveform->tracks[ROW_VCOM];
    for (int row = 0; row < PIXEL_ROWS; row++)
        if (track_duration(&waveform->tracks[row]) > track_duration(longest))
            longest = &waveform->tracks[row];
    return longest;
}

Nanos waveform_duration(const Waveform *waveform)
{
    return track_duration(longest_track(waveform));
}

uint64_t waveform_frames(const Waveform *waveform)
{
    const Track *track = longest_track(waveform);
    uint64_t frames = 0;
    for (int i = 0; i < track->count; i++)
        frames += group_frames(&track->groups[i]);
    return frames;
}

void waveform_describe(const Waveform *waveform, Phrase *out)
{
    uint64_t frames = waveform_frames(waveform);
    if (frames == 0)
        phrase_item(out, "no frames");
    else
        phrase_item(out, "%" PRIu64 " frame%s in %s", frames, plural(frames),
                    duration_text(waveform_duration(waveform)).text);
}

void waveform_fix_border(Waveform *waveform, float volts)
{
    Nanos duration = waveform_duration(waveform);
    waveform->tracks[ROW_BORDER] = (Track){
        .groups = {{.phases = {{.volts = volts, .frames = 1}},
                    .pair_runs = {1, 1},
                    .runs = 1,
                    .frame_time = duration}},
        .count = duration > 0,
    };
}

double waveform_impulse(const Waveform *waveform, int row)
{
    double impulse = 0;
    SegmentCursor cursor = {.row = row};
    for (Segment segment; waveform_next(waveform, &cursor, &segment);)
        impulse += (double)(segment.source - segment.vcom) * (double)segment.duration;
    return impulse / SECOND;
}

double waveform_imbalance(const Waveform *waveform, const char **trip)
{
    const struct {
        const char *name;
        double impulse;
    } trips[] = {
        {"white to white", waveform_impulse(waveform, 3)},
        {"black to black", waveform_impulse(waveform, 0)},
        {"white to black and back", waveform_impulse(waveform, 2) + waveform_impulse(waveform, 1)},
    };
    size_t worst = 0;
    for (size_t i = 1; i < COUNT_OF(trips); i++)
        if (fabs(trips[i].impulse) > fabs(trips[worst].impulse))
            worst = i;
    *trip = trips[worst].name;
    return trips[worst].impulse;
}
