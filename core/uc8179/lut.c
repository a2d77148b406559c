/* The UC8179's LUTs (datasheet pp. 19-22): groups of four phases, with their own times in each. */
#include <inttypes.h>
#include <math.h>

#include "core/uc8179/uc8179.h"

enum { ALL_GROUPS = 0x3FF };

int uc8179_frames_a_second(uint8_t code)
{
    static const uint8_t rates[16] = {5,  10, 15, 20,  30,  40,  50,  60,
                                      70, 80, 90, 100, 110, 130, 150, 200};
    return rates[code & 15];
}

static float rail_volts(uint8_t code)
{
    return 2.4F + 0.2F * (float)(code & 0x3F);
}

static bool plane_has_red(const Chip *chip)
{
    const Plane *plane = chip_plane(chip, 1);
    uint8_t no_red = chip->registers[CDI][0] & 2 ? 0xFF : 0x00;
    for (int y = 0; y < chip->module.height; y++)
        for (int x = 0; x < chip->module.width / 8; x++)
            if (plane->bytes[y * plane->stride + x] != no_red)
                return true;
    return false;
}

/* KWOPT can cut a three-colour LUT down to its black/white groups. No driver that we know
 * uses it. */
static unsigned enabled_groups(const Chip *chip, bool two_colour)
{
    enum { NO_RED = 1, AUTOMATIC = 2 };
    const uint8_t *options = chip->registers[KWOPT];
    bool leaves_red_out = options[0] & NO_RED || (options[0] & AUTOMATIC && !plane_has_red(chip));
    return !two_colour && leaves_red_out ? (unsigned)(options[1] >> 6 << 8 | options[2])
                                         : ALL_GROUPS;
}

LutSet uc8179_host_luts(const Chip *chip, bool two_colour)
{
    const uint8_t *power = chip->registers[PWR];
    LutSet set = {.rate = chip->registers[PLL][0],
                  .high = power[2],
                  .low = power[3],
                  .red = power[4],
                  .vcom = chip->registers[VDCS][0],
                  .two_colour = two_colour,
                  .enabled_groups = enabled_groups(chip, two_colour)};
    for (int i = 0; i < LUT_COUNT; i++)
        set.luts[i] = chip->registers[LUTC + i];
    return set;
}

static void decode_track(const LutSet *set, int opcode, const uint8_t *lut, const float volts[4],
                         Track *track)
{
    int size = set->two_colour || opcode == LUTBD ? SHORT_LUT : LONG_LUT;
    track->count = 0;
    for (int g = 0; lut && g < size / GROUP_SIZE; g++, lut += GROUP_SIZE) {
        PhaseGroup group = {.pair_runs = {1, 1},
                            .runs = lut[5],
                            .frame_time = SECOND / uc8179_frames_a_second(set->rate)};
        for (int phase = 0; phase < GROUP_PHASES; phase++) {
            Level level = lut[0] >> (6 - 2 * phase) & 3;
            bool floats = opcode == LUTC && level == LEVEL_RED;
            group.phases[phase] = (Phase){floats ? 0 : volts[level], lut[1 + phase], floats};
        }
        if (group_frames(&group) == 0)
            break; /* it ends the LUT, and is not merely skipped */
        if (set->enabled_groups >> g & 1)
            track->groups[track->count++] = group;
    }
}

/* DDX[0] reverses the order of the choices (datasheet p. 27). */
unsigned uc8179_border_choice(uint8_t cdi)
{
    return (cdi >> 4 & 3) ^ (cdi & 1 ? 3 : 0);
}

void uc8179_decode_luts(const Chip *chip, const LutSet *set, Waveform *waveform)
{
    enum { BORDER_FLOATS = 0x80, BORDER_REGULATOR = 0x10 };
    static const uint8_t border_luts[4] = {LUTBD, LUTKW, LUTWK, LUTKK};
    static const struct {
        const char *name;
        uint8_t opcode;
    } rows[2][PIXEL_ROWS] = {
        {{"K", LUTKK}, {"W", LUTWK}, {"R", LUTKW}, {"R", LUTKW}},
        {{"KK", LUTKK}, {"KW", LUTKW}, {"WK", LUTWK}, {"WW", LUTWW}},
    };
    const float volts[4] = {0, rail_volts(set->high), -rail_volts(set->low), rail_volts(set->red)};
    *waveform =
        (Waveform){.vcom_dc = -0.1F - 0.05F * (float)LESSER(set->vcom & 0x7F, HIGHEST_VCOM_CODE),
                   .name = "host LUT"};
    for (int row = 0; row < PIXEL_ROWS; row++) {
        int opcode = rows[set->two_colour][row].opcode;
        decode_track(set, opcode, set->luts[opcode - LUTC], volts, &waveform->tracks[row]);
        waveform->tracks[row].name = rows[set->two_colour][row].name;
    }
    decode_track(set, LUTC, set->luts[0], volts, &waveform->tracks[ROW_VCOM]);
    waveform->tracks[ROW_VCOM].name = "VCOM";

    uint8_t cdi = chip->registers[CDI][0];
    int opcode = border_luts[uc8179_border_choice(cdi)];
    const float regulated[4] = {0, -volts[LEVEL_LOW], -volts[LEVEL_HIGH], volts[LEVEL_RED]};
    bool is_regulated = opcode == LUTBD && chip->registers[PWR][0] & BORDER_REGULATOR;
    Track *border = &waveform->tracks[ROW_BORDER];
    decode_track(set, opcode, set->luts[opcode - LUTC], is_regulated ? regulated : volts, border);
    border->floating = cdi & BORDER_FLOATS || border->count == 0;
    border->name = "border";
}

void uc8179_host_waveform(const Chip *chip, Waveform *waveform)
{
    LutSet set = uc8179_host_luts(chip, is_two_colour(chip) || !chip->module.has_red);
    uc8179_decode_luts(chip, &set, waveform);
}

void uc8179_explain_lut(const Chip *chip, const uint8_t *values, Phrase *out)
{
    LutSet set = uc8179_host_luts(chip, is_two_colour(chip));
    Waveform waveform = {0};
    decode_track(&set, LUTKK, values, (const float[4]){0}, &waveform.tracks[0]);
    waveform_describe(&waveform, out);
}

void uc8179_latch_lut(Chip *chip)
{
    chip->lut_loaded = (Cause){"a LUT was written", chip->record.place};
    chip->luts_written |= 1U << (chip->record.place.opcode - LUTC);
}

void uc8179_finish_lut(Chip *chip)
{
    uint64_t count = chip->record.count;
    if (count > 0 && (count < SHORT_LUT || count > LONG_LUT))
        chip_report(chip, (Claim){.rule = RULE_LUT_LENGTH},
                    "LUT %02Xh has %" PRIu64
                    " bytes, where the UC8179 takes 42, or 60 for three colours",
                    chip->record.place.opcode, count);
}
