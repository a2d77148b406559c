#include "frontends/arduino/compile/prototypes.h"

#include "frontends/arduino/compile/declarations.h"

#define QUALIFIERS "const volatile struct class enum union typename register"
#define BASIC_WORDS                                                                         \
    "void bool char short int long float double signed unsigned auto static inline extern " \
    "constexpr template noexcept true false nullptr " QUALIFIERS

typedef struct {
    const Declaration *function;
    const Token *before; /* where its prototype goes */
} Prototype;

typedef struct {
    Tokens tokens;
    LIST(Declaration) declarations;
    LIST(Prototype) prototypes;
    const Declaration *first_function; /* of the sketch */
} Source;

static const Declaration *declaration_holding(const Source *source, const Token *token)
{
    size_t low = 0, high = source->declarations.count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (token < source->declarations.items[middle].end)
            high = middle;
        else
            low = middle + 1;
    }
    return &source->declarations.items[low];
}

/* Whether a word in a function's head is one that the head itself introduces. */
static bool is_introduced(const Declaration *function, const Token *word)
{
    for (const Token *token = function->first + 1; token < function->body; token++) {
        const Token *before = token - 1;
        bool follows_type =
            (before->is_word && !token_is(before, QUALIFIERS)) || token_is(before, "* & > .");
        bool is_parameter = token < function->name
                                ? token_is(before, "class typename") ||
                                      (follows_type && token_is(token + 1, ", > ="))
                                : follows_type && token_is(token + 1, ", ) = [");
        if ((is_parameter || token == function->name) && tokens_are_alike(token, word))
            return true;
    }
    return false;
}

/* The first declaration above which all that the function's head mentions is known. */
static const Declaration *earliest_place(const Source *source, const Declaration *function)
{
    const Declaration *earliest = source->declarations.items;
    for (const Token *word = function->first; word < function->body; word++) {
        if (!word->is_word || token_is(word, BASIC_WORDS))
            continue;
        const Declaration *origin =
            declaration_holding(source, source->tokens.items + word->first_use);
        if (origin >= earliest && origin < function && !origin->body &&
            !is_introduced(function, word))
            earliest = origin + 1;
    }
    return earliest;
}

static bool uses(const Declaration *user, const Token *name)
{
    for (const Token *token = user->first; token < user->end; token++)
        if (tokens_are_alike(token, name) && token != user->name &&
            (token == user->first || !token_is(token - 1, ". ->")))
            return true;
    return false;
}

static const Declaration *first_user(const Source *source, const Declaration *function)
{
    const Declaration *first_use =
        declaration_holding(source, source->tokens.items + function->name->first_use);
    const Declaration *earliest = earliest_place(source, function);
    for (const Declaration *user = GREATER(earliest, first_use); user < function; user++) {
        /* A header that is included below the sketch's first function sees the prototypes too. */
        bool may_use = user->first->is_in_sketch || user > source->first_function;
        if (may_use && uses(user, function->name))
            return user;
    }
    return NULL;
}

static bool plan(Source *source)
{
    for (const Token *token = source->tokens.items; token->span.length;) {
        Declaration declaration = declaration_at(token);
        if (!LIST_PUSH(&source->declarations, declaration))
            return false;
        token = declaration.end;
    }
    for (size_t i = 0; i < source->declarations.count; i++) {
        const Declaration *function = &source->declarations.items[i];
        if (!function->name || !function->body || !function->name->is_in_sketch)
            continue;
        if (!source->first_function)
            source->first_function = function;
        const Declaration *user = first_user(source, function);
        if (user && !LIST_PUSH(&source->prototypes, (Prototype){function, user->first}))
            return false;
    }
    return true;
}

static void write_marker(const Token *token, FILE *out)
{
    fprintf(out, "\n# %lu %.*s\n", token->line, (int)token->file.length, token->file.text);
}

static void write_prototype(const Declaration *function, FILE *out)
{
    write_marker(function->name, out);
    for (const Token *token = function->first; token < function->body; token++) {
        if (token > function->first &&
            token[-1].span.text + token[-1].span.length != token->span.text)
            fputc(' ', out);
        if (!token_is(token, "try"))
            fwrite(token->span.text, 1, token->span.length, out);
    }
    fputc(';', out);
}

/* Copies the text from `*done` up to a token. */
static void copy_to(const Token *token, const char **done, FILE *out)
{
    fwrite(*done, 1, (size_t)(token->span.text - *done), out);
    *done = token->span.text;
}

/* The end of the default value that starts at `token`, in a list that `closer` ends. */
static const Token *end_of_default(const Token *token, const Token *limit, const char *closer)
{
    for (int angles = 0; token < limit; token = skip_group(token)) {
        if (token_is(token, ")") ||
            (angles == 0 && (token_is(token, ",") || token_is(token, closer))))
            break;
        /* In `1 << 2` and `a < b`, the sign does not cling to a word. */
        angles += token_is(token, "<") && token[-1].is_word && !token_is(token + 1, "< =") &&
                  token[-1].span.text + token[-1].span.length == token->span.text;
        angles -= angles > 0 && token_is(token, ">");
    }
    return LESSER(token, limit);
}

/* A default value may be given only once, and the prototype has it. */
static void blank_defaults(const Declaration *function, const char **done, FILE *out)
{
    for (const Token *token = function->first; token < function->body;) {
        if (!token_is(token, "=")) {
            token = token == function->name + 1 ? token + 1 : skip_group(token);
            continue;
        }
        const Token *end = end_of_default(token, function->body, token < function->name ? ">" : "");
        for (; token < end; token++) {
            copy_to(token, done, out);
            for (; *done < token->span.text + token->span.length; ++*done)
                fputc(**done == '\n' ? '\n' : ' ', out);
        }
    }
}

static void write_source(const Source *source, const char *text, FILE *out)
{
    const char *done = text;
    for (size_t i = 0; i < source->declarations.count; i++) {
        const Declaration *declaration = &source->declarations.items[i];
        bool is_interrupted = false, has_prototype = false;
        copy_to(declaration->first, &done, out);
        for (size_t k = 0; k < source->prototypes.count; k++) {
            const Prototype *prototype = &source->prototypes.items[k];
            has_prototype |= prototype->function == declaration;
            if (prototype->before == declaration->first) {
                write_prototype(prototype->function, out);
                is_interrupted = true;
            }
        }
        if (is_interrupted)
            write_marker(declaration->first, out);
        if (has_prototype)
            blank_defaults(declaration, &done, out);
    }
    fputs(done, out);
}

bool prototypes_insert(const char *text, FILE *out)
{
    Source source = {0};
    bool ok = tokens_scan(&source.tokens, text) && plan(&source);
    if (ok)
        write_source(&source, text, out);
    free(source.tokens.items);
    free(source.declarations.items);
    free(source.prototypes.items);
    return ok;
}
