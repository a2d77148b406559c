#include "tests/support/script.h"

static const Film mono = {.swing_time = 0.105,
                          .threshold = 1,
                          .charge_shift = 0.05,
                          .white = 67,
                          .black = 18,
                          .nominal_celsius = 25};

/* Row 0 at one level for `milliseconds`. */
static Waveform pulse(float volts, double milliseconds)
{
    PhaseGroup group = {.phases = {{volts, 1, false}},
                        .pair_runs = {1, 1},
                        .runs = 1,
                        .frame_time = (Nanos)(milliseconds * MILLISECOND)};
    return (Waveform){.tracks = {{.groups = {group}, .count = 1}}};
}

static InkState after(const Waveform *waveform, InkState start, double celsius)
{
    InkDrive drive;
    ink_drive_start(&drive, &mono, waveform, 0, celsius);
    ink_drive_to(&drive, &mono, waveform, NEVER);
    return ink_drive_apply(&drive, start);
}

UNIT_TEST(lightness_follows_the_models_reference_values)
{
    static const double steps[][2] = {{10, 65.8},  {20, 63.0},  {40, 55.3},  {80, 40.1},
                                      {120, 30.0}, {160, 24.3}, {240, 20.0}, {400, 18.8}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Waveform waveform = pulse(15, steps[i][0]);
        assert_float_equal(ink_lightness(&mono, after(&waveform, (InkState){0}, 25)), steps[i][1],
                           0.06);
    }
    Waveform waveform = pulse(15, 241.05);
    InkState ink = after(&waveform, (InkState){0}, 25);
    assert_float_equal(ink.position, 0.89931, 1e-4);
    assert_float_equal(ink.haze, 0.06295, 1e-4);
    assert_float_equal(ink.charge, 3.612, 1e-3);
}

UNIT_TEST(a_pulse_in_two_halves_does_the_same)
{
    Waveform whole = pulse(-15, 100), half = pulse(-15, 50);
    InkState start = {.position = 0.8F, .haze = 0.3F, .charge = 2};
    InkState once = after(&whole, start, 25), twice = after(&half, after(&half, start, 25), 25);
    assert_float_equal(once.position, twice.position, 1e-6);
    assert_float_equal(once.haze, twice.haze, 1e-6);
    assert_float_equal(once.charge, twice.charge, 1e-5);
}

UNIT_TEST(twelve_degrees_colder_takes_twice_as_long)
{
    Waveform quick = pulse(15, 60), slow = pulse(15, 120);
    assert_float_equal(after(&quick, (InkState){0}, 25).position,
                       after(&slow, (InkState){0}, 13).position, 1e-6);
}

#define BLACK_AND_BACK "cmd 24 7F FF*3999;" SSD_PARTIAL "cmd 24 FF*4000;" SSD_PARTIAL

UNIT_TEST(ghosts_build_up_and_a_full_refresh_clears_them)
{
    Bench *bench = play(SSD, SSD_INIT "cmd 26 FF*4000;" BLACK_AND_BACK);
    int first = grey_at(bench, 1, 0) - grey_at(bench, 0, 0);
    for (int i = 0; i < 9; i++)
        play_on(bench, BLACK_AND_BACK);
    assert_in_range(first, 2, 10);
    assert_in_range(grey_at(bench, 1, 0) - grey_at(bench, 0, 0), 2 * first, 40);
    play_on(bench, "cmd 24 FF*4000;" SSD_FULL);
    assert_in_range(grey_at(bench, 1, 0) - grey_at(bench, 0, 0), 0, 1);
    bench_destroy(bench);
}

UNIT_TEST(a_refresh_cut_short_leaves_grey)
{
    Bench *bench = play(SSD, SSD_INIT "cmd 24 00*4000; cmd 26 FF*4000; cmd 20; delay 170ms;" RESET
                                      "delay 1s;");
    assert_int_equal(colour_at(bench, 0, 0), '?');
    assert_true(last_refresh(bench)->interrupted);
    bench_destroy(bench);
}

/* How often a pixel that is to stay white goes dark. */
static int flashes(const char *panel, const char *script, RefreshKind kind)
{
    Bench *bench = bench_for(panel, (BenchConfig){0});
    play_on(bench, script);
    int count = 0;
    for (bool was_dark = false; bench_busy(bench);) {
        bench_advance_to(bench, bench_now(bench) + 10 * MILLISECOND);
        bool is_dark = grey_at(bench, 0, 0) < 128;
        count += is_dark && !was_dark;
        was_dark = is_dark;
    }
    assert_int_equal(last_refresh(bench)->kind, kind);
    assert_int_equal(colour_at(bench, 0, 0), 'W');
    bench_destroy(bench);
    return count;
}

UNIT_TEST(stand_ins_flash_as_real_waveforms_do)
{
    assert_in_range(flashes(SSD, SSD_WHITE "cmd 22 F7; cmd 20;", REFRESH_FULL), 3, 5);
    assert_int_equal(flashes(SSD, SSD_WHITE "cmd 1A 64; cmd 22 D7; cmd 20;", REFRESH_FAST), 1);
    assert_int_equal(flashes(SSD, SSD_WHITE "cmd 20;", REFRESH_PARTIAL), 0);
    assert_in_range(flashes(UC, UC_WHITE "cmd 12;", REFRESH_FULL), 3, 5);
    assert_int_equal(flashes(UC, UC_WHITE "cmd E0 02; cmd E5 5A; cmd 12;", REFRESH_FAST), 1);
    assert_int_equal(flashes(UC, UC_WHITE "cmd E0 02; cmd E5 6E; cmd 12;", REFRESH_PARTIAL), 0);
}

UNIT_TEST(four_greys_are_in_order)
{
    Bench *bench = play(UC, UC_INIT "cmd 10 30; cmd 13 50; cmd E0 02; cmd E5 5F; cmd 12; wait;");
    static const int dark_to_light[] = {0, 2, 1, 3};
    for (int i = 1; i < 4; i++)
        assert_in_range(
            grey_at(bench, dark_to_light[i], 0) - grey_at(bench, dark_to_light[i - 1], 0), 50, 130);
    bench_destroy(bench);
}

UNIT_TEST(energy_is_the_datasheets_current_times_time)
{
    Bench *bench = play(SSD, SSD_FULL "cmd 10 01; delay 1000s;");
    assert_float_equal(last_refresh(bench)->energy_mj, 31.5, 0.1);
    assert_float_equal(bench_energy_mj(bench), 31.5 + 3, 0.1);
    bench_destroy(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lightness_follows_the_models_reference_values),
        cmocka_unit_test(a_pulse_in_two_halves_does_the_same),
        cmocka_unit_test(twelve_degrees_colder_takes_twice_as_long),
        cmocka_unit_test(ghosts_build_up_and_a_full_refresh_clears_them),
        cmocka_unit_test(a_refresh_cut_short_leaves_grey),
        cmocka_unit_test(stand_ins_flash_as_real_waveforms_do),
        cmocka_unit_test(four_greys_are_in_order),
        cmocka_unit_test(energy_is_the_datasheets_current_times_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
