/* The IL3895's LUT: ten phases in five repeatable pairs, each with a level for every transition. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/il3895/il3895.h"

enum { PAIRS = 5, TIMING_AT = 16, TIMING_END = 26, LONGEST_PHASE = 31 };

/* One measured panel ran this much slower than its nominal line time. */
#define MEASURED_SLOWNESS 1.04

/* Only code B is documented. The rest is the IL3820's list moved up by one, and code 0 a guess. */
int il3895_line_microseconds(uint8_t code)
{
    static const uint8_t widths[16] = {26, 30, 34, 38, 40, 44,  46,  52,
                                       56, 62, 68, 78, 88, 104, 125, 156};
    return widths[code & 15];
}

/* Only 19h is documented; the slope and the range are guesses from the IL3820. */
float il3895_source_volts(uint8_t code)
{
    return CLAMPED(15 + 0.5F * (float)((code & 0x1F) - 0x19), 10, 17);
}

float il3895_vcom_volts(uint8_t code)
{
    return code <= 5 ? 0 : -0.02F * (float)(code - 5);
}

static Nanos frame_time(const Chip *chip)
{
    int lines = chip->registers[DRIVER_OUTPUT][0] + 1 + (chip->registers[DUMMY_LINES][0] & 0x7F);
    int microseconds = lines * il3895_line_microseconds(chip->registers[LINE_WIDTH][0]);
    return llround(MEASURED_SLOWNESS * (double)(microseconds * MICROSECOND));
}

static Level level_of(const uint8_t *lut, int row, int phase)
{
    return lut[phase] >> 2 * row & 3;
}

static void decode_row(const Chip *chip, const uint8_t *lut, int row, const float volts[4],
                       Track *track)
{
    for (int pair = 0; pair < PAIRS; pair++) {
        const uint8_t *timing = lut + TIMING_AT + 2 * pair;
        PhaseGroup *group = &track->groups[pair];
        *group = (PhaseGroup){.pair_runs = {1, 1},
                              .runs = (timing[0] >> 5 | timing[1] >> 5 << 3) + 1,
                              .frame_time = frame_time(chip)};
        for (int i = 0; i < 2; i++)
            group->phases[i] = (Phase){.volts = volts[level_of(lut, row, 2 * pair + i)],
                                       .frames = timing[i] & LONGEST_PHASE};
        if (group_frames(group) > 0)
            track->count = pair + 1;
    }
}

void il3895_decode_lut(const Chip *chip, const uint8_t *lut, Waveform *waveform)
{
    enum { BORDER_FIXED = 0x40, BORDER_FLOATING = 3 };
    static const char *const names[TRACK_COUNT] = {"0->0", "0->1",   "1->0",
                                                   "1->1", "border", "VCOM"};
    float high = il3895_source_volts(chip->registers[SOURCE_VOLTAGE][0]);
    const float volts[4] = {[LEVEL_HIGH] = high, [LEVEL_LOW] = -high};
    *waveform = (Waveform){.vcom_dc = il3895_vcom_volts(chip->registers[VCOM_LEVEL][0])};
    for (int row = 0; row < PIXEL_ROWS; row++)
        decode_row(chip, lut, row, volts, &waveform->tracks[row]);

    uint8_t border = chip->registers[BORDER][0];
    if (!(border & BORDER_FIXED))
        waveform->tracks[ROW_BORDER] = waveform->tracks[border & 3];
    else if ((border >> 4 & 3) == BORDER_FLOATING)
        waveform->tracks[ROW_BORDER].floating = true;
    else
        waveform_fix_border(waveform, volts[border >> 4 & 3]);
    for (int row = 0; row < TRACK_COUNT; row++)
        waveform->tracks[row].name = names[row];
}

void il3895_waveform(const Chip *chip, Waveform *waveform)
{
    il3895_decode_lut(chip, chip->registers[WRITE_LUT], waveform);
    solomon_name_waveform(chip, waveform);
}

/* The profile's loader has made sure that the slot fits this layout. */
static void pack_slot(const OtpSlot *slot, uint8_t *lut)
{
    for (int pair = 0; pair < slot->group_count; pair++) {
        const OtpGroup *group = &slot->groups[pair];
        unsigned repeats = group->runs - 1;
        for (int i = 0; i < 2; i++) {
            for (int row = 0; row < PIXEL_ROWS; row++)
                lut[2 * pair + i] |= group->levels[row][i] << 2 * row;
            lut[TIMING_AT + 2 * pair + i] = group->frames[i] | (repeats >> 3 * i & 7) << 5;
        }
    }
}

void il3895_load_from_otp(Chip *chip)
{
    const OtpSlot *slot =
        module_find_slot(&chip->module, solomon_temperature(chip->registers[TEMPERATURE]), 1);
    memset(chip->registers[WRITE_LUT], 0, IL3895_LUT_SIZE);
    chip->lut_loaded = (Cause){0};
    if (slot) {
        pack_slot(slot, chip->registers[WRITE_LUT]);
        solomon_note_otp_lut(chip, slot);
    }
}

void il3895_check_lut(Chip *chip)
{
    const uint8_t *lut = chip->registers[WRITE_LUT];
    bool uses_level_3 = false, uses_old_bank = false;
    for (int phase = 0; phase < 2 * PAIRS; phase++) {
        for (int row = 0; row < PIXEL_ROWS && lut[TIMING_AT + phase] & LONGEST_PHASE; row++) {
            uses_level_3 |= level_of(lut, row, phase) == LEVEL_RED;
            uses_old_bank |= level_of(lut, row, phase) != level_of(lut, row ^ 2, phase);
        }
    }
    if (uses_old_bank && chip->slept.place.command > chip->swapped.place.command)
        chip_report(chip,
                    (Claim){.rule = RULE_NOT_MODELLED, .key = DEEP_SLEEP, .cause = chip->slept},
                    "the LUT looks at the old bank, which we only guess outlives deep sleep");

    if (uses_level_3)
        chip_report(
            chip, (Claim){.rule = RULE_INVALID_VALUE, .key = WRITE_LUT, .cause = chip->lut_loaded},
            "the LUT uses level 11, which is not documented; it is taken as 0 V");
    uint8_t source = chip->registers[SOURCE_VOLTAGE][0];
    if (source != 0x19)
        chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = SOURCE_VOLTAGE},
                    "only the source voltage code 19h is documented; we guess that %02Xh is %g V",
                    source, il3895_source_volts(source));
}

void il3895_finish_lut(Chip *chip)
{
    uint64_t count = chip->record.count;
    const uint8_t *lut = chip->record.data;
    /* The IL3820's LUT has the same size, with its timing where this one has none. */
    bool has_il3820_shape = count >= TIMING_END && !memcmp(lut + TIMING_AT + 1, "\0\0\0", 3) &&
                            !lut[TIMING_AT] && lut[20];
    Claim claim = {.rule = RULE_LUT_LENGTH};
    if (count > 0 && (count < TIMING_END || count > IL3895_LUT_SIZE))
        chip_report(chip, claim, "the LUT has %" PRIu64 " bytes, where the IL3895 takes 29 or 30%s",
                    count,
                    count == 153 || count == 159 ? "; that is the size for the SSD1680"
                    : count == 70 || count == 76 ? "; that is the size for the SSD1675"
                                                 : "");
    else if (has_il3820_shape || lut[TIMING_END] || lut[TIMING_END + 1])
        chip_report(chip, claim,
                    "the LUT has its times from byte 20 on, as for the IL3820; the IL3895 reads "
                    "them from bytes 16 to 25");
}
