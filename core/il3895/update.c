/* The IL3895's update sequence. Its times are fitted to one panel that a driver's
 * author measured. */
#include "core/il3895/il3895.h"

#define ANALOG_ON_TIME (73 * MILLISECOND)
#define ANALOG_OFF_TIME (136 * MILLISECOND)
#define DISPLAY_LEAD_IN (11 * MILLISECOND)
#define LOAD_TIME MILLISECOND /* a guess */

void il3895_scan(const Chip *chip, Scan *scan)
{
    enum { REPLACE_OLD = 0x80, BOTTOM_UP = 0x01 };
    for (int x = 0; x < chip->module.width; x++)
        scan->ram_x[x] = (int16_t)(chip->module.first_source + x);
    solomon_scan_gates(chip, 0, chip->registers[DRIVER_OUTPUT][0] + 1,
                       chip->registers[DRIVER_OUTPUT][1] & BOTTOM_UP, scan);
    uint8_t options = chip->registers[RAM_OPTIONS][0];
    for (unsigned bits = 0; bits < 4; bits++)
        scan->rows[bits] = options & REPLACE_OLD ? (options >> 3 & 2) | (bits & 1) : bits;
    scan->old_plane = 1;
    scan->is_two_colour = true;
}

/* One transition for all pixels, whatever the RAM holds. */
static void begin_initial(Chip *chip)
{
    enum { BORDER_FOLLOWS = 0x80 };
    Waveform *waveform = &chip->drive.waveform;
    uint8_t row = chip->registers[RAM_OPTIONS][0] & 3;
    for (int bits = 0; bits < 4; bits++)
        chip->drive.scan.rows[bits] = row;
    if (chip->registers[BORDER][0] & BORDER_FOLLOWS) {
        waveform->tracks[ROW_BORDER] = waveform->tracks[row];
        waveform->tracks[ROW_BORDER].name = "border";
    }
    drive_begin(chip);
}

static void begin_pattern(Chip *chip)
{
    il3895_waveform(chip, &chip->drive.waveform);
    il3895_scan(chip, &chip->drive.scan);
    drive_begin(chip);
}

static void plan_display(Chip *chip, unsigned stages)
{
    il3895_waveform(chip, &chip->drive.waveform);
    il3895_scan(chip, &chip->drive.scan);
    Nanos duration = waveform_duration(&chip->drive.waveform);
    if (duration == 0)
        solomon_report_no_lut(chip);
    il3895_check_lut(chip);
    solomon_check_coverage(chip, &chip->drive.scan, chip->registers[DRIVER_OUTPUT][0] + 1);
    if (chip->registers[DRIVER_OUTPUT][1] & 0x06)
        chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = DRIVER_OUTPUT},
                    "what the scan order bits GD and SM do on the IL3895 is not known");
    operation_wait(chip, DISPLAY_LEAD_IN);
    if (stages & STAGE_INITIAL)
        operation_drive(chip, duration, begin_initial, NULL);
    if (stages & STAGE_DISPLAY)
        operation_drive(chip, duration, begin_pattern, solomon_swap_planes);
}

void il3895_activate(Chip *chip)
{
    unsigned stages = chip->registers[UPDATE_SEQUENCE][0];
    unsigned displays = STAGE_INITIAL | STAGE_DISPLAY;
    unsigned needs_clock = STAGE_ANALOG_ON | STAGE_LOAD_LUT | displays;
    if (!solomon_begin_sequence(chip, displays, needs_clock))
        stages &= ~needs_clock;
    if (stages & STAGE_ANALOG_ON && !chip->analog_on) {
        chip_raise_analog(chip);
        operation_wait(chip, ANALOG_ON_TIME);
    }
    if (stages & STAGE_LOAD_LUT) {
        il3895_load_from_otp(chip);
        operation_wait(chip, LOAD_TIME);
    }
    if (stages & displays) {
        solomon_check_power(chip, chip->analog_on);
        plan_display(chip, stages);
    }
    solomon_end_sequence(chip, ANALOG_OFF_TIME);
}
