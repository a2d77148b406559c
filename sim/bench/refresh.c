/* Follows the chip's refreshes: moves the ink, keeps their records, and applies the rules that look
 * at more than one of them. */
#include "core/base/units.h"
#include "sim/bench/parts.h"

enum { PARTIALS_WORTH_A_NOTE = 10 };

const char *refresh_kind_name(RefreshKind kind)
{
    static const char *const names[] = {[REFRESH_FULL] = "full",
                                        [REFRESH_FAST] = "fast",
                                        [REFRESH_PARTIAL] = "partial",
                                        [REFRESH_EMPTY] = "empty"};
    return names[kind];
}

static void command_ended(void *context, const CommandRecord *record)
{
    Bench *bench = context;
    FOR_OBSERVERS(bench, on_command, bench, record);
}

static void check_partials(Bench *bench, RefreshKind kind)
{
    bench->partials_in_a_row = kind == REFRESH_FULL ? 0 : bench->partials_in_a_row + 1;
    int advised = bench->profile.max_partials;
    if (bench->partials_in_a_row <= (advised ? advised : PARTIALS_WORTH_A_NOTE))
        return;
    Chip *chip = &bench->chip;
    Claim claim = {.rule = RULE_TOO_MANY_PARTIALS,
                   .place = chip->operation.cause.place,
                   .cause = bench->last_full,
                   .as_note = !advised};
    if (advised)
        chip_report(chip, claim,
                    "%d partial or fast refreshes in a row; the module's datasheet advises a full "
                    "one after %d",
                    bench->partials_in_a_row, advised);
    else
        chip_report(chip, claim,
                    "%d partial or fast refreshes in a row; no limit is published for this module",
                    bench->partials_in_a_row);
}

static void check_temperature(Bench *bench)
{
    Chip *chip = &bench->chip;
    const Profile *profile = &bench->profile;
    if (chip->celsius < profile->coldest || chip->celsius > profile->hottest)
        chip_report(
            chip,
            (Claim){.rule = RULE_TEMPERATURE_OUT_OF_RANGE, .place = chip->operation.cause.place},
            "the refresh runs at %g C; the module is made for %g to %g C", chip->celsius,
            profile->coldest, profile->hottest);
}

static void drive_began(void *context)
{
    Bench *bench = context;
    Chip *chip = &bench->chip;
    if (!glass_begin(&bench->glass, chip)) {
        bench->failure = "out of memory";
        return;
    }
    bench->waveform = chip->drive.waveform;
    bench->has_waveform = true;
    bench->waveform_length = waveform_duration(&bench->waveform);
    bench->waveform_elapsed = 0;

    Outcomes outcomes = outcomes_of(&bench->glass.film, &bench->waveform);
    check_drive(chip, &bench->glass, &outcomes, bench->glass_is_known);
    bench->glass_is_known |= outcomes.kind != REFRESH_PARTIAL;

    Refresh *refresh = &bench->refresh;
    if (refresh->frames == 0) { /* the IL3895 can run two waveforms in one refresh */
        refresh->drive_start = chip->now;
        refresh->kind = outcomes.kind;
        refresh->from_otp = bench->waveform.from_otp;
        copy_text(refresh->waveform, sizeof refresh->waveform, bench->waveform.name);
        check_partials(bench, outcomes.kind);
        check_temperature(bench);
    }
    refresh->frames += waveform_frames(&bench->waveform);
}

/* A slow chip stretches the waveform, and gives the ink the same dose in all. */
void refresh_advance_ink(Bench *bench)
{
    const Drive *drive = &bench->chip.drive;
    if (!bench->glass.moving)
        return;
    double share = (double)(bench->chip.now - drive->start) / (double)drive->duration;
    bench->waveform_elapsed = (Nanos)(LESSER(share, 1) * (double)bench->waveform_length);
    glass_advance(&bench->glass, &bench->waveform, bench->waveform_elapsed);
}

static void drive_ended(void *context, bool interrupted)
{
    Bench *bench = context;
    if (!interrupted) {
        bench->waveform_elapsed = bench->waveform_length;
        glass_advance(&bench->glass, &bench->waveform, NEVER);
    }
    glass_settle(&bench->glass, bench->chip.now);
    bench->refresh.drive_end = bench->chip.now;
}

static void record_refresh(Bench *bench, bool interrupted)
{
    Chip *chip = &bench->chip;
    Refresh refresh = bench->refresh;
    refresh.place = chip->operation.cause.place;
    refresh.busy = chip->now - refresh.place.time;
    refresh.interrupted = interrupted;
    refresh.celsius = chip->celsius;
    refresh.energy_mj =
        bench->profile.supply_volts * bench->profile.update_ma * (double)refresh.busy / SECOND;
    if (refresh.frames == 0) {
        refresh.kind = REFRESH_EMPTY;
        refresh.drive_start = refresh.drive_end = refresh.place.time;
    }
    bench->refresh = (Refresh){0};
    bench->last_refresh_end = chip->now;
    chip->last_refresh = (Cause){"the refresh before it began", refresh.place};
    if (chip->missed < refresh.place.command)
        chip->missed = 0;
    if (refresh.kind == REFRESH_FULL)
        bench->last_full = (Cause){"the last full refresh began", refresh.place};
    if (!LIST_PUSH(&bench->refreshes, refresh))
        bench->failure = "out of memory";
    FOR_OBSERVERS(bench, on_refresh, bench, &refresh);
}

static void operation_ended(void *context, bool interrupted)
{
    Bench *bench = context;
    if (bench->chip.operation.kind == BUSY_REFRESH)
        record_refresh(bench, interrupted);
    bench->quiet_since = bench->chip.now;
}

ChipListener refresh_listener(Bench *bench)
{
    return (ChipListener){bench, command_ended, drive_began, drive_ended, operation_ended};
}

void refresh_check_booster(Bench *bench)
{
    Chip *chip = &bench->chip;
    Nanos idle = chip->now - bench->quiet_since;
    if (idle <= MINUTE || chip_state(chip) != CHIP_HIGH_VOLTAGE)
        return;
    chip_report(chip,
                (Claim){.rule = RULE_HIGH_VOLTAGE_LEFT_ON,
                        .place = chip_moment(chip),
                        .cause = chip->analog_raised},
                "the booster has been on and idle for %s; the limit is 1 min",
                duration_text(idle).text);
    bench->quiet_since = chip->now;
}

void refresh_check_overdue(Bench *bench)
{
    Chip *chip = &bench->chip;
    Nanos idle = chip->now - bench->last_refresh_end;
    if (idle <= 24 * HOUR || chip_state(chip) == CHIP_REFRESHING)
        return;
    chip_report(chip,
                (Claim){.rule = RULE_REFRESH_OVERDUE,
                        .place = chip_moment(chip),
                        .cause = chip->last_refresh},
                "%s have passed without a refresh; the datasheets advise one every 24 h",
                duration_text(idle).text);
    bench->last_refresh_end = chip->now;
}
