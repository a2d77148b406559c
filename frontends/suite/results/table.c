#include <locale.h>
#include <string.h>
#include <wchar.h>

#include "frontends/host/system.h"
#include "frontends/report/escape.h"
#include "frontends/suite/results/results.h"

enum { GAP = 2, WIDEST_NAME = 48, NARROWEST_CELL = 5 };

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
    static locale_t utf8; /* kept, since loading it opens files */
    if (!utf8)
        utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    locale_t before = uselocale(utf8);
    size_t count = mbstowcs(letters, text, COUNT_OF(letters));
    int width = count == (size_t)-1 ? -1 : wcswidth(letters, count);
    uselocale(before);
    return width < 0 ? (int)strlen(text) : width;
}

void print_result(FILE *out, Result result)
{
    if (host_wants_colour(out))
        fprintf(out, "%s%s\033[0m", looks[result].colour, looks[result].word);
    else
        fputs(looks[result].word, out);
}

/* A cell's padding is owed until another follows, so that no line ends with spaces. */
static void start_cell(const Table *table, int *owed, const char *text, int width)
{
    fprintf(table->out, "%*s", *owed, "");
    *owed = GREATER(width - width_of(text), 0) + GAP;
}

static void put_cell(const Table *table, int *owed, const char *text, int width)
{
    start_cell(table, owed, text, width);
    print_plain(table->out, text);
}

static int put_names(const Table *table, const char *name, const char *panel)
{
    int owed = 0;
    put_cell(table, &owed, name, table->case_width);
    if (table->panel_width > 0)
        put_cell(table, &owed, panel, table->panel_width);
    return owed;
}

static int column_width(Condition condition)
{
    return GREATER(width_of(conditions[condition].name), NARROWEST_CELL);
}

Table table_begin(const Plan *plan, FILE *out)
{
    Table table = {plan, out, .case_width = width_of("case")};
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
            put_cell(&table, &owed, conditions[i].name, column_width(i));
    fputc('\n', out);
    fflush(out);
    return table;
}

void table_add(void *context, const Run *run)
{
    const Table *table = context;
    const Run *end = table->plan->runs.items + table->plan->runs.count;
    if (run + 1 < end && run[1].item == run->item)
        return;
    const Run *next = plan_first_of_case(table->plan, run);
    int owed = put_names(table, run->item->name, run->item->panel);
    for (Condition i = 0; i < CONDITION_COUNT; i++) {
        if (next <= run && next->condition == i) {
            Result result = next++->outcome->result;
            start_cell(table, &owed, looks[result].word, column_width(i));
            print_result(table->out, result);
        } else if (table->columns[i]) {
            put_cell(table, &owed, "-", column_width(i));
        }
    }
    fputc('\n', table->out);
    fflush(table->out);
}
