/* The IL3895's commands other than an update. */
#include "core/il3895/il3895.h"

/* Guesses: no measurement of these has been published. */
#define SOFTWARE_RESET_TIME MILLISECOND
#define BREAK_DETECTION_TIME (10 * MILLISECOND)

enum { X_MASK = 0x1F, Y_MASK = 0xFF };

void il3895_reset(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS])
{
    (void)kind, (void)before;
    chip->cursor.x = chip->registers[X_COUNTER][0] & X_MASK;
    chip->cursor.y = chip->registers[Y_COUNTER][0];
}

void il3895_software_reset(Chip *chip)
{
    operation_work(chip, "the software reset began", SOFTWARE_RESET_TIME);
    chip_reset(chip, RESET_COMMAND);
}

/* That RAM survives is a guess, which one driver relies on. */
void il3895_deep_sleep(Chip *chip)
{
    uint8_t value = chip_parameters(chip)[0];
    if (value & 1)
        chip_sleep(chip, false);
    else if (value)
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = DEEP_SLEEP},
                    "deep sleep takes 01h, not %02Xh; the chip stays awake", value);
}

void il3895_detect_break(Chip *chip)
{
    operation_work(chip, "break detection began", BREAK_DETECTION_TIME);
}

void il3895_set_counter(Chip *chip)
{
    if (chip->record.place.opcode == X_COUNTER)
        chip->cursor.x = chip_parameters(chip)[0] & X_MASK;
    else
        chip->cursor.y = chip_parameters(chip)[0];
}

/* Most drivers send Y addresses as two bytes, as for other chips. The last one is then always 0. */
void il3895_check_high_bytes(Chip *chip)
{
    const CommandRecord *record = &chip->record;
    if (record->count == 2U * record->command->parameters && record->data[record->count - 1])
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = record->place.opcode},
                    "Y addresses have one byte, so the %02Xh at the end of %02Xh is lost; are the "
                    "high and the low byte swapped?",
                    record->data[record->count - 1], record->place.opcode);
}

static RamWindow window_of(const Chip *chip)
{
    RamWindow window = ram_window_directions(chip);
    window.x.start = chip->registers[X_WINDOW][0] & X_MASK;
    window.x.end = chip->registers[X_WINDOW][1] & X_MASK;
    window.x.mask = X_MASK;
    window.y.start = chip->registers[Y_WINDOW][0];
    window.y.end = chip->registers[Y_WINDOW][1];
    window.y.mask = Y_MASK;
    window.is_lax = true;
    return window;
}

void il3895_begin_write(Chip *chip)
{
    RamWindow window = window_of(chip);
    ram_begin(chip, &window);
}

void il3895_write(Chip *chip, const uint8_t *bytes, size_t count)
{
    RamWindow window = window_of(chip);
    ram_write(chip, &window, chip_plane_to_write(chip, 0), bytes, count);
}

void il3895_finish_write(Chip *chip)
{
    RamWindow window = window_of(chip);
    ram_finish(chip, &window);
}

/* The chip ID, and glass that is never broken. */
unsigned il3895_read_status(const Chip *chip, size_t index)
{
    (void)chip;
    return index == 0 ? 0x01 : READ_UNCERTAIN;
}
