/* Seeded random traffic, through each pair of opposites. */
#include "tests/bus/rig.h"
#include "traces/epdtrace_writer.h"
#include "traces/infer_dc.h"
#include "traces/input.h"

enum { SEEDS = 60, STEPS = 60, LONGEST_DATA = 300 };

typedef struct {
    uint64_t seed;
    const Controller *controller;
    bool three_wire, chip_answers;
    Nanos now;
    uint8_t bytes[LONGEST_DATA];
} Script;

typedef LIST(PinSample) Samples;

static Script script_for(uint64_t seed)
{
    return (Script){
        .seed = seed, .controller = controllers[seed % CONTROLLER_COUNT], .three_wire = seed % 2};
}

/* Any rate that the controller allows; half of the time its fastest. */
static double legal_clock(Script *script, EventKind kind)
{
    Direction direction = kind == EVENT_READ ? DIRECTION_READ : DIRECTION_WRITE;
    uint64_t fastest =
        SECOND / script->controller->timing->limits[direction][INTERVAL_SCL_PERIOD].minimum_ns;
    return (double)(fastest -
                    random_below(&script->seed, 2) * random_below(&script->seed, fastest - 100000));
}

static Event next_event(Script *script)
{
    static const EventKind kinds[] = {EVENT_COMMAND, EVENT_COMMAND, EVENT_DATA,
                                      EVENT_DATA,    EVENT_PARTIAL, EVENT_DESELECTED};
    uint64_t *seed = &script->seed;
    Event event = {.kind = kinds[random_below(seed, COUNT_OF(kinds))], .count = 1};
    if (event.kind == EVENT_DATA && script->chip_answers)
        event.kind = EVENT_READ;
    if (event.kind != EVENT_COMMAND)
        event.count += random_below(seed, event.kind == EVENT_PARTIAL ? 7 : LONGEST_DATA);
    for (size_t i = 0; i < event.count; i++)
        script->bytes[i] = i > 0 && random_below(seed, 2) ? script->bytes[i - 1]
                                                          : (uint8_t)random_below(seed, 256);
    if (event.kind == EVENT_COMMAND)
        script->chip_answers = script->controller->commands[script->bytes[0]].read;
    event.bytes = event.kind <= EVENT_READ ? script->bytes : NULL;
    event.clock_hz = legal_clock(script, event.kind);
    event.time = script->now +
                 (Nanos)(random_below(seed, 2) * (1000 + random_below(seed, 5000)) * MICROSECOND);
    double bits =
        event.kind == EVENT_PARTIAL ? 0 : (8.0 + script->three_wire) * (double)event.count;
    script->now = event.end = event.time + (Nanos)(bits * SECOND / event.clock_hz + 0.5);
    return event;
}

static void assert_same_logs(Log *sent, Log *got, Nanos slack)
{
    assert_int_equal(got->count, sent->count);
    for (size_t i = 0; i < sent->count; i++) {
        assert_int_equal(got->items[i].kind, sent->items[i].kind);
        assert_int_equal(got->items[i].value, sent->items[i].value);
        assert_in_range(llabs(got->items[i].time - sent->items[i].time), 0, slack);
    }
    free(sent->items);
    free(got->items);
}

static void keep_sample(void *context, Nanos time, unsigned levels)
{
    assert_true(
        LIST_PUSH((Samples *)context, (PinSample){.time = time, .levels = (uint8_t)levels}));
}

/* `sent` gets each byte with the time of its last rising edge. */
static Samples clock_out(Script *script, Log *sent)
{
    Samples samples = {0};
    Shifter master = {script->controller->timing,
                      script->three_wire,
                      keep_sample,
                      &samples,
                      .now = 1000,
                      .levels = IDLE};
    keep_sample(&samples, 0, IDLE);
    for (int step = 0; step < STEPS; step++) {
        Event event = next_event(script);
        bool is_cut = event.kind == EVENT_PARTIAL;
        master.now = GREATER(master.now, event.time);
        shifter_open(&master, event.kind, event.clock_hz);
        for (size_t i = 0; !is_cut && i < event.count; i++) {
            shifter_byte(&master, event.kind, script->bytes[i]);
            Entry entry = {event.kind, event.bytes ? event.bytes[i] : -1, master.now};
            assert_true(LIST_PUSH(sent, entry));
        }
        shifter_bits(&master, 0, is_cut ? (int)event.count : 0);
        shifter_close(&master);
        assert_true(!is_cut || LIST_PUSH(sent, (Entry){event.kind, (int)event.count, master.now}));
    }
    return samples;
}

static void frame(Script *script, const Samples *samples, Findings *findings, EventSink sink)
{
    Error error;
    Framer *framer = framer_create(script->controller, findings, sink);
    Event headings[] = {{.kind = EVENT_CAPTURE, .capture = {ALL_PINS, 1000, false}},
                        {.kind = EVENT_BUS, .level = script->three_wire}};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        assert_true(framer_put(framer, &headings[i], &error));
    for (size_t done = 0; done < samples->count;) {
        size_t wanted = 1 + random_below(&script->seed, 5000);
        Event pins = {.kind = EVENT_PINS,
                      .samples = samples->items + done,
                      .count = LESSER(wanted, samples->count - done)};
        done += pins.count;
        assert_true(framer_put(framer, &pins, &error));
    }
    framer_finish(framer);
    framer_destroy(framer);
}

UNIT_TEST(bytes_and_pins_agree_and_keep_every_limit)
{
    static Findings findings;
    const Nanos slowest_byte = 90 * MICROSECOND;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Script script = script_for(seed);
        Log sent = {0}, got = {0};
        Samples samples = clock_out(&script, &sent);
        frame(&script, &samples, &findings, log_sink(&got));
        assert_int_equal(findings.count, 0);
        assert_same_logs(&sent, &got, slowest_byte);
        free(samples.items);
    }
}

typedef struct {
    char *text;
    size_t size;
    FILE *stream;
    EpdtraceWriter *writer;
} Recording;

static void start_recording(Recording *recording)
{
    recording->stream = open_memstream(&recording->text, &recording->size);
    recording->writer = epdtrace_writer_create(recording->stream);
}

static bool record(void *context, Event *event, Error *error)
{
    (void)error;
    epdtrace_writer_put(((Recording *)context)->writer, event);
    return true;
}

static void play_recording(Recording *recording, EventSink sink)
{
    Error error;
    epdtrace_writer_close(recording->writer);
    fclose(recording->stream);
    if (!input_read_memory("recording", (const uint8_t *)recording->text, recording->size,
                           &(InputOptions){0}, sink, &error))
        fail_msg("%s", error.message);
    free(recording->text);
}

UNIT_TEST(a_written_trace_reads_as_the_same_events_at_the_same_times)
{
    /* Each line of a trace rounds its length to whole nanoseconds. */
    const Nanos rounding = 20;
    Error error;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Script script = script_for(seed);
        Log sent = {0}, got = {0};
        EventSink log = log_sink(&sent);
        Recording recording;
        start_recording(&recording);
        record(&recording, &(Event){.kind = EVENT_BUS, .level = script.three_wire}, &error);
        for (int step = 0; step < STEPS; step++) {
            Event event = next_event(&script);
            if (step % 7 == 0)
                event = (Event){EVENT_POWER + step % 3, .time = script.now, .level = step % 2};
            record(&recording, &event, &error);
            sink_put(&log, &event, &error);
        }
        play_recording(&recording, log_sink(&got));
        assert_same_logs(&sent, &got, rounding);
    }
}

typedef struct {
    const TimingTable *table;
    Findings findings;
} ClockCheck;

static bool check_clock(void *context, Event *event, Error *error)
{
    (void)error;
    ClockCheck *check = context;
    timing_check_clock(check->table, event, &check->findings);
    return true;
}

UNIT_TEST(a_trace_written_from_legal_pins_has_a_legal_clock)
{
    static ClockCheck check;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        Script script = script_for(seed);
        Log sent = {0};
        Samples samples = clock_out(&script, &sent);
        Recording recording;
        start_recording(&recording);
        frame(&script, &samples, NULL, (EventSink){record, &recording});
        check.table = script.controller->timing;
        play_recording(&recording, (EventSink){check_clock, &check});
        assert_int_equal(check.findings.count, 0);
        free(samples.items);
        free(sent.items);
    }
}

UNIT_TEST(the_guesser_loses_no_byte_of_any_stream)
{
    /* The last is longer than it looks ahead. */
    static const size_t lengths[] = {0, 1, 2, 50, 3000, 140000};
    for (uint64_t seed = 0; seed < COUNT_OF(lengths); seed++) {
        uint64_t noise = seed, again = seed;
        Error error;
        Log got = {0};
        char account[200];
        DcGuesser *guesser = dc_guesser_create(seed % 2 ? "UC8179" : NULL, log_sink(&got));
        for (size_t i = 0; i < lengths[seed]; i++)
            assert_true(dc_guesser_put(guesser, (uint8_t)random_below(&noise, 256), i % 97 == 0,
                                       (Nanos)i * 1000, (Nanos)i * 1000 + 800, 0, &error));
        assert_true(dc_guesser_finish(guesser, account, sizeof account, &error));
        assert_int_equal(got.count, lengths[seed]);
        for (size_t i = 0; i < got.count; i++)
            assert_int_equal(got.items[i].value, random_below(&again, 256));
        dc_guesser_destroy(guesser);
        free(got.items);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_and_pins_agree_and_keep_every_limit),
        cmocka_unit_test(a_written_trace_reads_as_the_same_events_at_the_same_times),
        cmocka_unit_test(a_trace_written_from_legal_pins_has_a_legal_clock),
        cmocka_unit_test(the_guesser_loses_no_byte_of_any_stream),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
