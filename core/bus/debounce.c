#include "core/bus/debounce.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/units.h"

/* Ten times the longest gap seen in the chatter of a real panel's decaying supply. */
#define SETTLING_TIME (5 * MILLISECOND)

/* A guess: a lone pulse under this is noise, since a driver's two pin writes take longer. */
enum { GLITCH_NS = 20 };

enum { LINE_POWER, LINE_RESET, LINE_BUSY };

static const struct {
    Pin pin;
    EventKind kind;
    const char *name;
} slow_lines[SLOW_LINE_COUNT] = {
    [LINE_POWER] = {PIN_POWER, EVENT_POWER, "the supply"},
    [LINE_RESET] = {PIN_RST, EVENT_RESET, "RES#"},
    [LINE_BUSY] = {PIN_BUSY, EVENT_BUSY, "BUSY"},
};

static bool deliver(const Debouncer *debouncer, const Edge *edge, Error *error)
{
    Event event = {
        .kind = edge->kind, .time = edge->time, .line = edge->line, .level = edge->level};
    return sink_put(&debouncer->out, &event, error);
}

/* A lone pulse is the driver's own, however wrong, unless this line has shown itself noisy. */
static bool is_chatter(const Debouncer *debouncer, const LineBurst *burst)
{
    if (burst->edges == 2 && !debouncer->has_chattered)
        return burst->shortest < GLITCH_NS;
    return burst->edges >= 2 && burst->shortest <= CHATTER_WIDTH;
}

static void hold_in_order(Debouncer *debouncer, Edge edge)
{
    size_t at = debouncer->held_count++;
    for (; at > 0 && debouncer->held[at - 1].time > edge.time; at--)
        debouncer->held[at] = debouncer->held[at - 1];
    debouncer->held[at] = edge;
}

/* A line counts as low from its first fall to its last rise. */
static void hold_outcome(Debouncer *debouncer, const LineBurst *burst, bool is_busy)
{
    if (burst->edges % 2 == 1) {
        hold_in_order(debouncer, burst->last.level || is_busy ? burst->last : burst->first);
    } else if (burst->longest_away > CHATTER_WIDTH && (burst->last.level || burst->edges == 2)) {
        hold_in_order(debouncer, burst->first);
        hold_in_order(debouncer, burst->last);
    }
}

static void report_chatter(const Debouncer *debouncer, const LineBurst *burst, const char *name)
{
    Claim claim = {.rule = RULE_RESET_CHATTER,
                   .place = {.time = burst->first.time, .line = burst->first.line}};
    findings_add(debouncer->findings, claim,
                 "%s changes %" PRIu64 " times in %s, in pulses as short as %s; they are filtered "
                 "out",
                 name, burst->edges, duration_text(burst->last.time - burst->first.time).text,
                 duration_text(burst->shortest).text);
}

static void reduce_burst(Debouncer *debouncer)
{
    debouncer->held_count = 0;
    for (int i = 0; i < SLOW_LINE_COUNT; i++) {
        const LineBurst *burst = &debouncer->lines[i];
        hold_outcome(debouncer, burst, i == LINE_BUSY);
        if (debouncer->findings && i != LINE_BUSY && is_chatter(debouncer, burst))
            report_chatter(debouncer, burst, slow_lines[i].name);
    }
    debouncer->has_chattered = true;
}

bool debounce_settle(Debouncer *debouncer, Error *error)
{
    if (debouncer->held_count == 0)
        return true;
    if (debouncer->chatters)
        reduce_burst(debouncer);
    size_t count = debouncer->held_count;
    debouncer->held_count = 0;
    debouncer->chatters = false;
    memset(debouncer->lines, 0, sizeof debouncer->lines);
    for (size_t i = 0; i < count; i++) {
        if (!deliver(debouncer, &debouncer->held[i], error))
            return false;
    }
    return true;
}

static void add_edge(LineBurst *burst, Edge edge)
{
    if (burst->edges++ == 0) {
        burst->first = edge;
        burst->shortest = NEVER;
    } else {
        Nanos stretch = edge.time - burst->last.time;
        burst->shortest = LESSER(burst->shortest, stretch);
        if (edge.level != burst->first.level)
            burst->longest_away = GREATER(burst->longest_away, stretch);
    }
    burst->last = edge;
}

static bool take_edge(Debouncer *debouncer, int index, Edge edge, Error *error)
{
    bool is_full = debouncer->held_count == MOST_HELD_EDGES && !debouncer->chatters;
    if ((is_full || edge.time - debouncer->last_time >= SETTLING_TIME) &&
        !debounce_settle(debouncer, error))
        return false;
    if (index == LINE_BUSY && debouncer->held_count == 0)
        return deliver(debouncer, &edge, error);
    add_edge(&debouncer->lines[index], edge);
    if (debouncer->held_count < MOST_HELD_EDGES)
        debouncer->held[debouncer->held_count++] = edge;
    if (index != LINE_BUSY) {
        debouncer->last_time = edge.time;
        debouncer->chatters |= is_chatter(debouncer, &debouncer->lines[index]);
    }
    return true;
}

bool debounce_take(Debouncer *debouncer, const PinSample *sample, unsigned changed, Error *error)
{
    for (int i = 0; i < SLOW_LINE_COUNT; i++) {
        Edge edge = {sample->time, sample->line, slow_lines[i].kind,
                     sample->levels & slow_lines[i].pin};
        if (changed & slow_lines[i].pin && !take_edge(debouncer, i, edge, error))
            return false;
    }
    return true;
}

bool debounce_is_chattering(const Debouncer *debouncer, Nanos time)
{
    return debouncer->chatters && time - debouncer->last_time < SETTLING_TIME;
}
