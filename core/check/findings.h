/* What the checks found, as records. Repeats fold into the first one's count. */
#ifndef CORE_CHECK_FINDINGS_H
#define CORE_CHECK_FINDINGS_H

#include <stdarg.h>

#include "core/check/rules.h"

/* A point in the input. */
typedef struct {
    Nanos time;
    uint32_t line;    /* in a text file; else 0 */
    uint32_t command; /* number of the command, from 1; 0 if the event was none */
    uint8_t opcode;   /* of that command */
} Place;

/* The earlier event behind a finding. */
typedef struct {
    const char *what; /* static text, such as "deep sleep began"; NULL if there is no such event */
    Place place;
} Cause;

typedef struct {
    RuleId rule;
    Severity severity;
    int key; /* findings fold if rule, severity and key are the same */
    uint64_t count;
    Place place;
    Cause cause;
    char message[320];
} Finding;

enum { FINDINGS_PER_RULE = 4 }; /* of one severity; further keys fold into the last */

typedef struct {
    Finding items[RULE_COUNT * FINDINGS_PER_RULE * 3]; /* in the order raised */
    size_t count;
    RulePolicy policy;
} Findings;

/* What a check says beside its message. */
typedef struct {
    RuleId rule;
    Place place;
    Cause cause;
    int key;
    uint64_t count;           /* 0 means 1 */
    bool as_warning, as_note; /* milder than the rule's usual severity */
} Claim;

void findings_add(Findings *findings, Claim claim, const char *format, ...) PRINTF_LIKE(3, 4);
void findings_add_list(Findings *findings, Claim claim, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);
/* False for a rule that is silenced, whose check need not run. */
bool findings_wanted(const Findings *findings, RuleId rule);
size_t findings_count(const Findings *findings, Severity severity);

#endif
