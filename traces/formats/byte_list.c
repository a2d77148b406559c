#include "traces/formats/byte_list.h"

#include <string.h>

#include "traces/io/text.h"

static bool separates_bytes(char letter)
{
    return is_blank(letter) || letter == ',' || letter == ';';
}

static int word_length(const char *word)
{
    return (int)LESSER(strcspn(word, " \t,;"), 40);
}

static bool take_repeat(const char **cursor, size_t *repeat, Error *error)
{
    const char *digits = *cursor + strspn(*cursor, " \t");
    const char *next = digits;
    for (*repeat = 0; is_digit(*next); next++)
        *repeat = LESSER(*repeat * 10 + (size_t)(*next - '0'), MOST_BYTES + 1);
    if (*repeat == 0 || (*next && !separates_bytes(*next)))
        return FAIL(error, "the count after '*' must be decimal and 1 or more, not '%.*s'",
                    word_length(digits), digits);
    *cursor = next;
    return true;
}

/* One "A5", "0xA5" or "A5*100". */
static bool take_run(const char **cursor, uint8_t *byte, size_t *repeat, Error *error)
{
    const char *word = *cursor;
    const char *next = word[0] == '0' && (word[1] | 0x20) == 'x' ? word + 2 : word;
    int value = hex_digit(*next);
    if (value >= 0 && hex_digit(*++next) >= 0)
        value = value << 4 | hex_digit(*next++);
    if (value < 0 || (*next && *next != '*' && !separates_bytes(*next)))
        return FAIL(error, "'%.*s' is not a hex byte (00 to FF)", GREATER(word_length(word), 1),
                    word);
    while (is_blank(*next))
        next++;
    *byte = (uint8_t)value;
    *repeat = 1;
    *cursor = next + (*next == '*');
    return *next != '*' || take_repeat(cursor, repeat, error);
}

bool byte_list_parse(ByteList *bytes, const char *text, Error *error)
{
    bytes->count = 0;
    for (;;) {
        while (separates_bytes(*text))
            text++;
        if (!*text)
            return bytes->count > 0 || FAIL(error, "no hex byte follows");
        uint8_t byte;
        size_t repeat;
        if (!take_run(&text, &byte, &repeat, error))
            return false;
        size_t total = bytes->count + repeat;
        if (total > MOST_BYTES)
            return FAIL(error, "more than the limit of %d bytes in one statement", MOST_BYTES);
        if (total > bytes->capacity && !LIST_RESERVE(bytes, total))
            return FAIL(error, "out of memory");
        memset(bytes->items + bytes->count, byte, repeat);
        bytes->count = total;
    }
}
