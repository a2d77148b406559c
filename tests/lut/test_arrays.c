#include <string.h>

#include "frontends/lut/paste/arrays.h"
#include "tests/support/unit.h"

static const uint8_t bytes[] = {0x22, 0x55, 0xAA, 0x00, 0x1E, 0x0A};

static Array only_array(const char *text)
{
    Arrays arrays = {0};
    Error error;
    if (!arrays_parse("paste", text, &arrays, &error) || arrays.count != 1)
        fail_msg("%zu arrays in: %s", arrays.count, text);
    Array array = arrays.count ? arrays.items[0] : (Array){0};
    free(arrays.items);
    return array;
}

UNIT_TEST(every_spelling_gives_the_same_bytes)
{
    static const char *const pastes[][2] = {
        {"", "22 55 AA 00 1E 0A"},
        {"", "2255aa001e0a\n"},
        {"", "Full update, version 2\n22h 55h AAh 00h 1Eh 0Ah"},
        {"", "```c\n0x22, 0x55, 0xAA,\n0x00, 0x1E, 0x0A,\n};\n```"},
        {"", "34; 85; 170; 0; 30; 10"},
        {"", "[34,\xC2\xA0 85, 170, 0, 30, 10]"},
        {"lut",
         "const uint8_t Epd::lut[] PROGMEM = { // 1, 2\n0X22, 0x55u, /* 3,\n */ 0b10101010,\n"
         "00, B00011110, 012 };"},
        {"lut", "static const char PROGMEM lut[2][3] =\n{{0x22, 0x55, 0xAA}, {0, 30, 10}};"},
        {"lut",
         "#define T1 30 // it's long\n#define T2 (10)\nu8 lut[] = {0x22, 85, 170, 0, T1, T2};"},
        {"lut", "T = const(30)\nself.lut = bytearray([0x22, 0x55, # {\n 0xAA, 0, T, 10])"},
        {"LUT",
         "\"\"\"Has [1, 2, 3, 4, 5, 6].\n\"\"\"\nLUT = (b'\\x22U\\xaa'  # x\n b\"\\0\\x1e\\n\")"},
        {"black", "luts = {\n \"black\": [0x22, 0x55, 0xAA, 0, 30, 10],\n}"},
        {"LUT", "pub const LUT: [u8; 6] = [0x22u8, 0b0101_0101, 0xAA, 0, 30, 10];"},
        {"lut", "void f() { line(1, 2, 3, 4, 5, 6); }\nu8 lut[] = {0x22, 85, 170, 0, 30, 10};"},
        {"", "send(0x32, [0x22, 85, 170, 0, 30, 10])"},
    };
    for (size_t i = 0; i < COUNT_OF(pastes); i++) {
        Array array = only_array(pastes[i][1]);
        if (*array.problem || array.count != sizeof bytes ||
            memcmp(array.bytes, bytes, sizeof bytes) != 0 || strcmp(array.name, pastes[i][0]) != 0)
            fail_msg("'%s', %zu bytes (%s) from: %s", array.name, array.count, array.problem,
                     pastes[i][1]);
    }
}

UNIT_TEST(pairs_of_digits_are_hex)
{
    assert_int_equal(only_array("18 00 00 10 01 00").bytes[0], 0x18);
    assert_int_equal(only_array("18 0 0 10 1 0").bytes[0], 18);
}

UNIT_TEST(c_fills_a_declared_size_with_zeros)
{
    Array array = only_array("char lut[30] = {1, 2, 3, 4, 5, 6};");
    assert_int_equal(array.count, 30);
    assert_int_equal(array.bytes[29], 0);
}

UNIT_TEST(what_cannot_be_read_has_a_line_and_a_cause)
{
    static const char *const pastes[][2] = {
        {"more than a byte", "{1, 2, 3,\n256, 5, 6}"},
        {"'0x4O' is not a number", "{1, 2, 3,\n0x4O, 5, 6}"},
        {"its definition", "{1, 2, 3,\nT1, 5, 6}"},
        {"several values", "T = 1; T = 2; {1, 2, 3,\nT, 5, 6}"},
        {"'|' cannot stand", "{1, 2, 3,\n4 | 8, 5, 6}"},
        {"'-' cannot stand", "{1, 2, 3,\n-4, 5, 6}"},
        {"#if", "{1, 2, 3,\n#ifdef A\n4,\n#else\n9,\n#endif\n5, 6}"},
        {"computed", "[1, 2, 3,\n4, 5, 6] + [7] * 36"},
        {"never closed", "\n{1, 2, 3, 4, 5, 6, 7"},
        {"'5O' is not hex", "22 AA 00\n5O 1E 0A"},
        {"not a number", "{1, 2, 3,\n0\xD1\x85"
                         "80, 5, 6}"},
        {"odd number", "AA BB\nCCD"},
    };
    for (size_t i = 0; i < COUNT_OF(pastes); i++) {
        Array array = only_array(pastes[i][1]);
        if (!strstr(array.problem, pastes[i][0]) || array.problem_line != 2)
            fail_msg("line %u: '%s' from: %s", array.problem_line, array.problem, pastes[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_gives_the_same_bytes),
        cmocka_unit_test(pairs_of_digits_are_hex),
        cmocka_unit_test(c_fills_a_declared_size_with_zeros),
        cmocka_unit_test(what_cannot_be_read_has_a_line_and_a_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
