#include "tests/support/script.h"

#define DOT SSD_INIT "cmd 24 7F FF*3999; cmd 26 FF*4000;"

static Bench *under(Condition condition, const char *panel, const char *script)
{
    Bench *bench = bench_for(panel, (BenchConfig){.condition = condition});
    play_on(bench, script);
    return bench;
}

UNIT_TEST(slow_busy_takes_longer_and_draws_the_same)
{
    Bench *nominal = under(CONDITION_NOMINAL, SSD, DOT SSD_PARTIAL);
    Bench *slow = under(CONDITION_SLOW_BUSY, SSD, DOT SSD_PARTIAL);
    Bench *rated = under(CONDITION_SLOW_BUSY, "gdem0266t90", SSD_FULL);
    assert_int_equal(2 * last_refresh(slow)->busy, 3 * last_refresh(nominal)->busy);
    assert_int_equal(grey_at(slow, 0, 0), grey_at(nominal, 0, 0));
    assert_in_range(last_refresh(rated)->busy, 4990 * MILLISECOND, 5 * SECOND);
    bench_destroy(nominal);
    bench_destroy(slow);
    bench_destroy(rated);
}

UNIT_TEST(late_busy_catches_a_host_that_looks_at_once)
{
    Bench *hasty = under(CONDITION_LATE_BUSY, SSD, DOT SSD_FULL "cmd 10 01;");
    Bench *sound = under(CONDITION_LATE_BUSY, SSD, DOT "cmd 20; delay 200us; wait; cmd 10 01;");
    assert_non_null(finding_of(hasty, RULE_COMMAND_WHILE_BUSY));
    assert_null(finding_of(sound, RULE_COMMAND_WHILE_BUSY));
    bench_destroy(hasty);
    bench_destroy(sound);
}

UNIT_TEST(stuck_busy_fails_only_a_wait_with_no_limit)
{
    Bench *bench = under(CONDITION_STUCK_BUSY, SSD, DOT "cmd 20; wait 100ms; cmd 10 01;");
    assert_int_equal(findings_count(bench_findings(bench), SEVERITY_ERROR), 0);
    play_on(bench, RESET "wait;");
    assert_int_equal(finding_of(bench, RULE_BUSY_NEVER_RELEASED)->severity, SEVERITY_ERROR);
    bench_destroy(bench);
}

UNIT_TEST(asleep_at_start_needs_a_reset)
{
    Bench *bench = under(CONDITION_ASLEEP_AT_START, UC, "cmd 04;" UC_INIT);
    assert_int_equal(finding_of(bench, RULE_COMMAND_IN_DEEP_SLEEP)->count, 1);
    bench_destroy(bench);
}

UNIT_TEST(dirty_start_shows_through_a_partial_update_only)
{
    Bench *bench = under(CONDITION_DIRTY_START, SSD, DOT SSD_PARTIAL);
    assert_int_equal(colour_at(bench, 12, 0), 'K');
    assert_non_null(finding_of(bench, RULE_STALE_OLD_RAM));
    play_on(bench, SSD_FULL);
    assert_int_equal(colour_at(bench, 12, 0), 'W');
    bench_destroy(bench);
}

UNIT_TEST(every_otp_draws_at_both_ends_of_its_range)
{
    for (size_t i = 0; i < 2 * profile_builtin_count(); i++) {
        Bench *bench =
            under(i % 2 ? CONDITION_HOT : CONDITION_COLD, profile_builtin_name(i / 2), "temp 25C;");
        const Profile *profile = bench_profile(bench);
        assert_true(bench_celsius(bench) == (i % 2 ? profile->hottest : profile->coldest));
        if (profile->module.controller == controller_find("SSD1680"))
            play_on(bench, "cmd 47 77; wait; cmd 46 77; wait;" SSD_FULL);
        else
            play_on(bench, profile->module.has_red ? "cmd 10 00; cmd 13 00; cmd 17 A5; wait;"
                                                   : UC_INIT "cmd 13 00;" UC_FULL);
        if (profile->module.slot_count > 0)
            assert_in_range(grey_at(bench, 0, 0), 0, 50);
        bench_destroy(bench);
    }
}

UNIT_TEST(other_batch_lacks_what_the_profile_says)
{
    Bench *no_swap = under(CONDITION_OTHER_BATCH, "gdey029t94", DOT SSD_PARTIAL SSD_PARTIAL);
    Bench *no_slot = under(CONDITION_OTHER_BATCH, UC, UC_INIT UC_PARTIAL);
    assert_int_equal(colour_at(no_swap, 0, 0), 'K');
    assert_int_equal(last_refresh(no_slot)->kind, REFRESH_FULL);
    bench_destroy(no_swap);
    bench_destroy(no_slot);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slow_busy_takes_longer_and_draws_the_same),
        cmocka_unit_test(late_busy_catches_a_host_that_looks_at_once),
        cmocka_unit_test(stuck_busy_fails_only_a_wait_with_no_limit),
        cmocka_unit_test(asleep_at_start_needs_a_reset),
        cmocka_unit_test(dirty_start_shows_through_a_partial_update_only),
        cmocka_unit_test(every_otp_draws_at_both_ends_of_its_range),
        cmocka_unit_test(other_batch_lacks_what_the_profile_says),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
