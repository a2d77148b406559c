/* The parts of an update that the SSD1680 and the IL3895 run alike. */
#include "core/solomon/solomon.h"

enum { ORDER_BOTTOM_UP = 1, ORDER_INTERLACED = 2, ORDER_ODD_FIRST = 4 };

/* A guess; nobody has measured it. */
#define CLOCK_SWITCH_TIME (100 * MICROSECOND)

void solomon_scan_gates(const Chip *chip, int first, int count, unsigned order, Scan *scan)
{
    for (int y = 0; y < chip->module.height; y++)
        scan->ram_y[y] = NO_CELL;
    /* The datasheet draws interlacing for all 296 gates; splitting others in half is inferred. */
    int half = (count + 1) / 2;
    for (int line = 0; line < count; line++) {
        int gate = line;
        if (order & ORDER_INTERLACED)
            gate = line < half ? 2 * line : 2 * (line - half) + 1;
        if (order & ORDER_ODD_FIRST)
            gate ^= 1;
        if (order & ORDER_BOTTOM_UP)
            gate = count - 1 - gate;
        if (gate >= 0 && first + gate < chip->module.height && first + line < chip->planes[0].rows)
            scan->ram_y[first + gate] = (int16_t)(first + line);
    }
}

void solomon_check_coverage(Chip *chip, const Scan *scan, int gates)
{
    int undriven = 0;
    for (int y = 0; y < chip->module.height; y++)
        undriven += scan->ram_y[y] == NO_CELL;
    if (undriven > 0)
        chip_report(chip,
                    (Claim){.rule = RULE_RESOLUTION_MISMATCH, .as_note = chip_is_excused(chip)},
                    "the chip scans %d gates, which leaves %d of the glass's %d rows undriven",
                    gates, undriven, chip->module.height);
}

bool solomon_begin_sequence(Chip *chip, unsigned display_stages, unsigned needs_clock)
{
    unsigned stages = chip->registers[UPDATE_SEQUENCE][0];
    if (stages & display_stages)
        operation_begin(chip, BUSY_REFRESH, "the refresh began");
    else if (stages & (STAGE_ANALOG_ON | STAGE_ANALOG_OFF))
        operation_begin(chip, BUSY_POWER,
                        stages & STAGE_ANALOG_OFF ? "power-off began" : "power-on began");
    else
        operation_begin(chip, BUSY_DEAF, "the update sequence began");
    if (chip->met_midway) /* an earlier activation may have left both on */
        chip->clock_on = chip->analog_on = true;
    if (stages & STAGE_CLOCK_ON) {
        chip->clock_on = true;
        operation_wait(chip, CLOCK_SWITCH_TIME);
    }
    if (chip->clock_on || !(stages & needs_clock))
        return true;
    /* A guess: stages that need the clock are skipped. */
    chip_report(chip, (Claim){.rule = RULE_REFRESH_WITHOUT_POWER, .as_note = chip_is_excused(chip)},
                "the sequence %02Xh needs the clock, which is off and which it does not switch on",
                stages);
    return false;
}

void solomon_check_power(Chip *chip, bool will_have_power)
{
    if (!will_have_power)
        chip_report(chip,
                    (Claim){.rule = RULE_REFRESH_WITHOUT_POWER, .as_note = chip_is_excused(chip)},
                    "the sequence %02Xh displays with the analog supply off, so no ink moves",
                    chip->registers[UPDATE_SEQUENCE][0]);
}

void solomon_end_sequence(Chip *chip, Nanos analog_off_time)
{
    unsigned stages = chip->registers[UPDATE_SEQUENCE][0];
    if (stages & STAGE_ANALOG_OFF) {
        operation_wait(chip, analog_off_time);
        operation_then(chip, chip_lower_analog);
    }
    if (stages & STAGE_CLOCK_OFF) {
        chip->clock_on = false;
        operation_wait(chip, CLOCK_SWITCH_TIME);
    }
}

/* Inferred from what drivers must do to get partial updates right: nothing is copied, so the host
 * now writes over the picture before last. */
void solomon_swap_planes(Chip *chip)
{
    chip->front ^= 1;
    chip->swapped =
        (Cause){"the refresh that swapped the planes began", chip->operation.cause.place};
}

void solomon_report_no_lut(Chip *chip)
{
    Claim claim = {.rule = RULE_REFRESH_WITHOUT_LUT,
                   .cause = chip->lut_loaded,
                   .as_note = chip_is_excused(chip)};
    unsigned stages = chip->registers[UPDATE_SEQUENCE][0];
    if (chip->lut_loaded.what)
        chip_report(chip, claim, "the LUT in the register has no frames, so no ink moves");
    else
        chip_report(chip, claim,
                    "no waveform has been loaded since the reset, and the sequence %02Xh %s",
                    stages, stages & STAGE_LOAD_LUT ? "finds none in OTP" : "loads none");
}

void solomon_note_host_lut(Chip *chip)
{
    chip->lut_loaded = (Cause){"the LUT was written", chip->record.place};
    chip->otp_slot = -1;
}

void solomon_note_otp_lut(Chip *chip, const OtpSlot *slot)
{
    chip->lut_loaded = (Cause){"the LUT was loaded from OTP", chip->record.place};
    chip->otp_slot = (int)(slot - chip->module.slots);
}

void solomon_name_waveform(const Chip *chip, Waveform *waveform)
{
    waveform->from_otp = chip->otp_slot >= 0;
    copy_text(waveform->name, sizeof waveform->name,
              waveform->from_otp ? chip->module.slots[chip->otp_slot].name : "host LUT");
}

double solomon_temperature(const uint8_t *values)
{
    return (int8_t)values[0] + (double)(values[1] >> 4) / 16;
}

void solomon_explain_temperature(const Chip *chip, const uint8_t *values, Phrase *out)
{
    (void)chip;
    phrase_item(out, "%.4g C", solomon_temperature(values));
}
