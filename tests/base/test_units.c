#include "core/base/units.h"
#include "frontends/host/output.h"
#include "tests/support/unit.h"

UNIT_TEST(durations_are_read_as_people_type_them)
{
    static const struct {
        const char *text;
        Nanos value;
    } cases[] = {{"10ms", 10 * MILLISECOND},   {"1.5 S", 1500 * MILLISECOND},
                 {"0,25s", 250 * MILLISECOND}, {"200µs", 200 * MICROSECOND},
                 {".5min", 30 * SECOND},       {"86400.000000001s", 24 * HOUR + 1}};
    static const char *const refused[] = {"",        "10",   "ms",     "-1s",
                                          "1,000ms", "1e3s", "1.2.3s", "999999999h"};
    Nanos value;
    Error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(parse_duration(cases[i].text, &value, &error));
        assert_int_equal(value, cases[i].value);
    }
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_false(parse_duration(refused[i], &value, &error));
}

UNIT_TEST(counts_do_not_wrap)
{
    uint64_t count;
    Error error;
    assert_true(parse_count("18446744073709551615", &count, &error));
    assert_true(count == UINT64_MAX);
    assert_false(parse_count("18446744073709551616", &count, &error));
    assert_false(parse_count("-1", &count, &error));
}

UNIT_TEST(quantities_are_written_in_a_fitting_unit)
{
    assert_string_equal(duration_text(40).text, "40 ns");
    assert_string_equal(duration_text(268173 * MICROSECOND).text, "268.2 ms");
    assert_string_equal(duration_text(90 * SECOND).text, "1.5 min");
    assert_string_equal(frequency_text(2.5e6).text, "2.5 MHz");
}

UNIT_TEST(a_label_becomes_one_harmless_file_name)
{
    char name[12];
    safe_file_name(name, sizeof name, "../../x\n");
    assert_string_equal(name, "_._.._x_");
    safe_file_name(name, sizeof name, "日本語です");
    assert_string_equal(name, "日本語");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(durations_are_read_as_people_type_them),
        cmocka_unit_test(counts_do_not_wrap),
        cmocka_unit_test(quantities_are_written_in_a_fitting_unit),
        cmocka_unit_test(a_label_becomes_one_harmless_file_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
