#include "frontends/lut/paste/values.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/words.h"
#include "traces/io/text.h"

enum { LONGEST_QUOTE = 24 };

#define QUOTED(token) LESSER((token)->length, LONGEST_QUOTE), (token)->text

void array_refuse(Array *array, uint32_t line, const char *format, ...)
{
    if (*array->problem)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(array->problem, sizeof array->problem, format, arguments);
    va_end(arguments);
    array->problem_line = line;
}

static bool is_type_suffix(const char *text)
{
    static const char *const suffixes[] = {"", "u", "l", "ul", "u8"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (same_word(text, suffixes[i]))
            return true;
    return false;
}

bool token_number(const Token *token, unsigned long *value)
{
    char text[40];
    size_t length = 0;
    if (token->kind != TOKEN_WORD || token->length >= (int)sizeof text || *token->text == '_')
        return false;
    for (int i = 0; i < token->length; i++)
        if (token->text[i] != '_')
            text[length++] = token->text[i];
    text[length] = '\0';
    const char *digits = text;
    int base = 0;
    if (length > 1 && length <= 4 && (text[length - 1] | 0x20) == 'h') {
        text[length - 1] = '\0';
        base = 16;
    } else if (after_prefix(text, "0b") || (*text == 'B' && length == 9)) {
        digits += *text == 'B' ? 1 : 2;
        base = 2;
    }
    char *rest;
    *value = strtoul(digits, &rest, base);
    return rest > digits && is_type_suffix(rest);
}

bool token_is_plain_hex(const Token *token)
{
    unsigned long value;
    if (token->kind != TOKEN_WORD)
        return false;
    for (int i = 0; i < token->length; i++)
        if (hex_digit(token->text[i]) < 0)
            return false;
    bool may_be_binary = (token->text[0] | 0x20) == 'b' || (token->text[1] | 0x20) == 'b';
    return !(token->length > 4 && may_be_binary && token_number(token, &value));
}

/* Bare numbers are hex if some has a letter, or if all have their digits in pairs: a decimal LUT
 * has a lone 0 somewhere. */
static bool is_hex_dump(const Token *first, const Token *end)
{
    bool has_letter = false, in_pairs = true;
    int plain = 0, others = 0;
    for (const Token *token = first; token < end; token++) {
        unsigned long value;
        if (!token_is_plain_hex(token)) {
            if (token_number(token, &value))
                return false;
            others += token->kind == TOKEN_WORD;
            continue;
        }
        plain++;
        has_letter |= (int)strspn(token->text, "0123456789") < token->length;
        in_pairs &= token->length % 2 == 0;
    }
    return (has_letter || in_pairs) && plain > 2 * others; /* the others will get the blame */
}

static void add_byte(Array *array, const Token *token, unsigned long value)
{
    if (value > UINT8_MAX)
        array_refuse(array, token->line, "'%.*s' is more than a byte holds", QUOTED(token));
    if (array->count < MAX_ARRAY_BYTES)
        array->bytes[array->count] = (uint8_t)value;
    else
        array_refuse(array, array->line, "the array is longer than any LUT");
    array->count++;
}

static void add_hex_digits(Array *array, const Token *token)
{
    if (!token_is_plain_hex(token))
        array_refuse(array, token->line, "'%.*s' is not hex", QUOTED(token));
    else if (token->length == 1)
        add_byte(array, token, hex_digit(*token->text));
    else if (token->length % 2)
        array_refuse(array, token->line, "'%.*s' has an odd number of hex digits", QUOTED(token));
    for (int i = 0; i + 1 < token->length; i += 2)
        add_byte(array, token, 16 * hex_digit(token->text[i]) + hex_digit(token->text[i + 1]));
}

/* `at` is just past a backslash, and moves past the escape. Negative if there is no such escape. */
static int read_escape(const char **at)
{
    static const char letters[] = "abtnvfr\\'\"", meanings[] = "\a\b\t\n\v\f\r\\'\"";
    const char *text = *at, *letter = *text ? strchr(letters, *text) : NULL;
    if (letter) {
        ++*at;
        return meanings[letter - letters];
    }
    if (*text == 'x' && hex_digit(text[1]) >= 0 && hex_digit(text[2]) >= 0) {
        *at += 3;
        return 16 * hex_digit(text[1]) + hex_digit(text[2]);
    }
    int value = 0;
    while (*at < text + 3 && **at >= '0' && **at <= '7')
        value = 8 * value + *(*at)++ - '0';
    return *at > text ? value : -1;
}

static void add_literal(Array *array, const Token *token)
{
    for (const char *at = token->text; at < token->text + token->length;) {
        int value = (unsigned char)*at++;
        if (value == '\\' && *at == '\n')
            at++;
        else if (value == '\\' && (value = read_escape(&at)) < 0)
            array_refuse(array, token->line, "the escape '\\%.3s' is not valid", at);
        else
            add_byte(array, token, value);
    }
}

static void add_word(Array *array, const Token *token, const Constants *constants)
{
    unsigned long value = 0;
    bool is_known = token_number(token, &value);
    for (size_t i = 0; !is_digit(*token->text) && !*array->problem && i < constants->count; i++) {
        const Constant *constant = &constants->items[i];
        if (constant->name->length != token->length ||
            memcmp(constant->name->text, token->text, token->length) != 0)
            continue;
        if (is_known && constant->value != value)
            array_refuse(array, token->line, "'%.*s' is given several values; keep one",
                         QUOTED(token));
        value = constant->value;
        is_known = true;
    }
    if (!is_known)
        array_refuse(array, token->line, "'%.*s' is %s", QUOTED(token),
                     is_digit(*token->text) ? "not a number"
                                            : "not a number; paste its definition too");
    add_byte(array, token, value);
}

void read_values(const Token *first, const Token *end, const Constants *constants, Array *array)
{
    bool is_hex = is_hex_dump(first, end);
    for (const Token *token = first; token < end; token++) {
        if (token->kind == TOKEN_BYTES)
            add_literal(array, token);
        else if (token->kind == TOKEN_WORD && is_hex)
            add_hex_digits(array, token);
        else if (token->kind == TOKEN_WORD)
            add_word(array, token, constants);
        else if (token->kind == TOKEN_CONDITIONAL)
            array_refuse(array, token->line, "the array has an #if; keep only one branch");
        else if (!is_sign(token, ",;()[]{}"))
            array_refuse(array, token->line, "'%.*s' cannot stand in the array; give plain numbers",
                         QUOTED(token));
    }
}
