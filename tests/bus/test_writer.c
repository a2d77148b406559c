#include "tests/bus/rig.h"
#include "traces/epdtrace_writer.h"

#define BYTES(...) \
    .bytes = (const uint8_t[]){__VA_ARGS__}, .count = sizeof((uint8_t[]){__VA_ARGS__})
#define US(from, to) .time = MICROSECOND * (from), .end = MICROSECOND * (to)
#define EXPECT(text, ...) \
    expect(text, (Event[]){__VA_ARGS__}, sizeof((Event[]){__VA_ARGS__}) / sizeof(Event))

static void expect(const char *expected, const Event *events, size_t count)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    EpdtraceWriter *writer = epdtrace_writer_create(stream);
    for (size_t i = 0; i < count; i++)
        epdtrace_writer_put(writer, &events[i]);
    epdtrace_writer_close(writer);
    fclose(stream);
    assert_string_equal(text + sizeof "epdtrace 1", expected);
    free(text);
}

UNIT_TEST(small_gaps_close_and_the_next_command_is_on_time)
{
    EXPECT("clock 4MHz\ncmd 24 FF*4 00 00\ndelay 86us\ncmd 20\n",
           {EVENT_COMMAND, US(0, 2), BYTES(0x24), .clock_hz = 4e6},
           {EVENT_DATA, US(20, 26), BYTES(0xFF, 0xFF, 0xFF), .clock_hz = 4e6},
           {EVENT_IDLE, US(40, 0)}, {EVENT_DATA, US(50, 56), BYTES(0xFF, 0, 0), .clock_hz = 4e6},
           {EVENT_COMMAND, US(100, 102), BYTES(0x20), .clock_hz = 4e6});
}

UNIT_TEST(a_parameter_that_is_waited_for_keeps_its_time)
{
    EXPECT("cmd 17\ndelay 42us\ndata A5\nwait 1.5s\nwait\ndelay 1ms\n",
           {EVENT_COMMAND, US(0, 8), BYTES(0x17), .clock_hz = 1e6},
           {EVENT_DATA, US(50, 58), BYTES(0xA5), .clock_hz = 1e6}, {EVENT_WAIT, US(58, 1500058)},
           {EVENT_WAIT, US(1500058, 1500058), .level = true}, {EVENT_IDLE, US(1501058, 0)});
}

UNIT_TEST(a_read_has_its_answer_and_a_label_stays_on_its_line)
{
    EXPECT("temp -0.5C\nread 2 = 19 00\nmark a_b_c\n", {EVENT_TEMPERATURE, .celsius = -0.5},
           {EVENT_READ, US(0, 16), .count = 2, .reply = (uint8_t[]){0x19, 0}, .clock_hz = 1e6},
           {EVENT_MARK, US(16, 0), .text = "a#b\nc"});
}

UNIT_TEST(a_capture_starts_at_zero_and_shows_its_real_clock)
{
    EXPECT("capture busy\nclock 40MHz\ndelay 2us\ncmd 12\n",
           {EVENT_CAPTURE, US(-5, 0), .capture = {PIN_BUSY, 1000, false}},
           {EVENT_COMMAND, .time = -3000, .end = -2800, BYTES(0x12)});
}

UNIT_TEST(bytes_that_took_no_time_do_not_shorten_the_wait_after_them)
{
    EXPECT("cmd 22 F7\ncmd 20\nwait 1ms\nrst 0\n", {EVENT_COMMAND, BYTES(0x22)},
           {EVENT_DATA, BYTES(0xF7)}, {EVENT_COMMAND, BYTES(0x20)}, {EVENT_WAIT, US(0, 1000)},
           {EVENT_RESET, US(1000, 0)});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_gaps_close_and_the_next_command_is_on_time),
        cmocka_unit_test(a_parameter_that_is_waited_for_keeps_its_time),
        cmocka_unit_test(a_read_has_its_answer_and_a_label_stays_on_its_line),
        cmocka_unit_test(a_capture_starts_at_zero_and_shows_its_real_clock),
        cmocka_unit_test(bytes_that_took_no_time_do_not_shorten_the_wait_after_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
