/* Each rule on each controller where it can happen: the mistake, and a near miss that is clean.
 * The rules of pin timing and of --expect are tested beside their code. */
#include <string.h>

#include "tests/support/script.h"

#define IL_LUT "cmd 32 22 55 AA 11 00*12 14*4 00*10;"
#define UC_LUT(opcode, levels) "cmd " opcode " " levels " 32 32 00 00 01 00*36;"
#define UC_LUTS(white, black) \
    "cmd 00 3F;" UC_LUT("21", white) UC_LUT("22", white) UC_LUT("23", black) UC_LUT("24", black)
#define SSD_LUT(black, white)                                                                  \
    "cmd 32 " black " 00*11 " white " 00*11 " black " 00*11 " white " 00*23 32 32 00*82 22*6 " \
    "00*3;"
#define GO "cmd 22 C7; cmd 20; wait;"
#define SIX(step) step step step step step step

typedef struct {
    RuleId rule;
    Severity severity;
    const char *panel, *before, *mistake, *mended, *after;
} Case;

#define ERR SEVERITY_ERROR
#define WARN SEVERITY_WARNING
#define NOTE SEVERITY_NOTE

/* clang-format off */
static const Case cases[] = {
    {RULE_COMMAND_WHILE_BUSY, ERR, SSD, SSD_WHITE "cmd 22 F7; cmd 20;", "delay 2.9s;", "delay 3s;", "cmd 10 01;"},
    {RULE_COMMAND_WHILE_BUSY, ERR, IL, IL_WHITE IL_LUT "cmd 22 C7; cmd 20;", "cmd 11 03;", "cmd FF;", ""},
    {RULE_COMMAND_WHILE_BUSY, ERR, UC, UC_WHITE "cmd 12;", "cmd 02;", "cmd 71; read 1;", ""},
    {RULE_COMMAND_WHILE_BUSY, WARN, SSD, "cmd 12;", "", "wait;", "cmd 11 03;"},
    {RULE_COMMAND_WHILE_BUSY, WARN, IL, "cmd 22 C0; cmd 20;", "", "wait;", "cmd 11 03;"},
    {RULE_COMMAND_WHILE_BUSY, WARN, UC, "cmd 04;", "delay 100ms;", "delay 131ms;", "cmd 00 1F;"},
    {RULE_COMMAND_IN_DEEP_SLEEP, ERR, SSD, "cmd 10 03;", "", RESET, "cmd 12;"},
    {RULE_COMMAND_IN_DEEP_SLEEP, ERR, SSD, "cmd 10 01;", "cmd 20;", "cmd 10 01;", ""},
    {RULE_COMMAND_IN_DEEP_SLEEP, ERR, IL, "cmd 10 01;", "", RESET, "cmd 12;"},
    {RULE_COMMAND_IN_DEEP_SLEEP, ERR, UC, "cmd 07 A5;", "", "power off; power on;", "cmd 04;"},
    {RULE_COMMAND_IN_RESET, ERR, SSD, "rst 0; delay 1ms;", "", "rst 1;", "cmd 12;"},
    {RULE_COMMAND_IN_RESET, ERR, IL, "power off;", "", "power on;", "cmd 12;"},
    {RULE_COMMAND_IN_RESET, ERR, UC, "rst 0; delay 1ms; rst 1;", "delay 900us;", "delay 1ms;", "cmd 04;"},
    {RULE_RESET_TOO_SHORT, ERR, UC, "rst 0;", "delay 49us;", "delay 50us;", "rst 1; delay 5ms;"},
    {RULE_RESET_TOO_SHORT, ERR, UC, "rst 0; delay 1us; rst 1; delay 5ms;", "", RESET, "cmd 04;"},
    {RULE_RESET_TOO_SHORT, WARN, SSD, "rst 0;", "delay 5us;", "delay 200us;", "rst 1;"},
    {RULE_RESET_TOO_SHORT, WARN, IL, "rst 0;", "delay 5us;", "delay 200us;", "rst 1;"},
    {RULE_REFRESH_INTERRUPTED, ERR, SSD, SSD_WHITE "cmd 22 F7; cmd 20;", "delay 1s;", "wait;", "power off;"},
    {RULE_REFRESH_INTERRUPTED, WARN, SSD, SSD_WHITE "cmd 22 F7; cmd 20;", "delay 2.95s;", "wait;", RESET},
    {RULE_REFRESH_INTERRUPTED, ERR, IL, IL_WHITE IL_LUT "cmd 22 C7; cmd 20;", "delay 1s;", "wait;", RESET},
    {RULE_REFRESH_INTERRUPTED, ERR, UC, UC_WHITE "cmd 12;", "delay 1s;", "wait;", RESET},
    {RULE_REFRESH_WITHOUT_POWER, ERR, SSD, SSD_WHITE, "cmd 22 B7;", "cmd 22 F7;", "cmd 20; wait;"},
    {RULE_REFRESH_WITHOUT_POWER, ERR, SSD, SSD_WHITE, "", "cmd 22 80; cmd 20; wait;", "cmd 22 77; cmd 20; wait;"},
    {RULE_REFRESH_WITHOUT_POWER, ERR, IL, IL_WHITE IL_LUT, "", "cmd 22 C0; cmd 20; wait;", "cmd 22 04; cmd 20; wait;"},
    {RULE_REFRESH_WITHOUT_POWER, ERR, UC, UC_WHITE, "cmd 00 1D;", "", UC_FULL},
    {RULE_REFRESH_WITHOUT_POWER, ERR, UC, UC_WHITE "cmd 02;", "", "wait;", "cmd 04; wait;" UC_FULL},
    {RULE_REFRESH_WITHOUT_POWER, ERR, UC, UC_WHITE "cmd 02; wait; cmd 04;", "", "wait;", "cmd 12;"},
    {RULE_REFRESH_WITHOUT_LUT, ERR, SSD, SSD_WHITE SSD_LUT("90", "60"), "cmd 12; wait;", "", GO},
    {RULE_REFRESH_WITHOUT_LUT, ERR, SSD, SSD_WHITE, "", "cmd 1A 19;", "cmd 22 D7; cmd 20; wait;"},
    {RULE_REFRESH_WITHOUT_LUT, ERR, IL, IL_WHITE IL_LUT, "cmd 22 D7;", "cmd 22 C7;", "cmd 20; wait;"},
    {RULE_REFRESH_WITHOUT_LUT, ERR, UC, UC_WHITE, "cmd 00 3F;", UC_LUTS("60", "90"), UC_FULL},
    {RULE_REFRESH_WITHOUT_LUT, ERR, "{extends: gdey075t7, otp: [{waveform: full, above: 5}]}", UC_WHITE,
     "cmd E5 05;", "cmd E5 06;", "cmd E0 02; cmd 12; wait;"},
    {RULE_BUSY_NEVER_RELEASED, ERR, SSD, "cmd 10 01;", "wait;", "wait 1s;", ""},
    {RULE_BUSY_NEVER_RELEASED, ERR, IL, "cmd 10 01;", "wait;", "", ""},
    {RULE_BUSY_NEVER_RELEASED, ERR, UC, UC_WHITE, "cmd 17 A7;", "cmd 17 A5;", "wait;"},
    {RULE_OTP_PROGRAM, ERR, SSD, "", "cmd 30;", "cmd 2D;", ""},
    {RULE_OTP_PROGRAM, ERR, IL, "", "cmd 2A;", "cmd 28;", ""},
    {RULE_OTP_PROGRAM, ERR, UC, "", "cmd A1;", "cmd A2;", ""},
    {RULE_SCL_TOO_FAST, ERR, SSD, "", "clock 21MHz;", "clock 20MHz;", "cmd 11 03;"},
    {RULE_SCL_TOO_FAST, ERR, SSD, "", "clock 4MHz;", "clock 2.5MHz;", "cmd 2F; read 1;"},
    {RULE_SCL_TOO_FAST, ERR, IL, "", "clock 4.1MHz;", "clock 4MHz;", "cmd 11 03;"},
    {RULE_SCL_TOO_FAST, ERR, UC, "", "clock 11MHz;", "clock 10MHz;", "cmd 00 1F;"},
    {RULE_PARTIAL_BYTE, ERR, SSD, "cmd 11 03;", "bits 3;", "", ""},
    {RULE_UNKNOWN_COMMAND, WARN, SSD, "", "cmd 61 00;", "cmd 74 54;", ""},
    {RULE_UNKNOWN_COMMAND, WARN, IL, "", "cmd 26 00;", "cmd 0C D7 D6 9D;", ""},
    {RULE_UNKNOWN_COMMAND, WARN, UC, "", "cmd 4E 00;", "cmd 71;", ""},
    {RULE_MISSING_PARAMETERS, WARN, SSD, "", "cmd 45 00 F9;", "cmd 1A 64;", ""},
    {RULE_MISSING_PARAMETERS, WARN, IL, "", "cmd 10;", "cmd 10 01;", ""},
    {RULE_MISSING_PARAMETERS, WARN, UC, "", "cmd 07;", "cmd 01 07 07 3F 3F;", "cmd 71;"},
    /* D/C# stuck low, and stuck high. */
    {RULE_MISSING_PARAMETERS, WARN, SSD, "", "cmd 01; cmd F9; cmd 00; cmd 00; cmd 11; cmd 03; cmd 3C; cmd 05;", "cmd 01 F9 00 00; cmd 11 03; cmd 3C 05;", ""},
    {RULE_STRAY_DATA, WARN, SSD, RESET, "data 12 11 03;", "cmd 11; data 03;", ""},
    {RULE_STRAY_DATA, WARN, UC, "cmd 13 FF*100;", RESET, "", "data FF*47900;"},
    {RULE_STRAY_DATA, WARN, IL, "", "", "capture rst;", "data FF*16;"},
    {RULE_STRAY_DATA, NOTE, IL, "", "cmd 22 C0 20;", "cmd 4F 00 00;", ""},
    {RULE_INVALID_VALUE, WARN, SSD, SSD_WHITE SSD_LUT("90", "60"), "cmd 04 00 A8 32;", "cmd 04 41 00 32;", GO},
    {RULE_INVALID_VALUE, WARN, SSD, "", "cmd 10 02;", "cmd 10 03;", ""},
    {RULE_INVALID_VALUE, WARN, IL, "", "cmd 4F 00 64;", "cmd 4F 64 00;", ""},
    {RULE_INVALID_VALUE, WARN, UC, "", "cmd 07 05;", "cmd 07 A5;", ""},
    {RULE_INVALID_VALUE, WARN, UC, "", "cmd 61 20 03 E0 01;", "cmd 61 03 20 01 E0;", ""},
    {RULE_INVALID_VALUE, WARN, UC, UC_WHITE, "cmd 00 0F;", "", UC_FULL},
    {RULE_INVALID_VALUE, WARN, UC, UC_WHITE, "cmd 01 00 07 3F 3F;", "cmd 01 03 07 3F 3F;", UC_FULL},
    {RULE_WINDOW_INVALID, WARN, SSD, SSD_INIT "cmd 11 01; cmd 4F F9 00;", "", "cmd 45 F9 00 00 00;", "cmd 24 FF*4000;"},
    {RULE_WINDOW_INVALID, WARN, SSD, SSD_INIT, "cmd 45 00 00 29 01;", "cmd 45 00 00 28 01;", "cmd 24 FF*4000;"},
    {RULE_WINDOW_INVALID, WARN, SSD, SSD_INIT "cmd 44 02 03;", "", "cmd 4E 02;", "cmd 24 FF*4;"},
    {RULE_WINDOW_INVALID, WARN, IL, IL_INIT, "cmd 44 0F 00; cmd 4E 0F;", "", "cmd 24 FF*4000;"},
    {RULE_WINDOW_INVALID, WARN, UC, UC_INIT "cmd 91;", "cmd 90 00 10 00 07 00 00 00 00 01;",
     "cmd 90 00 00 00 07 00 00 00 00 01;", "cmd 13 00;"},
    {RULE_RAM_WRITE_LENGTH, WARN, SSD, SSD_INIT, "cmd 24 FF*3813;", "cmd 24 FF*100; cmd 24 FF*3900;", ""},
    {RULE_RAM_WRITE_LENGTH, WARN, SSD, SSD_INIT, "cmd 24 00*16 FF*4000;", "cmd 24 FF*4016;", ""},
    {RULE_RAM_WRITE_LENGTH, WARN, IL, IL_INIT, "cmd 45 00 00 F9 00;", "", "cmd 24 00*1600 FF*2400;"},
    {RULE_RAM_WRITE_LENGTH, WARN, UC, UC_INIT, "cmd 13 00*47999;", "cmd 13 00*48000;", ""},
    {RULE_RAM_WRITE_LENGTH, WARN, UC, UC_INIT "cmd 13 00*48000;", "data 12 34;", "data FF*500;", ""},
    {RULE_RAM_WRITE_LENGTH, WARN, UC, UC_INIT "cmd 90 00 00 00 4F 00 10 00 23 01;", "", "cmd 91;", "cmd 13 00*200;"},
    {RULE_RAM_WRITE_LENGTH, WARN, UC, UC_INIT "cmd 91;", "cmd 90 00 10 00 20 00 10 00 1F 01;", "cmd 90 00 10 00 1F 00 10 00 1F 01;", "cmd 13 00*30;"},
    {RULE_UNWRITTEN_RAM_SHOWN, WARN, SSD, SSD_WHITE, "cmd 10 03;", "cmd 10 01;", RESET SSD_FULL},
    {RULE_UNWRITTEN_RAM_SHOWN, WARN, SSD, SSD_INIT "cmd 24 00*4000;", SSD_PARTIAL, SSD_FULL, ""},
    {RULE_UNWRITTEN_RAM_SHOWN, WARN, IL, IL_WHITE IL_FULL, "", "cmd 24 FF*4000;", IL_FULL},
    {RULE_UNWRITTEN_RAM_SHOWN, WARN, UC, UC_WHITE, "cmd 07 A5;", "", UC_INIT UC_FULL},
    {RULE_STALE_OLD_RAM, WARN, SSD, SSD_WHITE "cmd 24 00*4000;" SSD_FULL, "", "cmd 26 00*4000;", "cmd 24 FF*4000;" SSD_PARTIAL},
    {RULE_STALE_OLD_RAM, WARN, IL, IL_WHITE IL_FULL "cmd 24 00*4000;", "cmd 21 80;", "", IL_PARTIAL},
    {RULE_STALE_OLD_RAM, WARN, UC, UC_WHITE "cmd 13 00*800;" UC_FULL, "", "cmd 10 00*800;", "cmd 13 FF*48000;" UC_PARTIAL},
    /* A window that is written only once is undone by the refresh after next. */
    {RULE_STALE_OLD_RAM, WARN, IL, IL_WHITE IL_FULL "cmd 24 FF*4000;" IL_FULL "cmd 24 00*160;" IL_PARTIAL, "", "cmd 4F 00; cmd 24 00*160;", "cmd 24 00*160;" IL_PARTIAL},
    {RULE_STALE_OLD_RAM, WARN, SSD, SSD_WHITE SSD_FULL "cmd 24 00*160;" SSD_PARTIAL, "", "cmd 4F 00 00; cmd 24 00*160;", "cmd 24 00*160;" SSD_PARTIAL},
    {RULE_STALE_OLD_RAM, NOTE, SSD, SSD_WHITE SSD_FULL "cmd 24 00*160;" SSD_PARTIAL, "", "cmd 4F 00 00; cmd 24 00*160;", SSD_FULL},
    /* A partial LUT that also touches unchanged pixels up, for four frames. */
    {RULE_STALE_OLD_RAM, WARN, SSD, SSD_WHITE "cmd 24 00*4000;" SSD_FULL, "", "cmd 26 00*4000;",
     "cmd 32 00 40 00*10 80 80 00*10 40 40 00*11 80 00*22 0F 00*6 04 00*76 22*6 00*3; cmd 24 00*160 FF*3840;" GO},
    /* Both planes and the polarity the other way round draw the same. */
    {RULE_STALE_OLD_RAM, WARN, UC, UC_WHITE UC_FULL "cmd 50 20;", "cmd 13 00*800;", "cmd 10 00*800;", UC_PARTIAL},
    {RULE_DATA_WHILE_DESELECTED, WARN, SSD, SSD_INIT "cmd 24;", "", "data FF*16;", "deselected 4000;"},
    {RULE_DATA_WHILE_DESELECTED, WARN, IL, IL_INIT "cmd 24;", "", "data FF*16;", "deselected 4000;"},
    {RULE_DATA_WHILE_DESELECTED, WARN, UC, "cmd 13;", "", "data FF*48000;", "deselected 48000;"},
    {RULE_RESOLUTION_MISMATCH, WARN, SSD, SSD_WHITE, "cmd 01 D3 00 00;", "cmd 01 27 01 00;", SSD_FULL},
    {RULE_RESOLUTION_MISMATCH, WARN, IL, IL_WHITE, "cmd 01 F8;", "cmd 01 F9;", IL_FULL},
    {RULE_RESOLUTION_MISMATCH, WARN, UC, UC_WHITE, "cmd 61 02 88 01 E0;", "", UC_FULL},
    {RULE_LUT_LENGTH, WARN, SSD, "", "cmd 32 00*70;", "cmd 32 00*159;", ""},
    {RULE_LUT_LENGTH, WARN, SSD, "", "", "cmd 22 B1; cmd 20; wait;", "cmd 32 00*90;"},
    {RULE_LUT_LENGTH, WARN, IL, "", "cmd 32 10 18 18 08 18 18 08 00*13 13 14 44 12 00*6;", "cmd 32 18 00*15 0F 01 00*11;", ""},
    {RULE_LUT_LENGTH, WARN, UC, "", "cmd 21 00*15;", "cmd 20 00*44;", ""},
    {RULE_DC_IMBALANCE, WARN, SSD, SSD_WHITE, SSD_LUT("50", "A0"), SSD_LUT("90", "60"), GO},
    {RULE_DC_IMBALANCE, WARN, IL, IL_WHITE, "cmd 32 99 00*15 1F 00*13;", IL_LUT, GO},
    {RULE_DC_IMBALANCE, WARN, UC, UC_WHITE, UC_LUTS("A0", "50"), UC_LUTS("60", "90"), UC_FULL},
    {RULE_NO_RED_DRIVE, WARN, "gdey0213z98", SSD_WHITE SSD_LUT("90", "60"), "", "cmd 26 00*4000;", GO},
    {RULE_NO_RED_DRIVE, WARN, "gdey075z08", UC_WHITE UC_LUTS("60", "90") "cmd 00 2F;", "", "cmd 13 00*48000;", UC_FULL},
    {RULE_NO_RED_DRIVE, WARN, "gdey075z08", UC_WHITE, "", "cmd 00 0F;", UC_FULL},
    {RULE_TOO_MANY_PARTIALS, WARN, SSD, SSD_WHITE SSD_PARTIAL SSD_PARTIAL SSD_PARTIAL, "", SSD_FULL, SSD_PARTIAL SSD_PARTIAL SSD_PARTIAL},
    {RULE_TOO_MANY_PARTIALS, NOTE, IL, IL_WHITE IL_FULL "cmd 24 FF*4000;" SIX(IL_PARTIAL), "", IL_FULL, SIX(IL_PARTIAL)},
    {RULE_TOO_MANY_PARTIALS, NOTE, UC, UC_WHITE SIX(UC_PARTIAL), "", UC_FULL, SIX(UC_PARTIAL)},
    {RULE_HIGH_VOLTAGE_LEFT_ON, WARN, SSD, "cmd 22 C0; cmd 20; wait;", "delay 61s;", "delay 59s;", "cmd 10 01;"},
    {RULE_HIGH_VOLTAGE_LEFT_ON, WARN, IL, "cmd 22 C0; cmd 20; wait;", "", "cmd 22 C3; cmd 20;", "delay 1h;"},
    {RULE_HIGH_VOLTAGE_LEFT_ON, WARN, UC, UC_INIT, "delay 2min;", "", "power off; delay 2min;"},
    {RULE_HIGH_VOLTAGE_LEFT_ON, NOTE, UC, UC_INIT, "", "cmd 02; wait;", "cmd 07 A5;"},
    {RULE_TEMPERATURE_OUT_OF_RANGE, WARN, SSD, SSD_WHITE, "temp 51C;", "cmd 1A 64;", "cmd 22 F7; cmd 20;"},
    {RULE_TEMPERATURE_OUT_OF_RANGE, WARN, IL, IL_WHITE, "temp -1C;", "temp 0C;", IL_FULL},
    {RULE_TEMPERATURE_OUT_OF_RANGE, WARN, UC, UC_WHITE, "temp 60C;", "", UC_PARTIAL},
    {RULE_READ_MISMATCH, WARN, SSD, "cmd 2F;", "read 1 = FF;", "read 1 = 01;", ""},
    {RULE_READ_MISMATCH, WARN, IL, "cmd 2F;", "read 1 = 00;", "read 1 = 01;", ""},
    {RULE_READ_MISMATCH, WARN, UC, "", "cmd 71; read 1 = 00;", "cmd A2; read 1 = 00;", ""},
    {RULE_BUSY_DIFFERS, NOTE, SSD, "capture rst busy; busy 0;" SSD_WHITE "cmd 22 F7; cmd 20; busy 1;", "delay 2s;", "delay 3.2s;", "busy 0; cmd 10 01;"},
    {RULE_BUSY_DIFFERS, NOTE, IL, "capture rst busy; busy 0;" RESET "cmd 22 C0; cmd 20; busy 1;", "delay 200ms;", "delay 70ms;", "busy 0;"},
    {RULE_BUSY_DIFFERS, NOTE, UC, "capture rst busy; busy 1; cmd 04; busy 0;", "delay 60ms;", "delay 140ms;", "busy 1; cmd 02;"},
    {RULE_COMMAND_WHILE_BUSY, ERR, SSD, "capture rst busy; busy 0;" SSD_WHITE "cmd 22 F7; cmd 20; busy 1; delay 3.4s;", "", "busy 0;", "cmd 10 01;"},
    {RULE_COMMAND_IN_DEEP_SLEEP, ERR, SSD, "", "capture rst;", "capture;", "cmd 10 01; delay 1s; cmd 12;"},
    {RULE_REFRESH_WITHOUT_POWER, ERR, UC, "capture rst;", RESET, "", "cmd 00 1F; cmd 13 FF*48000; cmd 12;"},
    {RULE_REFRESH_OVERDUE, NOTE, SSD, SSD_WHITE SSD_FULL, "delay 25h;", "delay 23h;", SSD_FULL},
    {RULE_REFRESH_OVERDUE, NOTE, IL, "", "delay 25h;", "delay 23h;", ""},
    {RULE_REFRESH_OVERDUE, NOTE, UC, "", "delay 25h;", "delay 23h;", ""},
    {RULE_NOT_MODELLED, NOTE, SSD, "", "cmd 34;", "cmd 7F;", ""},
    {RULE_NOT_MODELLED, NOTE, IL, "", "cmd 0F 00;", "", ""},
    {RULE_NOT_MODELLED, NOTE, IL, IL_WHITE IL_FULL, "cmd 10 01;", "", IL_WHITE IL_PARTIAL},
    {RULE_NOT_MODELLED, NOTE, UC, "", "cmd 15 10;", "cmd 15 00;", ""},
};
/* clang-format on */

static Bench *play_case(const Case *test, const char *middle)
{
    char script[4096];
    Phrase phrase = phrase_over(script, sizeof script);
    phrase_add(&phrase, "epdtrace 1;%s%s%s", test->before, middle, test->after);
    return play(test->panel, script);
}

static int complaints(const Bench *bench)
{
    const Findings *findings = bench_findings(bench);
    return (int)(findings->count - findings_count(findings, SEVERITY_NOTE));
}

UNIT_TEST(mistakes_are_named_and_near_misses_are_clean)
{
    int failures = 0;
    for (const Case *test = cases; test < cases + COUNT_OF(cases); test++) {
        Bench *wrong = play_case(test, test->mistake);
        Bench *right = play_case(test, test->mended);
        const Finding *finding = finding_of(wrong, test->rule);
        const Finding *leftover = finding_of(right, test->rule);
        const char *fault = NULL;
        if (!finding || finding->severity != test->severity)
            fault = "is not raised with its severity";
        else if (complaints(wrong) > 2)
            fault = "is buried under its consequences";
        else if (complaints(right) > 0 || (leftover && test->severity == SEVERITY_NOTE))
            fault = "has a near miss that is not clean";
        if (fault)
            print_error("case %td: %s on %s %s\n", test - cases, rules[test->rule].id, test->panel,
                        fault);
        failures += fault != NULL;
        bench_destroy(wrong);
        bench_destroy(right);
    }
    assert_int_equal(failures, 0);
}

UNIT_TEST(a_finding_names_its_place_and_its_cause)
{
    Bench *bench = play(UC, "cmd 07 A5;" UC_INIT UC_FULL UC_FULL);
    const Finding *finding = finding_of(bench, RULE_UNWRITTEN_RAM_SHOWN);
    assert_int_equal(finding->count, 2);
    assert_int_equal(finding->place.opcode, 0x12);
    assert_int_equal(finding->place.line, 11);
    assert_int_equal(finding->cause.place.line, 1);
    assert_non_null(strstr(finding->message, "384000 pixels"));
    bench_destroy(bench);
}

UNIT_TEST(a_needless_power_command_loses_nothing)
{
    Bench *bench = play(UC, UC_WHITE "cmd 04;" UC_FULL "cmd 02; wait; cmd 02; cmd 07 A5;");
    assert_int_equal(findings_count(bench_findings(bench), SEVERITY_ERROR), 0);
    assert_int_equal(last_refresh(bench)->kind, REFRESH_FULL);
    assert_int_equal(chip_state(bench_chip(bench)), CHIP_DEEP_SLEEP);
    bench_destroy(bench);
}

UNIT_TEST(policy_silences_and_sharpens)
{
    static const struct {
        RulePolicy policy;
        size_t errors, warnings;
    } policies[] = {
        {{.strict = false}, 0, 2},
        {{.strict = true}, 2, 0},
        {{.allowed[RULE_UNKNOWN_COMMAND] = true}, 0, 1},
        {{.denied[RULE_UNKNOWN_COMMAND] = true}, 1, 1},
        {{.denied[RULE_NOT_MODELLED] = true}, 1, 2},
    };
    for (size_t i = 0; i < COUNT_OF(policies); i++) {
        Bench *bench = bench_for(SSD, (BenchConfig){.policy = policies[i].policy});
        play_on(bench, "cmd 61; cmd 10 02;" RESET "cmd 74 54;");
        assert_int_equal(findings_count(bench_findings(bench), SEVERITY_ERROR), policies[i].errors);
        assert_int_equal(findings_count(bench_findings(bench), SEVERITY_WARNING),
                         policies[i].warnings);
        bench_destroy(bench);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_are_named_and_near_misses_are_clean),
        cmocka_unit_test(a_finding_names_its_place_and_its_cause),
        cmocka_unit_test(a_needless_power_command_loses_nothing),
        cmocka_unit_test(policy_silences_and_sharpens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
