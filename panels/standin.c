#include "panels/standin.h"

#include <math.h>

static bool read_levels(YamlValue row, size_t phases, uint8_t *levels)
{
    static const char symbols[] = {
        [LEVEL_GROUND] = '0', [LEVEL_HIGH] = '+', [LEVEL_LOW] = '-', [LEVEL_RED] = 'r', '\0'};
    const char *text = "";
    if (!value_text(row, &text))
        return false;
    if (strlen(text) != phases || strspn(text, symbols) != phases)
        return VALUE_FAIL(row, "'%.20s' should be one of + - 0 r for each of the %zu phases", text,
                          phases);
    for (size_t i = 0; i < phases; i++)
        levels[i] = (uint8_t)(strchr(symbols, text[i]) - symbols);
    return true;
}

static bool read_group(YamlValue value, OtpGroup *group)
{
    static const char *const keys[] = {"frames", "repeat", "rows", NULL};
    YamlValue frames = value_get(value, "frames");
    YamlValue rows = value_get(value, "rows");
    int runs = 1;
    if (!value_check_keys(value, keys) || !value_integer(value_get(value, "repeat"), 1, 255, &runs))
        return false;
    size_t phases = value_count(frames);
    if (phases < 1 || phases > GROUP_PHASES)
        return VALUE_FAIL(frames, "a group has 1 to %d phases", GROUP_PHASES);
    if (value_count(rows) != PIXEL_ROWS)
        return VALUE_FAIL(rows, "a group has %d rows", PIXEL_ROWS);
    *group = (OtpGroup){.runs = (uint8_t)runs};
    for (size_t i = 0; i < phases; i++) {
        int count = 0;
        if (!value_integer(value_at(frames, i), 1, 255, &count))
            return false;
        group->frames[i] = (uint8_t)count;
    }
    for (size_t row = 0; row < PIXEL_ROWS; row++)
        if (!read_levels(value_at(rows, row), phases, group->levels[row]))
            return false;
    return true;
}

static Standin *find_standin(OtpPlan *plan, const char *name)
{
    for (int i = 0; i < plan->standin_count; i++)
        if (same_word(plan->standins[i].shape.name, name))
            return &plan->standins[i];
    return NULL;
}

static bool read_standin(OtpPlan *plan, YamlValue value)
{
    static const char *const keys[] = {"duration", "groups", "three_colour", NULL};
    if (!value_check_keys(value, keys))
        return false;
    Standin *standin = find_standin(plan, value.key);
    if (!standin) {
        if (plan->standin_count == MAX_STANDINS || strlen(value.key) >= sizeof standin->shape.name)
            return VALUE_FAIL(value, "at most %d waveforms, with names of up to %zu bytes",
                              MAX_STANDINS, sizeof standin->shape.name - 1);
        standin = &plan->standins[plan->standin_count++];
        copy_text(standin->shape.name, sizeof standin->shape.name, value.key);
    }
    YamlValue groups = value_get(value, "groups");
    if (groups.node || standin->shape.group_count == 0) {
        /* One group is kept free, for the rest that makes up a duration. */
        if (!value_is_list(groups) || value_count(groups) < 1 ||
            value_count(groups) >= MAX_OTP_GROUPS)
            return VALUE_FAIL(groups, "a waveform has a list of 1 to %d groups",
                              MAX_OTP_GROUPS - 1);
        standin->shape.group_count = (int)value_count(groups);
        for (size_t i = 0; i < value_count(groups); i++)
            if (!read_group(value_at(groups, i), &standin->shape.groups[i]))
                return false;
    }
    return value_duration(value_get(value, "duration"), &standin->duration) &&
           value_flag(value_get(value, "three_colour"), &standin->shape.three_colour);
}

static Standin *named_standin(OtpPlan *plan, YamlValue name)
{
    const char *text = "";
    if (!value_text(name, &text))
        return NULL;
    Standin *standin = find_standin(plan, text);
    if (!standin)
        value_complain(name, "there is no waveform '%.40s' under 'waveforms'", text);
    return standin;
}

static bool read_slot(OtpPlan *plan, YamlValue value, SlotPlan *slot)
{
    static const char *const keys[] = {"waveform", "above", "up_to", "mode", "stretch", NULL};
    if (!value_check_keys(value, keys))
        return false;
    const Standin *standin = named_standin(plan, value_get(value, "waveform"));
    if (!standin)
        return false;
    *slot = (SlotPlan){(int)(standin - plan->standins), .above = -128, .up_to = 127, .stretch = 1,
                       .mode = 1};
    return value_number(value_get(value, "above"), -129, 128, &slot->above) &&
           value_number(value_get(value, "up_to"), slot->above, 128, &slot->up_to) &&
           value_integer(value_get(value, "mode"), 1, 2, &slot->mode) &&
           value_number(value_get(value, "stretch"), 0.1, 20, &slot->stretch);
}

bool otp_plan_read(OtpPlan *plan, YamlValue waveforms, YamlValue otp)
{
    if (waveforms.node && !value_is_mapping(waveforms))
        return VALUE_FAIL(waveforms, "expected names with waveforms under them");
    for (size_t i = 0; i < value_count(waveforms); i++)
        if (!read_standin(plan, value_at(waveforms, i)))
            return false;
    if (!otp.node)
        return true;
    if (!value_is_list(otp) || value_count(otp) > MAX_OTP_SLOTS)
        return VALUE_FAIL(otp, "expected a list of at most %d slots", MAX_OTP_SLOTS);
    plan->slot_count = (int)value_count(otp);
    for (int i = 0; i < plan->slot_count; i++)
        if (!read_slot(plan, value_at(otp, i), &plan->slots[i]))
            return false;
    return true;
}

bool otp_plan_read_lacking(OtpPlan *plan, YamlValue names)
{
    for (int i = 0; names.node && i < plan->standin_count; i++)
        plan->standins[i].shape.other_batch_lacks = false;
    for (size_t i = 0; i < value_count(names); i++) {
        Standin *standin = named_standin(plan, value_at(names, i));
        if (!standin)
            return false;
        standin->shape.other_batch_lacks = true;
    }
    return true;
}

/* Scales every phase alike, which keeps the DC balance, and makes up the total with a rest. */
static bool stretch_slot(OtpSlot *slot, double wanted, const Controller *controller)
{
    double factor = wanted / (double)otp_slot_frames(slot);
    for (int g = 0; g < slot->group_count; g++) {
        OtpGroup *group = &slot->groups[g];
        for (int phase = 0; phase < GROUP_PHASES && group->frames[phase]; phase++) {
            double frames = fmax(1, floor(group->frames[phase] * factor + 1e-9));
            if (frames > controller->otp_limits.frames || phase >= controller->otp_limits.phases ||
                group->runs > controller->otp_limits.runs)
                return false;
            group->frames[phase] = (uint8_t)frames;
        }
    }
    long rest = lround(wanted) - otp_slot_frames(slot);
    if (rest > 0) {
        long runs = (rest - 1) / controller->otp_limits.frames + 1;
        slot->groups[slot->group_count++] =
            (OtpGroup){.frames = {(uint8_t)(rest / runs)}, .runs = (uint8_t)runs};
    }
    return slot->group_count <= controller->otp_limits.groups;
}

bool otp_plan_build(const OtpPlan *plan, Module *module, YamlValue place)
{
    const Controller *controller = module->controller;
    module->slot_count = plan->slot_count;
    for (int i = 0; i < plan->slot_count; i++) {
        const SlotPlan *wanted = &plan->slots[i];
        const Standin *standin = &plan->standins[wanted->standin];
        OtpSlot *slot = &module->slots[i];
        *slot = standin->shape;
        slot->above = wanted->above;
        slot->up_to = wanted->up_to;
        slot->mode = wanted->mode;
        double frames = standin->duration ? (double)standin->duration / OTP_FRAME_TIME
                                          : (double)otp_slot_frames(slot);
        if (!stretch_slot(slot, frames * wanted->stretch, controller))
            return VALUE_FAIL(
                place,
                "'%s' does not fit the %s, which holds %d groups of %d phases of up to %d "
                "frames; use shorter phases and 'repeat'",
                slot->name, controller->name, controller->otp_limits.groups,
                controller->otp_limits.phases, controller->otp_limits.frames);
    }
    return true;
}
