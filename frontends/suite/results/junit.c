#include "frontends/report/junit.h"

#include <string.h>

#include "core/base/words.h"
#include "frontends/suite/results/results.h"

static const JunitOutcome junit_outcomes[RESULT_COUNT] = {
    [RESULT_NOT_RUN] = JUNIT_SKIPPED,
    [RESULT_PASSED] = JUNIT_PASSED,
    [RESULT_FAILED] = JUNIT_FAILED,
    [RESULT_ERROR] = JUNIT_ERROR,
};

typedef struct {
    RunName name;
    char message[512];
    char details[sizeof(Outcome){0}.reasons + PATH_MAX + 16];
} Texts;

static JunitCase describe(const Plan *plan, const Run *run, Texts *texts)
{
    const Outcome *outcome = run->outcome;
    const char *reasons = outcome->result == RESULT_NOT_RUN ? "interrupted" : outcome->reasons;
    texts->name = run_name(run);
    copy_text(texts->message, LESSER(sizeof texts->message, strcspn(reasons, "\n") + 1), reasons);
    snprintf(texts->details, sizeof texts->details, "%s%s%s", reasons,
             *outcome->folder ? "kept in " : "", outcome->folder);
    return (JunitCase){.group = plan->suite->name,
                       .name = texts->name.text,
                       .duration = outcome->real_time,
                       .outcome = junit_outcomes[outcome->result],
                       .message = texts->message,
                       .details = texts->details,
                       .output = outcome->ending.output};
}

bool results_junit(const Plan *plan, FILE *out, Error *error)
{
    size_t count = plan->runs.count;
    JunitCase *cases = calloc(count + 1, sizeof *cases);
    Texts *texts = calloc(count + 1, sizeof *texts);
    bool ok = (cases && texts) || FAIL(error, "out of memory");
    for (size_t i = 0; ok && i < count; i++)
        cases[i] = describe(plan, &plan->runs.items[i], &texts[i]);
    if (ok)
        junit_write(out, plan->suite->name, cases, count);
    free(cases);
    free(texts);
    return ok;
}
