#include "tests/support/scenes.h"

#define WHITE SSD_WHITE
#define DOT WHITE "cmd 24 7F;" /* black at RAM 0,0 */

/* A 2 x 2 byte window, entered in some mode with the first bit of the second byte black. */
#define ENTER(mode, x0, x1, y0, y1)                                                       \
    WHITE "cmd 11 " mode "; cmd 44 " x0 " " x1 "; cmd 45 " y0 " 00 " y1 " 00; cmd 4E " x0 \
          "; cmd 4F " y0 " 00; cmd 24 FF 7F FF FF;" SSD_FULL

/* Black rows get `first` then its opposite for `frames` each, and white rows the other
 * way round. */
#define HOST_LUT(black, white, frames)                                                          \
    "cmd 2C 50; cmd 32 " black " 00*11 " white " 00*11 " black " 00*11 " white " 00*23 " frames \
    " 00*82 22*6 00*3;"                                                                         \
    "cmd 22 C7; cmd 20; wait;"

static const Scene scenes[] = {
    {"X up, Y up", SSD, ENTER("03", "00", "01", "00", "01"), {{8, 0, 'K'}, {0, 1, 'W'}}},
    {"X down reverses the bits too",
     SSD,
     ENTER("02", "01", "00", "00", "01"),
     {{7, 0, 'K'}, {0, 0, 'W'}}},
    {"Y down", SSD, ENTER("01", "00", "01", "01", "00"), {{8, 1, 'K'}, {8, 0, 'W'}}},
    {"both down", SSD, ENTER("00", "01", "00", "01", "00"), {{7, 1, 'K'}}},
    {"Y first", SSD, ENTER("07", "00", "01", "00", "01"), {{0, 1, 'K'}, {8, 0, 'W'}}},
    {"Y first, X down", SSD, ENTER("06", "01", "00", "00", "01"), {{15, 1, 'K'}}},
    {"Y first and down", SSD, ENTER("05", "00", "01", "01", "00"), {{0, 0, 'K'}}},
    {"Y first, both down", SSD, ENTER("04", "01", "00", "01", "00"), {{15, 0, 'K'}}},
    {"a repeated command carries on",
     SSD,
     WHITE "cmd 24 FF*16; cmd 24 7F;" SSD_FULL,
     {{0, 1, 'K'}, {0, 0, 'W'}}},
    {"the other plane starts afresh",
     SSD,
     WHITE "cmd 26 FF*16; cmd 24 7F;" SSD_FULL,
     {{0, 0, 'K'}}},
    {"bottom to top", SSD, DOT "cmd 01 F9 00 01;" SSD_FULL, {{0, 249, 'K'}, {0, 0, 'W'}}},
    {"odd gate first", SSD, DOT "cmd 01 F9 00 04;" SSD_FULL, {{0, 1, 'K'}, {0, 0, 'W'}}},
    {"interlaced",
     SSD,
     WHITE "cmd 4F 01 00; cmd 24 7F; cmd 01 F9 00 02;" SSD_FULL,
     {{0, 2, 'K'}, {0, 1, 'W'}}},
    {"gates outside the scan",
     SSD,
     SSD_INIT "cmd 24 00*4000; cmd 01 0F 00; cmd 0F 10 00;" SSD_FULL,
     {{0, 15, 'W'}, {0, 16, 'K'}, {0, 31, 'K'}, {0, 32, 'W'}}},
    {"the wide source range",
     SSD,
     WHITE "cmd 24 FF 7F; cmd 21 00 00;" SSD_FULL,
     {{0, 0, 'K'}, {8, 0, 'W'}}},
    {"the source range outlives RES#",
     SSD,
     WHITE "cmd 24 FF 7F; cmd 21 00 00;" RESET SSD_FULL,
     {{0, 0, 'K'}}},
    {"but not a software reset",
     SSD,
     WHITE "cmd 24 FF 7F; cmd 21 00 00; cmd 12; wait;" SSD_FULL,
     {{8, 0, 'K'}}},
    {"inverted RAM", SSD, DOT "cmd 21 08;" SSD_FULL, {{0, 0, 'W'}, {1, 0, 'K'}}},
    {"bypassed RAM", SSD, DOT "cmd 21 04;" SSD_FULL, {{0, 0, 'K'}, {1, 0, 'K'}}},
    {"chequerboard",
     SSD,
     "cmd 47 81; wait;" SSD_FULL,
     {{0, 0, 'W'}, {15, 7, 'W'}, {16, 0, 'K'}, {0, 8, 'K'}, {16, 8, 'W'}}},
    {"ping-pong keeps the old picture",
     SSD,
     DOT SSD_PARTIAL "cmd 4E 00; cmd 24 FF*4000;" SSD_PARTIAL,
     {{0, 0, 'W'}}},
    {"without it the pixel stays",
     SSD,
     DOT "cmd 37 00*10;" SSD_PARTIAL "cmd 4E 00; cmd 24 FF*4000;" SSD_PARTIAL,
     {{0, 0, 'K'}}},
    {"it is a swap, not a copy", SSD, DOT SSD_PARTIAL SSD_PARTIAL, {{0, 0, 'W'}}},
    {"sleep mode 1 keeps RAM",
     SSD,
     DOT "cmd 10 01;" RESET SSD_FULL,
     {{0, 0, 'K'}, {1, 0, 'W'}, {2, 0, 'W'}, {3, 0, 'W'}}},
    {"the picture outlives the supply",
     SSD,
     DOT SSD_FULL "power off; delay 1h;",
     {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"a host's LUT", SSD, DOT HOST_LUT("90", "60", "19 19"), {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"VSH and VSL exchanged", SSD, DOT HOST_LUT("60", "90", "19 19"), {{0, 0, 'W'}, {1, 0, 'K'}}},
    {"four frames", SSD, DOT HOST_LUT("40", "80", "04 00"), {{0, 0, '?'}, {1, 0, 'W'}}},
    {"no analog supply", SSD, DOT "cmd 22 B5; cmd 20; wait;", {{0, 0, 'W'}}},
    {"red",
     "gdey0213z98",
     SSD_INIT "cmd 24 3F FF*3999; cmd 26 80 00*3999;" SSD_FULL,
     {{0, 0, 'R'}, {1, 0, 'K'}, {2, 0, 'W'}}},
};

UNIT_TEST(draws_what_the_registers_say)
{
    check_scenes(scenes, COUNT_OF(scenes));
}

UNIT_TEST(busy_is_the_sum_of_the_stages)
{
    static const Timed cases[] = {
        {SSD, SSD_FULL, 3000},
        {SSD, "cmd 1A 64; cmd 22 D7; cmd 20; wait;", 1757},
        {SSD, "cmd 22 FC; cmd 20; wait;", 457},
        {SSD, "temp 0C;" SSD_FULL, 235 + 1.75 * 2760},
        {SSD, "cmd 0C 8B 9C 96 00; cmd 22 FC; cmd 20; wait;", 457 - 60},
        {"gdem0266t90", "cmd 20; wait;", 3994},
        {"gdey0213d32lt", SSD_FULL, 7000},
        /* 2 x (3 x (1 + 2) + 5 x (4 + 0)) frames at 100 Hz */
        {SSD, "cmd 32 00*60 01 02 02 04 00 04 01 00*77 40 00*8; cmd 22 C7; cmd 20; wait;",
         231 + 580},
    };
    check_busy_times(cases, COUNT_OF(cases));
}

UNIT_TEST(reads_give_ram_status_and_temperature)
{
    Bench *bench = play(SSD, "temp -2.5C;" SSD_INIT "cmd 24 12 34; cmd 26 56; cmd 22 B1; cmd 20;");
    uint8_t answer[11];
    read_back(bench, 0x1B, answer, 2);
    assert_memory_equal(answer, "\xFD\x80", 2);
    play_on(bench, "cmd 4E 00;");
    read_back(bench, 0x27, answer, 3);
    assert_memory_equal(answer + 1, "\x12\x34", 2);
    play_on(bench, "cmd 4E 00; cmd 41 01;");
    read_back(bench, 0x27, answer, 2);
    assert_int_equal(answer[1], 0x56);
    read_back(bench, 0x2D, answer, 11);
    assert_int_equal(answer[1], 0x50); /* VCOM, from the OTP load */
    assert_int_equal(answer[6], 0x40); /* ping-pong */
    play_on(bench, "cmd 14 00; wait; cmd 20;");
    read_back(bench, 0x2F, answer, 1);
    assert_int_equal(answer[0], 0x25); /* no high voltage, busy, chip 1 */
    bench_destroy(bench);
}

UNIT_TEST(border_follows_its_register)
{
    static const struct {
        const char *script;
        bool ends_black;
    } cases[] = {{"cmd 3C 04;" SSD_FULL, true},
                 {"cmd 3C 04;" SSD_FULL "cmd 3C 05;" SSD_FULL, false},
                 {"cmd 3C 50;" SSD_FULL "cmd 3C C0;" SSD_FULL, true}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Bench *bench = play(SSD, cases[i].script);
        assert_int_equal((bench_border_colour(bench, PALETTE_SCALED) & 0xFF) < 128,
                         cases[i].ends_black);
        bench_destroy(bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_what_the_registers_say),
        cmocka_unit_test(busy_is_the_sum_of_the_stages),
        cmocka_unit_test(reads_give_ram_status_and_temperature),
        cmocka_unit_test(border_follows_its_register),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
