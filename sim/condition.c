#include "sim/condition.h"

#include "core/base/words.h"

const ConditionInfo conditions[CONDITION_COUNT] = {
    [CONDITION_NOMINAL] = {"nominal", "is as its profile says", "draws the picture with no error"},
    [CONDITION_SLOW_BUSY] = {"slow-busy",
                             "takes the datasheet's longest time, or 1.5 times the typical one",
                             "waits for BUSY, not for a fixed time"},
    [CONDITION_LATE_BUSY] = {"late-busy", "raises BUSY 150 us after the command",
                             "does not sample BUSY too early"},
    [CONDITION_STUCK_BUSY] = {"stuck-busy", "never releases BUSY", "gives up and ends"},
    [CONDITION_ASLEEP_AT_START] = {"asleep-at-start", "is in deep sleep, as after an MCU restart",
                                   "resets it first"},
    [CONDITION_DIRTY_START] = {"dirty-start", "shows an old picture, with other noise in RAM",
                               "draws the same picture"},
    [CONDITION_COLD] = {"cold", "is at the low end of its operating range",
                        "draws a readable picture"},
    [CONDITION_HOT] = {"hot", "is at the high end of its operating range",
                       "draws a readable picture"},
    [CONDITION_OTHER_BATCH] = {"other-batch",
                               "has the profile's known batch differences, such as ping-pong off",
                               "draws the same picture"},
};

bool condition_find(const char *name, Condition *condition, Error *error)
{
    Nearest nearest = {.typed = name};
    for (Condition i = 0; i < CONDITION_COUNT; i++) {
        if (same_word(name, conditions[i].name)) {
            *condition = i;
            return true;
        }
        nearest_offer(&nearest, conditions[i].name);
    }
    return FAIL(error, "there is no condition '%.60s'; the nearest is '%s'", name, nearest.best);
}
