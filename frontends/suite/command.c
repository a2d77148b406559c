/* epdsim test */
#include <string.h>

#include "core/base/units.h"
#include "core/base/words.h"
#include "frontends/host/output.h"
#include "frontends/host/processes.h"
#include "frontends/report/escape.h"
#include "frontends/session/paths.h"
#include "frontends/suite/results/results.h"
#include "frontends/suite/run/pool.h"

#define DEFAULT_OUTPUT "epdsim-failures"

typedef struct {
    Selection selection;
    uint64_t jobs;
    bool list;
    const char *junit, *json, *output;
} Settings;

static bool set_jobs(void *field, const char *value, Error *error)
{
    return parse_count(value, field, error) &&
           (*(uint64_t *)field > 0 || FAIL(error, "at least one job must run"));
}

/* One name, or several with commas. */
static bool set_conditions(void *field, const char *value, Error *error)
{
    bool *chosen = field;
    for (;; value++) {
        char name[64];
        Condition condition;
        size_t length = strcspn(value, ",");
        copy_text(name, LESSER(sizeof name, length + 1), value);
        if (!condition_find(name, &condition, error))
            return false;
        chosen[condition] = true;
        value += length;
        if (!*value)
            return true;
    }
}

static bool set_shard(void *field, const char *value, Error *error)
{
    Shard *shard = field;
    char index[24];
    size_t length = strcspn(value, "/");
    copy_text(index, LESSER(sizeof index, length + 1), value);
    bool ok = value[length] && parse_count(index, &shard->index, error) &&
              parse_count(value + length + 1, &shard->count, error) && shard->index >= 1 &&
              shard->index <= shard->count;
    return ok || FAIL(error, "'%.40s' is not I/N with I from 1 to N, such as 2/4", value);
}

static bool write_report(const Plan *plan, const char *path,
                         bool (*write)(const Plan *plan, FILE *out, Error *error), Error *error)
{
    Output output;
    if (!path)
        return true;
    bool ok = output_open(&output, path, error) && write(plan, output.stream, error) &&
              output_commit(&output, error);
    output_discard(&output);
    return ok;
}

static bool spare_files(const Suite *suite, const Mentions *files, const Settings *settings,
                        Error *error)
{
    for (size_t i = 0; i < files->count; i++) {
        char path[PATH_MAX];
        suite_path(suite, files->items[i].text, path);
        if (would_overwrite(settings->junit, path) || would_overwrite(settings->json, path))
            return FAIL(error, "%s: a report would overwrite this file of the suite", path);
    }
    return true;
}

static bool prepare(Plan *plan, const Settings *settings, Error *error)
{
    char name[NAME_MAX];
    safe_file_name(name, sizeof name, plan->suite->name);
    snprintf(plan->output, sizeof plan->output, "%s/%s",
             settings->output ? settings->output : DEFAULT_OUTPUT, name);
    const char *suite = plan->suite->file.name;
    if (is_same_output(settings->junit, settings->json))
        return FAIL(error, "--junit and --json cannot both go to %s",
                    is_standard_output(settings->json) ? "standard output" : settings->json);
    if (would_overwrite(settings->junit, suite) || would_overwrite(settings->json, suite))
        return FAIL(error, "%s: a report would overwrite the suite", suite);
    for (size_t i = 0; i < plan->suite->cases.count; i++) {
        const Case *item = &plan->suite->cases.items[i];
        if (!spare_files(plan->suite, &item->operands, settings, error) ||
            !spare_files(plan->suite, &item->goldens, settings, error))
            return false;
    }
    return plan_prepare(plan, error) &&
           (!settings->junit || output_check(settings->junit, error)) &&
           (!settings->json || output_check(settings->json, error));
}

static bool execute(const Plan *plan, const Settings *settings, Error *error)
{
    bool is_taken = is_standard_output(settings->junit) || is_standard_output(settings->json);
    Table table = table_begin(plan, is_taken ? stderr : stdout);
    bool is_complete = pool_run(plan, settings->jobs ? settings->jobs : host_processors(),
                                (PoolObserver){table_add, &table}, error);
    results_summary(plan, table.out);
    return write_report(plan, settings->junit, results_junit, error) &&
           write_report(plan, settings->json, results_json, error) && is_complete;
}

static int run_plan(Plan *plan, const Settings *settings, Error *error)
{
    if (!plan->suite || !plan_select(plan, &settings->selection, error))
        return complain(error);
    if (settings->list) {
        for (size_t i = 0; i < plan->runs.count; i++) {
            print_plain(stdout, run_name(&plan->runs.items[i]).text);
            putchar('\n');
        }
        return EXIT_CLEAN;
    }
    if (!prepare(plan, settings, error) || !execute(plan, settings, error))
        return complain(error);
    return plan_count(plan, RESULT_PASSED) == plan->runs.count ? EXIT_CLEAN : EXIT_FINDINGS;
}

static int run_test(void *settings, char **operands)
{
    Error error;
    Plan plan = {.suite = suite_read(operands[0], &error)};
    int status = run_plan(&plan, settings, &error);
    plan_free(&plan);
    return status;
}

#define AT(field) offsetof(Settings, field)

static const Option run_options[] = {
    {"filter", "TEXT", option_text_list, AT(selection.filters),
     .help = "only runs whose name holds the text or fits the glob; repeatable", .letter = 'k'},
    {"condition", "NAME", set_conditions, AT(selection.conditions),
     .help = "only this one of each case's conditions; repeatable"},
    {"shard", "I/N", set_shard, AT(selection.shard),
     .help = "only the Ith of N shares of the runs"},
    {"list", NULL, option_flag, AT(list), .help = "print the names of the runs, and run none"},
    {"jobs", "N", set_jobs, AT(jobs), .help = "runs at once; by default one for each processor",
     .letter = 'j'},
    {"update", NULL, option_flag, AT(selection.update),
     .help = "write the expected pictures, from nominal runs that pass"},
    {0},
};

static const Option result_options[] = {
    {"junit", "FILE", option_text, AT(junit), .help = "write JUnit XML; - is standard output"},
    {"json", "FILE", option_text, AT(json), .help = "write JSON"},
    {"output", "DIR", option_text, AT(output),
     .help = "where failures leave pictures and traces; by default " DEFAULT_OUTPUT},
    {0},
};

const Subcommand test_subcommand = {
    .name = "test",
    .operands = "SUITE.yaml",
    .least = 1,
    .most = 1,
    .summary = "run a conformance suite: each case on its panels, under each condition",
    .details =
        "Runs the traces, programs, sketches and firmware that a suite file lists, and holds each\n"
        "to its pictures, rules and budgets. A suite looks like this:\n\n"
        "  version: 1\n"
        "  panel: gdey029t94\n"
        "  cases:\n"
        "    - name: full refresh\n"
        "      run: [python3, draw.py]    # or trace, sketch or firmware\n"
        "      expect: golden/full.png    # --update writes it\n"
        "      conditions: all\n\n"
        "The conditions are nominal, slow-busy, late-busy, stuck-busy, asleep-at-start,\n"
        "dirty-start, cold, hot and other-batch. The manual's suites.md has all the keys.",
    .groups = {{"Runs", run_options, 0}, {"Results", result_options, 0}},
    .settings_size = sizeof(Settings),
    .run = run_test,
};
