/* Text as people save it, streamed in whole lines. Readers see no byte-order mark, UTF-8 in place
 * of UTF-16 or UTF-32, and LF or CRLF after every line. Other encodings pass as they are. */
#ifndef TRACES_IO_TEXT_H
#define TRACES_IO_TEXT_H

#include "core/base/list.h"
#include "traces/io/source.h"

enum {
    TEXT_LONGEST_LINE = 8 << 20,
    TEXT_PADDING = 256, /* bytes past `limit` that a fast path may load, but not interpret */
};

typedef struct {
    /* Whole lines that have not been taken. A reader may scan them itself, and move `cursor` and
     * `line` on as it goes. */
    char *cursor, *limit;
    uint32_t line;     /* how many lines lie before `cursor` */
    bool unterminated; /* the input ended inside the line that ends at `limit` */
    bool failed;       /* the reading's error says why */

    /* If set, called when a pipe has nothing to read, and once more when the pauses add up. */
    bool (*on_pause)(void *context, bool lasting);
    void *context;

    Source *source;
    int paused_ms;
    LIST(char) buffer;
    bool ended, big_endian, breaks_known, cr_breaks_lines;
    size_t unit_size; /* of the encoding: 1, 2 or 4 bytes */
    uint8_t split[4]; /* the start of a character that the last read cut in two */
    size_t split_size;
} Text;

void text_open(Text *text, Source *source);
void text_close(Text *text);

/* Adds at least one line to those not taken, which may move. False at the end or on a failure. */
bool text_more(Text *text);

/* Takes a line, without its ending; NULL at the end or on a failure. Valid until the next call. */
char *text_line(Text *text);

/* Copies as much of a line as fits, trimmed, without taking it; false at the end or on a failure.
 * `offset` starts at 0 and moves on to the next line. */
bool text_peek(Text *text, size_t *offset, char *line, size_t size);

/* Whether the line that was taken last is the one in which the input broke off. */
static inline bool text_was_cut(const Text *text)
{
    return text->unterminated && text->cursor == text->limit;
}

/* For formats whose writers end every line: tells the user if the last has no ending. */
void text_say_if_cut(const Text *text);

static inline bool is_blank(char letter)
{
    return letter == ' ' || letter == '\t' || letter == '\r';
}

static inline bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* 0..15, or -1. */
static inline int hex_digit(char letter)
{
    int lower = letter | 0x20;
    return is_digit(letter) ? letter - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Cuts the blanks off both ends, in place. */
char *trimmed(char *words);

/* What follows `prefix`, which may differ in letter case; NULL if `words` start otherwise. */
const char *after_prefix(const char *words, const char *prefix);

#endif
