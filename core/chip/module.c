#include "core/chip/module.h"

const OtpSlot *module_find_slot(const Module *module, double celsius, int mode)
{
    for (int i = module->slot_count; i-- > 0;) {
        const OtpSlot *slot = &module->slots[i];
        if (slot->mode == mode && slot->above < celsius && celsius <= slot->up_to)
            return slot;
    }
    return NULL;
}

long otp_slot_frames(const OtpSlot *slot)
{
    long frames = 0;
    for (int g = 0; g < slot->group_count; g++)
        for (int phase = 0; phase < GROUP_PHASES; phase++)
            frames += (long)slot->groups[g].runs * slot->groups[g].frames[phase];
    return frames;
}

uint8_t otp_group_levels(const OtpGroup *group, int row)
{
    const uint8_t *levels = group->levels[row];
    return levels[0] << 6 | levels[1] << 4 | levels[2] << 2 | levels[3];
}
