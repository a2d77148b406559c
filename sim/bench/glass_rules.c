#include "sim/bench/glass_rules.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Twice the worst round trip among the LUTs of Waveshare and GxEPD2. */
#define IMBALANCE_LIMIT 6.0

/* In darkness, from 0 to 1: a difference that anybody would see. */
#define VISIBLE 0.3F

typedef enum { SHADE_WHITE, SHADE_BLACK, SHADE_OTHER } Shade;

typedef struct {
    uint64_t count;
    Rect bounds;
} PixelSet;

static Shade shade_of(float darkness)
{
    return darkness < VISIBLE ? SHADE_WHITE : darkness > 1 - VISIBLE ? SHADE_BLACK : SHADE_OTHER;
}

/* The shade that the row gives whatever it starts from; SHADE_OTHER if there is none. */
static Shade row_target(const Outcomes *outcomes, int row)
{
    const float *darkness = outcomes->rows[row].darkness;
    return shade_of(darkness[0]) == shade_of(darkness[1]) ? shade_of(darkness[0]) : SHADE_OTHER;
}

/* Some partial LUTs touch unchanged pixels up for a few frames. Beside a sibling that drives all
 * the way, that still counts as holding. */
static bool row_holds(const Outcomes *outcomes, int row)
{
    const float *darkness = outcomes->rows[row].darkness;
    if (row_target(outcomes, row ^ 2) != SHADE_OTHER)
        return darkness[1] - darkness[0] > VISIBLE;
    return shade_of(darkness[0]) == SHADE_WHITE && shade_of(darkness[1]) == SHADE_BLACK;
}

Outcomes outcomes_of(const Film *film, const Waveform *waveform)
{
    Outcomes outcomes = {.kind = REFRESH_FAST};
    for (int row = 0; row < PIXEL_ROWS; row++) {
        InkDrive drive;
        ink_drive_start(&drive, film, waveform, row, film->nominal_celsius);
        ink_drive_to(&drive, film, waveform, NEVER);
        for (int start = 0; start < 2; start++) {
            InkState end = ink_drive_apply(&drive, (InkState){.position = (float)start});
            outcomes.rows[row].darkness[start] = ink_darkness(end);
            outcomes.rows[row].redness = ink_redness(end);
        }
        if (drive.effect.reversals >= 2)
            outcomes.kind = REFRESH_FULL;
    }
    for (int row = 0; row < PIXEL_ROWS; row++)
        if (row_holds(&outcomes, row) && outcomes.rows[row].redness < 0.5F)
            outcomes.kind = REFRESH_PARTIAL;
    return outcomes;
}

static void add_pixel(PixelSet *set, int x, int y)
{
    set->count++;
    rect_include(&set->bounds, (Rect){x, y, 1, 1});
}

typedef struct {
    char text[80];
} Whereabouts;

static Whereabouts whereabouts(const PixelSet *set)
{
    Whereabouts words;
    Phrase phrase = phrase_over(words.text, sizeof words.text);
    const Rect *box = &set->bounds;
    phrase_add(&phrase, "%" PRIu64 " pixel%s in x %d..%d, ", set->count, plural(set->count), box->x,
               box->x + box->width - 1);
    if (box->height == 1)
        phrase_add(&phrase, "row %d", box->y);
    else
        phrase_add(&phrase, "y %d..%d", box->y, box->y + box->height - 1);
    return words;
}

static Claim claim_at_refresh(const Chip *chip, RuleId rule)
{
    return (Claim){
        .rule = rule, .place = chip->operation.cause.place, .as_note = chip_is_excused(chip)};
}

/* Whether a pixel with these bits would come out otherwise if the plane's bit were the other. */
static bool bit_matters(const Scan *scan, const Outcomes *outcomes, int bits, int plane,
                        bool is_dark)
{
    int row = scan->rows[bits];
    int other = scan->rows[bits ^ 1 << plane];
    float redness = outcomes->rows[row].redness;
    if (redness > 0.5F || outcomes->rows[other].redness > 0.5F)
        return fabsf(redness - outcomes->rows[other].redness) > VISIBLE;
    return fabsf(outcomes->rows[row].darkness[is_dark] - outcomes->rows[other].darkness[is_dark]) >
           VISIBLE / 2;
}

static bool row_is_written(const Plane *plane, int ram_y, int first, int last)
{
    const uint32_t *writers = plane->writers + ram_y * plane->stride;
    int unwritten = 0;
    for (int x = first / 8; x <= last / 8; x++)
        unwritten += writers[x] == 0;
    return unwritten == 0;
}

static PixelSet find_unwritten(const Chip *chip, const Glass *glass, const Outcomes *outcomes,
                               int number)
{
    const Scan *scan = &chip->drive.scan;
    const Plane *plane = chip_plane(chip, number);
    PixelSet set = {0};
    bool matters[4][2];
    bool ever_matters = false;
    for (int i = 0; i < 8; i++)
        ever_matters |= matters[i / 2][i % 2] = bit_matters(scan, outcomes, i / 2, number, i % 2);
    int first = MAX_SOURCES, last = 0;
    for (int x = 0; x < glass->width; x++) {
        first = scan->ram_x[x] == NO_CELL ? first : LESSER(first, scan->ram_x[x]);
        last = GREATER(last, scan->ram_x[x]);
    }
    for (int y = 0; ever_matters && y < glass->height; y++) {
        if (scan->ram_y[y] == NO_CELL || row_is_written(plane, scan->ram_y[y], first, last))
            continue;
        for (int x = 0; x < glass->width; x++) {
            const Cohort *cohort = cohort_at(glass, x, y);
            if (cohort->bits != BITS_UNDRIVEN &&
                !plane_writer(plane, scan->ram_x[x], scan->ram_y[y]) &&
                matters[cohort->bits][cohort->ink.position > 0.5F])
                add_pixel(&set, x, y);
        }
    }
    return set;
}

/* True if it found any. */
static bool check_unwritten(Chip *chip, const Glass *glass, const Outcomes *outcomes)
{
    bool found = false;
    for (int plane = 0; plane < 2; plane++) {
        PixelSet set = find_unwritten(chip, glass, outcomes, plane);
        Claim claim = claim_at_refresh(chip, RULE_UNWRITTEN_RAM_SHOWN);
        claim.cause = chip->ram_lost;
        if (set.count > 0 && !found)
            chip_report(chip, claim, "%s depend%s on bytes of %s that were not written since %s",
                        whereabouts(&set).text, set.count == 1 ? "s" : "",
                        chip->module.controller->plane_names[plane],
                        chip->ram_lost.what ? "the RAM was lost"
                        : chip->is_captured ? "the capture began"
                                            : "power-up");
        found |= set.count > 0;
    }
    return found;
}

typedef enum { OLD_AGREES, OLD_WASTES_DRIVE, OLD_BLOCKS_CHANGE, OLD_SAYS_NOTHING } OldVerdict;

/* A row that holds is meant for pixels that already have the shade which its sibling, the row with
 * the other old bit, drives to. That reads the meaning off the waveform, whatever the polarity. */
static OldVerdict judge_old_bit(const Outcomes *outcomes, const Cohort *cohort)
{
    Shade shade = shade_of(ink_darkness(cohort->ink));
    if (cohort->bits == BITS_UNDRIVEN || shade == SHADE_OTHER || ink_redness(cohort->ink) > 0.5F)
        return OLD_SAYS_NOTHING;
    int sibling = cohort->row ^ 2;
    if (row_holds(outcomes, cohort->row) && row_target(outcomes, sibling) != SHADE_OTHER)
        return row_target(outcomes, sibling) == shade ? OLD_AGREES : OLD_BLOCKS_CHANGE;
    if (row_holds(outcomes, sibling) && row_target(outcomes, cohort->row) == shade)
        return OLD_WASTES_DRIVE;
    return OLD_SAYS_NOTHING;
}

static void check_old_plane(Chip *chip, const Glass *glass, const Outcomes *outcomes)
{
    const Scan *scan = &chip->drive.scan;
    uint64_t counts[OLD_SAYS_NOTHING + 1] = {0};
    bool some_change = false;
    for (size_t i = 0; i < glass->cohorts.count; i++) {
        const Cohort *cohort = &glass->cohorts.items[i];
        counts[judge_old_bit(outcomes, cohort)] += cohort->pixels;
        some_change |= cohort->row != ROW_UNDRIVEN && !row_holds(outcomes, cohort->row);
    }
    OldVerdict worst = counts[OLD_BLOCKS_CHANGE] ? OLD_BLOCKS_CHANGE : OLD_WASTES_DRIVE;
    /* Every held pixel seems wrong and every driven one is right: the host uses the planes the
     * other way round with the opposite polarity, which draws the same. */
    bool planes_exchanged = !counts[OLD_AGREES] && !counts[OLD_WASTES_DRIVE] && some_change;
    if (counts[worst] == 0 || planes_exchanged)
        return;
    PixelSet set = {0};
    for (int y = 0; y < glass->height; y++)
        for (int x = 0; x < glass->width; x++)
            if (judge_old_bit(outcomes, cohort_at(glass, x, y)) == worst)
                add_pixel(&set, x, y);
    Claim claim = claim_at_refresh(chip, RULE_STALE_OLD_RAM);
    claim.as_note |= worst == OLD_WASTES_DRIVE;
    claim.cause = chip->last_refresh;
    chip_report(chip, claim, "the old plane (%s) disagrees with the glass for %s, so they %s",
                chip->module.controller->plane_names[scan->old_plane], whereabouts(&set).text,
                claim.as_note ? "are driven needlessly"
                              : "are taken as unchanged and keep their old shade");
}

/* After a swap the new plane holds the picture before last, wherever it is not written again. */
static void check_swapped_plane(Chip *chip, const Glass *glass, const Outcomes *outcomes)
{
    const Scan *scan = &chip->drive.scan;
    const Plane *new = chip_plane(chip, 0), *old = chip_plane(chip, 1);
    PixelSet set = {0};
    for (int y = 0; y < glass->height; y++) {
        int start = scan->ram_y[y] * new->stride;
        if (scan->ram_y[y] == NO_CELL ||
            !memcmp(new->bytes + start, old->bytes + start, new->stride))
            continue;
        for (int x = 0; x < glass->width; x++) {
            if (scan->ram_x[x] == NO_CELL)
                continue;
            uint32_t writer = plane_writer(new, scan->ram_x[x], scan->ram_y[y]);
            if (writer > chip->swapped.place.command ||
                writer >= plane_writer(old, scan->ram_x[x], scan->ram_y[y]))
                continue;
            const Cohort *cohort = cohort_at(glass, x, y);
            Shade target = row_target(outcomes, cohort->row);
            if (target != SHADE_OTHER && target != shade_of(ink_darkness(cohort->ink)))
                add_pixel(&set, x, y);
        }
    }
    Claim claim = claim_at_refresh(chip, RULE_STALE_OLD_RAM);
    claim.cause = chip->swapped;
    claim.key = 1;
    claim.as_note |= outcomes->kind != REFRESH_PARTIAL; /* it may be there only to clear ghosts */
    if (set.count > 0)
        chip_report(chip, claim,
                    "an earlier picture comes back for %s, which were not written again after the "
                    "planes swapped",
                    whereabouts(&set).text);
}

static void check_red(Chip *chip, const Glass *glass, const Outcomes *outcomes)
{
    const Scan *scan = &chip->drive.scan;
    /* In a black/white partial update the second plane holds the old picture, and no red. */
    if (!glass->film.has_red || scan->is_two_colour || outcomes->kind == REFRESH_PARTIAL ||
        fmaxf(outcomes->rows[2].redness, outcomes->rows[3].redness) > 0.5F)
        return;
    PixelSet set = {0};
    for (int y = 0; y < glass->height; y++) {
        for (int x = 0; x < glass->width; x++) {
            int row = cohort_at(glass, x, y)->row;
            if ((row == 2 || row == 3) &&
                plane_writer(chip_plane(chip, 1), scan->ram_x[x], scan->ram_y[y]))
                add_pixel(&set, x, y);
        }
    }
    Claim claim = claim_at_refresh(chip, RULE_NO_RED_DRIVE);
    claim.cause = chip->drive.waveform.from_otp ? (Cause){0} : chip->lut_loaded;
    if (set.count > 0)
        chip_report(chip, claim,
                    "the red plane marks %s, but the waveform brings them to only %.0f %% red",
                    whereabouts(&set).text, 100 * outcomes->rows[2].redness);
}

static void check_balance(Chip *chip, const Glass *glass)
{
    if (chip->drive.waveform.from_otp || glass->film.has_red)
        return;
    const char *trip;
    double impulse = waveform_imbalance(&chip->drive.waveform, &trip);
    Claim claim = claim_at_refresh(chip, RULE_DC_IMBALANCE);
    claim.cause = chip->lut_loaded;
    if (fabs(impulse) > IMBALANCE_LIMIT)
        chip_report(chip, claim, "going %s leaves %.3g V s toward %s; the limit is %g V s", trip,
                    fabs(impulse), impulse > 0 ? "black" : "white", IMBALANCE_LIMIT);
}

void check_drive(Chip *chip, const Glass *glass, const Outcomes *outcomes, bool glass_is_known)
{
    const Findings *findings = &chip->findings;
    bool shows_noise = findings_wanted(findings, RULE_UNWRITTEN_RAM_SHOWN) &&
                       check_unwritten(chip, glass, outcomes);
    if (findings_wanted(findings, RULE_STALE_OLD_RAM) && glass_is_known && !shows_noise) {
        if (outcomes->kind == REFRESH_PARTIAL)
            check_old_plane(chip, glass, outcomes);
        if (chip->swapped.what)
            check_swapped_plane(chip, glass, outcomes);
    }
    if (findings_wanted(findings, RULE_NO_RED_DRIVE))
        check_red(chip, glass, outcomes);
    if (findings_wanted(findings, RULE_DC_IMBALANCE))
        check_balance(chip, glass);
}
