/* Supply, resets and deep sleep: what each keeps and what it loses. */
#include <string.h>

#include "core/base/units.h"
#include "core/chip/model.h"

/* A guess for chips whose sheets give no minimum: the UC8179's. */
#define DOUBTFUL_RESET (50 * MICROSECOND)

Place chip_moment(const Chip *chip)
{
    return (Place){.time = chip->now, .line = chip->line};
}

void chip_report(Chip *chip, Claim claim, const char *format, ...)
{
    bool has_place = claim.place.time || claim.place.line || claim.place.command;
    if (!has_place)
        claim.place = chip->has_record ? chip->record.place : chip_moment(chip);
    va_list arguments;
    va_start(arguments, format);
    findings_add_list(&chip->findings, claim, format, arguments);
    va_end(arguments);
}

bool chip_is_excused(const Chip *chip)
{
    return chip->met_midway || chip->missed;
}

Plane *chip_plane_to_write(Chip *chip, int plane)
{
    return &chip->planes[plane ^ chip->front];
}

const Plane *chip_plane(const Chip *chip, int plane)
{
    return &chip->planes[plane ^ chip->front];
}

static void lose_ram(Chip *chip, Cause cause)
{
    plane_lose(&chip->planes[0], &chip->noise);
    plane_lose(&chip->planes[1], &chip->noise);
    chip->ram_lost = cause;
}

void chip_reset(Chip *chip, ResetKind kind)
{
    const Module *module = &chip->module;
    uint8_t before[256][MAX_PARAMETERS];
    memcpy(before, chip->registers, sizeof before);
    memset(chip->registers, 0, sizeof chip->registers);
    for (int opcode = 0; opcode < 256; opcode++) {
        const Command *command = &module->controller->commands[opcode];
        memcpy(chip->registers[opcode], command->reset, sizeof command->reset);
    }
    for (int i = 0; i < module->default_count; i++) {
        const OtpDefault *value = &module->defaults[i];
        memcpy(chip->registers[value->opcode], value->values, value->count);
    }
    chip->asleep = chip->met_midway = false;
    chip->missed = 0;
    chip->clock_on = chip->analog_on = false;
    chip->answer = 0;
    chip->lut_loaded = (Cause){0};
    chip->otp_slot = -1;
    chip->cursor = (RamCursor){.last_opcode = NO_OPCODE};
    module->controller->model->reset(chip, kind, (const uint8_t(*)[MAX_PARAMETERS])before);
}

void chip_init(Chip *chip, const Module *module, uint64_t seed, ChipListener listener)
{
    chip->module = *module;
    chip->listener = listener;
    chip->noise = seed;
    chip->slowness = 1;
    chip->powered = true;
    chip->short_reset = -1;
    chip->next_opcode = NO_OPCODE;
    for (int i = 0; i < 2; i++) {
        chip->planes[i].stride = module->controller->model->ram_stride;
        chip->planes[i].rows = module->controller->model->ram_rows;
    }
    lose_ram(chip, (Cause){0});
    chip_reset(chip, RESET_POWER);
}

void chip_set_power(Chip *chip, bool on)
{
    if (on == chip->powered)
        return;
    chip_end_command(chip, false);
    chip->powered = on;
    if (on)
        return;
    operation_abort(chip, "the supply went off");
    chip->powered_off = (Cause){"the supply went off", chip_moment(chip)};
    chip->short_reset = -1;
    chip->front = 0;
    lose_ram(chip, chip->powered_off);
    chip_reset(chip, RESET_POWER);
}

static void release_reset(Chip *chip)
{
    const ControllerModel *model = chip->module.controller->model;
    Nanos width = chip->now - chip->reset_began.place.time;
    Nanos least = model->shortest_reset ? model->shortest_reset : DOUBTFUL_RESET;
    /* Judged later: setting a pin up often makes a glitch just before the real pulse. */
    chip->short_reset = chip->reset_began.what && width + chip->uncertainty < least ? width : -1;
    if (model->reset_busy) {
        operation_begin(chip, model->reset_busy_kind, "RES# rose");
        operation_wait(chip, model->reset_busy);
    }
}

void chip_set_reset(Chip *chip, bool level)
{
    if (chip->in_reset != level)
        return;
    chip_end_command(chip, false);
    chip->in_reset = !level;
    if (chip->in_reset) {
        operation_abort(chip, "RES# fell");
        chip->reset_began = (Cause){"RES# fell", chip_moment(chip)};
        chip_reset(chip, RESET_PIN);
    } else if (chip->powered) {
        release_reset(chip);
    }
}

void chip_report_short_reset(Chip *chip)
{
    if (chip->short_reset < 0)
        return;
    Nanos least = chip->module.controller->model->shortest_reset;
    Claim claim = {
        .rule = RULE_RESET_TOO_SHORT, .place = chip->reset_began.place, .as_warning = !least};
    chip_report(chip, claim, "RES# was low for %s; the %s %s %s",
                duration_text(chip->short_reset).text, chip->module.controller->name,
                least ? "needs at least" : "sheets give no minimum, but similar chips need",
                duration_text(least ? least : DOUBTFUL_RESET).text);
    chip->short_reset = -1;
}

void chip_sleep(Chip *chip, bool loses_ram)
{
    chip->asleep = true;
    chip->clock_on = chip->analog_on = false;
    chip->slept = (Cause){"deep sleep began", chip->record.place};
    if (loses_ram)
        lose_ram(chip, (Cause){"deep sleep lost the RAM", chip->record.place});
}

void chip_raise_analog(Chip *chip)
{
    if (!chip->analog_on)
        chip->analog_raised = (Cause){"the booster was switched on", chip->operation.cause.place};
    chip->analog_on = true;
}

void chip_lower_analog(Chip *chip)
{
    chip->analog_on = false;
}

bool chip_busy_level(const Chip *chip)
{
    const Controller *controller = chip->module.controller;
    if (!chip->powered)
        return false;
    bool busy_in_reset = chip->in_reset && controller->model->reset_busy_kind == BUSY_RECOVERY;
    bool busy = busy_in_reset || chip->asleep || chip->operation.active;
    return busy == controller->busy_level;
}

ChipState chip_state(const Chip *chip)
{
    if (!chip->powered)
        return CHIP_UNPOWERED;
    if (chip->in_reset)
        return CHIP_IN_RESET;
    if (chip->asleep)
        return CHIP_DEEP_SLEEP;
    if (chip->operation.active)
        return chip->operation.kind == BUSY_REFRESH ? CHIP_REFRESHING : CHIP_BUSY;
    return chip->analog_on ? CHIP_HIGH_VOLTAGE : CHIP_IDLE;
}
