#include "tests/bus/rig.h"

#include "core/chip/plane.h"

static bool put_to_log(void *context, Event *event, Error *error)
{
    (void)error;
    Log *log = context;
    if (event->kind >= EVENT_COMMAND && event->kind <= EVENT_DESELECTED) {
        Nanos length = event->end - event->time;
        for (size_t i = 0; i < event->count; i++) {
            Entry entry = {event->kind, event->bytes ? event->bytes[i] : -1,
                           event->time + length * (Nanos)(i + 1) / (Nanos)event->count};
            assert_true(LIST_PUSH(log, entry));
        }
    } else if (event->kind > EVENT_TEMPERATURE && event->kind != EVENT_IDLE) {
        int value = event->kind == EVENT_PARTIAL ? (int)event->count : event->level;
        assert_true(LIST_PUSH(log, (Entry){event->kind, value, event->time}));
    }
    return true;
}

EventSink log_sink(Log *log)
{
    return (EventSink){put_to_log, log};
}

const char *log_text(const Log *log)
{
    static const char *const names[EVENT_IDLE] = {
        [EVENT_POWER] = "power",  [EVENT_RESET] = "rst",        [EVENT_BUSY] = "busy",
        [EVENT_COMMAND] = "C",    [EVENT_DATA] = "D",           [EVENT_READ] = "R",
        [EVENT_PARTIAL] = "bits", [EVENT_DESELECTED] = "other", [EVENT_MARK] = "mark",
        [EVENT_WAIT] = "wait",
    };
    static char text[1024];
    Phrase phrase = phrase_over(text, sizeof text);
    for (size_t i = 0; i < log->count; i++) {
        const Entry *entry = &log->items[i];
        bool is_byte = entry->kind >= EVENT_COMMAND && entry->kind <= EVENT_READ;
        phrase_add(&phrase, "%s%s", i > 0 ? " " : "", names[entry->kind]);
        if (entry->value >= 0)
            phrase_add(&phrase, is_byte ? "%02X" : "%d", entry->value);
    }
    return text;
}

static void put(Rig *rig, Event event)
{
    Error error;
    assert_true(framer_put(rig->framer, &event, &error));
}

static void emit(void *context, Nanos time, unsigned levels)
{
    PinSample sample = {.time = time, .levels = (uint8_t)levels};
    put(context, (Event){.kind = EVENT_PINS, .time = time, .samples = &sample, .count = 1});
}

Rig *rig_open(const char *controller)
{
    Rig *rig = calloc(1, sizeof *rig);
    if (!rig)
        abort();
    const Controller *chip = controller_find(controller);
    rig->framer = framer_create(chip, &rig->findings, log_sink(&rig->log));
    rig->master = (Shifter){.table = chip->timing, .emit = emit, .context = rig, .levels = IDLE};
    return rig;
}

Rig *rig_open_capture(const char *controller, CaptureInfo capture, unsigned levels)
{
    Rig *rig = rig_open(controller);
    put(rig, (Event){.kind = EVENT_CAPTURE, .capture = capture});
    emit(rig, 0, rig->master.levels = levels);
    return rig;
}

void rig_choose_3wire(Rig *rig)
{
    rig->master.three_wire = true;
    put(rig, (Event){.kind = EVENT_BUS, .level = true});
}

void rig_set(Rig *rig, Nanos after, unsigned pins, bool level)
{
    Shifter *master = &rig->master;
    master->levels = level ? master->levels | pins : master->levels & ~pins;
    master->now += after;
    emit(rig, master->now, master->levels);
}

void rig_clock(Rig *rig, unsigned bits, int count)
{
    while (count-- > 0) {
        rig_set(rig, 500, PIN_SDA, bits >> count & 1);
        rig_set(rig, 500, PIN_SCL, true);
        rig_set(rig, 1000, PIN_SCL, false);
    }
}

void rig_send(Rig *rig, EventKind kind, uint8_t byte)
{
    rig->master.now += MICROSECOND;
    shifter_open(&rig->master, kind, 1e6);
    shifter_byte(&rig->master, kind, byte);
    shifter_close(&rig->master);
}

void rig_expect(Rig *rig, const char *events, const char *findings)
{
    put(rig, (Event){.kind = EVENT_IDLE, .time = rig->master.now});
    framer_finish(rig->framer);
    char found[256];
    Phrase phrase = phrase_over(found, sizeof found);
    for (size_t i = 0; i < rig->findings.count; i++) {
        const Finding *finding = &rig->findings.items[i];
        phrase_item(&phrase, "%s%s", finding->severity == SEVERITY_NOTE ? "note:" : "",
                    rules[finding->rule].id);
    }
    if (events)
        assert_string_equal(log_text(&rig->log), events);
    assert_string_equal(found, findings);
    framer_destroy(rig->framer);
    free(rig->log.items);
    free(rig);
}

uint64_t random_below(uint64_t *seed, uint64_t limit)
{
    return noise_next(seed) % limit;
}
