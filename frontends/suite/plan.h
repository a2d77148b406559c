/* The runs that were asked for, in the order of the suite, and what became of each. */
#ifndef FRONTENDS_SUITE_PLAN_H
#define FRONTENDS_SUITE_PLAN_H

#include "frontends/suite/file/suite.h"
#include "frontends/suite/run/process.h"

typedef enum {
    RESULT_NOT_RUN,
    RESULT_PASSED,
    RESULT_FAILED,
    RESULT_ERROR, /* it could not be run, as when a sketch does not compile */
    RESULT_COUNT,
} Result;

/* Plain data, since another process fills it in. */
typedef struct {
    Result result;
    char reasons[4096];    /* why it did not pass, a line for each */
    bool output_explains;  /* they refer to what the program or its build printed */
    char folder[PATH_MAX]; /* of what it left; empty if it left nothing */
    bool has_trace;
    size_t goldens_written;
    Nanos real_time;

    bool has_report; /* without one, the next four are unknown */
    size_t refreshes;
    Nanos panel_time; /* to the end of the last refresh: how long a sketch idles is our choice */
    double energy_mj;
    bool raised[RULE_COUNT];

    Ending ending;
} Outcome;

typedef struct {
    const Case *item;
    Condition condition;
    size_t after; /* it must not start until this many runs, from the first, are over */
    Outcome *outcome;
} Run;

typedef struct {
    uint64_t index, count; /* from 1; both 0 for no sharding */
} Shard;

typedef struct {
    TextList filters;
    bool conditions[CONDITION_COUNT]; /* none means all */
    Shard shard;
    bool update;
} Selection;

typedef struct {
    Suite *suite;
    bool update;
    char output[PATH_MAX]; /* the folder for what failures leave */
    LIST(Run) runs;
    size_t unsharded_count;
    Outcome *outcomes; /* shared with the processes that are forked later */
} Plan;

/* Fails if no run is selected; a shard of them may be empty. */
bool plan_select(Plan *plan, const Selection *selection, Error *error);

/* Checks the files of the cases that will run, and makes room for the outcomes. */
bool plan_prepare(Plan *plan, Error *error);

void plan_free(Plan *plan);

/* The run from which --update writes this picture, or NULL. It is the nominal run of the first case
 * that expects it; all other runs are held to it. */
const Run *plan_writer_of(const Plan *plan, const char *golden);

const Run *plan_first_of_case(const Plan *plan, const Run *run);
size_t plan_count(const Plan *plan, Result result);

typedef struct {
    char text[512];
} RunName;

RunName run_name(const Run *run); /* "full refresh (gdey029t94, cold)" */

#endif
