#include "traces/roles/bus.h"

enum {
    ENOUGH_FRAMES = 3,          /* fewer can hold whole words by chance */
    ENOUGH_CLOCKS = 16 * 8,     /* to judge by, if more are to come */
    PLENTY_OF_CLOCKS = 1 << 17, /* to give up on a D/C# that has not moved */
    PICTURE_WORDS = 256,        /* more than any register takes */
    FEWEST_CLOCKS_A_FRAME = 3,  /* on average, even if the analyzer is too slow */
};

/* The lines that are claimed for the role; if there are none, those claimed for no other. */
static ChannelSet candidates(const Survey *survey, const Roles *roles, Role role)
{
    const Claims *claims = survey->claims;
    ChannelSet lines = claims->open[role] & ~roles_taken(roles);
    return lines & claims->claimed[role] ? lines & claims->claimed[role]
                                         : lines & ~claimed_for_control(claims);
}

/* SDA is the line whose changes ignore the bounds of words, and that rests when the clock does. */
static void find_data(const Survey *survey, Bus *bus)
{
    const Claims *claims = survey->claims;
    ChannelSet rest = claims->open[ROLE_SDA] & ~roles_taken(&bus->roles), lively = 0;
    rest &= (survey->moving | claims->claimed[ROLE_SDA]) & ~claimed_for_control(claims);
    Rank best = {0};
    for (int line; take_channel(&rest, &line);) {
        Runs runs = runs_of(&survey->train, line, NO_CHANNEL);
        size_t ragged = runs.ragged + (runs.starts_ragged && survey->is_whole);
        size_t score = ragged * ragged / (ragged + survey->train.idle_edges[line] + 1);
        size_t weight = weight_of(survey, ROLE_SDA, line);
        bool carries_data =
            ragged > 0 && (weight > 0 || survey->train.idle_edges[line] < 4 * ragged);
        Rank rank = {{carries_data, weight, carries_data ? score : 0}};
        lively |= carries_data && score > STRAY_CLOCKS ? only(line) : 0;
        if (outranks(rank, best)) {
            best = rank;
            bus->roles.channels[ROLE_SDA] = line;
        }
    }
    bus->has_data = best.keys[0];
    for (int line; take_channel(&lively, &line);) {
        if (weight_of(survey, ROLE_SDA, line) == best.keys[1])
            bus->roles.rivals[ROLE_SDA] |= only(line);
    }
}

/* D/C# changes only between bytes, and is low for a few at a time. */
static void find_dc(const Survey *survey, Bus *bus)
{
    ChannelSet rest = candidates(survey, &bus->roles, ROLE_DC);
    rest &= survey->moving | survey->claims->claimed[ROLE_DC];
    Rank best = {0};
    for (int line; take_channel(&rest, &line);) {
        Runs runs = runs_of(&survey->train, line, bus->roles.channels[ROLE_CS]);
        /* A slow analyzer loses clocks, but not the pauses between bytes. */
        bool keeps_to_bytes = runs.of_whole_bytes > runs.ragged * 2 ||
                              (runs.count > STRAY_CLOCKS && runs.at_pauses * 10 > runs.count * 9);
        bool behaves = keeps_to_bytes && runs.short_lows * 2 >= runs.lows;
        Rank rank = {{weight_of(survey, ROLE_DC, line), behaves ? runs.lows : 0}};
        if (outranks(rank, best)) {
            best = rank;
            bus->roles.channels[ROLE_DC] = line;
        }
    }
    bus->commands = best.keys[1];
}

static int saved_word_bits(const Survey *survey, int scl)
{
    const Channels *channels = survey->claims->channels;
    for (size_t i = 0; i < channels->saved_count; i++) {
        if (channels->saved[i].channels[ROLE_SCL] == only(scl))
            return channels->saved[i].word_bits;
    }
    return 0;
}

static void set_width(Bus *bus, bool three_wire, const char *reason)
{
    bus->roles.three_wire = three_wire;
    bus->roles.bus_reason = reason;
    bus->knows_width = true;
    if (three_wire) {
        bus->roles.channels[ROLE_DC] = NO_CHANNEL;
        bus->commands = 0;
    }
}

static void find_width(const Survey *survey, Bus *bus)
{
    const Framing *framing = &bus->framing;
    if (survey->claims->bus != BUS_DETECT)
        set_width(bus, survey->claims->bus == BUS_3WIRE, "--bus says so");
    else if (bus->commands > framing->of_9_bits / 8)
        set_width(bus, false, "D/C# changes between words of 8 bits");
    else if (framing->of_9_bits > framing->of_8_bits + framing->broken)
        set_width(bus, true, "the clocks come in multiples of 9");
    else if (framing->of_8_bits > framing->broken)
        set_width(bus, false, "the clocks come in multiples of 8");
    else if (saved_word_bits(survey, bus->roles.channels[ROLE_SCL]) == 9)
        set_width(bus, true, "the saved SPI settings have words of 9 bits");
    else
        bus->roles.bus_reason = "nothing speaks for 3-wire";
}

static Traffic traffic_on(const Survey *survey, const Roles *roles)
{
    return traffic_of(&survey->train, roles->channels[ROLE_CS],
                      roles->channels[roles->three_wire ? ROLE_SDA : ROLE_DC],
                      roles->three_wire ? 9 : 8);
}

static Bus with_select(const Survey *survey, Bus bus, int cs)
{
    bus.roles.channels[ROLE_CS] = cs;
    bus.framing =
        cs == NO_CHANNEL ? frames_by_pauses(&survey->train) : frames_by_select(&survey->train, cs);
    bus.roles.foreign_clocks = survey->train.clocks.count - bus.framing.clocks;
    find_dc(survey, &bus);
    find_width(survey, &bus);
    return bus;
}

/* An active-high BUSY is low at every clock too, but rises seldom, for long, and after commands. */
static bool may_be_busy(const Survey *survey, const Bus *bus)
{
    if (survey->brief_highs[bus->roles.channels[ROLE_CS]] * 2 >= bus->framing.frames)
        return false;
    Traffic traffic = traffic_on(survey, &bus->roles);
    /* A picture that passes with no edge after it says as much as many commands do. */
    size_t commands_a_frame = traffic.longest_data > PICTURE_WORDS ? 1 : 2;
    return bus->framing.frames * commands_a_frame < traffic.commands && !traffic.pauses_in_data;
}

static bool behaves_as_select(const Survey *survey, const Bus *bus)
{
    if (bus->framing.frames < 2 ||
        bus->framing.clocks < FEWEST_CLOCKS_A_FRAME * bus->framing.frames ||
        may_be_busy(survey, bus))
        return false;
    if (has_all_clocks(bus))
        return true;
    /* D/C# frames whole bytes too, but few, and has no D/C# of its own. */
    return framing_is_sound(&bus->framing) && (bus->commands > 1 || bus->roles.three_wire ||
                                               bus->framing.clocks * 3 > bus->roles.foreign_clocks);
}

/* The lines that select something at the clocks that are not ours. */
static ChannelSet other_selects(const Survey *survey, const Bus *bus)
{
    ChannelSet rest = survey->claims->channels->present & survey->moving, others = 0;
    rest &= ~roles_taken(&bus->roles);
    for (int line; take_channel(&rest, &line);) {
        Framing framing = frames_by_select(&survey->train, line);
        size_t shared = runs_of(&survey->train, line, bus->roles.channels[ROLE_CS]).low_clocks;
        if (framing.clocks > 0 && framing.broken * 4 <= framing.frames &&
            shared * 2 < framing.clocks && shared * 2 <= bus->framing.clocks)
            others |= only(line);
    }
    return others;
}

static Bus find_select(const Survey *survey, Bus unselected)
{
    ChannelSet rest = candidates(survey, &unselected.roles, ROLE_CS);
    ChannelSet claimed = rest & survey->claims->claimed[ROLE_CS];
    Bus best = with_select(survey, unselected, NO_CHANNEL);
    const Bus selectless = best;
    Rank best_rank = {{!claimed, 0, is_a_panels(&best)}};
    rest &= survey->moving | claimed;
    for (int line; take_channel(&rest, &line);) {
        Bus bus = with_select(survey, unselected, line);
        /* One that is used, or may yet be; then the claim; then how much of a panel's bus
         * it makes. */
        Rank rank = {{bus.framing.clocks > 0 || !survey->is_whole, weight_of(survey, ROLE_CS, line),
                      is_a_panels(&bus), has_all_clocks(&bus) ? SIZE_MAX : bus.framing.clocks,
                      bus.framing.frames}};
        /* Taken for CS#, D/C# leaves only commands, among which a low BUSY looks like D/C#. */
        bool is_rather_dc = line == selectless.roles.channels[ROLE_DC] && bus.commands > 0 &&
                            bus.commands < selectless.commands;
        if ((claimed || (behaves_as_select(survey, &bus) && !is_rather_dc)) &&
            outranks(rank, best_rank)) {
            best = bus;
            best_rank = rank;
        }
    }
    /* With no clocks left over, a namesake that moves belongs to another bus. */
    best.roles.rivals[ROLE_CS] =
        has_all_clocks(&best) ? claimed & ~survey->moving : claimed | other_selects(survey, &best);
    return best;
}

static void judge(const Survey *survey, Bus *bus)
{
    Roles *roles = &bus->roles;
    bool has_cs = roles->channels[ROLE_CS] != NO_CHANNEL;
    bool is_claimed = weight_of(survey, ROLE_SCL, roles->channels[ROLE_SCL]) > 0 ||
                      weight_of(survey, ROLE_CS, roles->channels[ROLE_CS]) > 0;
    bool has_words =
        framing_is_sound(&bus->framing) && bus->framing.frames >= (is_claimed ? 1 : ENOUGH_FRAMES);
    bus->is_credible = bus->has_data && (has_words || bus->commands > 1);
    if (!has_cs &&
        looks_like_i2c(survey->stretch, roles->channels[ROLE_SCL], roles->channels[ROLE_SDA])) {
        roles->doubt = "the traffic looks like I2C, not SPI";
        bus->is_credible = false;
    } else if (bus->framing.clocks == 0) {
        roles->doubt = survey->train.clocks.count > 0 ? "CS# is high at every clock so far"
                                                      : "SCL has not moved so far";
    } else if (bus->framing.broken > bus->framing.frames / 2 && bus->commands == 0) {
        roles->doubt = "the clocks do not come in whole bytes: this may not be SPI, or the sample "
                       "rate may be too low";
    }
    roles->levels_at_rest = traffic_on(survey, roles).levels_at_rest;

    bool dc_may_show = !roles->three_wire && roles->channels[ROLE_DC] == NO_CHANNEL &&
                       candidates(survey, roles, ROLE_DC) & roles->levels_at_rest;
    bool cs_may_show = !has_cs && candidates(survey, roles, ROLE_CS) & ~roles->levels_at_rest;
    bool is_enough = (is_claimed && !dc_may_show) ||
                     bus->framing.clocks >= (dc_may_show ? PLENTY_OF_CLOCKS : ENOUGH_CLOCKS);
    if (bus->is_credible && bus->knows_width && is_enough)
        roles->certainty = cs_may_show || dc_may_show ? WORKABLE : SETTLED;
}

Bus bus_with_clock(const Survey *survey, int scl)
{
    Bus bus = {.roles = no_roles()};
    bus.roles.channels[ROLE_SCL] = scl;
    find_data(survey, &bus);
    if (bus.roles.channels[ROLE_SDA] == NO_CHANNEL)
        return (Bus){.roles = no_roles()};
    bus = find_select(survey, bus);
    judge(survey, &bus);
    return bus;
}
