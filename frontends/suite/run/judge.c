#include "frontends/suite/run/judge.h"

#include <cJSON.h>
#include <string.h>
#include <sys/wait.h>

#include "core/base/units.h"
#include "core/chip/chip.h"

static cJSON *read_json(const char *path)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *text = NULL;
    size_t size = 0;
    cJSON *json = getdelim(&text, &size, '\0', file) > 0 ? cJSON_Parse(text) : NULL;
    free(text);
    fclose(file);
    return json;
}

static const char *text_of(const cJSON *object, const char *name)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, name));
    return text ? text : "";
}

static double number_of(const cJSON *object, const char *name)
{
    const cJSON *number = cJSON_GetObjectItem(object, name);
    return cJSON_IsNumber(number) ? number->valuedouble : 0;
}

/* Gives the number of errors, required ones included. */
static size_t judge_findings(Trial *trial, const cJSON *findings)
{
    size_t errors = 0;
    const cJSON *finding;
    cJSON_ArrayForEach(finding, findings)
    {
        RuleId rule;
        if (!rule_find(text_of(finding, "rule"), &rule, &(Error){0}))
            continue;
        trial->run->outcome->raised[rule] = true;
        if (strcmp(text_of(finding, "severity"), severity_name(SEVERITY_ERROR)) != 0)
            continue;
        errors++;
        if (!trial->run->item->required[rule])
            trial_fail(trial, "%s: %s", rules[rule].id, text_of(finding, "message"));
    }
    return errors;
}

/* A slow or cold panel takes time and energy that the driver cannot help. So those two bind the
 * nominal run alone, unless the case has none and so must mean them for its other conditions. */
static bool is_timed(const Run *run)
{
    return (run->condition == CONDITION_NOMINAL) == run->item->conditions[CONDITION_NOMINAL];
}

static void judge_budget(Trial *trial, const char *final_state)
{
    const Budget *budget = &trial->run->item->budget;
    const Outcome *outcome = trial->run->outcome;
    if (outcome->refreshes > (size_t)budget->refreshes)
        trial_fail(trial, "budget: the number of refreshes is %zu, over %d", outcome->refreshes,
                   budget->refreshes);
    if (is_timed(trial->run) && outcome->panel_time > budget->time)
        trial_fail(trial, "budget: the time to the end of the last refresh is %s, over %s",
                   duration_text(outcome->panel_time).text, duration_text(budget->time).text);
    if (is_timed(trial->run) && outcome->energy_mj > budget->energy_mj)
        trial_fail(trial, "budget: the energy is %.4g mJ, over %g mJ", outcome->energy_mj,
                   budget->energy_mj);
    if (budget->deep_sleep && strcmp(final_state, chip_state_name(CHIP_DEEP_SLEEP)) != 0 &&
        strcmp(final_state, chip_state_name(CHIP_UNPOWERED)) != 0)
        trial_fail(trial, "budget: the chip ends %s, not in deep sleep or switched off",
                   final_state);
}

bool judge_report(Trial *trial)
{
    Outcome *outcome = trial->run->outcome;
    cJSON *report = read_json(trial_path(trial, REPORT_FILE).text);
    if (!report)
        return false;
    outcome->has_report = true;
    const cJSON *refreshes = cJSON_GetObjectItem(report, "refreshes");
    outcome->refreshes = cJSON_GetArraySize(refreshes);
    const cJSON *last = cJSON_GetArrayItem(refreshes, (int)outcome->refreshes - 1);
    outcome->panel_time = (Nanos)(number_of(last, "start_ns") + number_of(last, "busy_ns"));
    outcome->energy_mj = number_of(report, "energy_mj");

    size_t errors = judge_findings(trial, cJSON_GetObjectItem(report, "findings"));
    const char *failure = text_of(report, "failure");
    if (!*failure && errors == 0 && WEXITSTATUS(outcome->ending.status) != EXIT_CLEAN)
        failure = "epdsim failed after it wrote its report";
    if (*failure) {
        trial_fail(trial, "%s", failure);
        outcome->output_explains = true;
    }
    if (trial->run->condition != CONDITION_STUCK_BUSY)
        judge_budget(trial, text_of(report, "final_state"));
    cJSON_Delete(report);
    return true;
}

void judge_required_rules(Trial *trial)
{
    const Run *run = trial->run;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        bool is_checked =
            run->condition != CONDITION_STUCK_BUSY || rule == RULE_BUSY_NEVER_RELEASED;
        if (is_checked && run->item->required[rule] && !run->outcome->raised[rule])
            trial_fail(trial, "require: %s was not found", rules[rule].id);
    }
}
