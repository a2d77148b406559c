#include "frontends/report/junit.h"

#include "frontends/report/escape.h"

static void print_attribute(FILE *out, const char *name, const char *value)
{
    if (!value)
        return;
    fprintf(out, " %s=\"", name);
    print_markup(out, value);
    fputc('"', out);
}

static void print_case(FILE *out, const JunitCase *test)
{
    static const char *const tags[JUNIT_OUTCOME_COUNT] = {
        [JUNIT_FAILED] = "failure", [JUNIT_ERROR] = "error", [JUNIT_SKIPPED] = "skipped"};
    fputs("    <testcase", out);
    print_attribute(out, "classname", test->group);
    print_attribute(out, "name", test->name);
    fprintf(out, " time=\"%.3f\">\n", (double)test->duration / SECOND);
    if (tags[test->outcome]) {
        fprintf(out, "      <%s", tags[test->outcome]);
        print_attribute(out, "type", test->type);
        print_attribute(out, "message", test->message);
        fputc('>', out);
        print_markup(out, test->details ? test->details : "");
        fprintf(out, "</%s>\n", tags[test->outcome]);
    }
    if (test->output && *test->output) {
        fputs("      <system-out>", out);
        print_markup(out, test->output);
        fputs("</system-out>\n", out);
    }
    fputs("    </testcase>\n", out);
}

void junit_write(FILE *out, const char *suite, const JunitCase *cases, size_t count)
{
    size_t outcomes[JUNIT_OUTCOME_COUNT] = {0};
    double seconds = 0;
    for (size_t i = 0; i < count; i++) {
        outcomes[cases[i].outcome]++;
        seconds += (double)cases[i].duration / SECOND;
    }
    char totals[160];
    snprintf(totals, sizeof totals, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"",
             count, outcomes[JUNIT_FAILED], outcomes[JUNIT_ERROR], seconds);
    fprintf(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites%s>\n  <testsuite",
            totals);
    print_attribute(out, "name", suite);
    fprintf(out, "%s skipped=\"%zu\">\n", totals, outcomes[JUNIT_SKIPPED]);
    for (size_t i = 0; i < count; i++)
        print_case(out, &cases[i]);
    fputs("  </testsuite>\n</testsuites>\n", out);
}
