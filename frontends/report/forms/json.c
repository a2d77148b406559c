#include <cJSON.h>
#include <inttypes.h>
#include <stdlib.h>

#include "frontends/report/report.h"

/* cJSON's numbers are doubles, which lose nanoseconds after 104 days. */
static void add_integer(cJSON *object, const char *name, int64_t value)
{
    char text[24];
    snprintf(text, sizeof text, "%" PRId64, value);
    cJSON_AddRawToObject(object, name, text);
}

static void add_refresh(cJSON *list, const Refresh *refresh)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(list, object);
    add_integer(object, "start_ns", refresh->place.time);
    add_integer(object, "busy_ns", refresh->busy);
    cJSON_AddStringToObject(object, "kind", refresh_kind_name(refresh->kind));
    cJSON_AddStringToObject(object, "waveform", refresh->waveform);
    cJSON_AddBoolToObject(object, "interrupted", refresh->interrupted);
    cJSON_AddNumberToObject(object, "energy_mj", refresh->energy_mj);
}

static void add_finding(cJSON *list, const Finding *finding)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(list, object);
    cJSON_AddStringToObject(object, "rule", rules[finding->rule].id);
    cJSON_AddStringToObject(object, "severity", severity_name(finding->severity));
    add_integer(object, "time_ns", finding->place.time);
    add_integer(object, "count", (int64_t)finding->count);
    cJSON_AddStringToObject(object, "message", finding->message);
    if (finding->place.line)
        add_integer(object, "line", finding->place.line);
}

bool report_json(const Report *report, FILE *out, Error *error)
{
    cJSON *root = cJSON_CreateObject();
    add_integer(root, "version", 1);
    cJSON_AddStringToObject(root, "panel", bench_profile(report->bench)->name);
    add_integer(root, "end_ns", bench_now(report->bench));
    cJSON_AddNumberToObject(root, "energy_mj", bench_energy_mj(report->bench));
    cJSON_AddStringToObject(root, "final_state",
                            chip_state_name(chip_state(bench_chip(report->bench))));
    if (report->failure)
        cJSON_AddStringToObject(root, "failure", report->failure);
    size_t count;
    const Refresh *refreshes = bench_refreshes(report->bench, &count);
    cJSON *list = cJSON_AddArrayToObject(root, "refreshes");
    for (size_t i = 0; i < count; i++)
        add_refresh(list, &refreshes[i]);
    const Findings *findings = bench_findings(report->bench);
    list = cJSON_AddArrayToObject(root, "findings");
    for (size_t i = 0; i < findings->count; i++)
        add_finding(list, &findings->items[i]);
    char *text = cJSON_Print(root);
    cJSON_Delete(root);
    if (!text)
        return FAIL(error, "out of memory");
    fprintf(out, "%s\n", text);
    free(text);
    return true;
}
