/* Any bytes as a suite file. */
#include "frontends/suite/plan.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* With no slash, a suite can name no panel file outside its folder, which does not exist. */
    static uint8_t text[1 << 16];
    size = LESSER(size, sizeof text);
    for (size_t i = 0; i < size; i++)
        text[i] = data[i] == '/' || data[i] == '\\' ? ':' : data[i];

    Error error = {""};
    Plan plan = {.suite = suite_parse("no-such-folder/fuzz.yaml", text, size, &error)};
    if (plan.suite ? !plan_select(&plan, &(Selection){.update = true}, &error) : !*error.message)
        abort(); /* a suite has runs, and a refusal has a reason */
    plan_free(&plan);
    return 0;
}
