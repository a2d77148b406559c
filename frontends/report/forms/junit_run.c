/* A run as one JUnit test case, with the text report in it. */
#include <stdlib.h>

#include "frontends/report/forms/wording.h"
#include "frontends/report/junit.h"

/* NULL if out of memory. */
static char *text_of(Report report, bool findings_only)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    report.findings_only = findings_only;
    report_text(&report, stream);
    fclose(stream);
    return text;
}

static const Finding *first_error(const Findings *findings)
{
    for (size_t i = 0; i < findings->count; i++)
        if (findings->items[i].severity == SEVERITY_ERROR)
            return &findings->items[i];
    return NULL;
}

bool report_junit(const Report *report, FILE *out, Error *error)
{
    const Finding *finding = first_error(bench_findings(report->bench));
    char *details = text_of(*report, true), *output = text_of(*report, false);
    JunitCase test = {.group = bench_profile(report->bench)->name,
                      .name = source_name(report->source),
                      .duration = GREATER(bench_now(report->bench), 0),
                      .outcome = report_has_failed(report) ? JUNIT_FAILED : JUNIT_PASSED,
                      .type = finding ? rules[finding->rule].id : "program",
                      .message = finding ? finding->message : report->failure,
                      .details = details,
                      .output = output};
    bool ok = details && output;
    if (ok)
        junit_write(out, "epdsim", &test, 1);
    free(details);
    free(output);
    return ok || FAIL(error, "out of memory");
}
