#include "frontends/lut/study.h"
#include "frontends/report/escape.h"
#include "frontends/report/forms/findings.h"

static void add_group(cJSON *object, const PhaseGroup *group)
{
    json_add_integer(object, "runs", group->runs);
    json_add_integer(object, "frame_ns", group->frame_time);
    cJSON *list = cJSON_AddArrayToObject(object, "phases");
    for (int i = 0; i < GROUP_PHASES; i++) {
        const Phase *phase = &group->phases[i];
        cJSON *entry = json_add_entry(list);
        if (phase->floating)
            cJSON_AddNullToObject(entry, "volts");
        else
            json_add_real(entry, "volts", phase->volts);
        json_add_integer(entry, "frames", phase->frames);
        json_add_integer(entry, "pair_runs", group->pair_runs[i / 2]);
    }
}

static void add_groups(cJSON *object, const Track *track)
{
    cJSON *list = cJSON_AddArrayToObject(object, "groups");
    for (int g = 0; g < track->count; g++)
        add_group(json_add_entry(list), &track->groups[g]);
}

static void add_row(cJSON *object, const Trial *trial, int row)
{
    static const char *const starts[START_COUNT] = {"from_white", "from_black"};
    Forecast forecast = forecast_row(trial, row);
    json_add_text(object, "name", trial->waveform->tracks[row].name);
    json_add_real(object, "impulse_vs", waveform_impulse(trial->waveform, row));
    for (Start start = 0; start < START_COUNT; start++) {
        cJSON *ending = cJSON_AddObjectToObject(object, starts[start]);
        json_add_text(ending, "shade", forecast.from[start].shade);
        json_add_real(ending, "lightness", forecast.from[start].lightness);
        json_add_real(ending, "redness", ink_redness(forecast.from[start].ink));
    }
    add_groups(object, &trial->waveform->tracks[row]);
}

static void add_settings(cJSON *root, const Study *study)
{
    cJSON *list = cJSON_AddArrayToObject(root, "settings");
    for (int opcode = 0; opcode < (int)COUNT_OF(study->origins); opcode++) {
        Setting setting;
        if (!study_setting(study, opcode, &setting))
            continue;
        cJSON *object = json_add_entry(list);
        json_add_text(object, "origin", setting.origin);
        json_add_text(object, "bytes", setting.bytes);
        json_add_text(object, "name", setting.name);
        json_add_text(object, "meaning", setting.meaning);
    }
}

bool study_json(const Study *study, FILE *out, Error *error)
{
    const Waveform *waveform = &study->waveform;
    const Profile *profile = bench_profile(study->bench);
    const char *trip;
    Trial trial = study_trial(study);
    Report report = study_report(study);
    cJSON *root = cJSON_CreateObject();
    json_add_integer(root, "version", 1);
    json_add_text(root, "source", study->path);
    json_add_text(root, "title", study->title);
    json_add_text(root, "panel", profile->name);
    json_add_text(root, "controller", profile->module.controller->name);
    json_add_real(root, "celsius", study->celsius);
    cJSON_AddBoolToObject(root, "stand_in", waveform->from_otp);
    json_add_integer(root, "frames", (int64_t)waveform_frames(waveform));
    json_add_integer(root, "duration_ns", waveform_duration(waveform));
    json_add_real(root, "imbalance_vs", waveform_imbalance(waveform, &trip));
    add_settings(root, study);
    cJSON *list = cJSON_AddArrayToObject(root, "rows");
    for (int row = 0; row < PIXEL_ROWS; row++)
        add_row(json_add_entry(list), &trial, row);
    cJSON *vcom = cJSON_AddObjectToObject(root, "vcom");
    json_add_real(vcom, "volts", waveform->vcom_dc);
    add_groups(vcom, &waveform->tracks[ROW_VCOM]);
    json_add_findings(root, &report);
    return json_finish(root, out, error);
}
