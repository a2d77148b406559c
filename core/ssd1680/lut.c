/* The SSD1680's waveform setting (datasheet 6.6 and 6.7), to volts and frames and back. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/ssd1680/ssd1680.h"

enum { GROUPS = 12, LUT_ROWS = 5, TIMING_AT = 60, RATES_AT = 144, GATES_ON_AT = 150 };
enum { TIMING_SIZE = 7, FIRST_PAIR_REPEAT = 2, SECOND_PAIR_REPEAT = 5, GROUP_REPEAT = 6 };
enum { RATE_50_HZ = 2, HIGHEST_KNOWN_RATE = 8 };

static const int frames_at[GROUP_PHASES] = {0, 1, 3, 4};

/* Codes between those that the datasheet lists are taken to lie on the same lines. */
float ssd1680_high_volts(uint8_t code)
{
    return code & 0x80 ? 1 + (float)(code - 0x80) / 10 : 2 + (float)code / 5;
}

float ssd1680_low_volts(uint8_t code)
{
    return -2.5F - (float)code / 4;
}

static int rate_code(const uint8_t *lut, int group)
{
    return lut[RATES_AT + group / 2] >> (group % 2 ? 0 : 4) & 15;
}

/* The datasheet has no table. Codes 2 and 4 follow from drivers' measurements, the others are
 * inferred from the SSD1683, and 0 is a guess. */
static double frames_a_second(int code)
{
    return code > HIGHEST_KNOWN_RATE ? 25 * (code - 8) + 12.5 : 25 * GREATER(code, 1);
}

static Level level_of(const uint8_t *lut, int row, int group, int phase)
{
    return lut[GROUPS * row + group] >> (6 - 2 * phase) & 3;
}

static void decode_row(const uint8_t *lut, int row, const float volts[4], Track *track)
{
    for (int g = 0; g < GROUPS; g++) {
        const uint8_t *timing = lut + TIMING_AT + TIMING_SIZE * g;
        PhaseGroup *group = &track->groups[g];
        *group = (PhaseGroup){
            .pair_runs = {timing[FIRST_PAIR_REPEAT] + 1, timing[SECOND_PAIR_REPEAT] + 1},
            .runs = timing[GROUP_REPEAT] + 1,
            .frame_time = llround(SECOND / frames_a_second(rate_code(lut, g)))};
        for (int phase = 0; phase < GROUP_PHASES; phase++)
            group->phases[phase] = (Phase){.volts = volts[level_of(lut, row, g, phase)],
                                           .frames = timing[frames_at[phase]]};
        if (group_frames(group) > 0)
            track->count = g + 1;
    }
}

static void decode_border(const uint8_t *lut, uint8_t control, const float volts[4],
                          Waveform *waveform)
{
    enum { FOLLOW_LUT = 0, FIXED = 1, RED_TOO = 0x04 };
    const float without_red[4] = {volts[0], volts[1], volts[2], 0};
    Track *border = &waveform->tracks[ROW_BORDER];
    if (control >> 6 == FOLLOW_LUT)
        decode_row(lut, control & 3, control & RED_TOO ? volts : without_red, border);
    else if (control >> 6 == FIXED)
        waveform_fix_border(waveform, volts[control >> 4 & 3]);
    else
        border->floating = true; /* or tied to VCOM, which gives no field either */
}

void ssd1680_decode_lut(const Chip *chip, const uint8_t *lut, Waveform *waveform)
{
    static const char *const names[TRACK_COUNT] = {"LUT0", "LUT1",   "LUT2",
                                                   "LUT3", "border", "VCOM"};
    const uint8_t *codes = chip->registers[SOURCE_VOLTAGE];
    /* A guess: codes off the table stop at the regulators' 17 V. */
    const float volts[4] = {[LEVEL_HIGH] = fminf(ssd1680_high_volts(codes[0]), 17),
                            [LEVEL_LOW] = fmaxf(ssd1680_low_volts(codes[2]), -17),
                            [LEVEL_RED] = fminf(ssd1680_high_volts(codes[1]), 17)};
    const float vcom_volts[4] = {0, volts[LEVEL_HIGH], volts[LEVEL_LOW], 0};
    *waveform = (Waveform){.vcom_dc = -(float)chip->registers[VCOM_LEVEL][0] / 40};
    for (int row = 0; row < PIXEL_ROWS; row++)
        decode_row(lut, row, volts, &waveform->tracks[row]);
    decode_row(lut, LUT_ROWS - 1, vcom_volts, &waveform->tracks[ROW_VCOM]);
    decode_border(lut, chip->registers[BORDER][0], volts, waveform);
    for (int row = 0; row < TRACK_COUNT; row++)
        waveform->tracks[row].name = names[row];
}

void ssd1680_waveform(const Chip *chip, Waveform *waveform)
{
    ssd1680_decode_lut(chip, chip->registers[WRITE_LUT], waveform);
    solomon_name_waveform(chip, waveform);
}

uint8_t ssd1680_otp_vcom(const Chip *chip)
{
    return (uint8_t)lround(-40 * chip->module.vcom);
}

void ssd1680_load_slot(Chip *chip, const OtpSlot *slot)
{
    uint8_t *lut = chip->registers[WRITE_LUT];
    memset(lut, 0, SSD1680_LUT_SIZE);
    memset(lut + RATES_AT, RATE_50_HZ << 4 | RATE_50_HZ, GROUPS / 2);
    for (int g = 0; g < slot->group_count; g++) {
        const OtpGroup *group = &slot->groups[g];
        uint8_t *timing = lut + TIMING_AT + TIMING_SIZE * g;
        for (int row = 0; row < PIXEL_ROWS; row++)
            lut[GROUPS * row + g] = otp_group_levels(group, row);
        for (int phase = 0; phase < GROUP_PHASES; phase++)
            timing[frames_at[phase]] = group->frames[phase];
        timing[GROUP_REPEAT] = group->runs - 1;
    }
    /* A slot brings its voltages with it. The stand-ins use 20, +15, +5 and -15 V. */
    chip->registers[END_OPTION][0] = 0x22;
    chip->registers[GATE_VOLTAGE][0] = 0x17;
    memcpy(chip->registers[SOURCE_VOLTAGE], (const uint8_t[]){0x41, 0xA8, 0x32}, 3);
    chip->registers[VCOM_LEVEL][0] = ssd1680_otp_vcom(chip);
    solomon_note_otp_lut(chip, slot);
}

static void check_voltage(Chip *chip, Level level)
{
    static const struct {
        const char *name;
        int parameter;
    } rails[] = {[LEVEL_HIGH] = {"VSH1", 0}, [LEVEL_LOW] = {"VSL", 2}, [LEVEL_RED] = {"VSH2", 1}};
    uint8_t code = chip->registers[SOURCE_VOLTAGE][rails[level].parameter];
    bool is_listed = level == LEVEL_LOW
                         ? code >= 0x0A && code <= 0x3A
                         : (code >= 0x23 && code <= 0x4B) || (code >= 0x8E && code <= 0xCE);
    if (!is_listed)
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = SOURCE_VOLTAGE},
                    "the LUT uses %s, whose code %02Xh is not in the datasheet's table",
                    rails[level].name, code);
}

void ssd1680_check_lut(Chip *chip)
{
    const uint8_t *lut = chip->registers[WRITE_LUT];
    Claim claim = {.rule = RULE_INVALID_VALUE, .key = WRITE_LUT, .cause = chip->lut_loaded};
    bool used[4] = {false};
    bool red_on_vcom = false;
    int odd_rate = -1;
    for (int g = 0; g < GROUPS; g++) {
        for (int phase = 0; phase < GROUP_PHASES; phase++) {
            if (lut[TIMING_AT + TIMING_SIZE * g + frames_at[phase]] == 0)
                continue;
            for (int row = 0; row < LUT_ROWS; row++)
                used[level_of(lut, row, g, phase)] = true;
            red_on_vcom |= level_of(lut, LUT_ROWS - 1, g, phase) == LEVEL_RED;
            if (rate_code(lut, g) == 0 || rate_code(lut, g) > HIGHEST_KNOWN_RATE)
                odd_rate = rate_code(lut, g);
        }
    }
    for (Level level = LEVEL_HIGH; level <= LEVEL_RED; level++)
        if (used[level])
            check_voltage(chip, level);
    if (red_on_vcom)
        chip_report(chip, claim, "the VCOM row uses level 11, which is not allowed there");
    if (odd_rate == 0) /* within the documented range, and a working driver uses it */
        claim.rule = RULE_NOT_MODELLED;
    if (odd_rate >= 0)
        chip_report(chip, claim,
                    "the LUT uses the frame rate code %d, which we can only guess is %g Hz",
                    odd_rate, frames_a_second(odd_rate));
    if (chip->registers[VCOM_LEVEL][0] > 0x78)
        chip_report(chip, (Claim){.rule = RULE_INVALID_VALUE, .key = VCOM_LEVEL},
                    "the VCOM code %02Xh is beyond the table's 78h (-3 V)",
                    chip->registers[VCOM_LEVEL][0]);
    if (lut[GATES_ON_AT] || lut[GATES_ON_AT + 1] || lut[GATES_ON_AT + 2])
        chip_report(chip, (Claim){.rule = RULE_NOT_MODELLED, .key = WRITE_LUT},
                    "the LUT holds all gates on in some phases; they are driven as if scanned");
}

void ssd1680_finish_lut(Chip *chip)
{
    static const char *const owners[] = {
        [29] = "IL3895",  [30] = "IL3895 or SSD1608", [42] = "UC8179",   [70] = "SSD1675",
        [76] = "SSD1675", [105] = "SSD1677",          [110] = "SSD1677", [227] = "SSD1683"};
    uint64_t count = chip->record.count;
    if (count == 0)
        return;
    const char *owner = count < COUNT_OF(owners) ? owners[count] : NULL;
    /* A short write may patch a waveform that is there, and leave its frame rates alone. */
    bool patches = chip->registers[WRITE_LUT][RATES_AT] && count >= TIMING_AT + TIMING_SIZE &&
                   count <= RATES_AT;
    if (owner || (count < GATES_ON_AT && !patches))
        chip_report(chip, (Claim){.rule = RULE_LUT_LENGTH},
                    "the LUT has %" PRIu64 " bytes, where the SSD1680 takes %d%s%s", count,
                    SSD1680_LUT_SIZE, owner ? "; that is the size for the " : "",
                    owner ? owner : "");
}
