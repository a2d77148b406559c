#include "tests/support/scenes.h"

#define WHITE UC_WHITE
#define DOT WHITE "cmd 13 7F;"
#define RED "gdeq0583z31"
/* Pixels 0 to 3 get the bits (10h, 13h) = 00, 10, 01, 11. */
#define FOUR(cdi) "cmd 50 " cdi "; cmd 10 50; cmd 13 30; cmd 04; wait; cmd 12; wait;"
#define LUT(opcode, levels, frames) "cmd " opcode " " levels " " frames " 00 00 00 01 00*36;"
#define HOST_LUTS(white, black, frames)                                                          \
    "cmd 00 3F; cmd 82 26; cmd 01 07 17 3F 3F;" LUT("20", "00", frames) LUT("21", white, frames) \
        LUT("22", white, frames) LUT("23", black, frames) LUT("24", black, frames) "cmd 12; wait;"
#define WINDOW "cmd 91; cmd 90 00 0A 00 11 00 02 00 03 01;" /* x 8..23, y 2..3 */

static const Scene scenes[] = {
    {"1 is white", UC, DOT UC_FULL, {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"0 is white", UC, DOT "cmd 50 20;" UC_FULL, {{0, 0, 'W'}, {1, 0, 'K'}}},
    {"three colours, DDX 00",
     RED,
     FOUR("00"),
     {{0, 0, 'W'}, {1, 0, 'K'}, {2, 0, 'R'}, {3, 0, 'R'}}},
    {"three colours, DDX 01",
     RED,
     FOUR("01"),
     {{0, 0, 'K'}, {1, 0, 'W'}, {2, 0, 'R'}, {3, 0, 'R'}}},
    {"three colours, DDX 10",
     RED,
     FOUR("02"),
     {{0, 0, 'R'}, {1, 0, 'R'}, {2, 0, 'W'}, {3, 0, 'K'}}},
    {"three colours, DDX 11",
     RED,
     FOUR("03"),
     {{0, 0, 'R'}, {1, 0, 'R'}, {2, 0, 'K'}, {3, 0, 'W'}}},
    {"the old plane holds a pixel", UC, DOT "cmd 10 7F;" UC_PARTIAL, {{0, 0, 'W'}}},
    {"unless DDX ignores it", UC, DOT "cmd 10 7F; cmd 50 23;" UC_PARTIAL, {{0, 0, 'K'}}},
    {"new is copied to old",
     UC,
     DOT "cmd 50 29;" UC_PARTIAL "cmd 13 FF;" UC_PARTIAL,
     {{0, 0, 'W'}}},
    {"only on request", UC, DOT UC_PARTIAL "cmd 13 FF;" UC_PARTIAL, {{0, 0, 'K'}}},
    {"bottom to top", UC, DOT "cmd 00 17;" UC_FULL, {{0, 479, 'K'}, {0, 0, 'W'}}},
    {"right to left", UC, DOT "cmd 00 1B;" UC_FULL, {{799, 0, 'K'}, {0, 0, 'W'}}},
    {"first source and gate", UC, DOT "cmd 65 00 10 00 03;" UC_FULL, {{16, 3, 'K'}, {0, 0, 'W'}}},
    {"a window in banks of 8",
     UC,
     WHITE WINDOW "cmd 13 00*4; cmd 92;" UC_FULL,
     {{7, 2, 'W'}, {8, 2, 'K'}, {23, 3, 'K'}, {24, 3, 'W'}, {8, 4, 'W'}}},
    {"surplus data does not wrap", UC, WHITE WINDOW "cmd 13 00*4 FF*100;" UC_FULL, {{8, 2, 'K'}}},
    {"partial mode drives only its window",
     UC,
     WHITE "cmd 13 00*48000;" WINDOW UC_FULL,
     {{8, 2, 'K'}, {0, 0, 'W'}}},
    {"RAM outlives a reset",
     UC,
     DOT UC_INIT UC_FULL,
     {{0, 0, 'K'}, {1, 0, 'W'}, {2, 0, 'W'}, {3, 0, 'W'}}},
    {"the automatic sequence", UC, DOT "cmd 02; wait; cmd 17 A5; wait;", {{0, 0, 'K'}}},
    {"data stop refreshes", UC, WHITE "cmd 13 7F FF*47999; cmd 11; wait;", {{0, 0, 'K'}}},
    {"but not after a short plane", UC, DOT "cmd 11; wait;", {{0, 0, 'W'}}},
    {"no booster", UC, DOT "cmd 02; wait;" UC_FULL, {{0, 0, 'W'}}},
    {"a host's LUTs", UC, DOT HOST_LUTS("80", "40", "14"), {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"VDH and VDL exchanged", UC, DOT HOST_LUTS("40", "80", "14"), {{0, 0, 'W'}, {1, 0, 'K'}}},
    {"four frames", UC, DOT HOST_LUTS("80", "40", "04"), {{0, 0, '?'}}},
    {"VCOM alone moves ink",
     UC,
     WHITE HOST_LUTS("00", "00", "14") LUT("20", "80", "14") "cmd 12; wait;",
     {{0, 0, 'K'}}},
    {"a group that repeats 0 times ends a LUT",
     UC,
     DOT HOST_LUTS("00", "00",
                   "14") "cmd 23 00 01 00 00 00 00 40 14 00 00 00 01 00*30; cmd 12; wait;",
     {{0, 0, 'W'}}},
    {"black and white on red glass", "gdey075z08", DOT UC_PARTIAL, {{0, 0, 'K'}, {1, 0, 'W'}}},
};

UNIT_TEST(draws_what_the_registers_say)
{
    check_scenes(scenes, COUNT_OF(scenes));
}

UNIT_TEST(busy_lasts_six_frames_more_than_the_waveform)
{
    static const Timed cases[] = {
        {UC, UC_INIT UC_FULL, 4108},
        {UC, UC_INIT "cmd E0 02; cmd E5 5A; cmd 12; wait;", 1171},
        {UC, UC_INIT UC_PARTIAL, 440},
        {UC, UC_INIT HOST_LUTS("80", "40", "2C"), 1000},
        {UC, UC_INIT "cmd 30 0B;" HOST_LUTS("80", "40", "2C"), 500},
        {UC, "cmd 00 1F; cmd 17 A5; wait;", 130 + 4108 + 40},
        {RED, "cmd 04; wait; cmd 12; wait;", 28681},
        {"gdey075z08", "cmd 04; wait; cmd E0 02; cmd E5 5A; cmd 12; wait;", 16840},
    };
    check_busy_times(cases, COUNT_OF(cases));
}

UNIT_TEST(busy_is_low_while_busy)
{
    Bench *bench = bench_for(UC, (BenchConfig){0});
    assert_true(bench_busy_level(bench));
    play_on(bench, "cmd 04;");
    assert_false(bench_busy_level(bench));
    play_on(bench, "wait;");
    assert_true(bench_busy_level(bench));
    play_on(bench, "cmd 17 A7; wait;");
    assert_int_equal(chip_state(bench_chip(bench)), CHIP_DEEP_SLEEP);
    assert_false(bench_busy_level(bench));
    bench_destroy(bench);
}

UNIT_TEST(status_follows_the_chip)
{
    static const struct {
        const char *script;
        uint8_t flags;
    } steps[] = {{RESET, 0x13},
                 {"cmd 04; wait;", 0x15},
                 {"cmd 10 00*48000; cmd 13 00*48000;", 0x1D},
                 {"cmd 91; cmd 12;", 0x54}};
    Bench *bench = bench_for(UC, (BenchConfig){0});
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        uint8_t flags;
        play_on(bench, steps[i].script);
        read_back(bench, 0x71, &flags, 1);
        assert_int_equal(flags, steps[i].flags);
    }
    bench_destroy(bench);
}

UNIT_TEST(reads_give_temperature_revision_and_otp)
{
    Bench *bench = play(UC, "temp 21C; cmd 41 0E;");
    uint8_t answer[0x50];
    read_back(bench, 0x40, answer, 1);
    assert_int_equal(answer[0], 19);
    play_on(bench, "wait;");
    read_back(bench, 0x70, answer, 7);
    assert_int_equal(answer[6], 0x0C);
    read_back(bench, 0xA2, answer, sizeof answer);
    assert_memory_equal(answer, "\xA5\x50\x5A\x64\x7F", 5); /* valid; up to 80, 90, 100, 127 C */
    assert_int_equal(answer[0x49], 0x67);                   /* slot 0: 50 Hz, 20 V */
    bench_destroy(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_what_the_registers_say),
        cmocka_unit_test(busy_lasts_six_frames_more_than_the_waveform),
        cmocka_unit_test(busy_is_low_while_busy),
        cmocka_unit_test(status_follows_the_chip),
        cmocka_unit_test(reads_give_temperature_revision_and_otp),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
