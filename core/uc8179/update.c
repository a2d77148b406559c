/* The UC8179's power and refresh sequences. */
#include <math.h>

#include "core/uc8179/uc8179.h"

/* Fitted to published measurements: 130 ms with the usual soft start, and N + 6 frames a refresh,
 * of which the datasheet accounts for the last two. */
#define POWER_ON_TIME (110 * MILLISECOND)
enum { LEAD_IN_FRAMES = 4, TAIL_FRAMES = 2 };

#define NOTHING_TO_DO_TIME MILLISECOND /* a guess */
#define USUAL_FRAME_TIME (20 * MILLISECOND)

double uc8179_sensed_celsius(const Chip *chip)
{
    int offset = sensor_offset(chip->registers[TSE][0]);
    return CLAMPED(round(chip->sensed_celsius) + offset, -128, 127);
}

static void plan_power_on(Chip *chip)
{
    const uint8_t *phases = chip->registers[BTST];
    Nanos soft_start = ((phases[0] >> 6) + (phases[1] >> 6) + 2) * 10 * MILLISECOND;
    operation_wait(chip, chip->analog_on ? NOTHING_TO_DO_TIME : POWER_ON_TIME + soft_start);
    chip->sensed_celsius = chip->celsius;
    if (chip->registers[PSR][0] & PSR_BOOSTER)
        chip_raise_analog(chip);
}

static void plan_power_off(Chip *chip)
{
    int frames = (chip->registers[PFS][0] >> 4 & 3) + 2;
    operation_wait(chip, chip->analog_on ? frames * USUAL_FRAME_TIME : NOTHING_TO_DO_TIME);
    operation_then(chip, chip_lower_analog);
}

/* With nothing to switch, the BUSY of these two is a guess, and must not cost a command. */
void uc8179_power_on(Chip *chip)
{
    operation_begin(chip, chip->analog_on ? BUSY_LISTENING : BUSY_POWER, "power-on began");
    plan_power_on(chip);
}

void uc8179_power_off(Chip *chip)
{
    operation_begin(chip, chip->analog_on || chip->met_midway ? BUSY_POWER : BUSY_LISTENING,
                    "power-off began");
    plan_power_off(chip);
}

static void check_colour_mode(Chip *chip, const OtpSlot *slot)
{
    if (slot->three_colour != is_two_colour(chip))
        return;
    Claim claim = {.rule = slot->three_colour ? RULE_NO_RED_DRIVE : RULE_INVALID_VALUE,
                   .key = PSR,
                   .as_note = chip_is_excused(chip)};
    chip_report(
        chip, claim,
        "the panel setting says %s colours, but the OTP waveform is made for %s; a real chip "
        "misreads it, and the model draws with its nearest rows",
        slot->three_colour ? "two" : "three", slot->three_colour ? "three" : "two");
}

/* Rows for a waveform that was made for the other colour mode: each pixel still gets its colour. */
static void use_nearest_rows(Scan *scan, const OtpSlot *slot)
{
    for (int bits = 0; bits < 4 && slot->three_colour && scan->is_two_colour; bits++)
        scan->rows[bits] &= 1;
}

/* Returns the frame time. */
static Nanos load_otp_waveform(Chip *chip)
{
    enum { FORCED = 0x02 };
    double celsius = chip->registers[CCSET][0] & FORCED ? (int8_t)chip->registers[TSSET][0]
                                                        : uc8179_sensed_celsius(chip);
    const OtpSlot *slot = module_find_slot(&chip->module, celsius, 1);
    Waveform *waveform = &chip->drive.waveform;
    if (!slot) {
        *waveform = (Waveform){0};
        chip_report(chip, (Claim){.rule = RULE_REFRESH_WITHOUT_LUT},
                    "the panel setting asks for an OTP waveform, but there is none for %g C",
                    celsius);
        return USUAL_FRAME_TIME;
    }
    if (celsius > 80 && slot->above < 80)
        chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = TSSET},
                    "no special waveform is known at the forced %g C on this module, so the normal "
                    "one runs",
                    celsius);
    check_colour_mode(chip, slot);
    use_nearest_rows(&chip->drive.scan, slot);
    uint8_t bytes[OTP_SLOT_SIZE];
    uc8179_pack_slot(&chip->module, slot, bytes);
    LutSet set = uc8179_slot_luts(bytes, !slot->three_colour);
    uc8179_decode_luts(chip, &set, waveform);
    waveform->from_otp = true;
    copy_text(waveform->name, sizeof waveform->name, slot->name);
    return SECOND / uc8179_frames_a_second(set.rate);
}

static void check_host_luts(Chip *chip)
{
    /* With DDX[1] set, two-colour mode takes every pixel as changing. */
    bool all_change = is_two_colour(chip) && chip->registers[CDI][0] & 2;
    int first = is_two_colour(chip) && !all_change ? LUTWW : LUTKW;
    char missing[32];
    Phrase phrase = phrase_over(missing, sizeof missing);
    for (int opcode = first; opcode <= (all_change ? LUTWK : LUTKK); opcode++)
        if (!(chip->luts_written >> (opcode - LUTC) & 1))
            phrase_item(&phrase, "%02Xh", opcode);
    Claim claim = {.rule = RULE_REFRESH_WITHOUT_LUT, .as_note = chip_is_excused(chip)};
    if (*missing)
        chip_report(chip, claim,
                    "the panel setting asks for the host's LUTs, but since the reset nothing was "
                    "written to %s",
                    missing);
    else if (waveform_duration(&chip->drive.waveform) == 0)
        chip_report(chip, claim,
                    "the LUTs have no frames: a group that repeats 0 times ends a LUT");
    if ((chip->registers[VDCS][0] & 0x7F) > HIGHEST_VCOM_CODE)
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = VDCS},
                    "the VCOM code %02Xh is beyond the table's 4Fh (-4.05 V)",
                    chip->registers[VDCS][0]);
}

static Nanos load_host_waveform(Chip *chip)
{
    LutSet set = uc8179_host_luts(chip, is_two_colour(chip));
    uc8179_decode_luts(chip, &set, &chip->drive.waveform);
    check_host_luts(chip);
    return SECOND / uc8179_frames_a_second(set.rate);
}

static void check_power(Chip *chip)
{
    enum { ON_CHIP_SUPPLIES = 0x03 };
    if (!chip->analog_on)
        chip_report(chip,
                    (Claim){.rule = RULE_REFRESH_WITHOUT_POWER, .as_note = chip_is_excused(chip)},
                    "the refresh runs with the booster off, so no ink moves: %s",
                    chip->registers[PSR][0] & PSR_BOOSTER ? "04h (power on) must come first"
                                                          : "the panel setting has SHD_N clear");
    if (~chip->registers[PWR][0] & ON_CHIP_SUPPLIES)
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = PWR},
                    "the power setting %02Xh takes the gate or source voltages from outside the "
                    "chip; the model draws as if the board supplied them",
                    chip->registers[PWR][0]);
}

static void plan_refresh(Chip *chip)
{
    enum { COPY_NEW_TO_OLD = 0x08, IGNORE_OLD = 0x02, VCOM_FLOATS_AT_END = 0x08 };
    if (chip->met_midway)
        chip_raise_analog(chip); /* the power-on may have come before the capture */
    check_power(chip);
    uc8179_check_resolution(chip);
    uc8179_check_window(chip);
    uc8179_scan(chip, &chip->drive.scan);
    bool from_host = chip->registers[PSR][0] & PSR_HOST_LUT;
    Nanos frame_time = from_host ? load_host_waveform(chip) : load_otp_waveform(chip);
    bool copies = is_two_colour(chip) &&
                  (chip->registers[CDI][0] & (COPY_NEW_TO_OLD | IGNORE_OLD)) == COPY_NEW_TO_OLD;
    chip->planes_filled = 0;
    operation_wait(chip, LEAD_IN_FRAMES * frame_time);
    operation_drive(chip, waveform_duration(&chip->drive.waveform), drive_begin,
                    copies ? uc8179_copy_new_to_old : NULL);
    if (!from_host || !(chip->registers[EVS][0] & VCOM_FLOATS_AT_END))
        operation_wait(chip, TAIL_FRAMES * frame_time);
}

void uc8179_refresh(Chip *chip)
{
    operation_begin(chip, BUSY_REFRESH, "the refresh began");
    plan_refresh(chip);
}

void uc8179_data_stop(Chip *chip)
{
    chip->answer = chip->planes_filled == BOTH_PLANES ? 0x80 : 0;
    if (chip->answer)
        uc8179_refresh(chip);
}

static void fall_asleep(Chip *chip)
{
    chip_sleep(chip, true);
    chip->slept.place = chip->ram_lost.place = chip->operation.cause.place;
}

void uc8179_run_auto(Chip *chip)
{
    enum { THEN_POWER_OFF = 0xA5, THEN_SLEEP = 0xA7 };
    uint8_t code = chip_parameters(chip)[0];
    if (code != THEN_POWER_OFF && code != THEN_SLEEP) {
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = AUTO},
                    "the automatic sequence takes A5h or A7h, not %02Xh; nothing happens", code);
        return;
    }
    operation_begin(chip, BUSY_REFRESH, "the refresh began");
    plan_power_on(chip);
    plan_refresh(chip);
    plan_power_off(chip);
    chip->operation.ends_asleep = code == THEN_SLEEP;
    if (code == THEN_SLEEP)
        operation_then(chip, fall_asleep);
}
