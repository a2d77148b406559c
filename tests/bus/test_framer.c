#include "tests/bus/rig.h"

static const CaptureInfo all_pins = {.recorded = ALL_PINS};

UNIT_TEST(data_after_a_read_command_is_a_read_in_both_buses)
{
    for (int three_wire = 0; three_wire < 2; three_wire++) {
        Rig *rig = rig_open_capture("UC8179", all_pins, IDLE);
        if (three_wire)
            rig_choose_3wire(rig);
        rig_send(rig, EVENT_COMMAND, 0x71);
        rig_send(rig, EVENT_COMMAND, 0x71);
        rig_send(rig, EVENT_READ, 0x13);
        rig_send(rig, EVENT_COMMAND, 0x00);
        rig_send(rig, EVENT_DATA, 0x1F);
        rig_expect(rig, "C71 C71 R13 C00 D1F", "");
    }
}

UNIT_TEST(a_live_host_can_sample_each_bit_on_either_side_of_the_rising_edge)
{
    for (int three_wire = 0; three_wire < 2; three_wire++) {
        Rig *rig = rig_open("SSD1680");
        if (three_wire)
            rig_choose_3wire(rig);
        rig_send(rig, EVENT_COMMAND, 0x2F);
        rig_set(rig, 1000, PIN_CS, false);
        assert_int_equal(framer_output_bit(rig->framer), -1);
        if (three_wire)
            rig_clock(rig, 1, 1);
        else
            rig_set(rig, 1000, PIN_DC, true);
        for (int bit = 7; bit >= 0; bit--) {
            assert_int_equal(framer_output_bit(rig->framer), bit);
            rig_set(rig, 1000, PIN_SCL, true);
            assert_int_equal(framer_output_bit(rig->framer), bit);
            assert_int_equal(rig->log.count, 1);
            rig_set(rig, 1000, PIN_SCL, false);
        }
        rig_set(rig, 1000, PIN_CS, true);
        assert_int_equal(framer_output_bit(rig->framer), -1);
        rig_expect(rig, "C2F R", "");
    }
}

UNIT_TEST(mode_3_gives_the_same_bytes)
{
    Rig *rig = rig_open_capture("IL3895", all_pins, IDLE | PIN_SCL);
    rig_set(rig, 1000, PIN_CS, false);
    for (int bit = 7; bit >= 0; bit--) {
        rig_set(rig, 500, PIN_SCL, false);
        rig_set(rig, 0, PIN_SDA, 0x4E >> bit & 1);
        rig_set(rig, 500, PIN_SCL, true);
    }
    rig_set(rig, 1000, PIN_CS, true);
    rig_expect(rig, "C4E", "");
}

UNIT_TEST(a_cut_byte_counts_but_not_at_the_ends_of_a_capture)
{
    Rig *rig = rig_open_capture("SSD1680", all_pins, IDLE & ~PIN_CS);
    for (int frame = 0; frame < 3; frame++) {
        rig_set(rig, 1000, PIN_CS, false);
        rig_clock(rig, 0, 3 + frame);
        rig_set(rig, 1000, PIN_CS, frame < 2);
    }
    rig_expect(rig, "bits4", "");
}

UNIT_TEST(another_chips_bytes_are_counted_and_not_timed)
{
    Rig *rig = rig_open_capture("IL3895", all_pins, IDLE);
    shifter_open(&rig->master, EVENT_DESELECTED, 50e6);
    shifter_bits(&rig->master, 0xABCDE, 20);
    shifter_close(&rig->master);
    rig_send(rig, EVENT_COMMAND, 0x12);
    rig_expect(rig, "other other C12", "");
}

UNIT_TEST(a_change_of_dc_inside_a_byte_is_an_error_on_a_chip_with_no_row_for_it)
{
    Rig *rig = rig_open("SSD1680");
    rig_set(rig, 1000, PIN_CS, false);
    rig_clock(rig, 0x2, 4);
    rig_set(rig, 100, PIN_DC, true);
    rig_clock(rig, 0x4, 4);
    rig_expect(rig, "D24", "dc-hold");
}

UNIT_TEST(a_byte_comes_before_the_busy_and_dc_edges_of_its_last_sample)
{
    Rig *rig = rig_open_capture("SSD1680", (CaptureInfo){.recorded = ALL_PINS | PIN_BUSY}, IDLE);
    rig_set(rig, 1000, PIN_CS, false);
    rig_clock(rig, 0x20 >> 1, 7);
    rig_set(rig, 1000, PIN_SCL | PIN_BUSY | PIN_DC, true);
    rig_expect(rig, "busy0 C20 busy1", "");
}

UNIT_TEST(lines_that_rise_with_the_supply_are_no_traffic)
{
    Rig *rig = rig_open_capture("UC8179", all_pins, PIN_POWER);
    rig_set(rig, MILLISECOND, PIN_SCL | PIN_SDA, true);
    rig_set(rig, 10, PIN_CS, true);
    rig_set(rig, 10, PIN_RST, true);
    rig_set(rig, 1000, PIN_SCL, false);
    rig_send(rig, EVENT_COMMAND, 0x04);
    rig_expect(rig, "rst0 rst1 C04", "");
}

static void pulse_reset(Rig *rig, Nanos after, Nanos width)
{
    rig_set(rig, after, PIN_RST, false);
    rig_set(rig, width, PIN_RST, true);
}

UNIT_TEST(reset_chatter_as_the_supply_decays_is_one_fall)
{
    Rig *rig = rig_open_capture("UC8179", all_pins, IDLE);
    for (int i = 0; i < 5000; i++) {
        pulse_reset(rig, 40 + 300000 / (1 + i * i), 8 + i);
        rig_set(rig, 1, PIN_CS, i % 2);
        rig_set(rig, 1, PIN_SCL, i % 2 == 0);
    }
    rig_set(rig, 40, PIN_RST, false);
    rig_set(rig, 40, PIN_CS, true);
    rig->log.count = 0;
    rig_expect(rig, "rst0", "note:reset-chatter");
}

UNIT_TEST(glitches_vanish_and_a_bouncing_reset_stays_one_reset)
{
    Rig *rig = rig_open_capture("UC8179", all_pins, IDLE);
    pulse_reset(rig, SECOND, 8);
    pulse_reset(rig, SECOND, 2 * MILLISECOND);
    pulse_reset(rig, 30, 30);
    rig_send(rig, EVENT_COMMAND, 0x04);
    assert_int_equal(rig->log.items[1].time - rig->log.items[0].time, 2 * MILLISECOND + 60);
    rig_expect(rig, "rst0 rst1 C04", "note:reset-chatter");
}

UNIT_TEST(a_drivers_own_short_pulses_are_not_filtered)
{
    Rig *rig = rig_open_capture("UC8179", all_pins, IDLE);
    pulse_reset(rig, SECOND, 60);
    pulse_reset(rig, SECOND, 5 * MICROSECOND);
    pulse_reset(rig, 5 * MICROSECOND, 5 * MICROSECOND);
    rig_expect(rig, "rst0 rst1 rst0 rst1 rst0 rst1", "");
}

static Rig *open_without_cs(void)
{
    return rig_open_capture("SSD1680", (CaptureInfo){.recorded = ALL_PINS & ~PIN_CS},
                            IDLE & ~PIN_CS);
}

UNIT_TEST(without_cs_a_pause_a_change_of_dc_or_a_reset_realigns)
{
    for (int way = 0; way < 3; way++) {
        Rig *rig = open_without_cs();
        rig_set(rig, 1000, PIN_DC, way == 1);
        rig_clock(rig, 0x7, 3);
        rig_set(rig, way == 0 ? MILLISECOND : 1000, PIN_DC, false);
        if (way == 2)
            pulse_reset(rig, 1000, 2000);
        rig_clock(rig, 0x1222, 16);
        rig_expect(rig, way == 2 ? "rst0 rst1 C12 C22" : "C12 C22", "");
    }
}

UNIT_TEST(without_cs_a_stray_edge_is_dropped_but_a_host_may_stall_inside_a_byte)
{
    Rig *rig = open_without_cs();
    rig_clock(rig, 0x12, 8);
    rig->master.now += MILLISECOND;
    rig_clock(rig, 0x222, 12);
    rig->master.now += MILLISECOND;
    rig_clock(rig, 0x4, 4);
    rig->master.now += MILLISECOND;
    rig_clock(rig, 1, 1);
    rig->master.now += MILLISECOND;
    rig_clock(rig, 0x20, 8);
    rig_expect(rig, "C12 C22 C24 C20", "");
}

UNIT_TEST(without_dc_every_byte_is_data)
{
    Rig *rig = rig_open_capture("SSD1680", (CaptureInfo){.recorded = ALL_PINS & ~PIN_DC}, IDLE);
    rig_send(rig, EVENT_COMMAND, 0x2F);
    rig_send(rig, EVENT_COMMAND, 0x01);
    rig_expect(rig, "D2F D01", "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_after_a_read_command_is_a_read_in_both_buses),
        cmocka_unit_test(a_live_host_can_sample_each_bit_on_either_side_of_the_rising_edge),
        cmocka_unit_test(mode_3_gives_the_same_bytes),
        cmocka_unit_test(a_cut_byte_counts_but_not_at_the_ends_of_a_capture),
        cmocka_unit_test(another_chips_bytes_are_counted_and_not_timed),
        cmocka_unit_test(a_change_of_dc_inside_a_byte_is_an_error_on_a_chip_with_no_row_for_it),
        cmocka_unit_test(a_byte_comes_before_the_busy_and_dc_edges_of_its_last_sample),
        cmocka_unit_test(lines_that_rise_with_the_supply_are_no_traffic),
        cmocka_unit_test(reset_chatter_as_the_supply_decays_is_one_fall),
        cmocka_unit_test(glitches_vanish_and_a_bouncing_reset_stays_one_reset),
        cmocka_unit_test(a_drivers_own_short_pulses_are_not_filtered),
        cmocka_unit_test(without_cs_a_pause_a_change_of_dc_or_a_reset_realigns),
        cmocka_unit_test(without_cs_a_stray_edge_is_dropped_but_a_host_may_stall_inside_a_byte),
        cmocka_unit_test(without_dc_every_byte_is_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
