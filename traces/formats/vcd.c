/* Value change dumps, from analyzers, simulators and epdsim itself. */
#include <string.h>

#include "core/base/units.h"
#include "traces/formats/formats.h"
#include "traces/formats/vcd_notes.h"
#include "traces/formats/vcd_signals.h"
#include "traces/pins/capture.h"

enum { BLOCK_SIZE = 2048, SCOPE_SIZE = 1024, DEEPEST_SCOPE = 256, MOST_BITS = 1 << 26 };

typedef struct {
    const Reading *reading;
    Text *text;
    uint32_t line;          /* of the last word */
    char block[BLOCK_SIZE]; /* the words from a keyword to its $end; what does not fit is dropped */

    Timebase timebase;
    char scope[SCOPE_SIZE];
    size_t scope_lengths[DEEPEST_SCOPE], depth;
    Signals signals;
    Channels channels;
    VcdNotes notes;

    Capture capture;
    int64_t tick;
    ChannelSet levels;
    uint32_t change_line; /* of the last change that is not passed on yet; else 0 */
    bool has_begun, has_edges;
} Vcd;

static inline bool is_space(char letter)
{
    return (unsigned char)letter <= ' ';
}

/* NULL at the end or on a failure. The word is not terminated, and is valid until the next. */
static inline const char *next_word(Vcd *vcd, size_t *length)
{
    Text *text = vcd->text;
    do {
        char *word = text->cursor;
        for (; word != text->limit && is_space(*word); word++)
            text->line += *word == '\n';
        text->cursor = word;
        if (word != text->limit) {
            char *end = word + 1;
            while (!is_space(*end))
                end++;
            text->cursor = end;
            vcd->line = text->line + 1;
            *length = (size_t)(end - word);
            return word;
        }
    } while (text_more(text));
    return NULL;
}

static bool is_word(const char *word, size_t length, const char *wanted)
{
    return length == strlen(wanted) && after_prefix(word, wanted);
}

/* False if the input ends first. */
static bool take_block(Vcd *vcd)
{
    size_t used = 0, length;
    vcd->block[0] = '\0';
    for (const char *word; (word = next_word(vcd, &length));) {
        if (is_word(word, length, "$end"))
            return true;
        if (used + length + 2 > BLOCK_SIZE)
            continue;
        if (used > 0)
            vcd->block[used++] = ' ';
        *(char *)mempcpy(vcd->block + used, word, length) = '\0';
        used += length;
    }
    return false;
}

static inline bool pass_on_changes(Vcd *vcd)
{
    uint32_t line = vcd->change_line;
    vcd->change_line = 0;
    if (line == 0)
        return true;
    vcd->has_edges = vcd->has_begun;
    vcd->has_begun = true;
    return vcd->has_edges ? capture_change(&vcd->capture, vcd->tick, vcd->levels, line)
                          : capture_begin(&vcd->capture, vcd->tick, vcd->levels, line);
}

/* Everything from before `until` is known. */
static inline bool pass_on(Vcd *vcd, int64_t until)
{
    return pass_on_changes(vcd) &&
           (!vcd_notes_are_waiting(&vcd->notes) ||
            vcd_notes_release(&vcd->notes, &vcd->capture, &vcd->tick, until));
}

static bool take_comment(Vcd *vcd)
{
    const char *note = after_prefix(vcd->block, "epdsim ");
    if (note)
        return vcd_notes_add(&vcd->notes, note, vcd->line, vcd->tick, vcd->has_edges);
    /* sigrok's "Acquisition with 5/8 channels at 24 MHz"; any other comment is only that. */
    const char *rate = strcasestr(vcd->block, " channels at ");
    if (rate)
        parse_frequency(rate + strlen(" channels at "), &vcd->timebase.sample_hz,
                        vcd->reading->error);
    return true;
}

static bool take_timescale(Vcd *vcd)
{
    static const struct {
        const char *name;
        double hertz;
    } units[] = {{"s", 1}, {"ms", 1e3}, {"us", 1e6}, {"ns", 1e9}, {"ps", 1e12}, {"fs", 1e15}};
    char number[16];
    size_t digits = strspn(vcd->block, "0123456789.,");
    copy_text(number, LESSER(digits + 1, sizeof number), vcd->block);
    double count = 0;
    parse_number(number, &count, vcd->reading->error);
    for (size_t i = 0; i < COUNT_OF(units) && count >= 1e-3 && count <= 1e6; i++) {
        if (same_word(trimmed(vcd->block + digits), units[i].name)) {
            vcd->timebase.tick_hz = units[i].hertz / count;
            return true;
        }
    }
    return REFUSE(vcd->reading, vcd->line, "'%.40s' is not a timescale such as 1 ns", vcd->block);
}

static bool take_scope(Vcd *vcd)
{
    if (vcd->depth == DEEPEST_SCOPE)
        return REFUSE(vcd->reading, vcd->line, "scopes are nested past the limit of %d",
                      DEEPEST_SCOPE);
    size_t length = vcd->scope_lengths[vcd->depth++] = strlen(vcd->scope);
    const char *name = strchr(vcd->block, ' ');
    if (name && length + strlen(name) < SCOPE_SIZE)
        memcpy(stpcpy(vcd->scope + length, name + 1), ".", 2);
    return true;
}

static bool take_upscope(Vcd *vcd)
{
    if (vcd->depth > 0)
        vcd->scope[vcd->scope_lengths[--vcd->depth]] = '\0';
    return true;
}

/* "wire 8 ! port [7:0]". A name may hold spaces, or be missing. */
static bool take_variable(Vcd *vcd)
{
    char *name = NULL;
    const char *type = strtok_r(vcd->block, " ", &name);
    const char *width_text = strtok_r(NULL, " ", &name);
    const char *id = strtok_r(NULL, " ", &name);
    int width = id ? wanted_number(width_text) : -1;
    if (width < 0)
        return REFUSE(vcd->reading, vcd->line, "$var needs a type, a width, an id and a name");
    if (width == 0 || after_prefix(type, "real") || same_word(type, "string") ||
        same_word(type, "event") || same_word(type, "parameter"))
        return true;
    if (vcd->signals.bits_declared > MOST_BITS)
        return REFUSE(vcd->reading, vcd->line, "more than the limit of %d signals", MOST_BITS);
    char nameless[] = "";
    name = name ? name : nameless;
    char *range = strrchr(name, '['), *colon = range ? strchr(range, ':') : NULL;
    long lowest_bit = colon ? strtol(colon + 1, NULL, 10) : 0;
    if (colon)
        *range = '\0';
    else if (range && range > name && range[-1] == ' ')
        memmove(range - 1, range, strlen(range) + 1);
    signals_declare(&vcd->signals, id, vcd->scope, trimmed(name), width,
                    (int)CLAMPED(lowest_bit, 0, 9000));
    return true;
}

static bool read_header(Vcd *vcd)
{
    static const struct {
        const char *keyword;
        bool (*take)(Vcd *vcd);
    } blocks[] = {{"$var", take_variable},    {"$scope", take_scope},
                  {"$upscope", take_upscope}, {"$timescale", take_timescale},
                  {"$comment", take_comment}, {"$enddefinitions", NULL}};
    size_t length;
    for (const char *word; (word = next_word(vcd, &length));) {
        /* Between blocks there may be a title, or sigrok-cli's "META" line. */
        if (*word != '$')
            continue;
        size_t i = 0;
        while (i < COUNT_OF(blocks) && !is_word(word, length, blocks[i].keyword))
            i++;
        if (!take_block(vcd))
            break;
        if (i < COUNT_OF(blocks) && !blocks[i].take)
            return true;
        if (i < COUNT_OF(blocks) && !blocks[i].take(vcd))
            return false;
    }
    return !vcd->text->failed &&
           REFUSE(vcd->reading, vcd->line, "the VCD is cut off in its header: no $enddefinitions");
}

static bool on_pause(void *context, bool lasting)
{
    Vcd *vcd = context;
    /* More changes of this instant may follow, but not after so long. */
    return (!lasting || !vcd->has_begun || pass_on(vcd, vcd->tick + 1)) &&
           capture_pause(&vcd->capture, lasting);
}

static bool open_capture(Vcd *vcd)
{
    const Reading *reading = vcd->reading;
    signals_assign(&vcd->signals, &vcd->channels);
    if (vcd->signals.left_out > 0)
        reading_say(reading,
                    "%zu signals are left out, since %d bits can be followed; names like a panel's "
                    "pins, and those in --pins, came first",
                    vcd->signals.left_out, MAX_CHANNELS);
    if (vcd->timebase.tick_hz == 0) {
        vcd->timebase.tick_hz = SECOND;
        reading_say(reading, "the VCD has no $timescale; 1 ns is assumed");
    }
    if (!capture_open(&vcd->capture, reading, &vcd->channels, vcd->timebase))
        return false;
    vcd->text->on_pause = on_pause;
    vcd->text->context = vcd;
    return true;
}

/* A bad word is no error where the file was cut in it. */
static bool refuse_word(Vcd *vcd, const char *word, size_t length, const char *problem)
{
    const Text *text = vcd->text;
    return (text->unterminated && text->cursor + 1 == text->limit) ||
           REFUSE(vcd->reading, vcd->line, "'%.*s' %s", (int)LESSER(length, 40), word, problem);
}

static inline bool take_time(Vcd *vcd, const char *word, size_t length)
{
    enum { MOST_DIGITS = 19 };
    uint64_t tick = 0;
    bool is_number = length > 1 && length <= 1 + MOST_DIGITS;
    for (size_t i = 1; i < length; i++) {
        is_number &= is_digit(word[i]);
        tick = tick * 10 + (uint8_t)(word[i] - '0');
    }
    if (!is_number || tick >= UINT64_C(1) << 62)
        return refuse_word(vcd, word, length, "is not a time: # and a whole number below 2^62");
    if ((int64_t)tick < vcd->tick)
        return refuse_word(vcd, word, length, "is earlier than the time before it");
    if ((int64_t)tick > vcd->tick && !pass_on(vcd, (int64_t)tick))
        return false;
    vcd->tick = (int64_t)tick;
    return true;
}

/* An unknown or floating line keeps its level. */
static inline void set_level(Vcd *vcd, ChannelSet channel, char value)
{
    if (value == '0' || value == '1')
        vcd->levels = (vcd->levels & ~channel) | (value == '1' ? channel : 0);
    else if ((value | 0x20) == 'l' || (value | 0x20) == 'h')
        vcd->levels = (vcd->levels & ~channel) | ((value | 0x20) == 'h' ? channel : 0);
    vcd->change_line = vcd->line;
}

/* Its id is the next word. Missing digits at the left are 0, or unknown after x or z. */
static void take_vector(Vcd *vcd, const char *word, size_t length)
{
    char digits[MAX_CHANNELS];
    size_t count = (*word | 0x20) == 'b' ? LESSER(length - 1, sizeof digits) : 0;
    memcpy(digits, word + length - count, count);
    const char *id = next_word(vcd, &length);
    ChannelSet rest = id && count > 0 ? signals_find(&vcd->signals, id, length) : 0;
    for (int channel, bit = 0; take_channel(&rest, &channel); bit++) {
        char padding = is_digit(digits[0]) ? '0' : 'x';
        set_level(vcd, only(channel), (size_t)bit < count ? digits[count - 1 - bit] : padding);
    }
}

/* $dumpvars and its like only enclose ordinary changes. */
static bool take_keyword(Vcd *vcd, const char *word, size_t length)
{
    if (!is_word(word, length, "$comment"))
        return true;
    return take_block(vcd) ? take_comment(vcd) : !vcd->text->failed;
}

static bool read_changes(Vcd *vcd)
{
    size_t length;
    for (const char *word; (word = next_word(vcd, &length));) {
        bool ok = true;
        if (*word == '#')
            ok = take_time(vcd, word, length);
        else if (length > 1 && ((*word | 1) == '1' || strchr("xXzZuUwWlLhH-", *word)))
            set_level(vcd, signals_find(&vcd->signals, word + 1, length - 1), *word);
        else if (*word == '$')
            ok = take_keyword(vcd, word, length);
        else if (strchr("bBrRsS", *word))
            take_vector(vcd, word, length);
        else
            ok = refuse_word(vcd, word, length, "is neither a time nor a change of a value");
        if (!ok)
            return false;
    }
    if (vcd->text->failed || !pass_on(vcd, INT64_MAX))
        return false;
    text_say_if_cut(vcd->text);
    return capture_end(&vcd->capture, vcd->tick, vcd->line);
}

static bool read_vcd(const Reading *reading, Text *text)
{
    /* A line that is still unknown reads high, at which CS# and RES# rest. */
    Vcd vcd = {.reading = reading,
               .text = text,
               .notes.reading = reading,
               .timebase.is_exact = true,
               .levels = UINT64_MAX};
    bool ok = (pin_choice_parse(reading->options->pins, &vcd.signals.choice, reading->error) ||
               reading_locate(reading, 0)) &&
              read_header(&vcd) && open_capture(&vcd) && read_changes(&vcd);
    capture_close(&vcd.capture);
    vcd_notes_close(&vcd.notes);
    return ok;
}

static bool claims_vcd(const char *line)
{
    static const char *const keywords[] = {"$date",      "$version", "$comment",
                                           "$timescale", "$scope",   "$var"};
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (after_prefix(line, keywords[i]))
            return true;
    }
    return false;
}

const TextFormat vcd_format = {claims_vcd, read_vcd};
