#include "frontends/report/compare.h"
#include "tests/support/unit.h"

enum { BANDS = 4, WIDTH = 16, RED = -1, PINK = -2 };

typedef struct {
    int levels[BANDS];
    int first; /* the level of the first pixel of the last band, if not 0 */
} Bands;

static const Bands greys = {.levels = {0, 85, 170, 255}};

static uint32_t colour_at(int level)
{
    if (level < 0)
        return level == RED ? colour_of(240, 5, 5) : colour_of(255, 110, 110);
    return colour_of(level, level, level);
}

static Picture paint(Bands bands)
{
    Picture picture;
    Error error;
    assert_true(picture_create(&picture, WIDTH, BANDS, &error));
    for (int i = 0; i < WIDTH * BANDS; i++) {
        bool is_odd = bands.first && i == WIDTH * (BANDS - 1);
        picture.pixels[i] = colour_at(is_odd ? bands.first : bands.levels[i / WIDTH]);
    }
    return picture;
}

static uint64_t wrong_pixels(Bands shown, Bands wanted, Match match)
{
    Picture glass = paint(shown), expected = paint(wanted);
    Comparison comparison;
    Error error;
    assert_true(pictures_compare(&glass, &expected, match, &comparison, &error));
    picture_free(&glass);
    picture_free(&expected);
    picture_free(&comparison.difference);
    return comparison.wrong;
}

#define LEVELS(...) ((Bands){.levels = {__VA_ARGS__}})

UNIT_TEST(a_ghost_passes_and_a_grey_does_not)
{
    Bands plain = LEVELS(0, 0, 255, 255);
    assert_int_equal(wrong_pixels(LEVELS(0, 31, 222, 255), plain, MATCH_SHADES), 0);
    assert_int_equal(wrong_pixels(LEVELS(0, 44, 255, 255), plain, MATCH_SHADES), WIDTH);
    assert_int_equal(wrong_pixels(LEVELS(0, 0, 193, 255), plain, MATCH_SHADES), WIDTH);
}

UNIT_TEST(greys_need_order_and_separation_but_no_even_spacing)
{
    assert_int_equal(wrong_pixels(LEVELS(0, 44, 193, 255), greys, MATCH_SHADES), 0);
    assert_int_equal(wrong_pixels(LEVELS(2, 28, 110, 250), greys, MATCH_SHADES), 0);
    assert_int_equal(wrong_pixels(LEVELS(0, 150, 220, 255), greys, MATCH_SHADES), 0);
    assert_int_not_equal(wrong_pixels(LEVELS(0, 193, 44, 255), greys, MATCH_SHADES), 0);
    assert_int_not_equal(wrong_pixels(LEVELS(0, 125, 130, 255), greys, MATCH_SHADES), 0);
    assert_int_not_equal(wrong_pixels(LEVELS(0, 0, 255, 255), greys, MATCH_SHADES), 0);
}

UNIT_TEST(one_pixel_of_a_neighbouring_shade_fails)
{
    static const int shown[] = {1, 44, 193, 255}, pure[] = {1, 85, 170, 255};
    for (int from = 0; from < BANDS; from++) {
        for (int to = from - 1; to <= from + 1; to += 2) {
            if (to < 0 || to == BANDS)
                continue;
            Bands glass = {{shown[to], 1, 255, shown[from]}, 0};
            Bands wanted = {{pure[to], 1, 255, pure[from]}, pure[to]};
            Bands saved = {{shown[to], 1, 255, shown[from]}, shown[to]};
            assert_int_equal(wrong_pixels(glass, wanted, MATCH_SHADES), 1);
            assert_int_equal(wrong_pixels(glass, saved, MATCH_SHADES), 1);
        }
    }
}

UNIT_TEST(a_saved_picture_matches_itself_whatever_it_shows)
{
    assert_int_equal(
        wrong_pixels(LEVELS(40, 129, 206, PINK), LEVELS(37, 126, 209, PINK), MATCH_SHADES), 0);
}

UNIT_TEST(red_is_neither_dark_nor_pink)
{
    Bands wanted = LEVELS(0, 255, RED, RED);
    assert_int_equal(wrong_pixels(LEVELS(RED, 255, RED, 64), wanted, MATCH_SHADES), 2 * WIDTH);
    assert_int_equal(wrong_pixels(LEVELS(0, 255, RED, PINK), wanted, MATCH_SHADES), WIDTH);
    assert_int_equal(wrong_pixels(LEVELS(0, 255, RED, PINK), wanted, MATCH_READABLE), 0);
}

UNIT_TEST(in_the_cold_each_pixel_need_only_be_on_its_side)
{
    Match match = match_under(CONDITION_COLD);
    assert_int_equal(wrong_pixels(LEVELS(0, 110, 150, 255), LEVELS(0, 0, 255, 255), match), 0);
    assert_int_equal(wrong_pixels(LEVELS(0, 140, 150, 255), LEVELS(0, 0, 255, 255), match), WIDTH);
    assert_int_equal(wrong_pixels(LEVELS(8, 138, 225, 250), greys, match), 0);
    assert_int_equal(wrong_pixels(LEVELS(255, 0, 0, 0), greys, match_under(CONDITION_STUCK_BUSY)),
                     0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_ghost_passes_and_a_grey_does_not),
        cmocka_unit_test(greys_need_order_and_separation_but_no_even_spacing),
        cmocka_unit_test(one_pixel_of_a_neighbouring_shade_fails),
        cmocka_unit_test(a_saved_picture_matches_itself_whatever_it_shows),
        cmocka_unit_test(red_is_neither_dark_nor_pink),
        cmocka_unit_test(in_the_cold_each_pixel_need_only_be_on_its_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
