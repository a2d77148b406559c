/* How the cursor moves through time, by the clock and by keys. */
#include "tests/window/rig.h"

static Nanos cursor(const Rig *rig)
{
    return rig->debugger.playback.cursor;
}

static const Timeline *timeline(const Rig *rig)
{
    return debugger_timeline(&rig->debugger);
}

static Span refresh_span(const Rig *rig, size_t index)
{
    return lane_span(timeline(rig), LANE_REFRESHES, index);
}

static char shown_colour(const Rig *rig)
{
    return colour_at(rig->debugger.scene->bench, 60, 100);
}

UNIT_TEST(plays_in_real_time_times_the_speed)
{
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    rig_wait(rig, 500 * MILLISECOND);
    assert_int_equal(cursor(rig), 500 * MILLISECOND);
    rig_press(rig, "[,[");
    rig_wait(rig, 400 * MILLISECOND);
    assert_int_equal(cursor(rig), 600 * MILLISECOND);
    rig_press(rig, " ");
    rig_wait(rig, SECOND);
    assert_int_equal(cursor(rig), 600 * MILLISECOND);
    assert_true(debugger_is_at_rest(&rig->debugger));
    rig_destroy(rig);
}

UNIT_TEST(an_idle_hour_takes_two_seconds_unless_unfolded)
{
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    rig_seek(rig, refresh_span(rig, 0).end);
    rig_press(rig, " ");
    rig_wait(rig, 2 * SECOND);
    assert_in_range(cursor(rig) - refresh_span(rig, 0).end, HOUR, HOUR + MILLISECOND);

    rig_seek(rig, refresh_span(rig, 0).end);
    rig_press(rig, "i, ");
    rig_wait(rig, 2 * SECOND);
    assert_int_equal(cursor(rig) - refresh_span(rig, 0).end, 2 * SECOND);
    rig_destroy(rig);
}

UNIT_TEST(a_long_refresh_is_not_idle_time)
{
    Rig *rig = rig_live("gdey0213z98", SSD_INIT "cmd 22 F7; cmd 20; delay 7s; cmd 2F; cmd 2F;");
    play_on(rig->bench, "wait; cmd 10 01;");
    rig_finish(rig);
    rig_wait(rig, MILLISECOND);
    assert_true(refresh_span(rig, 0).end > 10 * SECOND);
    assert_int_equal(rig->debugger.scene->axis.folds.count, 0);
    rig_destroy(rig);
}

UNIT_TEST(shown_time_rises_with_true_time_and_maps_back)
{
    Rig *rig = rig_replay(SSD, "delay 9s;" BLACK_HOUR_WHITE "delay 24h;");
    const TimeAxis *axis = &rig->debugger.scene->axis;
    assert_int_equal(axis->folds.count, 3);
    Nanos before = -1, end = axis_shown(axis, timeline(rig)->end);
    for (Nanos shown = 0; shown <= end; shown += 7 * MILLISECOND) {
        Nanos time = axis_time(axis, shown);
        assert_true(time > before);
        assert_true(llabs(axis_shown(axis, time) - shown) <= 1);
        before = time;
    }
    rig_destroy(rig);
}

UNIT_TEST(stops_at_the_end_and_plays_again_from_the_start)
{
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    rig_wait(rig, 12 * SECOND);
    assert_int_equal(cursor(rig), timeline(rig)->end);
    assert_true(debugger_is_at_rest(&rig->debugger));
    rig_press(rig, " ");
    rig_wait(rig, SECOND);
    assert_int_equal(cursor(rig), SECOND);
    rig_destroy(rig);
}

UNIT_TEST(frame_steps_visit_each_frame_both_ways)
{
    Rig *rig = rig_replay(IL, IL_INIT IL_PARTIAL "delay 1s;");
    Refresh refresh = timeline(rig)->refreshes.items[0];
    rig_seek(rig, refresh.drive_start - MILLISECOND);
    rig_press(rig, "Right");
    assert_int_equal(cursor(rig), refresh.drive_start);
    for (uint64_t i = 0; i < refresh.frames; i++)
        rig_press(rig, "Right");
    assert_int_equal(cursor(rig), refresh.drive_end);
    rig_press(rig, "Right,Left");
    for (uint64_t i = 0; i < refresh.frames; i++)
        rig_press(rig, "Left");
    assert_int_equal(cursor(rig), refresh.drive_start);
    rig_destroy(rig);
}

UNIT_TEST(refresh_steps_go_to_results_when_paused_and_to_starts_when_playing)
{
    Rig *rig = rig_replay(SSD, BLACK_HOUR_WHITE);
    rig_press(rig, " ,n");
    assert_int_equal(shown_colour(rig), 'K');
    rig_press(rig, "n");
    assert_int_equal(shown_colour(rig), 'W');
    rig_press(rig, "p");
    assert_int_equal(shown_colour(rig), 'K');

    rig_press(rig, " ,n");
    assert_int_equal(cursor(rig), refresh_span(rig, 1).start);
    rig_wait(rig, 100 * MILLISECOND);
    rig_press(rig, "p");
    assert_int_equal(cursor(rig), refresh_span(rig, 0).start);
    rig_destroy(rig);
}

UNIT_TEST(command_steps_show_each_effect_and_take_polling_as_one)
{
    Rig *rig = rig_replay(UC, RESET "cmd 50 21 07; cmd 71; cmd 71; cmd 71; cmd 50 11 07; cmd 04;");
    const History *history = &rig->debugger.scene->history;
    assert_int_equal(history->rows.count, 4);
    assert_int_equal(history_row_length(history, 1), 3);
    const struct {
        const char *key;
        size_t row;
        uint8_t value;
    } steps[] = {{"Down", 0, 0x21}, {"Down", 1, 0x21}, {"Down", 2, 0x11}, {"Up", 1, 0x21}};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        char text[512];
        Phrase meaning = phrase_over(text, sizeof text);
        rig_press(rig, steps[i].key);
        assert_int_equal(rig->debugger.commands.current, steps[i].row);
        assert_int_equal(*chip_register(bench_chip(rig->debugger.scene->bench), 0x50, &meaning),
                         steps[i].value);
    }
    rig_destroy(rig);
}

UNIT_TEST(finding_steps_reach_every_finding_and_come_round)
{
    Rig *rig =
        rig_replay(SSD, SSD_INIT "cmd EE; cmd 22 F7; cmd 20; cmd 11 03; wait; cmd 10 01; cmd 12;");
    size_t count = timeline(rig)->findings.count;
    assert_true(count >= 4);
    for (size_t i = 0; i <= count; i++) {
        rig_press(rig, "f");
        assert_int_equal(rig->debugger.findings.current, i % count);
        assert_int_equal(cursor(rig), timeline(rig)->findings.items[i % count].place.time);
    }
    rig_press(rig, "F");
    assert_int_equal(rig->debugger.findings.current, count - 1);
    assert_int_equal(rig->debugger.tab, TAB_FINDINGS);
    rig_destroy(rig);
}

UNIT_TEST(a_live_run_is_followed_left_and_rejoined)
{
    Rig *rig = rig_live(SSD, SSD_INIT "cmd 24 00*2000;");
    play_on(rig->bench, "data 00*2000;" SSD_FULL);
    rig_wait(rig, MILLISECOND);
    assert_int_equal(cursor(rig), bench_now(rig->bench));
    assert_int_equal(timeline(rig)->commands.items[2].count, 4000);
    assert_int_equal(shown_colour(rig), 'K');

    rig_seek(rig, MILLISECOND);
    play_on(rig->bench, "delay 1s;");
    rig_wait(rig, SECOND);
    assert_int_equal(cursor(rig), MILLISECOND);
    assert_int_equal(shown_colour(rig), 'W');

    rig_press(rig, "End");
    play_on(rig->bench, "delay 1s;");
    rig_wait(rig, MILLISECOND);
    assert_int_equal(cursor(rig), bench_now(rig->bench));

    rig_press(rig, "Left, ");
    rig_wait(rig, SECOND);
    assert_int_equal(rig->debugger.playback.mode, PLAYBACK_FOLLOWING);
    rig_destroy(rig);
}

UNIT_TEST(a_live_run_gets_every_frame_only_while_it_refreshes)
{
    Rig *rig = rig_live(SSD, SSD_INIT);
    rig_draw(rig);
    assert_true(debugger_patience(&rig->debugger) > 0);
    play_on(rig->bench, "cmd 22 F7; cmd 20; delay 1s;");
    rig_wait(rig, MILLISECOND);
    rig_draw(rig);
    assert_int_equal(debugger_patience(&rig->debugger), 0);
    rig_destroy(rig);
}

UNIT_TEST(more_commands_than_one_locking_copies_all_arrive)
{
    Rig *rig = rig_live(SSD, SSD_INIT);
    for (int i = 0; i < 1500; i++)
        play_on(rig->bench, "cmd 4E 00; cmd 4E 01;");
    rig_finish(rig);
    rig_wait(rig, MILLISECOND);
    assert_int_equal(timeline(rig)->commands.count, 3002);
    assert_int_equal(rig->debugger.scene->history.rows.count, 3002);
    assert_int_equal(timeline(rig)->commands.items[3001].data[0], 1);
    rig_destroy(rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plays_in_real_time_times_the_speed),
        cmocka_unit_test(an_idle_hour_takes_two_seconds_unless_unfolded),
        cmocka_unit_test(a_long_refresh_is_not_idle_time),
        cmocka_unit_test(shown_time_rises_with_true_time_and_maps_back),
        cmocka_unit_test(stops_at_the_end_and_plays_again_from_the_start),
        cmocka_unit_test(frame_steps_visit_each_frame_both_ways),
        cmocka_unit_test(refresh_steps_go_to_results_when_paused_and_to_starts_when_playing),
        cmocka_unit_test(command_steps_show_each_effect_and_take_polling_as_one),
        cmocka_unit_test(finding_steps_reach_every_finding_and_come_round),
        cmocka_unit_test(a_live_run_is_followed_left_and_rejoined),
        cmocka_unit_test(a_live_run_gets_every_frame_only_while_it_refreshes),
        cmocka_unit_test(more_commands_than_one_locking_copies_all_arrive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
