#include "frontends/arduino/compile/tokens.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

bool tokens_are_alike(const Token *a, const Token *b)
{
    return a->is_word && b->is_word && a->first_use == b->first_use;
}

bool token_is(const Token *token, const char *choices)
{
    while (*choices) {
        size_t length = 1;
        while (choices[length] && choices[length] != ' ')
            length++;
        if (length == token->span.length && memcmp(choices, token->span.text, length) == 0)
            return true;
        choices += length + (choices[length] == ' ');
    }
    return false;
}

/* The preprocessor writes letters beyond ASCII as \U000000e4. */
static bool is_in_word(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_' || letter == '$' || letter == '\\' ||
           letter & 0x80;
}

static const char *skip_quoted(const char *at)
{
    char quote = *at++;
    for (; *at && *at != quote && *at != '\n'; at++)
        at += at[0] == '\\' && at[1];
    return at + (*at == quote);
}

/* From the quote of R"delimiter( */
static const char *skip_raw_string(const char *at)
{
    const char *delimiter = at + 1;
    size_t length = strcspn(delimiter, "(");
    for (at = delimiter + length; *at; at++)
        if (*at == ')' && strncmp(at + 1, delimiter, length) == 0 && at[1 + length] == '"')
            return at + length + 2;
    return at;
}

/* Gives the end of the token that starts at `at`. */
static const char *skip_token(const char *at, bool *is_word)
{
    const char *start = at;
    bool is_number = isdigit((unsigned char)*at);
    while (is_in_word(*at) || (is_number && *at == '\'' && is_in_word(at[1])))
        at++;
    Token prefix = {.span = {start, (size_t)(at - start)}};
    if (*at == '"' && token_is(&prefix, "R LR uR UR u8R"))
        return skip_raw_string(at);
    *is_word = at > start && !is_number;
    if (at > start)
        return at;
    if (*at == '"' || *at == '\'')
        return skip_quoted(at);
    return at + 1 + (strncmp(at, "::", 2) == 0 || strncmp(at, "->", 2) == 0);
}

static bool names_a_sketch(Span file)
{
    const char *end = file.text + file.length;
    return file.length > 5 &&
           (strncasecmp(end - 5, ".ino\"", 5) == 0 || strncasecmp(end - 5, ".pde\"", 5) == 0);
}

/* A line marker, `# 12 "name" flags`, moves `place`. Any other directive is a pragma. */
static const char *take_directive(const char *at, Token *place)
{
    char *after = NULL;
    if (at[1] == ' ' && isdigit((unsigned char)at[2])) {
        unsigned long line = strtoul(at + 2, &after, 10);
        if (after[0] == ' ' && after[1] == '"') {
            at = skip_quoted(after + 1);
            place->file = (Span){after + 1, (size_t)(at - after - 1)};
            place->line = line - 1;
            place->is_in_sketch = names_a_sketch(place->file);
        }
    }
    return at + strcspn(at, "\n");
}

static size_t hash_of(Span span)
{
    size_t hash = 0;
    for (size_t i = 0; i < span.length; i++)
        hash = hash * 131 + (unsigned char)span.text[i];
    return hash;
}

static bool find_first_uses(Tokens *tokens)
{
    size_t size = 2 * tokens->count + 1;
    const Token **table = calloc(size, sizeof(const Token *));
    for (Token *token = tokens->items; table && token < tokens->items + tokens->count; token++) {
        if (!token->is_word)
            continue;
        Span word = token->span;
        size_t slot = hash_of(word) % size;
        while (table[slot] && (table[slot]->span.length != word.length ||
                               memcmp(table[slot]->span.text, word.text, word.length) != 0))
            slot = (slot + 1) % size;
        table[slot] = table[slot] ? table[slot] : token;
        token->first_use = (size_t)(table[slot] - tokens->items);
    }
    bool ok = table;
    free(table);
    return ok;
}

bool tokens_scan(Tokens *tokens, const char *text)
{
    Token place = {.file = {"\"\"", 2}, .line = 1};
    const char *at = text;
    while (*at) {
        const char *start = at;
        if (isspace((unsigned char)*at)) {
            at++;
        } else if (*at == '#' && (at == text || at[-1] == '\n')) {
            at = take_directive(at, &place);
            continue;
        } else {
            Token token = place;
            at = skip_token(at, &token.is_word);
            token.span = (Span){start, (size_t)(at - start)};
            if (!LIST_PUSH(tokens, token))
                return false;
        }
        for (; start < at; start++)
            place.line += *start == '\n';
    }
    return LIST_PUSH(tokens, (Token){.span = {at, 0}}) && find_first_uses(tokens);
}
