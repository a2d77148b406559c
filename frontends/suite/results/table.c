#include <locale.h>
#include <string.h>
#include <wchar.h>

#include "core/base/words.h"
#include "frontends/host/system.h"
#include "frontends/report/escape.h"
#include "frontends/suite/results/results.h"
#include "frontends/suite/run/trial.h"

enum { GAP = 2, WIDEST_NAME = 48, NARROWEST_CELL = 5, OUTPUT_LINES = 12 };

static const struct {
    const char *word, *colour;
} looks[RESULT_COUNT] = {
    [RESULT_NOT_RUN] = {"skip", "\033[33m"},
    [RESULT_PASSED] = {"pass", "\033[32m"},
    [RESULT_FAILED] = {"FAIL", "\033[1;31m"},
    [RESULT_ERROR] = {"ERROR", "\033[1;35m"},
};

/* On a terminal, where some letters take two cells and accents none. */
static int width_of(const char *text)
{
    wchar_t letters[WIDEST_NAME + 1];
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), before = uselocale(utf8);
    size_t count = mbstowcs(letters, text, COUNT_OF(letters));
    int width = count == (size_t)-1 ? -1 : wcswidth(letters, count);
    uselocale(before);
    if (utf8)
        freelocale(utf8);
    return width < 0 ? (int)strlen(text) : width;
}

/* Pads only once another cell follows, so that no line ends with spaces. */
static void put_cell(const Table *table, int *owed, const char *text, int width, const char *colour)
{
    bool is_coloured = table->colour && colour;
    fprintf(table->out, "%*s%s", *owed, "", is_coloured ? colour : "");
    print_plain(table->out, text);
    fputs(is_coloured ? "\033[0m" : "", table->out);
    *owed = GREATER(width - width_of(text), 0) + GAP;
}

static int put_names(const Table *table, const char *name, const char *panel)
{
    int owed = 0;
    put_cell(table, &owed, name, table->case_width, NULL);
    if (table->panel_width > 0)
        put_cell(table, &owed, panel, table->panel_width, NULL);
    return owed;
}

static int column_width(Condition condition)
{
    return GREATER(width_of(conditions[condition].name), NARROWEST_CELL);
}

Table table_begin(const Plan *plan, FILE *out)
{
    Table table = {plan, out, host_wants_colour(out), .case_width = width_of("case")};
    for (size_t i = 0; i < plan->runs.count; i++) {
        const Run *run = &plan->runs.items[i];
        int name = LESSER(width_of(run->item->name), WIDEST_NAME);
        int panel = GREATER(width_of(run->item->panel), width_of("panel"));
        table.case_width = GREATER(table.case_width, name);
        table.panel_width = GREATER(table.panel_width, *run->item->panel ? panel : 0);
        table.columns[run->condition] = true;
    }
    if (plan->runs.count == 0)
        return table;
    int owed = put_names(&table, "case", "panel");
    for (Condition i = 0; i < CONDITION_COUNT; i++)
        if (table.columns[i])
            put_cell(&table, &owed, conditions[i].name, column_width(i), NULL);
    fputc('\n', out);
    fflush(out);
    return table;
}

void table_add(void *context, const Run *run)
{
    const Table *table = context;
    const Run *first = table->plan->runs.items, *end = first + table->plan->runs.count;
    if (run + 1 < end && run[1].item == run->item)
        return;
    const Run *next = run;
    while (next > first && next[-1].item == run->item)
        next--;
    int owed = put_names(table, run->item->name, run->item->panel);
    for (Condition i = 0; i < CONDITION_COUNT; i++) {
        if (next <= run && next->condition == i) {
            Result result = next++->outcome->result;
            put_cell(table, &owed, looks[result].word, column_width(i), looks[result].colour);
        } else if (table->columns[i]) {
            put_cell(table, &owed, "-", column_width(i), NULL);
        }
    }
    fputc('\n', table->out);
    fflush(table->out);
}

static void put_lines(FILE *out, const char *prefix, const char *text)
{
    while (*text) {
        char line[1024];
        size_t length = strcspn(text, "\n");
        copy_text(line, LESSER(sizeof line, length + 1), text);
        fputs(prefix, out);
        print_plain(out, line);
        fputc('\n', out);
        text += length + (text[length] == '\n');
    }
}

static const char *last_lines(const char *text, int count)
{
    const char *start = text + strlen(text);
    while (start > text && (start[-1] != '\n' || count-- > 0))
        start--;
    return start;
}

static void put_failure(const Table *table, const Run *run)
{
    const Outcome *outcome = run->outcome;
    char line[PATH_MAX + 1024];
    int owed = 0;
    fputc('\n', table->out);
    put_cell(table, &owed, looks[outcome->result].word, 0, looks[outcome->result].colour);
    snprintf(line, sizeof line, "%s at %s:%zu", run_name(run).text, table->plan->suite->file.name,
             run->item->line);
    put_lines(table->out, " ", line);
    put_lines(table->out, "  ", outcome->reasons);
    if (outcome->output_explains)
        put_lines(table->out, "  | ", last_lines(outcome->ending.output, OUTPUT_LINES));
    put_lines(table->out, "  kept in ", outcome->folder);
    if (outcome->has_trace) {
        snprintf(line, sizeof line, "'%s/" TRACE_FILE "'", outcome->folder);
        put_lines(table->out, "  see it again: epdsim replay ", line);
    }
}

void table_end(const Table *table)
{
    const Plan *plan = table->plan;
    size_t written = 0, skipped = plan_count(plan, RESULT_NOT_RUN);
    for (size_t i = 0; i < plan->runs.count; i++) {
        const Run *run = &plan->runs.items[i];
        written += run->outcome->goldens_written;
        if (run->outcome->result == RESULT_FAILED || run->outcome->result == RESULT_ERROR)
            put_failure(table, run);
    }
    if (plan->runs.count == 0)
        fprintf(table->out, "This shard is empty: the others hold the %zu run%s.\n",
                plan->unsharded_count, plural(plan->unsharded_count));
    fputc('\n', table->out);
    if (plan->update)
        fprintf(table->out, "%zu picture%s written\n", written, plural(written));
    fprintf(table->out, "%zu passed, %zu failed", plan_count(plan, RESULT_PASSED),
            plan_count(plan, RESULT_FAILED) + plan_count(plan, RESULT_ERROR));
    if (skipped > 0)
        fprintf(table->out, ", %zu skipped", skipped);
    fputc('\n', table->out);
    fflush(table->out);
}
