#include "core/bus/shifter.h"

#include <math.h>

enum { LEAST_GUARD_NS = 100, SHORTEST_PERIOD_NS = 4 };

static const TimingTable *table_of(const Shifter *shifter)
{
    static const TimingTable no_limits;
    return shifter->table ? shifter->table : &no_limits;
}

/* Long enough for any setup or hold time around a frame. */
static Nanos guard_time(const Shifter *shifter)
{
    Nanos guard = LEAST_GUARD_NS;
    for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
        for (Interval i = INTERVAL_SCL_HIGH; i < INTERVAL_COUNT; i++)
            guard = GREATER(guard, table_of(shifter)->limits[direction][i].minimum_ns);
    }
    return guard;
}

static unsigned with_level(unsigned levels, Pin pin, bool level)
{
    return level ? levels | pin : levels & ~(unsigned)pin;
}

static void set_levels(Shifter *shifter, Nanos time, unsigned levels)
{
    shifter->now = time;
    if (levels != shifter->levels)
        shifter->emit(shifter->context, time, levels);
    shifter->levels = levels;
}

static void set_pin(Shifter *shifter, Nanos time, Pin pin, bool level)
{
    set_levels(shifter, time, with_level(shifter->levels, pin, level));
}

void shifter_open(Shifter *shifter, EventKind kind, double clock_hz)
{
    const TimingLimit *limits =
        table_of(shifter)->limits[kind == EVENT_READ ? DIRECTION_READ : DIRECTION_WRITE];
    /* Rounding to nanoseconds must not carry the clock over its limit, either way. */
    Nanos period = llround(SECOND / clock_hz), least = limits[INTERVAL_SCL_PERIOD].minimum_ns;
    bool is_too_fast = timing_clock_is_too_fast(&limits[INTERVAL_SCL_PERIOD], clock_hz);
    period = is_too_fast ? LESSER(period, least - 2) : GREATER(period, least);
    shifter->period = GREATER(period, SHORTEST_PERIOD_NS);
    shifter->high = shifter->period / 2;
    shifter->hold = GREATER(shifter->high, is_too_fast ? 0 : limits[INTERVAL_DATA_HOLD].minimum_ns);
    shifter->has_clocked = false;
    if (kind == EVENT_DESELECTED)
        return;
    bool dc = kind != EVENT_COMMAND && !shifter->three_wire;
    set_levels(shifter, shifter->now, with_level(shifter->levels & ~PIN_CS, PIN_DC, dc));
}

void shifter_bits(Shifter *shifter, unsigned bits, int count)
{
    while (count-- > 0) {
        Nanos start = shifter->now, rise = start + shifter->period;
        if (shifter->has_clocked) {
            set_pin(shifter, start + shifter->high, PIN_SCL, false);
            start += shifter->hold;
        } else {
            rise = start + GREATER(guard_time(shifter), shifter->period - shifter->high);
        }
        set_pin(shifter, start, PIN_SDA, bits >> count & 1);
        set_pin(shifter, rise, PIN_SCL, true);
        shifter->has_clocked = true;
    }
}

void shifter_byte(Shifter *shifter, EventKind kind, uint8_t byte)
{
    shifter_bits(shifter, (unsigned)(kind != EVENT_COMMAND) << 8 | byte,
                 shifter->three_wire ? 9 : 8);
}

void shifter_close(Shifter *shifter)
{
    Nanos guard = guard_time(shifter);
    set_pin(shifter, shifter->now + shifter->high, PIN_SCL, false);
    set_pin(shifter, shifter->now + guard, PIN_CS, true);
    shifter->now += guard;
}

void shifter_drive(Shifter *shifter, Pin pin, bool level)
{
    set_pin(shifter, shifter->now, pin, level);
    shifter->now += LEAST_GUARD_NS;
}
