#include "frontends/lut/paste/tokens.h"

#include <ctype.h>

typedef struct {
    const char *at;
    uint32_t line;
} Scanner;

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_word_letter(char letter)
{
    return letter == '_' || isalnum((unsigned char)letter);
}

static void step(Scanner *scanner)
{
    scanner->line += *scanner->at++ == '\n';
}

static void skip_line(Scanner *scanner)
{
    scanner->at += strcspn(scanner->at, "\n");
}

/* Pastes from web pages bring no-break spaces and the like, so all that is not ASCII is blank. */
static void skip_blanks_and_comments(Scanner *scanner)
{
    for (;;) {
        unsigned char letter = (unsigned char)*scanner->at;
        if (starts_with(scanner->at, "//") || starts_with(scanner->at, "```")) {
            skip_line(scanner);
        } else if (starts_with(scanner->at, "/*")) {
            for (scanner->at += 2; *scanner->at && !starts_with(scanner->at, "*/");)
                step(scanner);
            scanner->at += *scanner->at ? 2 : 0;
        } else if (starts_with(scanner->at, "::")) {
            scanner->at += 2;
        } else if (isspace(letter) || letter >= 0x80 || letter == '\\') {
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
    } else if (is_word_letter(*at)) {
        while (is_word_letter(*scanner->at))
            scanner->at++;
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
