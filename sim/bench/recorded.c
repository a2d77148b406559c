/* What changes when the events come from a real bus. The real chip's BUSY overrules the model's,
 * and what the capture does not hold, such as its past or a RES# line, is given the benefit of
 * doubt. */
#include "core/base/units.h"
#include "sim/bench/parts.h"

/* How long a real chip may take to assert BUSY. Captures show well under a microsecond. */
#define BUSY_RISE_ALLOWANCE MILLISECOND

void recorded_begin(Bench *bench, const Event *event)
{
    Chip *chip = &bench->chip;
    if (!bench->started)
        chip->now = bench->last_refresh_end = bench->quiet_since = event->time;
    chip->is_captured = chip->met_midway = true;
    bench->recorded_pins = event->capture.recorded;
    chip->uncertainty = event->capture.resolution_ps / PICOS_PER_NANO;
    bench->glass_is_known = false;
}

static void assume_reset(Bench *bench, const char *evidence)
{
    Chip *chip = &bench->chip;
    chip_end_command(chip, false);
    chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = -1},
                "RES# was not recorded; a reset is assumed here, since %s", evidence);
    chip_reset(chip, RESET_PIN);
}

/* The recovery time after a reset is a datasheet's limit, whatever BUSY does meanwhile. */
static bool follows_busy(const Chip *chip)
{
    return chip->operation.active && chip->operation.kind != BUSY_RECOVERY;
}

void recorded_hold(Bench *bench)
{
    bench->chip.operation.held =
        follows_busy(&bench->chip) && bench->recorded.alive && bench->recorded.asserted;
}

static void end_as_recorded(Bench *bench)
{
    Chip *chip = &bench->chip;
    const Operation *operation = &chip->operation;
    Nanos recorded = chip->now - operation->cause.place.time;
    Nanos modelled = operation->end - operation->cause.place.time;
    if (llabs(recorded - modelled) > GREATER(modelled / 5, 10 * MILLISECOND))
        chip_report(chip,
                    (Claim){.rule = RULE_BUSY_DIFFERS,
                            .place = operation->cause.place,
                            .key = (int)operation->kind},
                    "the recorded BUSY lasts %s, and the model's %s",
                    duration_text(operation->held ? recorded : 0).text,
                    duration_text(modelled).text);
    operation_complete(chip);
}

void recorded_busy(Bench *bench, bool level)
{
    Chip *chip = &bench->chip;
    RecordedBusy *busy = &bench->recorded;
    bool asserted = level == bench->profile.module.controller->busy_level;
    bool is_edge = busy->seen && asserted != busy->asserted;
    busy->seen = true;
    busy->asserted = asserted;
    busy->alive |= is_edge;
    if (!is_edge)
        return;
    bool lacks_reset = !(bench->recorded_pins & PIN_RST);
    bool busy_in_reset = bench->profile.module.controller->model->reset_busy_kind == BUSY_RECOVERY;
    bool is_unprompted = !chip->has_record || chip->now - chip->record.end > BUSY_RISE_ALLOWANCE;
    if (asserted)
        busy->rise = (Cause){"the recorded BUSY was asserted", chip_moment(chip)};
    if (chip->operation.active && asserted)
        recorded_hold(bench);
    else if (follows_busy(chip))
        end_as_recorded(bench);
    else if (lacks_reset && chip->asleep && !asserted)
        assume_reset(bench, "BUSY is released in deep sleep");
    else if (lacks_reset && !chip->asleep && asserted && busy_in_reset && is_unprompted)
        assume_reset(bench, "BUSY is asserted with no command");
}

void recorded_before_command(Bench *bench)
{
    Chip *chip = &bench->chip;
    const RecordedBusy *busy = &bench->recorded;
    if (follows_busy(chip) && busy->alive && !busy->asserted &&
        chip->now - chip->operation.cause.place.time > BUSY_RISE_ALLOWANCE)
        end_as_recorded(bench);
    if (chip->asleep && !(bench->recorded_pins & PIN_RST) && !(busy->alive && busy->asserted))
        assume_reset(bench, "commands follow deep sleep");
}

void recorded_after_command(Bench *bench, bool was_idle)
{
    Chip *chip = &bench->chip;
    const RecordedBusy *busy = &bench->recorded;
    if (!busy->alive || !busy->asserted)
        return;
    recorded_hold(bench);
    /* BUSY can rise with the last clock of the very command that causes it. */
    bool was_busy_before = chip->now - busy->rise.place.time > MICROSECOND;
    if (was_idle && was_busy_before && !chip->record.ignored &&
        !(chip->record.command->flags & COMMAND_WHILE_BUSY))
        chip_report(chip,
                    (Claim){.rule = RULE_COMMAND_WHILE_BUSY,
                            .cause = busy->rise,
                            .key = -1,
                            .as_warning = true},
                    "%02Xh came while the recorded BUSY was asserted, for a reason that the model "
                    "does not know",
                    chip->record.place.opcode);
}
