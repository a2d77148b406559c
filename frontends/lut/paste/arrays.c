#include "frontends/lut/paste/arrays.h"

#include "core/base/words.h"
#include "frontends/lut/paste/values.h"
#include "frontends/report/forms/wording.h"
#include "traces/io/text.h"

#define TRACE_HINT "for a trace or a capture, give --refresh N"

enum { LARGEST_PASTE = 4 << 20, MAX_CONSTANTS = 2048, MAX_ARRAYS = 4096, DEEPEST_NESTING = 6 };
enum { FEWEST_ELEMENTS = 6 }; /* one group of the UC8179 */

typedef struct {
    Arrays *arrays;
    Constants constants;
    const Token *name; /* of the declaration that is being read */
    unsigned long declared_size;
} Parser;

static bool collect_constants(const Tokens *tokens, Constants *constants)
{
    const Token *end = tokens->items + tokens->count;
    for (const Token *token = tokens->items; token + 3 < end; token++) {
        Constant constant = {.name = token->kind == TOKEN_DEFINE ? token + 1 : token};
        if (constant.name->kind != TOKEN_WORD ||
            (constant.name == token && !is_sign(token + 1, "=")))
            continue;
        const Token *value = token + 2;
        if (after_prefix(value->text, "const(")) /* MicroPython's */
            value++;
        value += value + 1 < end && is_sign(value, "(");
        bool goes_on = value + 1 < end && is_sign(value + 1, "+-*/|&<>.");
        if (token_number(value, &constant.value) && !goes_on && constants->count < MAX_CONSTANTS &&
            !LIST_PUSH(constants, constant))
            return false;
    }
    return true;
}

/* Past the bracket that closes `open`, or at the end of the text; NULL if what lies between is code
 * or holds other lists beside bytes, as a call's arguments do. */
static const Token *list_end(const Token *open)
{
    int depth = 0;
    const Token *token = open;
    do {
        if (is_sign(token, ";=:") || (is_sign(open, "(") && is_sign(token, "[{")))
            return NULL;
        depth += is_sign(token, "([{") - is_sign(token, ")]}");
    } while (++token, depth > 0 && depth <= DEEPEST_NESTING && token->kind != TOKEN_END);
    return depth <= DEEPEST_NESTING ? token : NULL;
}

static bool is_numeral(const Token *token)
{
    unsigned long value;
    return token_number(token, &value) || token_is_plain_hex(token);
}

/* Tells a list from an expression, or from a list of other things. */
static bool holds_bytes(const Token *first, const Token *end, bool is_call)
{
    int numerals = 0, names = 0, commas = 0;
    for (const Token *token = first; token < end; token++) {
        if (token->kind == TOKEN_BYTES)
            numerals += token->length;
        else if (token->kind == TOKEN_WORD && !is_call)
            ++*(is_numeral(token) ? &numerals : &names);
        commas += is_sign(token, ",");
    }
    bool is_list = numerals > 2 * names || (numerals > 0 && commas >= numerals + names - 1);
    return is_list && numerals + names >= FEWEST_ELEMENTS;
}

/* The token after the array that starts here; NULL if none does. */
static const Token *array_end(const Token *token, const Token *previous)
{
    const Token *end = token;
    while (end->kind == TOKEN_BYTES)
        end++;
    if (is_sign(token, "([{"))
        end = list_end(token);
    bool is_call = is_sign(token, "(") && previous && previous->kind == TOKEN_WORD;
    return end && holds_bytes(token, end, is_call) ? end : NULL;
}

static bool add_array(Parser *parser, const Token *first, const Token *end)
{
    Array array = {.line = parser->name ? parser->name->line : first->line};
    if (parser->name)
        copy_text(array.name, LESSER(sizeof array.name, (size_t)parser->name->length + 1),
                  parser->name->text);
    read_values(first, end, &parser->constants, &array);
    if (is_sign(first, "([{") && !is_sign(end - 1, ")]}"))
        array_refuse(&array, array.line, "the array is never closed");
    if (is_sign(end, "+*"))
        array_refuse(&array, end->line, "the array is computed; write all its bytes out");
    if (parser->declared_size <= MAX_ARRAY_BYTES) /* C fills the rest with zeros */
        array.count = GREATER(array.count, parser->declared_size);
    parser->name = NULL;
    parser->declared_size = 0;
    return LIST_PUSH(parser->arrays, array);
}

/* The name is the first word of its line and statement that `[`, `:` or `=` follows. */
static void follow_declaration(Parser *parser, const Token *token)
{
    bool is_taken = parser->name && parser->name->line == token->line;
    bool is_in_rust_type =
        is_sign(token, ";") && token[1].kind == TOKEN_WORD && is_sign(token + 2, "]");
    if (is_sign(token, ";,}") && !is_in_rust_type) {
        parser->name = NULL;
        parser->declared_size = 0;
    } else if ((token->kind == TOKEN_WORD || token->kind == TOKEN_STRING) && !is_taken &&
               is_sign(token + 1, "[:=")) {
        parser->name = token;
        if (!is_sign(token + 1, "[") || !token_number(token + 2, &parser->declared_size) ||
            !is_sign(token + 3, "]"))
            parser->declared_size = 0;
    }
}

/* A title is a line with few numbers that does not start with one. */
static const Token *past_titles(const Token *first)
{
    while (first->kind != TOKEN_END && !is_numeral(first)) {
        const Token *next = first;
        int numerals = 0;
        for (; next->kind != TOKEN_END && next->line == first->line; next++)
            numerals += is_numeral(next);
        if (numerals >= FEWEST_ELEMENTS - 1)
            break;
        first = next;
    }
    return first;
}

/* Numbers with no brackets around them. */
static bool add_bare_list(Parser *parser, const Tokens *tokens)
{
    const Token *first = past_titles(tokens->items), *end = tokens->items + tokens->count - 1;
    *parser = (Parser){.arrays = parser->arrays, .constants = parser->constants};
    ptrdiff_t numerals = 0, words = 0;
    for (const Token *token = first; token < end; token++) {
        numerals += is_numeral(token);
        words += token->kind == TOKEN_WORD;
    }
    return 2 * numerals <= words || add_array(parser, first, end);
}

static bool find_arrays(Parser *parser, const Tokens *tokens)
{
    for (const Token *token = tokens->items;
         token->kind != TOKEN_END && parser->arrays->count < MAX_ARRAYS;) {
        const Token *end = array_end(token, token > tokens->items ? token - 1 : NULL);
        if (end && !add_array(parser, token, end))
            return false;
        if (!end)
            follow_declaration(parser, token);
        token = end ? end : token + 1;
    }
    return parser->arrays->count > 0 || add_bare_list(parser, tokens);
}

static bool looks_like_trace(const Tokens *tokens)
{
    for (const Token *token = tokens->items; token->kind != TOKEN_END; token++) {
        bool is_command = token->length == 3 && after_prefix(token->text, "cmd") &&
                          token[1].length == 2 && token_is_plain_hex(token + 1);
        if (is_command || after_prefix(token->text, "$enddefinitions"))
            return true;
    }
    return false;
}

bool arrays_parse(const char *name, const char *text, Arrays *arrays, Error *error)
{
    Tokens tokens = {0};
    Parser parser = {.arrays = arrays};
    bool ok = tokenise(text, &tokens) && collect_constants(&tokens, &parser.constants) &&
              find_arrays(&parser, &tokens);
    if (!ok)
        error_set(error, "out of memory");
    else if (looks_like_trace(&tokens))
        ok = FAIL(error, "%s: this is bus traffic, and no array; " TRACE_HINT, name);
    else if (arrays->count == 0)
        ok = FAIL(error, "%s: there is no array of bytes here; " TRACE_HINT, name);
    free(tokens.items);
    free(parser.constants.items);
    return ok;
}

bool arrays_read(const char *path, Arrays *arrays, Error *error)
{
    Source source;
    Text text;
    Reading reading = {.name = source_name(path), .options = &(InputOptions){0}, .error = error};
    if (!source_open(&source, &reading, path))
        return false;
    text_open(&text, &source);
    bool is_too_long = false;
    while (!is_too_long && text_more(&text))
        is_too_long = text.limit - text.cursor > LARGEST_PASTE;
    bool ok = !text.failed && !is_too_long;
    if (is_too_long || (text.failed && source.head_size > 0))
        error_set(error, "%s: this is %s; " TRACE_HINT, reading.name,
                  is_too_long ? "over 4 MB, which no paste is" : "not text");
    char *whole = ok ? strndup(text.cursor ? text.cursor : "", text.limit - text.cursor) : NULL;
    ok = ok &&
         (whole ? arrays_parse(reading.name, whole, arrays, error) : FAIL(error, "out of memory"));
    free(whole);
    text_close(&text);
    source_close(&source);
    return ok;
}
