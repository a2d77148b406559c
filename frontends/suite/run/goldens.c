#include "frontends/suite/run/goldens.h"

#include <string.h>
#include <unistd.h>

#include "frontends/report/compare.h"

static Path actual_path(const Trial *trial, size_t index)
{
    return trial->run->item->golden_per_refresh
               ? trial_path(trial, REFRESHES_FOLDER "/%03zu.png", index + 1)
               : trial_path(trial, ACTUAL_FILE);
}

static Path golden_path(const Trial *trial, size_t index)
{
    Path path;
    suite_path(trial->plan->suite, trial->run->item->goldens.items[index].text, path.text);
    return path;
}

static bool compare(const Trial *trial, size_t index, Comparison *comparison, Error *error)
{
    Picture actual = {0}, golden = {0};
    *comparison = (Comparison){0};
    bool ok =
        picture_read_png(&actual, actual_path(trial, index).text, error) &&
        picture_read_png(&golden, golden_path(trial, index).text, error) &&
        pictures_compare(&actual, &golden, match_under(trial->run->condition), comparison, error);
    picture_free(&actual);
    picture_free(&golden);
    return ok;
}

static bool report_mismatch(Trial *trial, size_t index, const Comparison *comparison, Error *error)
{
    const Case *item = trial->run->item;
    char which[48] = "the final picture";
    Path difference = trial_path(trial, DIFFERENCE_FILE);
    if (item->golden_per_refresh) {
        snprintf(which, sizeof which, "refresh %zu", index + 1);
        difference = trial_path(trial, NUMBERED_DIFFERENCE_FILE, index + 1);
        rename(actual_path(trial, index).text,
               trial_path(trial, NUMBERED_ACTUAL_FILE, index + 1).text);
    }
    trial_fail(trial, "%s: %s is not %s: %s", rules[RULE_PICTURE_MISMATCH].id, which,
               item->goldens.items[index].text, comparison->summary);
    return !comparison->difference.pixels ||
           picture_write_png(&comparison->difference, difference.text, error);
}

static void check_one(Trial *trial, size_t index)
{
    const Run *run = trial->run;
    Comparison comparison;
    Error error;
    if (trial->plan->update && access(golden_path(trial, index).text, F_OK) != 0) {
        trial_fail(trial, "%s was not written, since its nominal run did not pass",
                   run->item->goldens.items[index].text);
        return;
    }
    bool ok = compare(trial, index, &comparison, &error);
    if (ok && comparison.wrong > 0) {
        run->outcome->raised[RULE_PICTURE_MISMATCH] = true;
        ok = run->item->required[RULE_PICTURE_MISMATCH] ||
             report_mismatch(trial, index, &comparison, &error);
    }
    if (!ok)
        trial_fail(trial, "%s", error.message);
    picture_free(&comparison.difference);
}

static bool is_to_write(const Trial *trial, size_t index)
{
    return plan_writer_of(trial->plan, trial->run->item->goldens.items[index].text) == trial->run;
}

void goldens_check(Trial *trial)
{
    const Run *run = trial->run;
    size_t count = run->item->goldens.count, drawn = run->outcome->refreshes;
    if (match_under(run->condition) == MATCH_ANYTHING)
        return;
    if (run->item->golden_per_refresh && drawn != count) {
        trial_fail(trial, "expect: the number of refreshes is %zu, and that of pictures %zu", drawn,
                   count);
        count = LESSER(count, drawn);
    }
    for (size_t i = 0; i < count && !run->item->allowed[RULE_PICTURE_MISMATCH]; i++)
        if (!is_to_write(trial, i))
            check_one(trial, i);
}

static void write_one(Trial *trial, size_t index)
{
    Comparison comparison;
    Error error;
    bool is_current = compare(trial, index, &comparison, &error) && comparison.wrong == 0;
    picture_free(&comparison.difference);
    if (is_current)
        return;
    if (copy_file(actual_path(trial, index).text, golden_path(trial, index).text, &error))
        trial->run->outcome->goldens_written++;
    else
        trial_fail(trial, "%s", error.message);
}

static bool is_repeat(const Mentions *goldens, size_t index)
{
    for (size_t i = 0; i < index; i++)
        if (strcmp(goldens->items[i].text, goldens->items[index].text) == 0)
            return true;
    return false;
}

void goldens_update(Trial *trial)
{
    const Mentions *goldens = &trial->run->item->goldens;
    for (size_t i = 0; i < goldens->count && !trial_has_failed(trial); i++)
        if (is_to_write(trial, i))
            (is_repeat(goldens, i) ? check_one : write_one)(trial, i);
}
