/* A logic analyzer's channels, as a file describes them, and the changes of their levels. */
#ifndef TRACES_ROLES_CHANNELS_H
#define TRACES_ROLES_CHANNELS_H

#include "core/bus/event.h"

enum { MAX_CHANNELS = 64, MAX_SAVED_BUSES = 8, CHANNEL_NAME_SIZE = 96, NO_CHANNEL = -1 };

/* In the order of the Pin bits. */
typedef enum {
    ROLE_SCL,
    ROLE_SDA,
    ROLE_CS,
    ROLE_DC,
    ROLE_RST,
    ROLE_BUSY,
    ROLE_POWER,
    ROLE_COUNT,
} Role;

/* One bit a channel. */
typedef uint64_t ChannelSet;

/* An SPI decoder that the user had set up in the analyzer's program. */
typedef struct {
    ChannelSet channels[ROLE_COUNT];
    int word_bits; /* 0 if it does not say */
} SavedBus;

typedef struct {
    ChannelSet present;
    char names[MAX_CHANNELS][CHANNEL_NAME_SIZE];
    int numbers[MAX_CHANNELS]; /* by which the user calls them */
    SavedBus saved[MAX_SAVED_BUSES];
    size_t saved_count;
} Channels;

/* All levels from one instant on. */
typedef struct {
    int64_t tick;
    ChannelSet levels;
    uint32_t line;
} Change;

/* A stretch of a capture. The first change gives the starting levels. */
typedef struct {
    const Change *changes;
    size_t count;
    double tick_hz;
} Stretch;

/* Empty for NO_CHANNEL, or any other that cannot exist. */
static inline ChannelSet only(int channel)
{
    return channel >= 0 && channel < MAX_CHANNELS ? (ChannelSet)1 << channel : 0;
}

/* Of a set that is not empty. */
static inline int first_of(ChannelSet set)
{
    return __builtin_ctzll(set);
}

/* Walks a set: `for (int channel; take_channel(&set, &channel);)`. */
static inline bool take_channel(ChannelSet *set, int *channel)
{
    if (!*set)
        return false;
    *channel = first_of(*set);
    *set &= *set - 1;
    return true;
}

#endif
