/* The SSD1680's update sequence. The datasheet lists only whole values of 22h; the meaning of each
 * bit and the stages' times come from public drivers and their authors' measurements. */
#include <math.h>

#include "core/ssd1680/ssd1680.h"

/* Together they measure about 4 ms; the split is a guess. */
#define SENSE_TIME (3 * MILLISECOND)
#define LOAD_TIME MILLISECOND
#define ANALOG_OFF_TIME (140 * MILLISECOND)

static unsigned through_option(unsigned bit, unsigned option)
{
    enum { BYPASS_AS_0 = 4, INVERT = 8 };
    return (option & BYPASS_AS_0 ? 0 : bit) ^ (option & INVERT ? 1 : 0);
}

static int gate_count(const Chip *chip)
{
    return nine_bits(chip->registers[DRIVER_OUTPUT]) + 1;
}

void ssd1680_scan(const Chip *chip, Scan *scan)
{
    const uint8_t *options = chip->registers[RAM_OPTIONS];
    /* With the narrow range, S8 to S167, RAM column 0 moves to S8. Drivers agree on that. */
    bool is_narrow = options[1] & NARROW_SOURCES;
    int columns = is_narrow ? 160 : 176;
    for (int x = 0; x < chip->module.width; x++) {
        int column = chip->module.first_source + x - (is_narrow ? 8 : 0);
        scan->ram_x[x] = (int16_t)(column >= 0 && column < columns ? column : NO_CELL);
    }
    solomon_scan_gates(chip, nine_bits(chip->registers[GATE_SCAN_START]), gate_count(chip),
                       chip->registers[DRIVER_OUTPUT][2], scan);
    for (unsigned bits = 0; bits < 4; bits++)
        scan->rows[bits] =
            2 * through_option(bits >> 1, options[0] >> 4) + through_option(bits & 1, options[0]);
    scan->old_plane = 1;
    scan->is_two_colour = false;
}

/* The three soft-start phases, paid even if the supply is up already (inferred from timings). */
static Nanos analog_on_time(const Chip *chip)
{
    unsigned phases = chip->registers[SOFT_START][3];
    unsigned tens = (phases & 3) + (phases >> 2 & 3) + (phases >> 4 & 3) + 3;
    return (10 * tens + 1) * MILLISECOND;
}

static void sense_temperature(Chip *chip)
{
    if (chip->registers[SENSOR_CHOICE][0] != 0x80)
        chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = SENSOR_CHOICE},
                    "the external temperature sensor is selected, as 18h is not 80h; it is taken "
                    "to read the ambient");
    unsigned sixteenths = (unsigned)lround(chip->celsius * 16);
    chip->registers[TEMPERATURE][0] = (uint8_t)(sixteenths >> 4);
    chip->registers[TEMPERATURE][1] = (uint8_t)(sixteenths << 4);
}

/* Slots keep the modes that the profile gives them: which slot each mode bit of 37h stands for on a
 * real module is not known. */
static bool load_from_otp(Chip *chip, int mode)
{
    double celsius = solomon_temperature(chip->registers[TEMPERATURE]);
    const OtpSlot *slot = module_find_slot(&chip->module, celsius, mode);
    if (!slot) /* inferred: glass with no mode-2 waveform does a full refresh on a bare 20h */
        slot = module_find_slot(&chip->module, celsius, 1);
    if (slot) {
        ssd1680_load_slot(chip, slot);
        return true;
    }
    Claim claim = {.rule = RULE_REFRESH_WITHOUT_LUT, .as_note = chip_is_excused(chip)};
    if (chip->module.slot_count == 0)
        chip_report(chip, claim, "the sequence loads a waveform from OTP, which is blank");
    else
        chip_report(chip, claim, "no OTP waveform matches the %.4g C in the temperature register%s",
                    celsius, celsius > 127 ? ", which has been neither sensed nor written" : "");
    return false;
}

static void plan_display(Chip *chip, bool is_mode_2)
{
    if (chip->met_midway && !chip->lut_loaded.what) {
        sense_temperature(chip);
        load_from_otp(chip, is_mode_2 ? 2 : 1); /* the likeliest to have been loaded earlier */
    }
    ssd1680_waveform(chip, &chip->drive.waveform);
    ssd1680_scan(chip, &chip->drive.scan);
    Nanos duration = waveform_duration(&chip->drive.waveform);
    if (duration == 0)
        solomon_report_no_lut(chip);
    ssd1680_check_lut(chip);
    solomon_check_coverage(chip, &chip->drive.scan, gate_count(chip));
    bool swaps = is_mode_2 && chip->registers[DISPLAY_OPTIONS][5] & PING_PONG;
    operation_drive(chip, duration, drive_begin, swaps ? solomon_swap_planes : NULL);
}

void ssd1680_activate(Chip *chip)
{
    unsigned stages = chip->registers[UPDATE_SEQUENCE][0];
    unsigned needs_clock = STAGE_ANALOG_ON | STAGE_SENSE | STAGE_LOAD_LUT | STAGE_DISPLAY;
    if (!solomon_begin_sequence(chip, STAGE_DISPLAY, needs_clock))
        stages &= ~needs_clock;
    if (stages & STAGE_ANALOG_ON) {
        operation_then(chip, chip_raise_analog);
        operation_wait(chip, analog_on_time(chip));
    }
    if (stages & STAGE_SENSE) {
        sense_temperature(chip);
        operation_wait(chip, SENSE_TIME);
    }
    if (stages & STAGE_LOAD_LUT) {
        if (!load_from_otp(chip, stages & STAGE_MODE_2 ? 2 : 1))
            stages &= ~STAGE_DISPLAY;
        operation_wait(chip, LOAD_TIME);
    }
    if (stages & STAGE_DISPLAY) {
        solomon_check_power(chip, chip->analog_on || stages & STAGE_ANALOG_ON);
        plan_display(chip, stages & STAGE_MODE_2);
    }
    solomon_end_sequence(chip, ANALOG_OFF_TIME);
}
