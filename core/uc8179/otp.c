/* The UC8179's OTP (datasheet pp. 47-51), filled with a profile's stand-in waveforms. */
#include <math.h>
#include <string.h>

#include "core/uc8179/uc8179.h"

enum { BOUNDS_AT = 0x001, BOUND_COUNT = 11, BORDER_AT = 0x01F, SLOTS_AT = 0x049, SLOT_COUNT = 12 };
enum { HEADER_SIZE = 6, VALID_MARK = 0xA5, ERASED = 0xFF, CHIP_REVISION = 0x0C };

static void pack_lut(const OtpSlot *slot, int row, uint8_t *lut)
{
    for (int g = 0; g < slot->group_count; g++, lut += GROUP_SIZE) {
        const OtpGroup *group = &slot->groups[g];
        lut[0] = row == ROW_VCOM ? 0 : otp_group_levels(group, row);
        memcpy(lut + 1, group->frames, GROUP_PHASES);
        lut[5] = group->runs;
    }
}

uint8_t uc8179_vcom_code(const Module *module)
{
    return (uint8_t)lround(fmax(0, (-module->vcom - 0.1) / 0.05));
}

void uc8179_pack_slot(const Module *module, const OtpSlot *slot, uint8_t bytes[OTP_SLOT_SIZE])
{
    /* 50 Hz and 20 V on the gates; +15, -15 and +5 V on the sources. */
    const uint8_t header[HEADER_SIZE] = {0x67, 0xBF, 0x3F, 0x0D, 0x00, uc8179_vcom_code(module)};
    static const int two_colour_rows[] = {ROW_VCOM, 3, 1, 2, 0};
    static const int three_colour_rows[] = {ROW_VCOM, 2, 1, 0};
    memset(bytes, 0, OTP_SLOT_SIZE);
    memcpy(bytes, header, sizeof header);
    for (size_t i = 0; slot->three_colour && i < COUNT_OF(three_colour_rows); i++)
        pack_lut(slot, three_colour_rows[i], bytes + HEADER_SIZE + 1 + LONG_LUT * i);
    for (size_t i = 0; !slot->three_colour && i < COUNT_OF(two_colour_rows); i++)
        pack_lut(slot, two_colour_rows[i], bytes + HEADER_SIZE + SHORT_LUT * i);
}

LutSet uc8179_slot_luts(const uint8_t bytes[OTP_SLOT_SIZE], bool two_colour)
{
    static const uint8_t three_colour_order[] = {LUTC, LUTKW, LUTWK, LUTKK};
    LutSet set = {.rate = bytes[0] >> 4,
                  .high = bytes[1],
                  .low = bytes[2],
                  .red = bytes[3],
                  .vcom = bytes[5],
                  .two_colour = two_colour,
                  .enabled_groups = ~0U};
    for (int opcode = LUTC; two_colour && opcode <= LUTKK; opcode++)
        set.luts[opcode - LUTC] = bytes + HEADER_SIZE + SHORT_LUT * (opcode - LUTC);
    for (size_t i = 0; !two_colour && i < COUNT_OF(three_colour_order); i++)
        set.luts[three_colour_order[i] - LUTC] = bytes + HEADER_SIZE + 1 + LONG_LUT * i;
    return set;
}

/* The upper bound of the chip's slot `index`: where the profile's choice changes for that time. */
static int upper_bound(const Module *module, size_t index)
{
    for (int celsius = -127; celsius < 127; celsius++)
        if (module_find_slot(module, celsius, 1) != module_find_slot(module, celsius + 1, 1) &&
            index-- == 0)
            return celsius;
    return index == 0 ? 127 : 128;
}

static uint8_t otp_byte(const Module *module, size_t address)
{
    if (module->slot_count == 0)
        return ERASED;
    if (address == 0)
        return VALID_MARK;
    if (address < BOUNDS_AT + BOUND_COUNT)
        return (uint8_t)LESSER(upper_bound(module, address - BOUNDS_AT), 127);
    if (address >= BORDER_AT && address < SLOTS_AT)
        return 0;
    if (address < SLOTS_AT || address >= SLOTS_AT + SLOT_COUNT * OTP_SLOT_SIZE)
        return ERASED;
    size_t offset = address - SLOTS_AT;
    const OtpSlot *slot = module_find_slot(module, upper_bound(module, offset / OTP_SLOT_SIZE), 1);
    if (!slot)
        return ERASED;
    uint8_t bytes[OTP_SLOT_SIZE];
    uc8179_pack_slot(module, slot, bytes);
    return bytes[offset % OTP_SLOT_SIZE];
}

unsigned uc8179_read_otp(const Chip *chip, size_t address)
{
    return otp_byte(&chip->module, address) | READ_UNCERTAIN;
}

/* Six bytes that the module's maker may have programmed, then the chip's own. */
unsigned uc8179_read_revision(const Chip *chip, size_t index)
{
    (void)chip;
    return index == 6 ? CHIP_REVISION : ERASED | READ_UNCERTAIN;
}
