#include <string.h>

#include "tests/support/unit.h"
#include "traces/input.h"

enum { MOST_EVENTS = 32, BUSY_UNTIL = 5 * MILLISECOND };

typedef struct {
    Event events[MOST_EVENTS];
    char contents[MOST_EVENTS][32]; /* the text, or the first bytes */
    size_t count;
    Error error;
} Log;

static bool keep(void *context, Event *event, Error *error)
{
    Log *log = context;
    if (log->count == MOST_EVENTS)
        return FAIL(error, "the log is full");
    const void *content = event->text ? (const void *)event->text : event->bytes;
    if (content)
        memcpy(log->contents[log->count], content,
               LESSER(event->text ? strlen(event->text) : event->count, 31));
    if (event->kind == EVENT_WAIT)
        event->end = CLAMPED(BUSY_UNTIL, event->time, event->end);
    log->events[log->count++] = *event;
    return true;
}

static bool play(Log *log, const char *text)
{
    memset(log, 0, sizeof *log);
    return input_read_memory("t", (const uint8_t *)text, strlen(text), &(InputOptions){0},
                             (EventSink){keep, log}, &log->error);
}

static void expect(const Log *log, size_t index, EventKind kind, Nanos time, const char *content)
{
    assert_int_equal(log->events[index].kind, kind);
    assert_int_equal(log->events[index].time, time);
    assert_string_equal(log->contents[index], content);
}

UNIT_TEST(bytes_take_their_clocks)
{
    Log log;
    assert_true(play(&log, "cmd 24 41\nclock 4MHz\nbus 3wire\ndata 42*3\ndeselected 2\nbits 3\n"));
    expect(&log, 0, EVENT_COMMAND, 0, "\x24");
    expect(&log, 1, EVENT_DATA, 8000, "A");
    expect(&log, 3, EVENT_DATA, 16000, "BBB");
    expect(&log, 4, EVENT_DESELECTED, 16000 + 3 * 2250, "");
    expect(&log, 5, EVENT_PARTIAL, 16000 + 5 * 2250, "");
    expect(&log, 6, EVENT_IDLE, 16000 + 5 * 2250, "");
    assert_true(log.events[1].clock_hz == 1e6 && log.events[3].clock_hz == 4e6);
    assert_int_equal(log.events[3].line, 4);
}

UNIT_TEST(spelling_makes_no_difference)
{
    Log log;
    assert_true(
        play(&log, "\xEF\xBB\xBF EPDTRACE 1\r\n\r\n\tCmd\xC2\xA0 0X24, 0x41,4a * 2 9, # 55"));
    expect(&log, 1, EVENT_DATA, 8000, "AJJ\t");
    assert_int_equal(log.events[1].line, 3);
}

UNIT_TEST(a_long_repeat_comes_in_chunks_without_drift)
{
    Log log;
    assert_true(play(&log, "clock 3MHz\ndata 00*300000\n"));
    size_t total = 0;
    for (size_t i = 0; i + 1 < log.count; i++) {
        assert_int_equal(log.events[i].end, log.events[i + 1].time);
        total += log.events[i].count;
    }
    assert_true(log.count > 2 && total == 300000);
    assert_int_equal(log.events[log.count - 1].time, 800 * MILLISECOND);
}

UNIT_TEST(the_sink_says_when_a_wait_is_over)
{
    Log log;
    assert_true(play(&log, "wait 1ms\nrst 0\nwait\ndelay 1,5 us\nmark Full Frame # 1\n"));
    expect(&log, 1, EVENT_RESET, MILLISECOND, "");
    expect(&log, 3, EVENT_MARK, BUSY_UNTIL + 1500, "Full Frame");
}

UNIT_TEST(reads_carry_what_the_host_saw_if_it_is_given)
{
    Log log;
    assert_true(play(&log, "read 2\nread 2=41 42\n"));
    assert_null(log.events[0].bytes);
    assert_int_equal(log.events[0].count, 2);
    expect(&log, 1, EVENT_READ, 16000, "AB");
}

UNIT_TEST(what_a_file_says_of_itself_comes_first)
{
    Log log;
    assert_true(play(&log, "temp 5C\nbus 3wire\npanel My Panels/a.yaml\nseed 9\ncondition cold\n"
                           "capture busy\nbusy 1\npower off\n"));
    expect(&log, 0, EVENT_PANEL, 0, "My Panels/a.yaml");
    assert_int_equal(log.events[1].seed, 9);
    expect(&log, 2, EVENT_CONDITION, 0, "cold");
    assert_int_equal(log.events[3].capture.recorded,
                     PIN_SCL | PIN_SDA | PIN_CS | PIN_DC | PIN_BUSY);
    assert_true(log.events[4].kind == EVENT_BUS && log.events[4].level);
    assert_true(log.events[5].celsius == 5);
    assert_true(log.events[6].kind == EVENT_BUSY && log.events[6].level);
    assert_true(log.events[7].kind == EVENT_POWER && !log.events[7].level);
}

UNIT_TEST(mistakes_get_their_line_and_cause)
{
    static const char *const cases[][2] = {
        {"# nothing\n", "t:1: the file is empty"},
        {"epdtrace 2\nnovelty\n", "t:1: the trace has format version 2"},
        {"rst 0\nepdtrace 1\n", "t:2: 'epdtrace' must be the first"},
        {"\n\ndealy 1ms\n", "t:3: unknown statement 'dealy'; did you mean 'delay'?"},
        {"cmd 24\nFF FF\n", "t:2: unknown statement 'FF'; a line of bytes"},
        {"cmd\n", "t:1: 'cmd' needs a value"},
        {"cmd 1G\n", "t:1: '1G' is not a hex byte"},
        {"cmd 24 100\n", "t:1: '100' is not a hex byte"},
        {"data FF*0x10\n", "t:1: the count after '*' must be decimal"},
        {"data FF*99999999999999999999999\n", "t:1: more than the limit"},
        {"data FF*16000000 00*16000000\n", "t:1: more than the limit"},
        {"read 2 = 01\n", "t:1: it reads 2 bytes, but lists 1"},
        {"bits 9\n", "t:1: the count 9 is not between 1 and"},
        {"delay 10\n", "t:1: '10' is not a duration"},
        {"delay 800000h\ndelay 800000h\n", "t:2: the trace runs past the limit"},
        {"rst low\n", "t:1: expected 0 or 1, not 'low'"},
        {"cmd 12\npanel a\n", "t:2: 'panel' must come before any traffic"},
        {"mark \x1B[2J\nwait \x1B[2J\n", "t:2: '?[2J' is not a duration"},
        {"rst 1\ndata 00*4000000\n", "t:2: the log is full"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Log log;
        assert_false(play(&log, cases[i][0]));
        log.error.message[strlen(cases[i][1])] = '\0';
        assert_string_equal(log.error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_take_their_clocks),
        cmocka_unit_test(spelling_makes_no_difference),
        cmocka_unit_test(a_long_repeat_comes_in_chunks_without_drift),
        cmocka_unit_test(the_sink_says_when_a_wait_is_over),
        cmocka_unit_test(reads_carry_what_the_host_saw_if_it_is_given),
        cmocka_unit_test(what_a_file_says_of_itself_comes_first),
        cmocka_unit_test(mistakes_get_their_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
