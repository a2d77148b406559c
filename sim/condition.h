/* The ways in which a panel in the field differs from the one on the developer's desk. */
#ifndef SIM_CONDITION_H
#define SIM_CONDITION_H

#include "core/base/error.h"

typedef enum {
    CONDITION_NOMINAL,
    CONDITION_SLOW_BUSY,
    CONDITION_LATE_BUSY,
    CONDITION_STUCK_BUSY, /* only busy-never-released is reported: the rest follows from it */
    CONDITION_ASLEEP_AT_START,
    CONDITION_DIRTY_START,
    CONDITION_COLD,
    CONDITION_HOT,
    CONDITION_OTHER_BATCH,
    CONDITION_COUNT,
} Condition;

typedef struct {
    const char *name;
} ConditionInfo;

extern const ConditionInfo conditions[CONDITION_COUNT];

/* An unknown name gets the nearest in `error`. */
bool condition_find(const char *name, Condition *condition, Error *error);

/* How long after its command BUSY shows under late-busy. A guess: vendor code asks for 200 us. */
#define LATE_BUSY_DELAY (150 * MICROSECOND)

#endif
