#include "tests/bus/rig.h"

/* The datasheets' figures, kept apart from the tables under test. */
static const struct {
    const char *controller;
    uint8_t opcodes[DIRECTION_COUNT];
    int minimum_ns[DIRECTION_COUNT][INTERVAL_COUNT];
} sheets[] = {
    /* period, high, low; CS# setup, hold after rise, hold after fall, high; SDA; D/C# */
    {"SSD1680",
     {0x24, 0x2F},
     {{50, 25, 25, 60, 0, 65, 100, 10, 40, 0, 0}, {400, 180, 180, 100, 0, 50, 250, 0, 0, 0, 0}}},
    {"IL3895",
     {0x24, 0x2F},
     {{250, 100, 100, 120, 60, 0, 0, 50, 15, 150, 150},
      {250, 100, 100, 120, 60, 0, 0, 0, 0, 150, 150}}},
    {"UC8179",
     {0x10, 0x71},
     {{100, 35, 35, 60, 65, 20, 40, 30, 30, 30, 30}, {150, 60, 60, 60, 65, 20, 40, 0, 0, 30, 30}}},
};

enum { SLOW = 1000 };

/* A command, then a data byte in which one interval is `ns` long and all others are ample. */
static void send_with(Rig *rig, uint8_t opcode, Interval interval, int ns)
{
    int lengths[INTERVAL_COUNT];
    for (Interval i = 0; i < INTERVAL_COUNT; i++)
        lengths[i] = i == interval ? ns : SLOW;
    if (interval == INTERVAL_SCL_PERIOD) {
        lengths[INTERVAL_SCL_HIGH] = ns / 2;
        lengths[INTERVAL_SCL_LOW] = ns - ns / 2;
    }
    rig_set(rig, SLOW, PIN_CS, false);
    rig_clock(rig, opcode, 8);
    rig_set(rig, SLOW, PIN_SDA, false);
    rig_set(rig, SLOW, PIN_DC, interval != INTERVAL_DC_SETUP);
    rig_set(rig, SLOW, PIN_CS, true);
    rig_set(rig, lengths[INTERVAL_CS_HIGH], PIN_CS, false);
    if (interval == INTERVAL_DC_SETUP || interval == INTERVAL_DATA_SETUP)
        rig_set(rig, SLOW, interval == INTERVAL_DC_SETUP ? PIN_DC : PIN_SDA, true);
    bool is_setup = interval == INTERVAL_DC_SETUP || interval == INTERVAL_DATA_SETUP;
    rig_set(rig, is_setup ? ns : lengths[INTERVAL_CS_SETUP], PIN_SCL, true);
    for (int bit = 1; bit < 8; bit++) {
        rig_set(rig, lengths[INTERVAL_SCL_HIGH], PIN_SCL, false);
        rig_set(rig, lengths[INTERVAL_SCL_LOW], PIN_SCL, true);
    }
    if (interval == INTERVAL_DC_HOLD || interval == INTERVAL_DATA_HOLD)
        rig_set(rig, ns, interval == INTERVAL_DC_HOLD ? PIN_DC : PIN_SDA,
                interval != INTERVAL_DC_HOLD);
    if (interval == INTERVAL_CS_HOLD_AFTER_RISE) {
        rig_set(rig, ns, PIN_CS, true);
    } else {
        rig_set(rig, SLOW, PIN_SCL, false);
        rig_set(rig, lengths[INTERVAL_CS_HOLD_AFTER_FALL], PIN_CS, true);
    }
}

static TimingRow row_of(const Rig *rig, Direction direction, Interval interval)
{
    TimingReport report;
    framer_timing(rig->framer, &report);
    for (size_t i = 0; i < report.count; i++) {
        if (report.rows[i].direction == direction &&
            report.rows[i].name == intervals[interval].name)
            return report.rows[i];
    }
    return (TimingRow){0};
}

static void check_limit(const char *controller, uint8_t opcode, Direction direction,
                        Interval interval, int minimum)
{
    Rig *rig = rig_open(controller);
    send_with(rig, opcode, interval, minimum);
    TimingRow row = row_of(rig, direction, interval);
    assert_int_equal(row.limit_ps, minimum * 1000);
    assert_int_equal(row.worst_ps, minimum * 1000);
    assert_int_equal(row.verdict, VERDICT_MET);
    rig_expect(rig, NULL, "");

    bool is_tolerated = interval == INTERVAL_DATA_HOLD && minimum == 40;
    rig = rig_open(controller);
    send_with(rig, opcode, interval, minimum - 1);
    assert_int_equal(row_of(rig, direction, interval).verdict,
                     is_tolerated ? VERDICT_TOLERATED : VERDICT_BROKEN);
    rig_expect(rig, NULL, is_tolerated ? "note:data-hold" : rules[intervals[interval].rule].id);
}

UNIT_TEST(every_limit_passes_just_inside_and_fails_just_outside)
{
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        const TimingTable *table = controller_find(sheets[i].controller)->timing;
        for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
            for (Interval interval = 0; interval < INTERVAL_COUNT; interval++) {
                int minimum = sheets[i].minimum_ns[direction][interval];
                assert_int_equal(table->limits[direction][interval].minimum_ns, minimum);
                if (minimum > 0)
                    check_limit(sheets[i].controller, sheets[i].opcodes[direction], direction,
                                interval, minimum);
            }
        }
    }
}

UNIT_TEST(the_ssd1680_hold_time_is_an_error_only_under_half_its_fastest_period)
{
    for (int ns = 24; ns <= 25; ns++) {
        Rig *rig = rig_open("SSD1680");
        send_with(rig, 0x24, INTERVAL_DATA_HOLD, ns);
        rig_expect(rig, NULL, ns == 24 ? "data-hold" : "note:data-hold");
    }
}

UNIT_TEST(a_capture_proves_only_what_is_short_by_more_than_a_sample)
{
    static const struct {
        int ns;
        const char *findings;
    } cases[] = {{49, "cs-setup"},
                 {50, "note:capture-too-coarse"},
                 {69, "note:capture-too-coarse"},
                 {70, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Rig *rig = rig_open_capture("UC8179", (CaptureInfo){ALL_PINS, 10000, false}, IDLE);
        send_with(rig, 0x10, INTERVAL_CS_SETUP, cases[i].ns);
        rig_expect(rig, "C10 D00", cases[i].findings);
    }
}

UNIT_TEST(a_clock_that_is_far_too_fast_is_one_finding)
{
    Rig *rig = rig_open("UC8179");
    for (int i = 0; i < 100; i++) {
        shifter_open(&rig->master, EVENT_DATA, 100e6);
        shifter_byte(&rig->master, EVENT_DATA, 0x55);
        shifter_close(&rig->master);
    }
    assert_int_equal(rig->findings.items[0].count, 100);
    rig_expect(rig, NULL, "scl-too-fast");
}

UNIT_TEST(a_broken_frame_is_the_drivers_only_if_the_capture_can_be_trusted)
{
    static const struct {
        int samples_a_bit, whole_frames;
        bool is_trusted;
    } cases[] = {{2, 4, false}, {3, 0, false}, {3, 4, true}, {8, 0, true}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        CaptureInfo capture = {ALL_PINS, 2000000 / cases[i].samples_a_bit, false};
        Rig *rig = rig_open_capture("SSD1680", capture, IDLE);
        for (int frame = 0; frame <= cases[i].whole_frames; frame++) {
            rig->log.count = 0;
            rig_set(rig, SLOW, PIN_CS, false);
            rig_clock(rig, 0, frame < cases[i].whole_frames ? 8 : 11);
            rig_set(rig, SLOW, PIN_CS, true);
        }
        assert_int_equal(findings_count(&rig->findings, SEVERITY_WARNING), !cases[i].is_trusted);
        rig->findings.policy.allowed[RULE_CAPTURE_TOO_COARSE] = true;
        rig->findings.count = 0;
        rig_expect(rig, cases[i].is_trusted ? "C00 bits3" : "C00", "");
    }
}

UNIT_TEST(bytes_without_pins_are_held_to_the_clock_limit_of_their_direction)
{
    static const struct {
        EventKind kind;
        double hertz;
        size_t findings;
    } cases[] = {{EVENT_DATA, 10e6, 0},  {EVENT_DATA, 10.1e6, 1}, {EVENT_READ, 6.67e6, 0},
                 {EVENT_READ, 6.7e6, 1}, {EVENT_DATA, 0, 0},      {EVENT_DESELECTED, 80e6, 0}};
    static Findings findings;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        findings.count = 0;
        Event event = {.kind = cases[i].kind, .count = 1, .clock_hz = cases[i].hertz};
        timing_check_clock(controller_find("UC8179")->timing, &event, &findings);
        assert_int_equal(findings.count, cases[i].findings);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_limit_passes_just_inside_and_fails_just_outside),
        cmocka_unit_test(the_ssd1680_hold_time_is_an_error_only_under_half_its_fastest_period),
        cmocka_unit_test(a_capture_proves_only_what_is_short_by_more_than_a_sample),
        cmocka_unit_test(a_clock_that_is_far_too_fast_is_one_finding),
        cmocka_unit_test(a_broken_frame_is_the_drivers_only_if_the_capture_can_be_trusted),
        cmocka_unit_test(bytes_without_pins_are_held_to_the_clock_limit_of_their_direction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
