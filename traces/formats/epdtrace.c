/* The .epdtrace script: one statement a line. docs/formats.md describes it. */
#include <inttypes.h>
#include <string.h>

#include "core/base/units.h"
#include "core/base/words.h"
#include "traces/epdtrace_clock.h"
#include "traces/formats/byte_list.h"
#include "traces/formats/formats.h"

enum {
    FORMAT_VERSION = 1,
    CHUNK_SIZE = 1 << 16, /* in one event */
};

typedef struct {
    EventSink sink;
    Error *error; /* set without a place, which the loop over the lines adds */
    uint32_t line;
    Nanos now;
    double clock_hz;
    bool three_wire, any_statement, traffic_began;
    /* Held back until the traffic begins, so that `panel` and its like may follow them. */
    Event first_bus, first_temperature;
    ByteList bytes;
} Script;

static bool put(Script *script, Event event)
{
    event.line = script->line;
    event.time = script->now;
    return sink_put(&script->sink, &event, script->error);
}

static bool put_setting(Script *script, Event *held, Event event)
{
    if (script->traffic_began)
        return put(script, event);
    *held = event;
    held->line = script->line;
    return true;
}

static bool begin_traffic(Script *script)
{
    script->traffic_began = true;
    Event *held[] = {&script->first_bus, &script->first_temperature};
    for (size_t i = 0; i < COUNT_OF(held); i++) {
        if (held[i]->line > 0 && !sink_put(&script->sink, held[i], script->error))
            return false;
    }
    return true;
}

static bool advance(Script *script, Nanos duration)
{
    if (duration > TIME_LIMIT - script->now)
        return FAIL(script->error, "the trace runs past the limit of 100 years");
    script->now += duration;
    return true;
}

/* Times count from the first byte, so that chunks add no rounding. */
static bool put_bytes(Script *script, EventKind kind, const uint8_t *bytes, size_t count)
{
    Event event = {.kind = kind, .line = script->line, .clock_hz = script->clock_hz};
    Nanos start = script->now, time = start;
    if (!advance(script, epdtrace_length(count, script->three_wire, script->clock_hz)))
        return false;
    for (size_t done = 0; done < count;) {
        Event chunk = event;
        chunk.bytes = bytes ? bytes + done : NULL;
        chunk.count = LESSER(count - done, CHUNK_SIZE);
        done += chunk.count;
        chunk.time = time;
        chunk.end = time = start + epdtrace_length(done, script->three_wire, script->clock_hz);
        if (!sink_put(&script->sink, &chunk, script->error))
            return false;
    }
    return true;
}

static bool parse_up_to(Script *script, const char *words, size_t limit, size_t *count)
{
    uint64_t value;
    if (!parse_count(words, &value, script->error))
        return false;
    if (value < 1 || value > limit)
        return FAIL(script->error, "the count %" PRIu64 " is not between 1 and the limit of %zu",
                    value, limit);
    *count = value;
    return true;
}

static bool parse_choice(Script *script, const char *word, const char *no, const char *yes,
                         bool *choice)
{
    *choice = same_word(word, yes);
    return *choice || same_word(word, no) ||
           FAIL(script->error, "expected %s or %s, not '%.40s'", no, yes, word);
}

static bool put_level(Script *script, EventKind kind, const char *word, const char *low,
                      const char *high)
{
    Event event = {.kind = kind};
    return parse_choice(script, word, low, high, &event.level) && put(script, event);
}

static bool run_version(Script *script, char *words)
{
    uint64_t version;
    if (script->any_statement)
        return FAIL(script->error, "'epdtrace' must be the first statement");
    if (!parse_count(words, &version, script->error) || version == 0)
        return FAIL(script->error, "'%.40s' is not a format version; write 'epdtrace %d'", words,
                    FORMAT_VERSION);
    return version <= FORMAT_VERSION ||
           FAIL(script->error,
                "the trace has format version %" PRIu64 ", and this epdsim reads only version %d; "
                "a newer epdsim is needed",
                version, FORMAT_VERSION);
}

static bool run_panel(Script *script, char *words)
{
    return put(script, (Event){.kind = EVENT_PANEL, .text = words});
}

static bool run_condition(Script *script, char *words)
{
    return put(script, (Event){.kind = EVENT_CONDITION, .text = words});
}

static bool run_seed(Script *script, char *words)
{
    Event event = {.kind = EVENT_SEED};
    return parse_count(words, &event.seed, script->error) && put(script, event);
}

static bool run_capture(Script *script, char *words)
{
    Event event = {.kind = EVENT_CAPTURE, .capture.recorded = PIN_SCL | PIN_SDA | PIN_CS | PIN_DC};
    char *rest = NULL;
    for (char *pin = strtok_r(words, " \t,", &rest); pin; pin = strtok_r(NULL, " \t,", &rest)) {
        bool is_busy;
        if (!parse_choice(script, pin, "rst", "busy", &is_busy))
            return false;
        event.capture.recorded |= is_busy ? PIN_BUSY : PIN_RST;
    }
    script->first_bus.time = script->first_temperature.time = script->now;
    return put(script, event);
}

static bool run_clock(Script *script, char *words)
{
    return parse_frequency(words, &script->clock_hz, script->error);
}

static bool run_bus(Script *script, char *words)
{
    return parse_choice(script, words, "4wire", "3wire", &script->three_wire) &&
           put_setting(script, &script->first_bus,
                       (Event){.kind = EVENT_BUS, .level = script->three_wire});
}

static bool run_temp(Script *script, char *words)
{
    Event event = {.kind = EVENT_TEMPERATURE};
    return parse_celsius(words, &event.celsius, script->error) &&
           put_setting(script, &script->first_temperature, event);
}

static bool run_delay(Script *script, char *words)
{
    Nanos delay;
    return parse_duration(words, &delay, script->error) && advance(script, delay);
}

static bool run_rst(Script *script, char *words)
{
    return put_level(script, EVENT_RESET, words, "0", "1");
}

static bool run_power(Script *script, char *words)
{
    return put_level(script, EVENT_POWER, words, "off", "on");
}

static bool run_busy(Script *script, char *words)
{
    return put_level(script, EVENT_BUSY, words, "0", "1");
}

static bool run_wait(Script *script, char *words)
{
    Event event = {.kind = EVENT_WAIT, .line = script->line, .time = script->now, .end = NEVER};
    if (*words) {
        Nanos limit;
        if (!parse_duration(words, &limit, script->error))
            return false;
        event.end = LESSER(script->now + limit, TIME_LIMIT);
    }
    if (!sink_put(&script->sink, &event, script->error))
        return false;
    script->now = CLAMPED(event.end, script->now, TIME_LIMIT);
    return true;
}

static bool run_cmd(Script *script, char *words)
{
    return byte_list_parse(&script->bytes, words, script->error) &&
           put_bytes(script, EVENT_COMMAND, script->bytes.items, 1) &&
           put_bytes(script, EVENT_DATA, script->bytes.items + 1, script->bytes.count - 1);
}

static bool run_data(Script *script, char *words)
{
    return byte_list_parse(&script->bytes, words, script->error) &&
           put_bytes(script, EVENT_DATA, script->bytes.items, script->bytes.count);
}

static bool run_read(Script *script, char *words)
{
    char *seen = strchr(words, '=');
    if (seen)
        *seen++ = '\0';
    size_t count;
    if (!parse_up_to(script, trimmed(words), MOST_BYTES, &count) ||
        (seen && !byte_list_parse(&script->bytes, seen, script->error)))
        return false;
    if (seen && script->bytes.count != count)
        return FAIL(script->error, "it reads %zu byte%s, but lists %zu after '='", count,
                    plural(count), script->bytes.count);
    return put_bytes(script, EVENT_READ, seen ? script->bytes.items : NULL, count);
}

static bool run_deselected(Script *script, char *words)
{
    size_t count;
    return parse_up_to(script, words, MOST_BYTES, &count) &&
           put_bytes(script, EVENT_DESELECTED, NULL, count);
}

static bool run_bits(Script *script, char *words)
{
    Event event = {.kind = EVENT_PARTIAL, .end = script->now};
    return parse_up_to(script, words, 8, &event.count) && put(script, event);
}

static bool run_mark(Script *script, char *words)
{
    return put(script, (Event){.kind = EVENT_MARK, .text = words});
}

typedef enum { BEFORE_TRAFFIC, ANYWHERE, TRAFFIC } Standing;

typedef struct {
    const char *name;
    Standing standing;
    const char *example; /* of what must follow the name; NULL if nothing must */
    bool (*run)(Script *script, char *words);
} Statement;

static const Statement statements[] = {
    {"data", TRAFFIC, "FF 00", run_data},
    {"cmd", TRAFFIC, "12", run_cmd},
    {"delay", ANYWHERE, "10ms", run_delay},
    {"wait", TRAFFIC, NULL, run_wait},
    {"read", TRAFFIC, "2", run_read},
    {"rst", TRAFFIC, "0", run_rst},
    {"power", TRAFFIC, "off", run_power},
    {"busy", TRAFFIC, "1", run_busy},
    {"mark", TRAFFIC, "first-picture", run_mark},
    {"deselected", TRAFFIC, "2", run_deselected},
    {"bits", TRAFFIC, "3", run_bits},
    {"clock", ANYWHERE, "4MHz", run_clock},
    {"bus", ANYWHERE, "3wire", run_bus},
    {"temp", ANYWHERE, "25C", run_temp},
    {"epdtrace", ANYWHERE, "1", run_version},
    {"panel", BEFORE_TRAFFIC, "gdey029t94", run_panel},
    {"condition", BEFORE_TRAFFIC, "slow-busy", run_condition},
    {"seed", BEFORE_TRAFFIC, "1", run_seed},
    {"capture", BEFORE_TRAFFIC, NULL, run_capture},
};

static const Statement *find_statement(const char *line)
{
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        const char *rest = after_prefix(line, statements[i].name);
        if (rest && (!*rest || is_blank(*rest)))
            return &statements[i];
    }
    return NULL;
}

static bool refuse_statement(Script *script, char *line)
{
    enum { FARTHEST_TYPO = 2 };
    line[strcspn(line, " \t")] = '\0';
    Nearest nearest = {.typed = line};
    for (size_t i = 0; i < COUNT_OF(statements); i++)
        nearest_offer(&nearest, statements[i].name);
    Phrase message = phrase_over(script->error->message, sizeof script->error->message);
    phrase_add(&message, "unknown statement '%.40s'", line);
    if (strspn(line, "0123456789abcdefABCDEFx,*") == strlen(line) && strlen(line) > 1)
        phrase_add(&message, "; a line of bytes starts with 'cmd' or 'data'");
    else if (nearest.distance <= FARTHEST_TYPO)
        phrase_add(&message, "; did you mean '%s'?", nearest.best);
    else if (!script->any_statement)
        phrase_add(&message, "; a comment starts with '#'. If this is a capture, its format is "
                             "not one that epdsim reads: export it as VCD or CSV");
    else
        phrase_add(&message, "; a comment starts with '#'");
    return false;
}

/* Drops the comment, and the invisible characters that come with text pasted from a web page. */
static char *bare_statement(char *line)
{
    static const char *const spaces[] = {"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xE3\x80\x80",
                                         "\xEF\xBB\xBF"};
    *strchrnul(line, '#') = '\0';
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        for (char *space = line; (space = strstr(space, spaces[i]));)
            memset(space, ' ', strlen(spaces[i]));
    }
    return trimmed(line);
}

static bool run_line(Script *script, char *line)
{
    const Statement *statement = find_statement(line);
    if (!statement)
        return refuse_statement(script, line);
    char *words = trimmed(line + strlen(statement->name));
    if (!*words && statement->example)
        return FAIL(script->error, "'%s' needs a value, as in '%s %s'", statement->name,
                    statement->name, statement->example);
    if (statement->standing == BEFORE_TRAFFIC && script->traffic_began)
        return FAIL(script->error, "'%s' must come before any traffic", statement->name);
    if (statement->standing == TRAFFIC && !script->traffic_began && !begin_traffic(script))
        return false;
    return statement->run(script, words);
}

static bool run_script(Script *script, Text *text)
{
    for (char *line; (line = text_line(text));) {
        line = bare_statement(line);
        script->line = text->line;
        if (*line && !run_line(script, line))
            return false;
        script->any_statement |= *line != '\0';
    }
    if (text->failed)
        return false;
    if (!script->any_statement)
        return FAIL(script->error, "the file is empty: it holds no statement and no capture");
    return (script->traffic_began || begin_traffic(script)) &&
           put(script, (Event){.kind = EVENT_IDLE});
}

static bool read_epdtrace(const Reading *reading, Text *text)
{
    Script script = {
        .sink = reading->sink, .error = reading->error, .line = 1, .clock_hz = DEFAULT_CLOCK_HZ};
    bool ok = run_script(&script, text);
    free(script.bytes.items);
    return ok || (!text->failed && reading_locate(reading, script.line));
}

/* Only what no title of an exported table would start with. */
static bool claims_epdtrace(const char *line)
{
    const Statement *statement = find_statement(line);
    return statement && strstr("epdtrace cmd rst delay", statement->name);
}

const TextFormat epdtrace_format = {claims_epdtrace, read_epdtrace};
