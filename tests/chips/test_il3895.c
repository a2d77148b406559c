#include "tests/support/scenes.h"

#define WHITE IL_WHITE
#define DOT IL_INIT "cmd 24 7F FF*3999;"
#define BOTH_WHITE WHITE IL_FULL "cmd 24 FF*4000;"
#define DISPLAY "cmd 22 C7; cmd 20; wait;"
#define WITH_OTP                                                                                  \
    "{extends: mono, controller: IL3895, width: 122, height: 250, otp: [{waveform: full, up_to: " \
    "128}]}"

static const Scene scenes[] = {
    {"a full refresh", IL, DOT IL_FULL, {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"one phase", IL, DOT "cmd 32 99 00*15 14 00*13;" DISPLAY, {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"VSH and VSL exchanged",
     IL,
     DOT "cmd 32 66 00*15 14 00*13;" DISPLAY,
     {{0, 0, 'W'}, {1, 0, 'K'}}},
    {"four frames", IL, DOT "cmd 32 99 00*15 04 00*13;" DISPLAY, {{0, 0, '?'}}},
    {"four bytes of Y window end it at 0",
     IL,
     WHITE "cmd 45 00 00 F9 00; cmd 24 FF*16 7F;" IL_FULL,
     {{0, 0, 'K'}, {0, 1, 'W'}}},
    {"rows outside the window are written",
     IL,
     WHITE "cmd 45 00 00; cmd 4F 64; cmd 24 7F;" IL_FULL,
     {{0, 100, 'K'}}},
    {"counting down",
     IL,
     WHITE "cmd 11 01; cmd 45 F9 00; cmd 4F F9; cmd 24 FF*16 7F;" IL_FULL,
     {{0, 248, 'K'}}},
    {"bottom to top", IL, DOT "cmd 01 F9 01;" IL_FULL, {{0, 249, 'K'}, {0, 0, 'W'}}},
    {"a partial update", IL, BOTH_WHITE "cmd 24 7F;" IL_PARTIAL, {{0, 0, 'K'}, {1, 0, 'W'}}},
    {"the banks alternate", IL, BOTH_WHITE "cmd 24 7F;" IL_PARTIAL IL_PARTIAL, {{0, 0, 'W'}}},
    {"and a reset does not flip them",
     IL,
     DOT IL_FULL IL_INIT "cmd 24 FF*4000;" IL_PARTIAL,
     {{0, 0, 'W'}}},
    {"old bits replaced by black",
     IL,
     BOTH_WHITE "cmd 24 7F; cmd 21 80;" IL_PARTIAL,
     {{0, 0, 'W'}}},
    {"the initial stage ignores RAM",
     IL,
     WHITE "cmd 21 02; cmd 32 18 00*15 14 00*13; cmd 22 CB; cmd 20; wait;",
     {{0, 0, 'K'}, {121, 249, 'K'}}},
    {"the OTP is blank",
     IL,
     DOT "cmd 32 99 00*15 14 00*13; cmd 22 D7; cmd 20; wait;",
     {{0, 0, 'W'}}},
    {"unless the profile fills it",
     WITH_OTP,
     DOT "cmd 22 D7; cmd 20; wait;",
     {{0, 0, 'K'}, {1, 0, 'W'}}},
};

UNIT_TEST(draws_what_the_registers_say)
{
    check_scenes(scenes, COUNT_OF(scenes));
}

#define POWERED "cmd 3A 1A; cmd 3B 08; cmd 22 C0; cmd 20; wait;"

UNIT_TEST(busy_follows_the_frame_time)
{
    static const Timed cases[] = {
        {IL, POWERED "cmd 32 00*16 1E*8 01 00*5; cmd 22 C4; cmd 20; wait;", 3884},
        {IL, POWERED "cmd 32 00*16 0F 01 00*12; cmd 22 04; cmd 20; wait;", 268},
        {IL, POWERED "cmd 32 00*16 0F 01 00*12; cmd 22 0C; cmd 20; wait;", 11 + 2 * 257.2},
        /* RP = 9, spread over both bytes, runs the pair ten times */
        {IL, POWERED "cmd 32 00*16 21 21 00*12; cmd 22 04; cmd 20; wait;", 11 + 20 * 16.07},
        {IL, "cmd 32 00*16 0A 00*13; cmd 22 C7; cmd 20; wait;", 73 + 11 + 10 * 1.04 * 19.968 + 136},
    };
    check_busy_times(cases, COUNT_OF(cases));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_what_the_registers_say),
        cmocka_unit_test(busy_follows_the_frame_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
