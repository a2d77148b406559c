/* What became of a plan, for people and for programs. Write errors are left on the stream. */
#ifndef FRONTENDS_SUITE_RESULTS_RESULTS_H
#define FRONTENDS_SUITE_RESULTS_RESULTS_H

#include "frontends/suite/plan.h"

/* The case-by-condition table, which grows by a row as each case ends. */
typedef struct {
    const Plan *plan;
    FILE *out;
    int case_width, panel_width;
    bool columns[CONDITION_COUNT];
} Table;

Table table_begin(const Plan *plan, FILE *out);
void table_add(void *context, const Run *run); /* for a PoolObserver whose context is the Table */

/* One word, coloured on a terminal. */
void print_result(FILE *out, Result result);

/* Why each run failed, and the totals. */
void results_summary(const Plan *plan, FILE *out);

bool results_json(const Plan *plan, FILE *out, Error *error);
bool results_junit(const Plan *plan, FILE *out, Error *error);

#endif
