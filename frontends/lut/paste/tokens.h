/* Pasted source code without its comments, whether it is C, Python or Rust. */
#ifndef FRONTENDS_LUT_PASTE_TOKENS_H
#define FRONTENDS_LUT_PASTE_TOKENS_H

#include <string.h>

#include "core/base/list.h"

typedef enum {
    TOKEN_END,
    TOKEN_WORD, /* a name or a number */
    TOKEN_STRING,
    TOKEN_BYTES, /* b"..." */
    TOKEN_SIGN,
    TOKEN_DEFINE,
    TOKEN_CONDITIONAL, /* #if and its kin */
} TokenKind;

typedef struct {
    const char *text; /* of a string, what is between the quotes */
    int length;
    uint32_t line;
    TokenKind kind;
} Token;

typedef LIST(Token) Tokens;

/* The list points into `text`, and ends with TOKEN_END. False if out of memory. */
bool tokenise(const char *text, Tokens *tokens);

static inline bool is_sign(const Token *token, const char *signs)
{
    return token->kind == TOKEN_SIGN && strchr(signs, *token->text);
}

#endif
