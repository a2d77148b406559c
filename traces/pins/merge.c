#include "traces/pins/merge.h"

#include "core/base/units.h"

typedef struct {
    const Reading *reading;
    Capture capture;
    Track *const *all;
    size_t all_count;

    /* Those with edges to come, and the tick of the next. */
    Track *tracks[MAX_CHANNELS];
    int64_t next[MAX_CHANNELS];
    size_t count;
    int64_t end;
    const Track *cut; /* the one that was cut off first */
} Merge;

static void show_progress(const Merge *merge)
{
    uint64_t done = 0, total = 0;
    for (size_t i = 0; i < merge->all_count; i++) {
        const Track *track = merge->all[i];
        bool matters = merge->capture.wanted & only(track->channel);
        done += matters ? track->bytes_read : track->bytes_total;
        total += track->bytes_total;
    }
    reading_progress(merge->reading, done, total);
}

static bool refill(Merge *merge, Track *track)
{
    track->count = track->taken = 0;
    while (track->count == 0 && !track->has_ended) {
        if (!track->refill(track))
            return false;
        show_progress(merge);
    }
    return true;
}

/* Finds the track's next edge; with none, another track takes its place. */
static bool advance(Merge *merge, size_t index)
{
    Track *track = merge->tracks[index];
    if (track->taken == track->count) {
        bool matters = merge->capture.wanted & only(track->channel);
        if (matters && !refill(merge, track))
            return false;
        if (track->taken == track->count) {
            merge->end = GREATER(merge->end, track->end);
            if (matters && track->was_cut && (!merge->cut || track->end < merge->cut->end))
                merge->cut = track;
            merge->tracks[index] = merge->tracks[--merge->count];
            merge->next[index] = merge->next[merge->count];
            return true;
        }
    }
    merge->next[index] = track->edges[track->taken++];
    return true;
}

static bool merge_edges(Merge *merge, ChannelSet levels)
{
    while (merge->count > 0) {
        int64_t tick = merge->next[0];
        for (size_t i = 1; i < merge->count; i++)
            tick = LESSER(tick, merge->next[i]);
        if (merge->cut && tick >= merge->cut->end)
            break;
        for (size_t i = merge->count; i-- > 0;) {
            if (merge->next[i] != tick)
                continue;
            levels ^= only(merge->tracks[i]->channel);
            if (!advance(merge, i))
                return false;
        }
        merge->end = GREATER(merge->end, tick);
        if (!capture_change(&merge->capture, tick, levels, 0))
            return false;
    }
    return true;
}

static bool run_merge(Merge *merge)
{
    ChannelSet levels = 0;
    int64_t begin = INT64_MAX;
    for (size_t i = 0; i < merge->all_count; i++) {
        Track *track = merge->tracks[merge->count++] = merge->all[i];
        if (!advance(merge, merge->count - 1))
            return false;
        levels |= track->first_level ? only(track->channel) : 0;
        begin = track->has_begun ? LESSER(begin, track->begin) : begin;
    }
    if (begin < INT64_MAX &&
        !(capture_begin(&merge->capture, begin, levels, 0) && merge_edges(merge, levels)))
        return false;
    if (merge->cut) {
        merge->end = GREATER(merge->cut->end, begin);
        reading_say(merge->reading, "%s is cut off: channel %d breaks off at %s",
                    merge->reading->name, merge->cut->channel,
                    instant_text(capture_time(&merge->capture, merge->cut->end)).text);
    }
    return capture_end(&merge->capture, merge->end, 0);
}

bool merge_tracks(const Reading *reading, const Channels *channels, Timebase timebase,
                  Track *const *tracks, size_t count)
{
    Merge merge = {.reading = reading, .all = tracks, .all_count = count, .end = INT64_MIN};
    bool ok = capture_open(&merge.capture, reading, channels, timebase) && run_merge(&merge);
    capture_close(&merge.capture);
    return ok;
}
