/* The tokens of C++ that has been through the preprocessor, with the places that they came from. */
#ifndef FRONTENDS_ARDUINO_COMPILE_TOKENS_H
#define FRONTENDS_ARDUINO_COMPILE_TOKENS_H

#include "core/base/list.h"

typedef struct {
    const char *text;
    size_t length;
} Span;

typedef struct {
    Span span;
    Span file; /* from the last line marker, with its quotes */
    unsigned long line;
    size_t first_use; /* of a word: the index of the first token that is spelt the same */
    bool is_word, is_in_sketch;
} Token;

typedef LIST(Token) Tokens;

/* `text` ends at its NUL. Punctuation comes a character a token, but for "::" and "->". The list
 * ends with an empty token. False if out of memory. */
bool tokens_scan(Tokens *tokens, const char *text);

bool tokens_are_alike(const Token *a, const Token *b);

/* `choices` is a list such as "class struct". */
bool token_is(const Token *token, const char *choices);

#endif
