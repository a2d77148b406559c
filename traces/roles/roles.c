/* Each likely clock line is tried with the lines that go with it, and the most convincing
 * bus wins. */
#include "traces/roles/roles.h"

#include "traces/roles/bus.h"
#include "traces/roles/names.h"

enum {
    CLOCKS_TO_TRY = 8,
    BRIEF_PULSES_HZ = 1000, /* BUSY is mostly held for longer than one period of this */
};

static void count_edges(Survey *survey)
{
    const Change *changes = survey->stretch->changes;
    double brief = survey->stretch->tick_hz / BRIEF_PULSES_HZ;
    int64_t rose[MAX_CHANNELS] = {0};
    for (size_t i = 1; i < survey->stretch->count; i++) {
        ChannelSet moved = changes[i].levels ^ changes[i - 1].levels;
        for (int line; take_channel(&moved, &line);) {
            if (changes[i].levels & only(line))
                rose[line] = changes[i].tick;
            else if (survey->moving & only(line))
                survey->brief_highs[line] += (double)(changes[i].tick - rose[line]) < brief;
            survey->edges[line]++;
            survey->moving |= only(line);
        }
    }
}

static Rank rank_of(const Survey *survey, const Bus *bus)
{
    int scl = bus->roles.channels[ROLE_SCL];
    size_t weight = weight_of(survey, ROLE_SCL, scl);
    bool has_cs = bus->roles.channels[ROLE_CS] != NO_CHANNEL;
    if (scl == NO_CHANNEL || !(weight > 0 || bus->is_credible || (has_cs && has_all_clocks(bus))))
        return (Rank){0};
    bool may_wake_up = weight > 0 && !survey->is_whole && bus->framing.clocks < STRAY_CLOCKS;
    /* Sound traffic comes before a claim, so that labels on the wrong lines give way. */
    return (Rank){{1 + (bus->is_credible || may_wake_up), weight > 0,
                   bus->is_credible && is_a_panels(bus), bus->is_credible && has_cs,
                   bus->is_credible && has_all_clocks(bus), weight, survey->edges[scl]}};
}

static int likeliest_clock(const Survey *survey, ChannelSet rest)
{
    int best = NO_CHANNEL;
    Rank best_rank = {0};
    for (int line; take_channel(&rest, &line);) {
        size_t edges = survey->edges[line];
        Rank rank = {{weight_of(survey, ROLE_SCL, line), edges >= 2 * 8 - 1 ? edges : 0}};
        if (outranks(rank, best_rank)) {
            best = line;
            best_rank = rank;
        }
    }
    return best;
}

/* Low during traffic, a line may also be an active-low switch, or a probe that is not connected. */
static bool may_be_dead_supply(const Survey *survey, int line)
{
    return survey->claims->bases[ROLE_POWER][line] == BY_OPTION ||
           (survey->edges[line] > 0 && names_a_rail(survey->claims->channels->names[line]));
}

/* RES#, BUSY and the supply. Of several, the one that is high while data is written. */
static void give_claimed_roles(const Survey *survey, Roles *roles)
{
    for (Role role = ROLE_RST; role < ROLE_COUNT; role++) {
        ChannelSet rest = survey->claims->claimed[role] & ~roles_taken(roles);
        roles->rivals[role] = rest;
        Rank best = {0};
        for (int line; take_channel(&rest, &line);) {
            bool is_high = roles->levels_at_rest & only(line) || roles->doubt;
            if (role == ROLE_POWER && !is_high && !may_be_dead_supply(survey, line))
                continue;
            Rank rank = {{weight_of(survey, role, line), is_high, survey->edges[line] > 0}};
            if (outranks(rank, best)) {
                best = rank;
                roles->channels[role] = line;
            }
        }
    }
}

static bool find_bus(Survey *survey, Roles *roles)
{
    ChannelSet rest = survey->claims->open[ROLE_SCL] & ~claimed_for_control(survey->claims);
    ChannelSet credible_clocks = 0;
    Rank best = {0};
    for (int tries = 0, scl; tries < CLOCKS_TO_TRY; tries++) {
        if ((scl = likeliest_clock(survey, rest)) == NO_CHANNEL)
            break;
        if (!clock_train_collect(&survey->train, survey->stretch, scl))
            return false;
        Bus bus = bus_with_clock(survey, scl);
        rest &= ~(bus.is_credible && has_all_clocks(&bus) ? roles_taken(&bus.roles) : only(scl));
        credible_clocks |= bus.is_credible ? only(scl) : 0;
        Rank rank = rank_of(survey, &bus);
        if (outranks(rank, best)) {
            best = rank;
            *roles = bus.roles;
        }
    }
    roles->rivals[ROLE_SCL] = credible_clocks;
    return true;
}

bool roles_find(Roles *roles, const Claims *claims, const Stretch *stretch, bool is_whole)
{
    Survey survey = {.claims = claims, .stretch = stretch, .is_whole = is_whole};
    count_edges(&survey);
    *roles = no_roles();
    bool ok = find_bus(&survey, roles);
    give_claimed_roles(&survey, roles);
    roles->saw_all = is_whole;
    free(survey.train.clocks.items);
    return ok;
}
