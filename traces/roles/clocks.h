/* A capture as one supposed clock line sees it: what the other lines do at its rising edges. */
#ifndef TRACES_ROLES_CLOCKS_H
#define TRACES_ROLES_CLOCKS_H

#include "core/base/list.h"
#include "traces/roles/channels.h"

typedef struct {
    ChannelSet levels;
    ChannelSet moved; /* since the clock before */
    int64_t gap;      /* likewise, in ticks */
} Clock;

typedef struct {
    LIST(Clock) clocks;
    int64_t period;                  /* the median gap */
    size_t idle_edges[MAX_CHANNELS]; /* beyond the two between clocks that a bus line may need */
} ClockTrain;

/* Reuses the train's memory. False if out of memory. */
bool clock_train_collect(ClockTrain *train, const Stretch *stretch, int scl);

/* Groups of clocks, counted by whether they hold whole words. */
typedef struct {
    size_t clocks, frames;
    size_t of_8_bits, of_9_bits; /* only those that cannot be the other */
    size_t broken;               /* not the first or last, which the stretch may have cut */
} Framing;

Framing frames_by_select(const ClockTrain *train, int cs);
Framing frames_by_pauses(const ClockTrain *train);

static inline bool framing_is_sound(const Framing *framing)
{
    return framing->frames > 0 && framing->broken * 4 <= framing->frames;
}

/* The stretches of clocks, taken while `cs` is low, in which a line keeps its level. */
typedef struct {
    size_t low_clocks;
    size_t of_whole_bytes, ragged; /* ragged: whole neither in 8 nor in 9 bits */
    size_t count, at_pauses;       /* at_pauses: that end where SCL rests */
    bool starts_ragged;            /* the first, which may have been cut, is not counted */
    size_t lows, short_lows;       /* short: a few bytes, as commands come */
} Runs;

Runs runs_of(const ClockTrain *train, int line, int cs);

typedef struct {
    size_t commands, longest_data; /* in words */
    bool pauses_in_data;       /* `cs` moves after more data than a command that makes BUSY has */
    ChannelSet levels_at_rest; /* in the longest run of data, when a panel is hardly busy */
} Traffic;

/* `marker` tells commands from data at a word's first clock: D/C#, or SDA with 9 bits. */
Traffic traffic_of(const ClockTrain *train, int cs, int marker, int word_bits);

/* Whether the clocks come as I2C has them, between start and stop conditions. */
bool looks_like_i2c(const Stretch *stretch, int scl, int sda);

#endif
