/* Every rule, declared once. An id is never renamed or reused. */
#ifndef CORE_CHECK_RULES_H
#define CORE_CHECK_RULES_H

#include "core/base/error.h"

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef enum {
    RULE_COMMAND_WHILE_BUSY,
    RULE_COMMAND_IN_DEEP_SLEEP,
    RULE_COMMAND_IN_RESET,
    RULE_RESET_TOO_SHORT,
    RULE_REFRESH_INTERRUPTED,
    RULE_REFRESH_WITHOUT_POWER,
    RULE_REFRESH_WITHOUT_LUT,
    RULE_BUSY_NEVER_RELEASED,
    RULE_OTP_PROGRAM,
    RULE_PICTURE_MISMATCH,
    RULE_SCL_TOO_FAST,
    RULE_SCL_PULSE_WIDTH,
    RULE_CS_SETUP,
    RULE_CS_HOLD,
    RULE_CS_HIGH_TIME,
    RULE_DATA_SETUP,
    RULE_DATA_HOLD,
    RULE_DC_SETUP,
    RULE_DC_HOLD,
    RULE_PARTIAL_BYTE,
    RULE_UNKNOWN_COMMAND,
    RULE_MISSING_PARAMETERS,
    RULE_STRAY_DATA,
    RULE_INVALID_VALUE,
    RULE_WINDOW_INVALID,
    RULE_RAM_WRITE_LENGTH,
    RULE_UNWRITTEN_RAM_SHOWN,
    RULE_STALE_OLD_RAM,
    RULE_DATA_WHILE_DESELECTED,
    RULE_RESOLUTION_MISMATCH,
    RULE_LUT_LENGTH,
    RULE_DC_IMBALANCE,
    RULE_NO_RED_DRIVE,
    RULE_TOO_MANY_PARTIALS,
    RULE_HIGH_VOLTAGE_LEFT_ON,
    RULE_TEMPERATURE_OUT_OF_RANGE,
    RULE_READ_MISMATCH,
    RULE_CAPTURE_TOO_COARSE,
    RULE_RESET_CHATTER,
    RULE_BUSY_DIFFERS,
    RULE_REFRESH_OVERDUE,
    RULE_NOT_MODELLED,
    RULE_COUNT,
} RuleId;

typedef struct {
    const char *id;
    Severity severity; /* the usual one; a finding can be milder */
    const char *when, *why, *mend, *source;
} Rule;

extern const Rule rules[RULE_COUNT];

/* An unknown id gets the nearest in `error`. */
bool rule_find(const char *id, RuleId *rule, Error *error);
const char *severity_name(Severity severity);

/* --allow, --deny and --strict. */
typedef struct {
    bool allowed[RULE_COUNT], denied[RULE_COUNT];
    bool strict;
} RulePolicy;

#endif
