#include "traces/roles/slow_lines.h"

#include <math.h>

#include "core/chip/controller.h"

/* Seconds. All are guesses with room around what drivers and captured panels show. */
static const double PROMPT_DELAY = 250e-6;
static const double SHORTEST_BUSY = 200e-6;
static const double SHORTEST_RESET = 1e-6;
static const double LONGEST_RESET = 2;

enum {
    MOST_EDGES = 2048,      /* with no role by then, a line has some other job */
    PARAMETER_CHANGES = 64, /* as many as two or three bytes make */
};

/* What surrounds an edge. */
typedef struct {
    bool follows_command, follows_slow_line;
    bool has_ended;
    int64_t end; /* or as far as there are changes to see */
    bool holds_clocks, holds_foreign_clocks, precedes_clock;
} Pulse;

static ChannelSet open_to(const Watch *watch, const Roles *roles, Role role)
{
    return roles->channels[role] == NO_CHANNEL ? watch->claims->open[role] & watch->watched : 0;
}

/* Those that could still be RES#, BUSY, or the CS# of another device. */
static void drop_explained_lines(Watch *watch, const Roles *roles)
{
    for (Role role = 0; role < ROLE_COUNT; role++)
        watch->watched &= ~(watch->claims->claimed[role] | roles->rivals[role]);
    watch->watched &= ~roles_taken(roles);
    ChannelSet selects = roles->channels[ROLE_CS] == NO_CHANNEL ? 0 : roles->levels_at_rest;
    watch->watched = open_to(watch, roles, ROLE_RST) | open_to(watch, roles, ROLE_BUSY) |
                     (watch->watched & watch->claims->open[ROLE_CS] & selects);
}

void watch_start(Watch *watch, const Claims *claims, const Roles *roles, const char *controller)
{
    const Controller *chip = controller ? controller_find(controller) : NULL;
    *watch = (Watch){.claims = claims,
                     .busy_may_be = {!chip || !chip->busy_level, !chip || chip->busy_level}};
    watch->watched = claims->channels->present;
    drop_explained_lines(watch, roles);
}

static ChannelSet moved_at(const Stretch *stretch, size_t index)
{
    return stretch->changes[index].levels ^ stretch->changes[index - 1].levels;
}

static bool clock_at(const Stretch *stretch, const Roles *roles, size_t index)
{
    return moved_at(stretch, index) & stretch->changes[index].levels &
           only(roles->channels[ROLE_SCL]);
}

static bool selected_at(const Stretch *stretch, const Roles *roles, size_t index)
{
    return !(stretch->changes[index].levels & only(roles->channels[ROLE_CS]));
}

/* BUSY answers a command or one of its few parameters, not the middle of a picture. */
static bool is_near_command(const Roles *roles, const Stretch *stretch, size_t clock)
{
    ChannelSet dc = only(roles->channels[ROLE_DC]);
    for (size_t i = clock; dc && i > 0 && clock - i < PARAMETER_CHANGES; i--) {
        if (!(stretch->changes[i].levels & dc))
            return true;
    }
    return !dc;
}

static void look_back(const Watch *watch, const Roles *roles, const Stretch *stretch, size_t edge,
                      int line, Pulse *pulse)
{
    ChannelSet slow =
        watch->watched | only(roles->channels[ROLE_RST]) | only(roles->channels[ROLE_POWER]);
    for (size_t i = edge; i > 0 && edge - i < WATCH_REACH; i--) {
        int64_t delay = stretch->changes[edge].tick - stretch->changes[i].tick;
        if ((double)delay > PROMPT_DELAY * stretch->tick_hz ||
            (i < edge && moved_at(stretch, i) & only(line)))
            return;
        pulse->follows_slow_line |= (moved_at(stretch, i) & slow & ~only(line)) != 0;
        if (clock_at(stretch, roles, i) && selected_at(stretch, roles, i)) {
            pulse->follows_command = is_near_command(roles, stretch, i);
            return;
        }
    }
}

static void look_ahead(const Roles *roles, const Stretch *stretch, size_t edge, int line,
                       Pulse *pulse)
{
    /* Counted in SCL's edges, so that a busy neighbour does not shorten the view. */
    for (size_t i = edge + 1, seen = 0; i < stretch->count && seen < WATCH_REACH / 2; i++) {
        seen += (moved_at(stretch, i) & only(roles->channels[ROLE_SCL])) != 0;
        if (!pulse->has_ended)
            pulse->end = stretch->changes[i].tick;
        if (moved_at(stretch, i) & only(line)) {
            if (pulse->has_ended)
                return;
            pulse->has_ended = true;
        } else if (clock_at(stretch, roles, i)) {
            bool selected = selected_at(stretch, roles, i);
            pulse->holds_clocks |= selected && !pulse->has_ended;
            pulse->holds_foreign_clocks |= !selected && !pulse->has_ended;
            pulse->precedes_clock |= selected && pulse->has_ended;
        }
    }
}

static void record_edge(Watch *watch, Roles *roles, const Stretch *stretch, size_t edge, int line)
{
    LineRecord *record = &watch->records[line];
    Pulse pulse = {0};
    look_back(watch, roles, stretch, edge, line, &pulse);
    look_ahead(roles, stretch, edge, line, &pulse);
    bool level = stretch->changes[edge].levels & only(line);
    double width = (double)(pulse.end - stretch->changes[edge].tick) / stretch->tick_hz;
    if (!pulse.has_ended && !(pulse.holds_clocks && edge + WATCH_REACH > stretch->count))
        width = INFINITY;
    if (++record->edges > MOST_EDGES)
        watch->watched &= ~only(line);
    if (!level && pulse.holds_foreign_clocks && !pulse.holds_clocks && !pulse.follows_command &&
        roles->levels_at_rest & only(line))
        roles->rivals[ROLE_CS] |= only(line);
    /* A glitch says nothing, and neither does what may be another device's CS#. */
    if (width < SHORTEST_RESET || (!level && pulse.holds_foreign_clocks))
        return;

    bool is_prompted = pulse.follows_command && width >= SHORTEST_BUSY;
    record->prompted[level] += is_prompted;
    record->spontaneous[level] += !is_prompted && !pulse.follows_slow_line;
    if (level || !pulse.has_ended)
        return;
    if (pulse.holds_clocks || !pulse.precedes_clock || width > LONGEST_RESET)
        record->other_lows += !is_prompted;
    else if (record->resets++ == 0)
        record->first_reset_end = pulse.end;
}

static void choose_busy(const Watch *watch, Roles *roles)
{
    ChannelSet rest = open_to(watch, roles, ROLE_BUSY);
    size_t best = 0;
    for (int line; take_channel(&rest, &line);) {
        const LineRecord *record = &watch->records[line];
        for (int level = 0; level < 2; level++) {
            if (watch->busy_may_be[level] && record->prompted[level] > record->spontaneous[level] &&
                record->prompted[level] > best) {
                best = record->prompted[level];
                roles->channels[ROLE_BUSY] = line;
            }
        }
    }
}

/* A BUSY that is low during a reset pulses much as RES# does, but later. */
static void choose_reset(const Watch *watch, Roles *roles)
{
    ChannelSet rest = open_to(watch, roles, ROLE_RST) & ~roles_taken(roles);
    bool busy_is_open = roles->channels[ROLE_BUSY] == NO_CHANNEL && watch->busy_may_be[0];
    int64_t earliest = INT64_MAX;
    for (int line; take_channel(&rest, &line);) {
        const LineRecord *record = &watch->records[line];
        if (roles->levels_at_rest & only(line) && record->resets * 4 > record->other_lows &&
            !(busy_is_open && record->prompted[0] * 2 >= record->resets) &&
            record->first_reset_end < earliest) {
            earliest = record->first_reset_end;
            roles->channels[ROLE_RST] = line;
        }
    }
}

size_t watch_run(Watch *watch, Roles *roles, const Stretch *stretch, size_t from, bool may_wait)
{
    bool has_news = false;
    size_t index = GREATER(from, 1);
    for (; watch->watched && index < stretch->count; index++) {
        ChannelSet moved = moved_at(stretch, index) & watch->watched;
        if (moved && may_wait && index + WATCH_REACH > stretch->count)
            break;
        for (int line; take_channel(&moved, &line); has_news = true)
            record_edge(watch, roles, stretch, index, line);
    }
    if (has_news) {
        choose_busy(watch, roles);
        choose_reset(watch, roles);
        drop_explained_lines(watch, roles);
    }
    return watch->watched ? LESSER(index, stretch->count) : stretch->count;
}
