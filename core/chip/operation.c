/* BUSY periods. A handler plans one as a row of timed steps, and nothing ticks in between. */
#include <math.h>

#include "core/base/units.h"
#include "core/chip/model.h"

void operation_begin(Chip *chip, BusyKind kind, const char *what)
{
    operation_complete(chip);
    Place place = chip->has_record ? chip->record.place : chip_moment(chip);
    place.time = chip->now;
    chip->operation =
        (Operation){.active = true, .kind = kind, .cause = {what, place}, .end = chip->now};
}

void operation_wait(Chip *chip, Nanos duration)
{
    /* The recovery time is a datasheet limit, so it holds for the slowest chip too. */
    double slowness = chip->operation.kind == BUSY_RECOVERY ? 1 : chip->slowness;
    chip->operation.end += llround((double)duration * slowness);
}

void operation_then(Chip *chip, void (*run)(Chip *chip))
{
    Operation *operation = &chip->operation;
    operation->steps[operation->step_count++] = (Step){operation->end, run};
}

void operation_work(Chip *chip, const char *what, Nanos duration)
{
    operation_begin(chip, BUSY_LISTENING, what);
    operation_wait(chip, duration);
}

static void stop_drive(Chip *chip, bool interrupted)
{
    if (!chip->drive.active)
        return;
    chip->drive.active = false;
    chip->listener.drive_ended(chip->listener.context, interrupted);
}

static void drive_end(Chip *chip)
{
    stop_drive(chip, false);
}

void operation_drive(Chip *chip, Nanos duration, void (*begin)(Chip *chip), void (*end)(Chip *chip))
{
    operation_then(chip, begin);
    operation_wait(chip, duration);
    operation_then(chip, drive_end);
    chip->operation.drive_end = chip->operation.end;
    if (end)
        operation_then(chip, end);
}

void drive_begin(Chip *chip)
{
    if (!chip->analog_on || waveform_duration(&chip->drive.waveform) == 0)
        return;
    const Step *next = &chip->operation.steps[chip->operation.steps_done];
    chip->drive.start = chip->now;
    chip->drive.duration = next[0].time - next[-1].time;
    chip->drive.active = true;
    chip->listener.drive_began(chip->listener.context);
}

static void end_operation(Chip *chip, bool interrupted)
{
    chip->operation.active = false;
    chip->listener.operation_ended(chip->listener.context, interrupted);
}

Nanos operation_next_time(const Chip *chip)
{
    const Operation *operation = &chip->operation;
    if (!operation->active)
        return NEVER;
    if (operation->steps_done < operation->step_count)
        return operation->steps[operation->steps_done].time;
    return operation->held && !chip->asleep ? NEVER : operation->end;
}

static void run_steps_until(Chip *chip, Nanos time)
{
    Operation *operation = &chip->operation;
    while (operation->steps_done < operation->step_count &&
           operation->steps[operation->steps_done].time <= time)
        operation->steps[operation->steps_done++].run(chip);
}

void operation_run_due(Chip *chip)
{
    if (!chip->operation.active)
        return;
    run_steps_until(chip, chip->now);
    if (operation_next_time(chip) <= chip->now)
        end_operation(chip, false);
}

void operation_complete(Chip *chip)
{
    if (!chip->operation.active)
        return;
    run_steps_until(chip, NEVER);
    end_operation(chip, false);
}

void operation_abort(Chip *chip, const char *by)
{
    const Operation *operation = &chip->operation;
    if (!operation->active)
        return;
    if (operation->kind == BUSY_REFRESH) {
        Nanos start = operation->cause.place.time;
        bool is_drawn = !operation->held && chip->now >= operation->drive_end;
        Claim claim = {.rule = RULE_REFRESH_INTERRUPTED,
                       .place = chip_moment(chip),
                       .cause = operation->cause,
                       .as_warning = is_drawn};
        chip_report(chip, claim, "%s %s into a refresh of %s%s; %s", by,
                    duration_text(chip->now - start).text, operation->held ? "about " : "",
                    duration_text(operation->end - start).text,
                    is_drawn ? "the picture is drawn, but the panel had not powered down"
                             : "the ink stays where it is");
    }
    stop_drive(chip, true);
    end_operation(chip, true);
}
