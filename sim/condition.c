#include "sim/condition.h"

#include "core/base/words.h"

const ConditionInfo conditions[CONDITION_COUNT] = {
    [CONDITION_NOMINAL] = {"nominal"},
    [CONDITION_SLOW_BUSY] = {"slow-busy"},
    [CONDITION_LATE_BUSY] = {"late-busy"},
    [CONDITION_STUCK_BUSY] = {"stuck-busy"},
    [CONDITION_ASLEEP_AT_START] = {"asleep-at-start"},
    [CONDITION_DIRTY_START] = {"dirty-start"},
    [CONDITION_COLD] = {"cold"},
    [CONDITION_HOT] = {"hot"},
    [CONDITION_OTHER_BATCH] = {"other-batch"},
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
