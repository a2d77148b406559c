/* Real greys are not evenly spaced, so each shade gets a band of levels, and the bounds between
 * neighbouring bands are fitted to the glass. What is judged is their order and separation. */
#include "frontends/report/compare.h"

#include <inttypes.h>
#include <stdlib.h>

#include "frontends/report/pictures/hint.h"
#include "frontends/report/pictures/shade.h"

enum {
    SAME_COLOUR =
        10,          /* levels in each channel: a saved picture matches itself, whatever it shows */
    SEPARATION = 12, /* levels between two shades that both occur */
};

typedef struct {
    int least, most;
} Band;

typedef struct {
    Band levels[SHADE_RED];
    Band bounds[SHADE_WHITE]; /* where each shade's band may end if the next occurs too */
    int least_red, most_tint; /* redness of a red pixel, and of any other */
} Standard;

static const Standard standards[] = {
    [MATCH_SHADES] = {.levels = {{0, LIGHTEST_BLACK},
                                 {LIGHTEST_BLACK + 1, LIGHTEST_DARK},
                                 {LIGHTEST_DARK + 1, LIGHTEST_LIGHT},
                                 {LIGHTEST_LIGHT + 1, 255}},
                      .bounds = {{12, LIGHTEST_BLACK}, {80, 160}, {196, 228}},
                      .least_red = 176,
                      .most_tint = 48},
    [MATCH_READABLE] = {.levels = {{0, 127}, {0, 127}, {128, 255}, {128, 255}},
                        .bounds = {[SHADE_DARK] = {16, 228}},
                        .least_red = 128,
                        .most_tint = 127},
};

Match match_under(Condition condition)
{
    if (condition == CONDITION_STUCK_BUSY)
        return MATCH_ANYTHING;
    return condition == CONDITION_COLD || condition == CONDITION_HOT ? MATCH_READABLE
                                                                     : MATCH_SHADES;
}

/* How many pixels that should have one shade are at each level or under it. */
typedef struct {
    size_t up_to[256];
} Histogram;

/* The bound that leaves the fewest pixels of two neighbouring shades on the wrong side. */
static int best_bound(const Histogram *darker, const Histogram *lighter, Band range)
{
    int best = range.most;
    size_t fewest = SIZE_MAX;
    for (int bound = range.most; bound >= range.least; bound--) {
        size_t strays =
            darker->up_to[255] - darker->up_to[bound] + lighter->up_to[bound + SEPARATION - 1];
        if (strays < fewest) {
            fewest = strays;
            best = bound;
        }
    }
    return best;
}

static void fit_bounds(Standard *standard, const Picture *glass, const Picture *expected)
{
    Histogram histograms[SHADE_COUNT] = {0};
    for (size_t i = 0; i < picture_area(glass); i++)
        histograms[shade_of_colour(expected->pixels[i])].up_to[colour_level(glass->pixels[i])]++;
    for (Shade shade = 0; shade < SHADE_RED; shade++)
        for (int level = 1; level < 256; level++)
            histograms[shade].up_to[level] += histograms[shade].up_to[level - 1];
    for (Shade shade = 0; shade < SHADE_WHITE; shade++) {
        const Histogram *pair = &histograms[shade];
        if (!standard->bounds[shade].most || !pair[0].up_to[255] || !pair[1].up_to[255])
            continue;
        standard->levels[shade].most = best_bound(pair, pair + 1, standard->bounds[shade]);
        standard->levels[shade + 1].least = standard->levels[shade].most + SEPARATION;
    }
}

static bool is_same_colour(uint32_t a, uint32_t b)
{
    for (int channel = 0; channel < 3; channel++)
        if (abs(colour_channel(a, channel) - colour_channel(b, channel)) > SAME_COLOUR)
            return false;
    return true;
}

static bool reads_as(const Standard *standard, uint32_t shown, uint32_t wanted)
{
    if (is_same_colour(shown, wanted))
        return true;
    Shade shade = shade_of_colour(wanted);
    if (shade == SHADE_RED)
        return colour_redness(shown) >= standard->least_red;
    int level = colour_level(shown);
    return colour_redness(shown) <= standard->most_tint && level >= standard->levels[shade].least &&
           level <= standard->levels[shade].most;
}

static uint32_t faded(uint32_t colour)
{
    unsigned level = 192 + colour_level(colour) / 4;
    return colour_of(level, level, level);
}

/* A pixel that only one of the pictures has is wrong. */
static void mark_wrong_pixels(const Standard *standard, const Picture *glass,
                              const Picture *expected, Comparison *comparison)
{
    Picture *difference = &comparison->difference;
    int width = LESSER(glass->width, expected->width);
    int height = LESSER(glass->height, expected->height);
    for (int y = 0; y < difference->height; y++) {
        for (int x = 0; x < difference->width; x++) {
            uint32_t *mark = &difference->pixels[y * difference->width + x];
            if (x < width && y < height &&
                reads_as(standard, glass->pixels[y * glass->width + x],
                         expected->pixels[y * expected->width + x])) {
                *mark = faded(glass->pixels[y * glass->width + x]);
            } else {
                *mark = colour_of(255, 0, 255);
                comparison->wrong++;
                rect_include(&comparison->box, (Rect){x, y, 1, 1});
            }
        }
    }
}

static void describe_pixels(const Picture *glass, const Picture *expected,
                            const Comparison *comparison, Phrase *out)
{
    const Rect *box = &comparison->box;
    if (comparison->wrong > 1) {
        phrase_add(out, "%" PRIu64 " pixels differ, in x %d..%d, y %d..%d", comparison->wrong,
                   box->x, box->x + box->width - 1, box->y, box->y + box->height - 1);
        return;
    }
    int at = box->y * glass->width + box->x;
    phrase_add(out, "1 pixel differs, at x %d, y %d: #%06X is not %s", box->x, box->y,
               glass->pixels[at] & 0xFFFFFF, shade_name(shade_of_colour(expected->pixels[at])));
}

bool pictures_compare(const Picture *glass, const Picture *expected, Match match,
                      Comparison *comparison, Error *error)
{
    *comparison = (Comparison){0};
    if (match == MATCH_ANYTHING)
        return true;
    if (!picture_create(&comparison->difference, GREATER(glass->width, expected->width),
                        GREATER(glass->height, expected->height), error))
        return false;
    bool same_size = glass->width == expected->width && glass->height == expected->height;
    Standard standard = standards[match];
    if (same_size)
        fit_bounds(&standard, glass, expected);
    mark_wrong_pixels(&standard, glass, expected, comparison);
    if (comparison->wrong == 0) {
        picture_free(&comparison->difference);
        return true;
    }
    Phrase summary = phrase_over(comparison->summary, sizeof comparison->summary);
    if (same_size)
        describe_pixels(glass, expected, comparison, &summary);
    else
        phrase_add(&summary, "the glass is %d x %d pixels, but the expected picture is %d x %d",
                   glass->width, glass->height, expected->width, expected->height);
    add_hint(glass, expected, &summary);
    return true;
}
