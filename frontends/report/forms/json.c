#include "frontends/report/escape.h"
#include "frontends/report/forms/findings.h"
#include "frontends/report/forms/wording.h"

static void add_place(cJSON *object, const Report *report, Place place)
{
    if (place.line)
        json_add_integer(object, "line", place.line);
    if (!place.command)
        return;
    json_add_integer(object, "command", place.command);
    json_add_integer(object, "opcode", place.opcode);
    json_add_text(object, "command_name", command_name(report->bench, place));
}

static void add_refresh(cJSON *object, const Report *report, const Refresh *refresh)
{
    json_add_integer(object, "start_ns", refresh->place.time);
    json_add_integer(object, "busy_ns", refresh->busy);
    json_add_text(object, "kind", refresh_kind_name(refresh->kind));
    json_add_text(object, "waveform", refresh->waveform);
    cJSON_AddBoolToObject(object, "stand_in", refresh->from_otp);
    cJSON_AddBoolToObject(object, "interrupted", refresh->interrupted);
    json_add_real(object, "celsius", refresh->celsius);
    json_add_real(object, "energy_mj", refresh->energy_mj);
    add_place(object, report, refresh->place);
}

static void add_finding(cJSON *object, const Report *report, const Finding *finding)
{
    json_add_text(object, "rule", rules[finding->rule].id);
    json_add_text(object, "severity", severity_name(finding->severity));
    json_add_integer(object, "time_ns", finding->place.time);
    json_add_integer(object, "count", (int64_t)finding->count);
    json_add_text(object, "message", finding->message);
    json_add_text(object, "file", report->source);
    add_place(object, report, finding->place);
    if (finding->cause.what) {
        cJSON *cause = cJSON_AddObjectToObject(object, "cause");
        json_add_text(cause, "message", finding->cause.what);
        json_add_integer(cause, "time_ns", finding->cause.place.time);
        add_place(cause, report, finding->cause.place);
    }
    json_add_text(object, "mend", rules[finding->rule].mend);
}

void json_add_findings(cJSON *root, const Report *report)
{
    cJSON *list = cJSON_AddArrayToObject(root, "remarks");
    for (size_t i = 0; list && i < report->remark_count; i++)
        cJSON_AddItemToArray(list, json_text(report->remarks[i]));
    const Findings *findings = bench_findings(report->bench);
    list = cJSON_AddArrayToObject(root, "findings");
    for (size_t i = 0; i < findings->count; i++)
        add_finding(json_add_entry(list), report, &findings->items[i]);
}

static void add_timing(cJSON *root, const Report *report)
{
    TimingReport timing;
    bench_timing(report->bench, &timing);
    cJSON *list = cJSON_AddArrayToObject(root, "timing");
    for (const TimingRow *row = timing.rows; row < timing.rows + timing.count; row++) {
        cJSON *object = json_add_entry(list);
        json_add_text(object, "name", row->name);
        json_add_text(object, "symbol", row->symbol);
        json_add_text(object, "direction", direction_name(row->direction));
        json_add_integer(object, "worst_ps", row->worst_ps);
        json_add_integer(object, "limit_ps", row->limit_ps);
        json_add_integer(object, "margin_ps", row->worst_ps - row->limit_ps);
        json_add_integer(object, "resolution_ps", timing.resolution_ps);
        json_add_text(object, "verdict", verdict_name(row->verdict));
        json_add_integer(object, "time_ns", row->time);
        add_place(object, report, (Place){.line = row->line});
    }
}

static void add_picture_check(cJSON *root, const PictureCheck *check)
{
    cJSON *object = cJSON_AddObjectToObject(root, "picture");
    json_add_text(object, "expected", check->expected);
    json_add_integer(object, "wrong_pixels", (int64_t)check->comparison.wrong);
    if (check->difference)
        json_add_text(object, "difference", check->difference);
}

bool report_json(const Report *report, FILE *out, Error *error)
{
    const Bench *bench = report->bench;
    cJSON *root = cJSON_CreateObject();
    json_add_integer(root, "version", 1);
    json_add_text(root, "source", report->source);
    json_add_text(root, "panel", bench_profile(bench)->name);
    json_add_text(root, "controller", bench_profile(bench)->module.controller->name);
    json_add_text(root, "condition", conditions[bench_config(bench)->condition].name);
    json_add_integer(root, "end_ns", bench_now(bench));
    json_add_real(root, "energy_mj", bench_energy_mj(bench));
    json_add_text(root, "final_state", chip_state_name(chip_state(bench_chip(bench))));
    if (report->failure)
        json_add_text(root, "failure", report->failure);
    if (report->check)
        add_picture_check(root, report->check);
    size_t count;
    const Refresh *refreshes = bench_refreshes(bench, &count);
    cJSON *list = cJSON_AddArrayToObject(root, "refreshes");
    for (size_t i = 0; i < count; i++)
        add_refresh(json_add_entry(list), report, &refreshes[i]);
    add_timing(root, report);
    json_add_findings(root, report);
    return json_finish(root, out, error);
}
