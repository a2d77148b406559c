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

uint8_t otp_group_levels(const OtpGroup *group, int row)
{
    const uint8_t *levels = group->levels[row];
    return levels[0] << 6 | levels[1] << 4 | levels[2] << 2 | levels[3];
}
