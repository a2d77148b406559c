#include <string.h>

#include "tests/support/script.h"

static bool parse(const char *text, Profile *profile, Error *error)
{
    return profile_parse("my.yaml", (const uint8_t *)text, strlen(text), profile, error);
}

UNIT_TEST(every_built_in_profile_loads_and_says_what_it_rests_on)
{
    assert_int_equal(profile_builtin_count(), 12);
    for (size_t i = 0; i < profile_builtin_count(); i++) {
        Profile profile;
        Error error;
        assert_true(profile_load(profile_builtin_name(i), &profile, &error));
        assert_string_equal(profile.name, profile_builtin_name(i));
        assert_non_null(strstr(profile.basis, "datasheet"));
    }
}

UNIT_TEST(a_profile_changes_only_what_it_names)
{
    Profile profile;
    Error error;
    assert_true(parse("\xEF\xBB\xBF"
                      "Extends: Waveshare-2in13-V4\r\nping_pong: No\r\nvcom: -1,5\r\n"
                      "temperature: {max: 40}\r\nwaveforms: {full: {duration: 2 s}}\r\n",
                      &profile, &error));
    assert_string_equal(profile.name, "my");
    assert_false(profile.module.ping_pong);
    assert_float_equal(profile.module.vcom, -1.5, 0);
    assert_float_equal(profile.hottest, 40, 0);
    assert_float_equal(profile.coldest, 0, 0);
    assert_int_equal(profile.module.width, 122);
    assert_int_equal(otp_slot_frames(&profile.module.slots[0]), 100);
}

UNIT_TEST(a_bad_profile_gets_file_line_and_key)
{
    static const char *const cases[][2] = {
        {"extends: gdey075t7\nwidht: 8", "my.yaml:2: widht: unknown key; the nearest is 'width'"},
        {"extends: gdey075t",
         "my.yaml:1: extends: there is no panel 'gdey075t'; the nearest is 'gdey075t7'"},
        {"extends: gdey075t7\n\nwidth: wide", "my.yaml:3: width: 'wide' is not a number"},
        {"extends: gdeh0213b1\nwidth: 200", "my.yaml:2: width: 200 sources from S0 do not fit"},
        {"extends: gdeh0213b1\nheight: 251", "my.yaml:2: height: 251 gates do not fit"},
        {"extends: gdeh0213b1\nred: true\nred: false", "my.yaml:3: red: the key is there twice"},
        {"extends: gdeh0213b1\ncontroller: UC8179", "my.yaml:2: controller: the profile that"},
        {"controller: SSD1681", "my.yaml:1: controller: 'SSD1681' is none of"},
        {"controller: UC8179\nwidth: 8", "my.yaml:1: height: the key is missing"},
        {"extends: gdeh0213b1\nfilm:\n  white: 5", "my.yaml:3: white: 5 is not between"},
        {"extends: gdeh0213b1\nreset_values:\n  '26': 00",
         "my.yaml:3: 26: the IL3895 has no such register"},
        {"extends: gdey075t7\notp:\n  - waveform: slow",
         "my.yaml:3: waveform: there is no waveform 'slow'"},
        {"extends: gdey075t7\nwaveforms: {full: {duration: 1h}}",
         "my.yaml:2: waveforms: 'full' does not fit"},
        {"version: 2\nnovelty: 1", "my.yaml:1: version: this epdsim reads version 1"},
        {"film:\n\twhite: 60", "my.yaml:2: not valid YAML"},
        {"title: caf\xE9\n", "my.yaml:1: "},
        {"- a list", "my.yaml:1: expected keys"},
        {"", "my.yaml:1: the file is empty"},
        {"[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "my.yaml:1: over the limit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Profile profile;
        Error error;
        assert_false(parse(cases[i][0], &profile, &error));
        if (strncmp(error.message, cases[i][1], strlen(cases[i][1])) != 0)
            fail_msg("'%s' does not start with '%s'", error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_built_in_profile_loads_and_says_what_it_rests_on),
        cmocka_unit_test(a_profile_changes_only_what_it_names),
        cmocka_unit_test(a_bad_profile_gets_file_line_and_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
