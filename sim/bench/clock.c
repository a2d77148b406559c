/* Virtual time: it jumps from one thing that the chip does to the next, and BUSY follows. */
#include "core/base/units.h"
#include "sim/bench/parts.h"

/* The current with the booster on but no waveform running is a guess: half that of an update. */
static double milliamps(const Bench *bench)
{
    const Profile *profile = &bench->profile;
    const double currents[] = {
        [CHIP_UNPOWERED] = 0,
        [CHIP_IN_RESET] = profile->sleep_ua / 1000,
        [CHIP_DEEP_SLEEP] = profile->deep_sleep_ua / 1000,
        [CHIP_IDLE] = profile->sleep_ua / 1000,
        [CHIP_HIGH_VOLTAGE] = profile->update_ma / 2,
        [CHIP_BUSY] = profile->update_ma / 2,
        [CHIP_REFRESHING] = profile->update_ma,
    };
    return currents[chip_state(&bench->chip)];
}

/* Under late-busy, when a BUSY that a command started will show on the pin; else NEVER. */
static Nanos late_rise(const Bench *bench)
{
    const Operation *operation = &bench->chip.operation;
    Nanos rise = operation->cause.place.time + LATE_BUSY_DELAY;
    bool is_late = bench->config.condition == CONDITION_LATE_BUSY && operation->active &&
                   operation->cause.place.command && !bench_busy(bench) && bench->chip.now < rise;
    return is_late ? rise : NEVER;
}

void clock_update_busy(Bench *bench)
{
    const Chip *chip = &bench->chip;
    bool asserted = bench->profile.module.controller->busy_level;
    bench->busy_stuck |= bench->config.condition == CONDITION_STUCK_BUSY && chip->operation.active;
    bool level = bench->busy_stuck           ? asserted
                 : late_rise(bench) != NEVER ? !asserted
                                             : chip_busy_level(chip);
    if (level == bench->busy_level)
        return;
    bench->busy_level = level;
    FOR_OBSERVERS(bench, on_busy, chip->now, level);
}

static void move_to(Bench *bench, Nanos time)
{
    Chip *chip = &bench->chip;
    if (time <= chip->now)
        return;
    bench->energy_mj +=
        bench->profile.supply_volts * milliamps(bench) * (double)(time - chip->now) / SECOND;
    chip->now = time;
    refresh_advance_ink(bench);
}

void clock_run_to(Bench *bench, Nanos time)
{
    time = GREATER(time, bench->chip.now);
    clock_update_busy(bench);
    for (;;) {
        Nanos step = operation_next_time(&bench->chip);
        Nanos rise = late_rise(bench);
        if (LESSER(step, rise) > time)
            break;
        move_to(bench, LESSER(step, rise));
        operation_run_due(&bench->chip);
        clock_update_busy(bench);
    }
    move_to(bench, time);
}

bool bench_busy_level(const Bench *bench)
{
    return bench->busy_level;
}

bool bench_busy(const Bench *bench)
{
    return bench->busy_level == bench->profile.module.controller->busy_level;
}

Nanos bench_next_busy_change(const Bench *bench)
{
    const Operation *operation = &bench->chip.operation;
    if (bench->busy_stuck || !operation->active)
        return NEVER;
    if (!bench_busy(bench))
        return late_rise(bench) < operation->end ? late_rise(bench) : NEVER;
    return operation->ends_asleep ? NEVER : GREATER(operation->end, bench->chip.now);
}

bool bench_busy_is_endless(const Bench *bench)
{
    return bench_busy(bench) && bench_next_busy_change(bench) == NEVER;
}

static void report_endless_wait(Bench *bench, const Event *event)
{
    Chip *chip = &bench->chip;
    Claim claim = {.rule = RULE_BUSY_NEVER_RELEASED,
                   .place = {.time = event->time, .line = event->line},
                   .as_note = event->end != NEVER};
    const char *reason = "the panel is stuck";
    if (!bench->busy_stuck) {
        claim.cause = !chip->powered   ? chip->powered_off
                      : chip->in_reset ? chip->reset_began
                                       : chip->slept;
        reason = !chip->powered   ? "the supply is off"
                 : chip->in_reset ? "RES# is low"
                                  : "the chip is in deep sleep";
    }
    if (claim.as_note)
        chip_report(chip, claim,
                    "the host waits out its time-out of %s, since %s and BUSY stays asserted",
                    duration_text(event->end - event->time).text, reason);
    else
        chip_report(chip, claim,
                    "the host waits for BUSY with no time-out, but %s and BUSY stays asserted",
                    reason);
}

void clock_wait(Bench *bench, Event *event)
{
    Chip *chip = &bench->chip;
    if (bench_busy(bench) && chip->operation.active) {
        chip->operation.held = false; /* a wait is the host's word that BUSY ended as planned */
        clock_run_to(bench, LESSER(chip->operation.end, event->end));
    }
    bool is_endless = bench_busy_is_endless(bench);
    if (is_endless)
        report_endless_wait(bench, event);
    if (is_endless && event->end != NEVER)
        clock_run_to(bench, event->end);
    event->level = is_endless && event->end == NEVER;
    event->end = chip->now;
}
