#include "frontends/lut/study.h"

#include <string.h>

void study_say(Study *study, const char *format, ...)
{
    char *remark;
    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&remark, format, arguments) >= 0 && !LIST_PUSH(&study->remarks, remark))
        free(remark);
    va_end(arguments);
}

RulePolicy study_policy(void)
{
    static const RuleId kept[] = {RULE_REFRESH_WITHOUT_LUT, RULE_LUT_LENGTH,
                                  RULE_INVALID_VALUE,       RULE_DC_IMBALANCE,
                                  RULE_NO_RED_DRIVE,        RULE_TEMPERATURE_OUT_OF_RANGE,
                                  RULE_NOT_MODELLED};
    RulePolicy policy = {0};
    memset(policy.allowed, true, sizeof policy.allowed);
    for (size_t i = 0; i < COUNT_OF(kept); i++)
        policy.allowed[kept[i]] = false;
    return policy;
}

void study_clear(Study *study)
{
    for (size_t i = 0; i < study->remarks.count; i++)
        free(study->remarks.items[i]);
    free(study->remarks.items);
    bench_destroy(study->bench);
}

Trial study_trial(const Study *study)
{
    return (Trial){&study->waveform, film_of(bench_profile(study->bench)), study->celsius};
}

Report study_report(const Study *study)
{
    return (Report){.source = study->path,
                    .bench = study->bench,
                    .remarks = study->remarks.items,
                    .remark_count = study->remarks.count,
                    .with_notes = true};
}

bool study_setting(const Study *study, int opcode, Setting *setting)
{
    static const char *const origins[] = {
        [ORIGIN_ASSUMED] = "assumed", [ORIGIN_ARRAY] = "array", [ORIGIN_GIVEN] = "given"};
    const Command *command = &bench_profile(study->bench)->module.controller->commands[opcode];
    *setting = (Setting){.name = command->name, .origin = origins[study->origins[opcode]]};
    if (!setting->origin || command->flags & COMMAND_LUT)
        return false;
    Phrase meaning = phrase_over(setting->meaning, sizeof setting->meaning);
    Phrase bytes = phrase_over(setting->bytes, sizeof setting->bytes);
    const uint8_t *values = chip_register(bench_chip(study->bench), (uint8_t)opcode, &meaning);
    phrase_add(&bytes, "%02X", opcode);
    for (int i = 0; values && i < command->parameters; i++)
        phrase_add(&bytes, " %02X", values[i]);
    return values;
}

const char *row_convention(const Film *film, int row)
{
    static const char *const meanings[2][PIXEL_ROWS] = {
        {"black to black", "black to white", "white to black", "white to white"},
        {"black", "white", "red", "red"}};
    return meanings[film->has_red][row];
}
