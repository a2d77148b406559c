#include "core/check/findings.h"

#include <stdio.h>

bool findings_wanted(const Findings *findings, RuleId rule)
{
    return !findings->policy.allowed[rule] || findings->policy.denied[rule];
}

static Severity severity_of(const Claim *claim, const RulePolicy *policy)
{
    if (policy->denied[claim->rule])
        return SEVERITY_ERROR;
    Severity severity = rules[claim->rule].severity;
    if (claim->as_note)
        severity = SEVERITY_NOTE;
    else if (claim->as_warning)
        severity = LESSER(severity, SEVERITY_WARNING);
    return policy->strict && severity == SEVERITY_WARNING ? SEVERITY_ERROR : severity;
}

static Finding *finding_to_fold_into(Findings *findings, const Claim *claim, Severity severity)
{
    int alike = 0;
    for (size_t i = 0; i < findings->count; i++) {
        Finding *finding = &findings->items[i];
        if (finding->rule == claim->rule && finding->severity == severity &&
            (finding->key == claim->key || ++alike == FINDINGS_PER_RULE))
            return finding;
    }
    return NULL;
}

void findings_add_list(Findings *findings, Claim claim, const char *format, va_list arguments)
{
    if (!findings_wanted(findings, claim.rule))
        return;
    Severity severity = severity_of(&claim, &findings->policy);
    Finding *finding = finding_to_fold_into(findings, &claim, severity);
    if (!finding) {
        finding = &findings->items[findings->count++];
        *finding = (Finding){.rule = claim.rule,
                             .severity = severity,
                             .key = claim.key,
                             .place = claim.place,
                             .cause = claim.cause};
        vsnprintf(finding->message, sizeof finding->message, format, arguments);
    }
    finding->count += GREATER(claim.count, 1);
}

void findings_add(Findings *findings, Claim claim, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    findings_add_list(findings, claim, format, arguments);
    va_end(arguments);
}

size_t findings_count(const Findings *findings, Severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++)
        count += findings->items[i].severity == severity;
    return count;
}
