#include "frontends/suite/run/worker.h"

#include <inttypes.h>
#include <string.h>
#include <sys/wait.h>

#include "core/base/units.h"
#include "frontends/host/system.h"
#include "frontends/suite/run/goldens.h"
#include "frontends/suite/run/judge.h"
#include "sim/port.h"

/* A sketch's limit takes in its build. A program that hangs on a stuck panel in a way that virtual
 * time cannot see should cost seconds. */
static Nanos real_time_limit(const Run *run)
{
    if (run->item->timeout)
        return run->item->timeout;
    if (run->item->source == SOURCE_SKETCH)
        return 5 * MINUTE;
    bool may_hang = run->item->source == SOURCE_PROGRAM && run->condition == CONDITION_STUCK_BUSY;
    return may_hang ? 15 * SECOND : MINUTE;
}

/* Cut short, a wait with no time-out would look like one with a long time-out. */
static Nanos virtual_time_limit(const Run *run)
{
    Nanos extra = run->condition == CONDITION_STUCK_BUSY ? HANG_LIMIT + MINUTE : 0;
    return LESSER(run->item->duration + extra, TIME_LIMIT);
}

static bool add_option(TextList *line, const char *name, const char *value)
{
    return !value || (LIST_PUSH(line, name) && LIST_PUSH(line, value));
}

static bool launch(const Trial *trial, Error *error)
{
    const Run *run = trial->run;
    const Case *item = run->item;
    char self[PATH_MAX];
    if (!host_own_path(self, error))
        return false;
    Path report = trial_path(trial, REPORT_FILE), trace = trial_path(trial, TRACE_FILE);
    Path actual = trial_path(trial, ACTUAL_FILE), refreshes = trial_path(trial, REFRESHES_FOLDER);
    char duration[32];
    snprintf(duration, sizeof duration, "%" PRId64 "ns", virtual_time_limit(run));

    TextList line = {0};
    bool ok = LIST_PUSH(&line, self) && LIST_PUSH(&line, sources[item->source].command);
    for (size_t i = 0; ok && i < item->options.count; i++)
        ok = LIST_PUSH(&line, item->options.items[i]);
    ok = ok && add_option(&line, "--condition", conditions[run->condition].name) &&
         add_option(&line, "--for", item->duration ? duration : NULL) &&
         add_option(&line, "--json", report.text) && add_option(&line, "--record", trace.text) &&
         add_option(&line, "--png", actual.text) &&
         add_option(&line, "--refreshes", item->golden_per_refresh ? refreshes.text : NULL) &&
         LIST_PUSH(&line, "--");
    for (size_t i = 0; ok && i < item->operands.count; i++)
        ok = LIST_PUSH(&line, item->operands.items[i].text);
    ok = (ok && LIST_PUSH(&line, NULL)) || FAIL(error, "out of memory");

    Launch child = {line.items, &item->environment, trial->plan->suite->folder,
                    real_time_limit(run)};
    ok = ok && process_run(&child, &run->outcome->ending, error);
    free(line.items);
    return ok;
}

/* The last of epdsim's own complaints in the output. */
static void fail_with_complaint(Trial *trial, const char *output)
{
    const char *prefix = "epdsim: ", *complaint = "it left no report";
    for (const char *found = output; (found = strstr(found, prefix)); found++)
        if (found == output || found[-1] == '\n')
            complaint = found + strlen(prefix);
    trial_fail(trial, "could not be run: %.*s", (int)strcspn(complaint, "\n"), complaint);
}

static Result decide(Trial *trial)
{
    Outcome *outcome = trial->run->outcome;
    const Ending *ending = &outcome->ending;
    if (ending->timed_out) {
        trial_fail(trial, "did not end within %s of real time (see the key 'timeout')",
                   duration_text(real_time_limit(trial->run)).text);
        outcome->output_explains = true;
        return RESULT_FAILED;
    }
    if (WIFSIGNALED(ending->status)) {
        trial_fail(trial, "epdsim was ended by a signal: %s", strsignal(WTERMSIG(ending->status)));
        outcome->output_explains = true;
        return RESULT_ERROR;
    }
    if (WEXITSTATUS(ending->status) > EXIT_FINDINGS || !judge_report(trial)) {
        fail_with_complaint(trial, ending->output);
        outcome->output_explains = true;
        return RESULT_ERROR;
    }
    goldens_check(trial);
    judge_required_rules(trial);
    goldens_update(trial);
    return trial_has_failed(trial) ? RESULT_FAILED : RESULT_PASSED;
}

void worker_do(const Plan *plan, const Run *run)
{
    Outcome *outcome = run->outcome;
    Nanos start = host_now();
    Trial trial;
    Error error;
    bool is_open = trial_open(&trial, plan, run, &error);
    if (!is_open || !launch(&trial, &error)) {
        trial_fail(&trial, "%s", error.message);
        outcome->result = RESULT_ERROR;
    } else if (!outcome->ending.cancelled) {
        outcome->result = decide(&trial);
        trial_keep_evidence(&trial);
    }
    if (is_open)
        trial_close(&trial);
    outcome->real_time = host_now() - start;
}
