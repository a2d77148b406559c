#include "traces/io/text.h"

#include <inttypes.h>
#include <string.h>
#include <strings.h>

enum {
    READ_SIZE = 128 << 10,
    WIDE_READ_SIZE = 32 << 10, /* grows by half at most on the way to UTF-8 */
    PAUSE_STEP_MS = 5,
    LASTING_PAUSE_MS = 300,
};

typedef struct {
    const char *mark;
    size_t mark_size, unit_size;
    bool big_endian;
} Encoding;

static const Encoding encodings[] = {
    {"\xEF\xBB\xBF", 3, 1, false}, {"\xFF\xFE\0\0", 4, 4, false}, {"\0\0\xFE\xFF", 4, 4, true},
    {"\xFF\xFE", 2, 2, false},     {"\xFE\xFF", 2, 2, true},
};

static Encoding encoding_of(const uint8_t *head, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        if (size >= encodings[i].mark_size &&
            memcmp(head, encodings[i].mark, encodings[i].mark_size) == 0)
            return encodings[i];
    }
    /* Every format starts in ASCII, so without a mark UTF-16 shows in every other byte. */
    if (size >= 4 && !head[0] == !head[2] && !head[1] == !head[3] && !head[0] != !head[1])
        return (Encoding){.unit_size = 2, .big_endian = !head[0]};
    return (Encoding){.unit_size = 1};
}

void text_open(Text *text, Source *source)
{
    Encoding encoding = encoding_of(source->head, source->head_size);
    *text = (Text){
        .source = source, .unit_size = encoding.unit_size, .big_endian = encoding.big_endian};
    source->position = encoding.mark_size;
}

void text_close(Text *text)
{
    free(text->buffer.items);
}

static uint32_t unit_at(const Text *text, const uint8_t *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < text->unit_size; i++)
        unit = unit << 8 | bytes[text->big_endian ? i : text->unit_size - 1 - i];
    return unit;
}

static char *put_utf8(char *out, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        code = 0xFFFD;
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(leads[more] | code >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3F));
    return out;
}

/* Not iconv: the C library loads its converters from files that slim systems leave out. */
static bool read_wide(Text *text, size_t *got)
{
    uint8_t raw[WIDE_READ_SIZE];
    memcpy(raw, text->split, text->split_size);
    if (!source_read(text->source, raw + text->split_size, sizeof raw - text->split_size, got))
        return false;
    const uint8_t *next = raw, *end = raw + text->split_size + *got;
    char *out = text->buffer.items + text->buffer.count;
    for (; (size_t)(end - next) >= text->unit_size; next += text->unit_size) {
        uint32_t code = unit_at(text, next);
        if (text->unit_size == 2 && (code & 0xFC00) == 0xD800) {
            if (end - next < 4)
                break;
            uint32_t low = unit_at(text, next + 2);
            if ((low & 0xFC00) == 0xDC00) {
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
                next += 2;
            }
        }
        out = put_utf8(out, code);
    }
    text->split_size = (size_t)(end - next);
    memcpy(text->split, next, text->split_size);
    text->buffer.count = (size_t)(out - text->buffer.items);
    return true;
}

static bool announce_pause(Text *text)
{
    if (!text->on_pause || source_is_ready(text->source, 0))
        return true;
    if (!text->on_pause(text->context, false))
        return false;
    for (; text->paused_ms < LASTING_PAUSE_MS; text->paused_ms += PAUSE_STEP_MS) {
        if (source_is_ready(text->source, PAUSE_STEP_MS))
            return true;
    }
    text->paused_ms = 0;
    return text->on_pause(text->context, true);
}

static bool read_some(Text *text)
{
    const Source *source = text->source;
    if (!LIST_RESERVE(&text->buffer, text->buffer.count + READ_SIZE + TEXT_PADDING))
        return REFUSE(source->reading, 0, "out of memory");
    if (!announce_pause(text))
        return false;
    size_t got;
    if (text->unit_size > 1) {
        if (!read_wide(text, &got))
            return false;
    } else {
        if (!source_read(text->source, text->buffer.items + text->buffer.count, READ_SIZE, &got))
            return false;
        text->buffer.count += got;
    }
    memset(text->buffer.items + text->buffer.count, 0, TEXT_PADDING);
    text->ended = got == 0;
    reading_progress(source->reading, source->position, source->size);
    return true;
}

/* The first line shows whether CR alone ends lines, as on old Macs. Returns where the changes to
 * the buffer begin. */
static size_t convert_line_breaks(Text *text, size_t from)
{
    char *bytes = text->buffer.items;
    if (!text->breaks_known) {
        const char *first = bytes + strcspn(bytes, "\r\n");
        const char *after = first + strspn(first, "\r");
        text->breaks_known = *after || text->ended;
        text->cr_breaks_lines = text->breaks_known && after > first && *after != '\n';
        from = 0;
    }
    for (size_t i = from; text->cr_breaks_lines && i < text->buffer.count; i++) {
        if (bytes[i] == '\r')
            bytes[i] = '\n';
    }
    return from;
}

static uint32_t line_at(const Text *text, size_t offset)
{
    uint32_t line = text->line + 1;
    for (size_t i = 0; i < offset; i++)
        line += text->buffer.items[i] == '\n';
    return line;
}

/* Reads until the buffer holds more than `whole` bytes of whole lines, or the input ends. */
static bool read_lines(Text *text, size_t *whole)
{
    const Reading *reading = text->source->reading;
    while (!text->ended) {
        size_t from = text->buffer.count;
        if (!read_some(text))
            return false;
        const char *bytes = text->buffer.items;
        const char *zero = memchr(bytes + from, 0, text->buffer.count - from);
        if (zero)
            return REFUSE(reading, line_at(text, (size_t)(zero - bytes)),
                          "a zero byte: this is not text, or it is damaged; a capture can be "
                          "exported as VCD or CSV");
        from = convert_line_breaks(text, from);
        const char *first = memchr(bytes + from, '\n', text->buffer.count - from);
        if ((first ? (size_t)(first - bytes) : text->buffer.count) - *whole > TEXT_LONGEST_LINE)
            return REFUSE(reading, line_at(text, *whole),
                          "the line is longer than the limit of %d MiB", TEXT_LONGEST_LINE >> 20);
        if (first) {
            const char *last = memrchr(first, '\n', text->buffer.count - (size_t)(first - bytes));
            *whole = (size_t)(last + 1 - bytes);
            return true;
        }
    }
    if (text->buffer.count > *whole) {
        text->buffer.items[text->buffer.count++] = '\n';
        text->unterminated = true;
        *whole = text->buffer.count;
    }
    return true;
}

bool text_more(Text *text)
{
    if (text->failed || text->ended)
        return false;
    size_t before = 0;
    if (text->cursor) {
        before = (size_t)(text->limit - text->cursor);
        text->buffer.count -= (size_t)(text->cursor - text->buffer.items);
        memmove(text->buffer.items, text->cursor, text->buffer.count);
    }
    size_t whole = before;
    text->failed = !read_lines(text, &whole);
    text->cursor = text->buffer.items;
    text->limit = text->cursor ? text->cursor + whole : NULL;
    return whole > before;
}

char *text_line(Text *text)
{
    if (text->cursor == text->limit && !text_more(text))
        return NULL;
    char *line = text->cursor;
    char *end = memchr(line, '\n', (size_t)(text->limit - line));
    text->cursor = end + 1;
    text->line++;
    while (end > line && end[-1] == '\r')
        end--;
    *end = '\0';
    return line;
}

bool text_peek(Text *text, size_t *offset, char *line, size_t size)
{
    if ((!text->cursor || text->cursor + *offset == text->limit) && !text_more(text))
        return false;
    const char *start = text->cursor + *offset;
    const char *end = memchr(start, '\n', (size_t)(text->limit - start));
    *offset = (size_t)(end + 1 - text->cursor);
    while (is_blank(*start))
        start++;
    *(char *)mempcpy(line, start, LESSER((size_t)(end - start), size - 1)) = '\0';
    trimmed(line);
    return true;
}

void text_say_if_cut(const Text *text)
{
    const Reading *reading = text->source->reading;
    if (text->unterminated)
        reading_say(reading, "%s:%" PRIu32 ": the file ends inside this line, so it may be cut off",
                    reading->name, text->line);
}

char *trimmed(char *words)
{
    while (is_blank(*words))
        words++;
    char *end = words + strlen(words);
    while (end > words && is_blank(end[-1]))
        end--;
    *end = '\0';
    return words;
}

const char *after_prefix(const char *words, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncasecmp(words, prefix, length) == 0 ? words + length : NULL;
}
