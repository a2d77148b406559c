#include "traces/roles/clocks.h"

#include <string.h>

enum { PERIOD_SAMPLES = 127, SHORT_RUN = 8 * 8, FEW_PARAMETERS = 4 };

/* In clock periods. */
static const double PAUSE = 1.6, LONG_PAUSE = 32;

static int by_size(const void *a, const void *b)
{
    int64_t left = *(const int64_t *)a, right = *(const int64_t *)b;
    return (left > right) - (left < right);
}

static int64_t median_gap(const Clock *clocks, size_t count)
{
    int64_t gaps[PERIOD_SAMPLES];
    size_t taken = 0;
    /* A step that shares no factor with 8 or 9 visits every bit of a word. */
    size_t step = count / PERIOD_SAMPLES / 6 * 6 + 1;
    for (size_t i = 1; i < count && taken < PERIOD_SAMPLES; i += step)
        gaps[taken++] = clocks[i].gap;
    qsort(gaps, taken, sizeof gaps[0], by_size);
    return taken > 0 ? gaps[(taken - 1) / 2] : 0;
}

bool clock_train_collect(ClockTrain *train, const Stretch *stretch, int scl)
{
    if (!LIST_RESERVE(&train->clocks, stretch->count / 2 + 1))
        return false;
    memset(train->idle_edges, 0, sizeof train->idle_edges);
    const Change *changes = stretch->changes;
    size_t count = 0, previous = 0;
    ChannelSet once = 0, twice = 0;
    for (size_t i = 1; i < stretch->count; i++) {
        ChannelSet moved = changes[i].levels ^ changes[i - 1].levels, idle = moved & twice;
        for (int line; take_channel(&idle, &line);)
            train->idle_edges[line]++;
        twice |= once & moved;
        once |= moved;
        if (moved & changes[i].levels & only(scl)) {
            train->clocks.items[count++] =
                (Clock){changes[i].levels, once, changes[i].tick - changes[previous].tick};
            previous = i;
            once = twice = 0;
        }
    }
    train->clocks.count = count;
    train->period = median_gap(train->clocks.items, count);
    return true;
}

static void count_frame(Framing *framing, size_t length, bool may_be_cut)
{
    framing->clocks += length;
    bool by_8 = length % 8 == 0, by_9 = length % 9 == 0;
    if (length == 0 || (may_be_cut && !by_8 && !by_9))
        return;
    framing->frames++;
    framing->of_8_bits += by_8 && !by_9;
    framing->of_9_bits += by_9 && !by_8;
    framing->broken += !by_8 && !by_9;
}

/* A frame ends where `cs` moves, or at a gap of more than `pause` ticks. */
static Framing count_frames(const ClockTrain *train, ChannelSet cs, double pause)
{
    Framing framing = {0};
    size_t length = 0;
    for (size_t i = 0; i < train->clocks.count; i++) {
        const Clock *clock = &train->clocks.items[i];
        if (clock->moved & cs || (double)clock->gap > pause) {
            count_frame(&framing, length, length == i);
            length = 0;
        }
        length += !(clock->levels & cs);
    }
    count_frame(&framing, length, true);
    return framing;
}

Framing frames_by_select(const ClockTrain *train, int cs)
{
    return count_frames(train, only(cs), (double)INT64_MAX);
}

Framing frames_by_pauses(const ClockTrain *train)
{
    /* An SPI peripheral rests briefly between words; a bit-banged clock limps inside them too. */
    Framing brief = count_frames(train, 0, PAUSE * (double)train->period);
    return framing_is_sound(&brief) ? brief
                                    : count_frames(train, 0, LONG_PAUSE * (double)train->period);
}

Runs runs_of(const ClockTrain *train, int line, int cs)
{
    Runs runs = {0};
    size_t length = 0;
    bool level = false;
    for (size_t i = 0; i < train->clocks.count; i++) {
        ChannelSet levels = train->clocks.items[i].levels;
        if (levels & only(cs))
            continue;
        bool now = levels & only(line);
        if (now != level && length > 0) {
            runs.of_whole_bytes += length % 8 == 0;
            bool is_ragged = length % 8 != 0 && length % 9 != 0;
            runs.ragged += is_ragged && runs.count > 0;
            runs.starts_ragged |= is_ragged && runs.count == 0;
            runs.count++;
            runs.at_pauses += (double)train->clocks.items[i].gap > PAUSE * (double)train->period;
            runs.lows += !level;
            runs.short_lows += !level && length <= SHORT_RUN;
            length = 0;
        }
        level = now;
        length++;
        runs.low_clocks += !now;
    }
    return runs;
}

Traffic traffic_of(const ClockTrain *train, int cs, int marker, int word_bits)
{
    Traffic traffic = {0};
    size_t data_words = 0;
    int bit = 0;
    for (size_t i = 0; i < train->clocks.count; i++) {
        const Clock *clock = &train->clocks.items[i];
        traffic.pauses_in_data |= clock->moved & only(cs) && data_words > FEW_PARAMETERS;
        if (clock->moved & only(cs) || bit == word_bits)
            bit = 0;
        if (clock->levels & only(cs) || bit++ > 0)
            continue;
        bool is_command = only(marker) & ~clock->levels;
        traffic.commands += is_command;
        data_words = is_command ? 0 : data_words + 1;
        if (data_words >= traffic.longest_data) {
            traffic.longest_data = data_words;
            traffic.levels_at_rest = clock->levels;
        }
    }
    return traffic;
}

bool looks_like_i2c(const Stretch *stretch, int scl, int sda)
{
    size_t clocks = 0, transfers = 0, misfits = 0;
    for (size_t i = 1; i < stretch->count; i++) {
        ChannelSet before = stretch->changes[i - 1].levels, now = stretch->changes[i].levels;
        clocks += (now & ~before & only(scl)) != 0;
        if (!(before & now & only(scl)) || !((before ^ now) & only(sda)))
            continue;
        /* Nine clocks a byte, and one more that leads to the stop or the repeated start. */
        bool fits = clocks > 9 && clocks % 9 == 1;
        transfers += fits;
        misfits += !fits && clocks > 0;
        clocks = 0;
    }
    return transfers > 2 * misfits;
}
