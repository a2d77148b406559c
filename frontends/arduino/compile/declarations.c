#include "frontends/arduino/compile/declarations.h"

/* Words that take brackets without being a function's name. */
#define NOT_NAMES                                                                             \
    "__attribute__ __declspec alignas decltype typeof __typeof__ noexcept throw asm __asm__ " \
    "catch static_assert void int char bool long short unsigned float double"

typedef struct {
    Declaration found;
    int angles;
    bool has_parameters, is_variable, is_operator, has_initialisers, is_scope;
} Reader;

const Token *skip_group(const Token *token)
{
    for (size_t depth = 0; token->span.length;) {
        char letter = *token++->span.text;
        if (letter == '(' || letter == '[' || letter == '{')
            depth++;
        else if (depth > 0 && (letter == ')' || letter == ']' || letter == '}'))
            depth--;
        if (depth == 0)
            break;
    }
    return token;
}

static void read_bracket(Reader *reader, const Token *bracket)
{
    const Token *first = reader->found.first;
    if (reader->has_parameters || bracket == first || token_is(bracket - 1, NOT_NAMES))
        return;
    const Token *name = bracket - 1;
    reader->has_parameters = true;
    if (name->is_word && name > first && !token_is(name - 1, ":: ~") && !reader->is_operator)
        reader->found.name = name;
}

/* Notes what a token says, outside all brackets and before any initial value. */
static void read_token(Reader *reader, const Token *token)
{
    bool spells_operator = reader->is_operator && !reader->has_parameters;
    if (token_is(token, "<") && !spells_operator)
        reader->angles++;
    else if (reader->angles > 0)
        reader->angles -= token_is(token, ">");
    else if (token_is(token, "("))
        read_bracket(reader, token);
    else if (token_is(token, "operator"))
        reader->is_operator = true;
    else if (token_is(token, ":"))
        reader->has_initialisers = reader->has_parameters;
    else if (token_is(token, "= ,"))
        reader->is_variable = !spells_operator && !reader->has_initialisers;
    else if (token_is(token, "namespace"))
        reader->is_scope = true;
}

static bool opens_body(const Reader *reader, const Token *brace)
{
    if (!reader->has_parameters || reader->is_variable || reader->angles > 0)
        return false;
    /* In `A::A() : count{0} {`, the first brace is a member's value. */
    return !reader->has_initialisers || token_is(brace - 1, ") }");
}

Declaration declaration_at(const Token *first)
{
    Reader reader = {.found.first = first};
    const Token *token = first;
    for (bool is_over = false; !is_over && token->span.length; token = skip_group(token)) {
        if (token_is(token, "{")) {
            bool is_linkage = token == first + 2 && token_is(first, "extern");
            if (opens_body(&reader, token))
                reader.found.body = token;
            is_over = reader.found.body || reader.is_scope || is_linkage;
        } else if (token_is(token, ";")) {
            is_over = true;
        } else if (!reader.is_variable) {
            read_token(&reader, token);
        }
    }
    reader.found.end = token;
    if (reader.is_variable)
        reader.found.name = NULL;
    return reader.found;
}
