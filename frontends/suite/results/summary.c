#include <string.h>

#include "core/base/words.h"
#include "frontends/report/escape.h"
#include "frontends/suite/results/results.h"
#include "frontends/suite/run/trial.h"

enum { LINES_AT_EACH_END = 8 };

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

static void print_line(FILE *out, const char *prefix, const char *text)
{
    char line[PATH_MAX];
    copy_text(line, LESSER(sizeof line, strcspn(text, "\n") + 1), text);
    fputs(prefix, out);
    print_plain(out, line);
    fputc('\n', out);
}

/* A compiler's first complaint is the one that matters, and a program's last. */
static void print_output(FILE *out, const char *output)
{
    size_t count = 0, index = 0;
    for (const char *line = output; *line; line = next_line(line))
        count++;
    for (const char *line = output; *line; line = next_line(line), index++) {
        if (index < LINES_AT_EACH_END || index + LINES_AT_EACH_END >= count)
            print_line(out, "  | ", line);
        else if (index == LINES_AT_EACH_END)
            fputs("  : (more in " OUTPUT_FILE ")\n", out);
    }
}

/* The first run of the same case that failed for the same reasons, which may be the run itself. */
static const Run *first_alike(const Plan *plan, const Run *run)
{
    const Run *first = plan_first_of_case(plan, run);
    while (strcmp(first->outcome->reasons, run->outcome->reasons) != 0)
        first++;
    return first;
}

static void print_failure(const Plan *plan, const Run *run, FILE *out)
{
    const Outcome *outcome = run->outcome;
    const Run *first = first_alike(plan, run);
    fputc('\n', out);
    print_result(out, outcome->result);
    fputc(' ', out);
    print_plain(out, run_name(run).text);
    fputs(" at ", out);
    print_plain(out, plan->suite->file.name);
    fprintf(out, ":%zu\n", run->item->line);

    if (first != run)
        fprintf(out, "  as under %s\n", conditions[first->condition].name);
    for (const char *line = outcome->reasons; first == run && *line; line = next_line(line))
        print_line(out, "  ", line);
    if (first == run && outcome->output_explains)
        print_output(out, outcome->ending.output);
    if (*outcome->folder)
        print_line(out, "  kept in ", outcome->folder);
    if (first == run && outcome->has_trace) {
        fputs("  see it again: epdsim replay '", out);
        print_plain(out, outcome->folder);
        fputs("/" TRACE_FILE "'\n", out);
    }
}

void results_summary(const Plan *plan, FILE *out)
{
    size_t written = 0, failed = 0, skipped = plan_count(plan, RESULT_NOT_RUN);
    for (size_t i = 0; i < plan->runs.count; i++) {
        const Run *run = &plan->runs.items[i];
        written += run->outcome->goldens_written;
        if (run->outcome->result == RESULT_FAILED || run->outcome->result == RESULT_ERROR) {
            print_failure(plan, run, out);
            failed++;
        }
    }
    if (plan->runs.count == 0)
        fprintf(out, "This shard is empty: the others hold the %zu run%s.\n", plan->unsharded_count,
                plural(plan->unsharded_count));
    fputc('\n', out);
    if (plan->update)
        fprintf(out, "%zu picture%s written\n", written, plural(written));
    fprintf(out, "%zu passed, %zu failed", plan_count(plan, RESULT_PASSED), failed);
    if (skipped > 0)
        fprintf(out, ", %zu skipped", skipped);
    fputc('\n', out);
    fflush(out);
}
