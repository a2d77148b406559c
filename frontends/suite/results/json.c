#include <string.h>

#include "core/base/words.h"
#include "frontends/report/escape.h"
#include "frontends/suite/results/results.h"

static const char *const statuses[RESULT_COUNT] = {
    [RESULT_NOT_RUN] = "skipped",
    [RESULT_PASSED] = "passed",
    [RESULT_FAILED] = "failed",
    [RESULT_ERROR] = "error",
};

static void add_reasons(cJSON *list, const Outcome *outcome)
{
    char lines[sizeof outcome->reasons], *rest = NULL;
    copy_text(lines, sizeof lines, outcome->reasons);
    for (char *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        cJSON_AddItemToArray(list, json_text(line));
}

static void add_run(cJSON *object, const Run *run)
{
    const Outcome *outcome = run->outcome;
    json_add_text(object, "case", run->item->name);
    json_add_text(object, "panel", *run->item->panel ? run->item->panel : NULL);
    json_add_text(object, "condition", conditions[run->condition].name);
    json_add_text(object, "status", statuses[outcome->result]);
    add_reasons(cJSON_AddArrayToObject(object, "reasons"), outcome);
    if (*outcome->folder)
        json_add_text(object, "folder", outcome->folder);
    if (!outcome->has_report)
        return;
    json_add_integer(object, "refreshes", (int64_t)outcome->refreshes);
    json_add_integer(object, "time_ns", outcome->panel_time);
    json_add_real(object, "energy_mj", outcome->energy_mj);
    cJSON *raised = cJSON_AddArrayToObject(object, "rules");
    for (RuleId rule = 0; rule < RULE_COUNT; rule++)
        if (outcome->raised[rule])
            cJSON_AddItemToArray(raised, json_text(rules[rule].id));
}

bool results_json(const Plan *plan, FILE *out, Error *error)
{
    cJSON *root = cJSON_CreateObject();
    json_add_integer(root, "version", 1);
    json_add_text(root, "suite", plan->suite->name);
    cJSON *totals = cJSON_AddObjectToObject(root, "totals");
    for (Result result = 0; result < RESULT_COUNT; result++)
        json_add_integer(totals, statuses[result], (int64_t)plan_count(plan, result));
    cJSON *list = cJSON_AddArrayToObject(root, "runs");
    for (size_t i = 0; i < plan->runs.count; i++)
        add_run(json_add_entry(list), &plan->runs.items[i]);
    return json_finish(root, out, error);
}
