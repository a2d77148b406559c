/* The journal's player and the saved state must both give back the bench that they were made of. */
#include <string.h>

#include "core/chip/model.h"
#include "sim/history/journal.h"
#include "sim/history/state.h"
#include "tests/support/script.h"

#define DOT SSD_INIT "cmd 24 7F FF*3999; cmd 26 7F FF*3999;"

UNIT_TEST(a_player_goes_both_ways_even_inside_a_refresh)
{
    enum { ROUNDS = 80, STEPS = 3 };
    Nanos times[ROUNDS * STEPS];
    float lightness[ROUNDS * STEPS];
    Bench *bench = bench_for(SSD, (BenchConfig){0});
    Journal *journal = journal_create(bench);
    Player *player = player_create(journal);
    play_on(bench, DOT);
    for (int i = 0; i < ROUNDS * STEPS; i++) {
        static const char *const steps[STEPS] = {"cmd 24 7F FF*3999; cmd 20; delay 150ms;",
                                                 "wait; cmd 24 FF*4000; cmd 20; delay 200ms;",
                                                 "wait;"};
        play_on(bench, steps[i % STEPS]);
        times[i] = bench_now(bench);
        lightness[i] = bench_pixel(bench, 0, 0).lightness;
        if (i < 10) /* following a run that is still going on */
            assert_float_equal(bench_pixel(player_seek(player, NEVER), 0, 0).lightness,
                               lightness[i], 0);
    }
    journal_complete(journal, bench);
    bench_destroy(bench);
    for (int i = 0; i < ROUNDS * STEPS; i++) {
        int at = i * 77 % (ROUNDS * STEPS);
        assert_float_equal(bench_pixel(player_seek(player, times[at]), 0, 0).lightness,
                           lightness[at], 0);
    }
    const Timeline *timeline = journal_lock(journal);
    assert_int_equal(timeline->refreshes.count, 2 * ROUNDS);
    assert_int_equal(timeline->busy.count, 2 * ROUNDS);
    assert_string_equal(timeline->commands.items[1].meaning, "rows 0 to 249");
    journal_unlock(journal);
    player_destroy(player);
    journal_destroy(journal);
}

UNIT_TEST(a_player_shows_ram_half_written)
{
    Bench *bench = bench_for(UC, (BenchConfig){0});
    Journal *journal = journal_create(bench);
    play_on(bench, "cmd 13 00*48000;");
    Player *player = player_create(journal);
    const Plane *plane = chip_plane(bench_chip(player_seek(player, bench_now(bench) / 2)), 1);
    assert_int_equal(plane_writer(plane, 0, 238), 1);
    assert_int_equal(plane_writer(plane, 0, 241), 0);
    player_destroy(player);
    bench_destroy(bench);
    journal_destroy(journal);
}

UNIT_TEST(a_player_knows_how_coarse_the_capture_was)
{
    Bench *bench = bench_for(UC, (BenchConfig){0});
    Journal *journal = journal_create(bench);
    Error error;
    Event capture = {.kind = EVENT_CAPTURE, .capture = {.resolution_ps = 500000}};
    assert_true(bench_put(bench, &capture, &error));
    Player *player = player_create(journal);
    assert_int_equal(bench_chip(player_seek(player, NEVER))->uncertainty, 500);
    player_destroy(player);
    bench_destroy(bench);
    journal_destroy(journal);
}

static StateBytes saved_after(const char *script)
{
    StateBytes bytes = {0};
    Bench *bench = play(SSD, script);
    assert_true(state_save(bench, &bytes));
    bench_destroy(bench);
    return bytes;
}

UNIT_TEST(a_state_keeps_the_glass_the_ram_and_the_sleep)
{
    StateBytes bytes = saved_after(DOT SSD_FULL "cmd 10 01;");
    Bench *bench = bench_for(SSD, (BenchConfig){0});
    Error error;
    assert_true(state_load(bench, bytes.items, bytes.count, &error));
    assert_int_equal(colour_at(bench, 0, 0), 'K');
    assert_true(bench_busy(bench));
    play_on(bench, SSD_INIT "cmd 24 BF;" SSD_PARTIAL);
    assert_int_equal(colour_at(bench, 0, 0), 'W');
    assert_int_equal(colour_at(bench, 1, 0), 'K');
    assert_int_equal(findings_count(bench_findings(bench), SEVERITY_WARNING), 0);
    assert_int_equal(findings_count(bench_findings(bench), SEVERITY_ERROR), 0);
    bench_destroy(bench);
    free(bytes.items);
}

static void assert_refused(const char *panel, const uint8_t *bytes, size_t size, const char *reason)
{
    Bench *bench = bench_for(panel, (BenchConfig){0});
    Error error;
    assert_false(state_load(bench, bytes, size, &error));
    assert_non_null(strstr(error.message, reason));
    bench_destroy(bench);
}

UNIT_TEST(a_state_that_does_not_fit_is_refused)
{
    StateBytes bytes = saved_after(DOT SSD_FULL);
    assert_refused(IL, bytes.items, bytes.count, "another panel");
    assert_refused(SSD, bytes.items, bytes.count / 2, "damaged");
    assert_refused(SSD, bytes.items + 1, bytes.count - 1, "no epdsim state");
    bytes.items[1000] ^= 1;
    assert_refused(SSD, bytes.items, bytes.count, "damaged");
    bytes.items[14] = 2;
    assert_refused(SSD, bytes.items, bytes.count, "newer");
    free(bytes.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_player_goes_both_ways_even_inside_a_refresh),
        cmocka_unit_test(a_player_shows_ram_half_written),
        cmocka_unit_test(a_player_knows_how_coarse_the_capture_was),
        cmocka_unit_test(a_state_keeps_the_glass_the_ram_and_the_sleep),
        cmocka_unit_test(a_state_that_does_not_fit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
