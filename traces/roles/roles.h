/* Which channel is which pin. The user's word comes first, then the file's names and saved
 * settings, then behaviour. A line for which there is no evidence gets no role. */
#ifndef TRACES_ROLES_ROLES_H
#define TRACES_ROLES_ROLES_H

#include "traces/io/reading.h"
#include "traces/roles/channels.h"

typedef enum { BY_BEHAVIOUR, BY_NAME, BY_SETTINGS, BY_OPTION, BASIS_COUNT } Basis;

/* All that is said about the channels before a look at their levels. */
typedef struct {
    const Channels *channels;
    uint8_t weights[ROLE_COUNT][MAX_CHANNELS]; /* 0: nothing speaks for it */
    Basis bases[ROLE_COUNT][MAX_CHANNELS];
    ChannelSet claimed[ROLE_COUNT];
    ChannelSet open[ROLE_COUNT]; /* what --pins leaves to each role */
    BusChoice bus;
} Claims;

bool claims_gather(Claims *claims, const Channels *channels, const InputOptions *options,
                   Error *error);

/* Of SCL, SDA, CS# and D/C#. */
typedef enum {
    UNSURE,
    WORKABLE, /* for a live stream; but a line that has stood still may yet be CS# or D/C# */
    SETTLED,  /* a longer stretch would hardly change them */
} Certainty;

typedef struct {
    int channels[ROLE_COUNT];
    ChannelSet rivals[ROLE_COUNT]; /* would have done as well */
    bool three_wire;
    const char *bus_reason;
    const char *doubt; /* that this is a panel's bus; or NULL */
    Certainty certainty;
    bool saw_all;
    size_t foreign_clocks;     /* with CS# high */
    ChannelSet levels_at_rest; /* while data is written */
} Roles;

/* Gives out SCL, SDA, CS# and D/C#, and of the other roles those that are claimed. SCL stays
 * NO_CHANNEL if nothing looks like SPI. `is_whole`: no more will come. False if out of memory. */
bool roles_find(Roles *roles, const Claims *claims, const Stretch *stretch, bool is_whole);

static inline ChannelSet roles_taken(const Roles *roles)
{
    ChannelSet taken = 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        taken |= only(roles->channels[role]);
    return taken;
}

/* Says what was chosen and why, or why nothing could be. */
bool roles_explain(const Reading *reading, const Roles *roles, const Claims *claims);
void roles_explain_rivals(const Reading *reading, const Roles *roles, const Claims *claims,
                          Role role);
void roles_explain_behaviour(const Reading *reading, const Roles *roles, const Claims *claims,
                             Role role);

#endif
