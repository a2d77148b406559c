/* The best SDA, CS# and D/C# that go with one supposed clock line. Internal to finding roles. */
#ifndef TRACES_ROLES_BUS_H
#define TRACES_ROLES_BUS_H

#include "traces/roles/clocks.h"
#include "traces/roles/roles.h"

enum { STRAY_CLOCKS = 8 }; /* as lines rise with the supply */

typedef struct {
    const Claims *claims;
    const Stretch *stretch;
    bool is_whole;
    size_t edges[MAX_CHANNELS], brief_highs[MAX_CHANNELS]; /* brief: for a BUSY */
    ChannelSet moving;
    ClockTrain train;
} Survey;

typedef struct {
    Roles roles;
    Framing framing;
    size_t commands;  /* runs of them, if D/C# behaves as it should */
    bool has_data;    /* SDA changes inside words */
    bool knows_width; /* of a word */
    bool is_credible; /* as SPI */
} Bus;

/* Compared from the first item on; the higher wins. */
typedef struct {
    size_t keys[7];
} Rank;

static inline bool outranks(Rank a, Rank b)
{
    for (size_t i = 0; i < COUNT_OF(a.keys); i++) {
        if (a.keys[i] != b.keys[i])
            return a.keys[i] > b.keys[i];
    }
    return false;
}

static inline size_t weight_of(const Survey *survey, Role role, int channel)
{
    return channel == NO_CHANNEL ? 0 : survey->claims->weights[role][channel];
}

/* Such claims always stand. Those for SCL and SDA are held against behaviour. */
static inline ChannelSet claimed_for_control(const Claims *claims)
{
    ChannelSet lines = 0;
    for (Role role = ROLE_CS; role < ROLE_COUNT; role++)
        lines |= claims->claimed[role];
    return lines & ~(claims->claimed[ROLE_SCL] | claims->claimed[ROLE_SDA]);
}

static inline bool is_a_panels(const Bus *bus)
{
    return bus->commands > 0 || (bus->roles.three_wire && bus->framing.of_9_bits > 0);
}

static inline bool has_all_clocks(const Bus *bus)
{
    return bus->roles.foreign_clocks < STRAY_CLOCKS &&
           bus->roles.foreign_clocks < bus->framing.clocks;
}

static inline Roles no_roles(void)
{
    Roles roles = {0};
    for (Role role = 0; role < ROLE_COUNT; role++)
        roles.channels[role] = NO_CHANNEL;
    return roles;
}

/* The survey's train must be that of `scl`. No role is given if no line can be SDA. */
Bus bus_with_clock(const Survey *survey, int scl);

#endif
