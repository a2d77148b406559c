#include "frontends/suite/plan.h"

#include <errno.h>
#include <fnmatch.h>
#include <string.h>
#include <sys/mman.h>

#include "frontends/suite/file/inputs.h"

RunName run_name(const Run *run)
{
    RunName name;
    const Case *item = run->item;
    snprintf(name.text, sizeof name.text, "%.400s (%s%s%s)", item->name, item->panel,
             *item->panel ? ", " : "", conditions[run->condition].name);
    return name;
}

static bool is_selected(const Run *run, const Selection *selection)
{
    bool narrowed = memchr(selection->conditions, true, sizeof selection->conditions);
    if (!run->item->conditions[run->condition] ||
        (narrowed && !selection->conditions[run->condition]))
        return false;
    RunName name = run_name(run);
    for (size_t i = 0; i < selection->filters.count; i++) {
        const char *filter = selection->filters.items[i];
        if (strcasestr(name.text, filter) || fnmatch(filter, name.text, FNM_CASEFOLD) == 0 ||
            fnmatch(filter, run->item->name, FNM_CASEFOLD) == 0)
            return true;
    }
    return selection->filters.count == 0;
}

/* Runs are dealt to the shards in turn, so that none gets two more than another. */
static bool select_case(Plan *plan, const Case *item, const Selection *selection)
{
    Shard shard = selection->shard;
    bool needs_nominal = selection->update && item->goldens.count > 0;
    for (Condition condition = 0; condition < CONDITION_COUNT; condition++) {
        Run run = {.item = item, .condition = condition};
        if (!is_selected(&run, selection))
            continue;
        size_t turn = plan->unsharded_count++;
        if (shard.count && turn % shard.count + 1 != shard.index)
            continue;
        if (needs_nominal && condition != CONDITION_NOMINAL &&
            !LIST_PUSH(&plan->runs, (Run){.item = item, .condition = CONDITION_NOMINAL}))
            return false;
        needs_nominal = false;
        if (!LIST_PUSH(&plan->runs, run))
            return false;
    }
    return true;
}

bool plan_select(Plan *plan, const Selection *selection, Error *error)
{
    const Suite *suite = plan->suite;
    plan->update = selection->update;
    for (size_t i = 0; i < suite->cases.count; i++)
        if (!select_case(plan, &suite->cases.items[i], selection))
            return FAIL(error, "out of memory");
    return plan->unsharded_count > 0 ||
           FAIL(error, "%s: no case is left to run by --filter and --condition; --list shows them",
                suite->file.name);
}

const Run *plan_writer_of(const Plan *plan, const char *golden)
{
    for (size_t i = 0; plan->update && i < plan->runs.count; i++) {
        const Case *item = plan->runs.items[i].item;
        /* A case that requires a mismatch expects a picture that it does not draw. */
        for (size_t j = 0; j < item->goldens.count && !item->required[RULE_PICTURE_MISMATCH]; j++)
            if (strcmp(item->goldens.items[j].text, golden) == 0)
                return &plan->runs.items[i];
    }
    return NULL;
}

static void wait_for_goldens(const Plan *plan, Run *run)
{
    for (size_t i = 0; i < run->item->goldens.count; i++) {
        const Run *writer = plan_writer_of(plan, run->item->goldens.items[i].text);
        if (writer && writer < run)
            run->after = GREATER(run->after, (size_t)(writer - plan->runs.items) + 1);
    }
}

static size_t outcomes_size(const Plan *plan)
{
    return GREATER(plan->runs.count, 1) * sizeof(Outcome);
}

bool plan_prepare(Plan *plan, Error *error)
{
    void *shared = mmap(NULL, outcomes_size(plan), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (shared == MAP_FAILED)
        return FAIL(error, "no room for %zu results: %s", plan->runs.count, strerror(errno));
    plan->outcomes = shared;
    Case *cases = plan->suite->cases.items;
    for (size_t i = 0; i < plan->runs.count; i++) {
        Run *run = &plan->runs.items[i];
        run->outcome = &plan->outcomes[i];
        if (run == plan_first_of_case(plan, run) &&
            !case_find_inputs(plan->suite, &cases[run->item - cases], !plan->update))
            return false;
        wait_for_goldens(plan, run);
    }
    return true;
}

const Run *plan_first_of_case(const Plan *plan, const Run *run)
{
    while (run > plan->runs.items && run[-1].item == run->item)
        run--;
    return run;
}

size_t plan_count(const Plan *plan, Result result)
{
    size_t count = 0;
    for (size_t i = 0; i < plan->runs.count; i++)
        count += plan->outcomes[i].result == result;
    return count;
}

void plan_free(Plan *plan)
{
    if (plan->outcomes)
        munmap(plan->outcomes, outcomes_size(plan));
    free(plan->runs.items);
    suite_free(plan->suite);
}
