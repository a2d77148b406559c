#include "frontends/session/expect.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "core/base/words.h"
#include "frontends/host/output.h"

#define DIFFERENCE_SUFFIX ".diff.png"

bool expectation_load(Expectation *expectation, const SessionOptions *options, Error *error)
{
    expectation->check.expected = options->expect;
    return !options->expect ||
           picture_read_png(&expectation->check.picture, options->expect, error);
}

/* NAME.diff.png in the working folder, or in the temporary one if that cannot be written. The
 * expected picture's own folder is often read-only, or under version control. */
static bool choose_default_path(const char *expected, char path[PATH_MAX], Error *error)
{
    char name[100];
    safe_file_name(name, sizeof name, base_name(expected));
    char *dot = strrchr(name, '.');
    if (dot)
        *dot = '\0';
    snprintf(path, PATH_MAX, "%s" DIFFERENCE_SUFFIX, name);
    if (output_check(path, error))
        return true;
    const char *folder = getenv("TMPDIR");
    snprintf(path, PATH_MAX, "%s/%s-XXXXXX" DIFFERENCE_SUFFIX, folder && *folder ? folder : "/tmp",
             name);
    int descriptor = mkstemps(path, sizeof DIFFERENCE_SUFFIX - 1);
    if (descriptor < 0)
        return FAIL(error, "%s: cannot write: %s; give --diff", path, strerror(errno));
    close(descriptor);
    return true;
}

/* At the refresh that left the picture. */
static void report_mismatch(const PictureCheck *check, Bench *bench)
{
    size_t count;
    const Refresh *refreshes = bench_refreshes(bench, &count);
    Claim claim = {.rule = RULE_PICTURE_MISMATCH,
                   .place = count ? refreshes[count - 1].place : (Place){.time = bench_now(bench)}};
    char message[PATH_MAX];
    Phrase phrase = phrase_over(message, sizeof message);
    phrase_add(&phrase, "%s%s", check->comparison.summary, count ? "" : "; no refresh ran");
    if (phrase.length + sizeof "; see " + strlen(check->difference) <= sizeof((Finding){0}.message))
        phrase_add(&phrase, "; see %s", check->difference);
    findings_add(bench_findings_to_add_to(bench), claim, "%s", message);
}

bool expectation_judge(Expectation *expectation, const SessionOptions *options, Bench *bench,
                       Error *error)
{
    PictureCheck *check = &expectation->check;
    Match match = match_under(options->bench.condition);
    if (!options->expect || match == MATCH_ANYTHING ||
        !findings_wanted(bench_findings(bench), RULE_PICTURE_MISMATCH))
        return true;
    Picture glass;
    expectation->was_checked =
        picture_of_bench(&glass, bench, PALETTE_SCALED, error) &&
        pictures_compare(&glass, &check->picture, match, &check->comparison, error);
    picture_free(&glass);
    if (!expectation->was_checked || check->comparison.wrong == 0)
        return expectation->was_checked;
    if (!options->diff && !choose_default_path(options->expect, expectation->default_path, error))
        return false;
    check->difference = options->diff ? options->diff : expectation->default_path;
    report_mismatch(check, bench);
    return picture_write_png(&check->comparison.difference, check->difference, error);
}

void expectation_clear(Expectation *expectation)
{
    picture_free(&expectation->check.picture);
    picture_free(&expectation->check.comparison.difference);
}
