#include "frontends/lut/paste/tokens.h"

#include <ctype.h>

#include "frontends/host/letters.h"

typedef struct {
    const char *at;
    uint32_t line;
} Scanner;

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* How many bytes the blank here has. Pastes from web pages bring no-break and zero-width ones. */
static size_t blank_length(const char *text)
{
    const char *end = text;
    int32_t code = *text ? next_letter_code(&end) : 0;
    bool is_blank = (code >= '\t' && code <= '\r') || code == ' ' || code == '\\' || code == 0xA0 ||
                    (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
                    code == 0xFEFF || *text == '\xA0';
    return is_blank ? (size_t)(end - text) : 0;
}

/* Other scripts count, so that a look-alike letter spoils its number and does not split it. */
static bool is_word_letter(const char *text)
{
    unsigned char letter = (unsigned char)*text;
    return letter == '_' || isalnum(letter) || (letter >= 0x80 && !blank_length(text));
}

static void step(Scanner *scanner)
{
    scanner->line += *scanner->at++ == '\n';
}

static void skip_line(Scanner *scanner)
{
    scanner->at += strcspn(scanner->at, "\n");
}

static void skip_blanks_and_comments(Scanner *scanner)
{
    for (;;) {
        if (starts_with(scanner->at, "//") || starts_with(scanner->at, "```")) {
            skip_line(scanner);
        } else if (starts_with(scanner->at, "/*")) {
            for (scanner->at += 2; *scanner->at && !starts_with(scanner->at, "*/");)
                step(scanner);
            scanner->at += *scanner->at ? 2 : 0;
        } else if (starts_with(scanner->at, "::")) {
            scanner->at += 2;
        } else if (blank_length(scanner->at)) {
            for (size_t count = blank_length(scanner->at); count > 0; count--)
                step(scanner);
        } else {
            return;
        }
    }
}

/* A lone quote, such as an apostrophe, reaches only to the end of its line. */
static void scan_string(Scanner *scanner, Token *token)
{
    char quote[4] = {*scanner->at};
    bool is_long = scanner->at[1] == *quote && scanner->at[2] == *quote;
    if (is_long)
        quote[1] = quote[2] = *quote;
    token->text = scanner->at += strlen(quote);
    while (*scanner->at && !starts_with(scanner->at, quote) && (is_long || *scanner->at != '\n')) {
        if (*scanner->at == '\\' && scanner->at[1])
            step(scanner);
        step(scanner);
    }
    token->length = (int)(scanner->at - token->text);
    if (starts_with(scanner->at, quote))
        scanner->at += strlen(quote);
}

/* False for a comment, or a directive that does not matter. */
static bool scan_directive(Scanner *scanner, Token *token)
{
    static const char *const conditionals[] = {"#if ",     "#if(",  "#ifdef ",
                                               "#ifndef ", "#else", "#elif"};
    token->kind = TOKEN_CONDITIONAL;
    if (starts_with(scanner->at, "#define")) {
        scanner->at += strlen("#define");
        token->kind = TOKEN_DEFINE;
        return true;
    }
    skip_line(scanner);
    for (size_t i = 0; i < COUNT_OF(conditionals); i++)
        if (starts_with(token->text, conditionals[i]))
            return true;
    return false;
}

static Token next_token(Scanner *scanner)
{
    Token token;
    do {
        skip_blanks_and_comments(scanner);
        token = (Token){scanner->at, 1, scanner->line, TOKEN_SIGN};
    } while (*scanner->at == '#' && !scan_directive(scanner, &token));
    const char *at = token.text;
    bool is_bytes = (*at == 'b' || *at == 'B') && (at[1] == '"' || at[1] == '\'');
    if (*at == '\0') {
        token.kind = TOKEN_END;
    } else if (is_bytes || *at == '"' || *at == '\'') {
        scanner->at += is_bytes;
        token.kind = is_bytes ? TOKEN_BYTES : TOKEN_STRING;
        scan_string(scanner, &token);
    } else if (is_word_letter(at)) {
        while (is_word_letter(scanner->at))
            next_letter_code(&scanner->at);
        token.kind = TOKEN_WORD;
        token.length = (int)(scanner->at - at);
    } else if (*at != '#') {
        scanner->at++;
    }
    return token;
}

bool tokenise(const char *text, Tokens *tokens)
{
    Scanner scanner = {text, 1};
    Token token;
    do {
        token = next_token(&scanner);
        if (!LIST_PUSH(tokens, token))
            return false;
    } while (token.kind != TOKEN_END);
    return true;
}
