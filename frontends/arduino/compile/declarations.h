/* Splits C++ into its top-level declarations, well enough to tell which define functions. */
#ifndef FRONTENDS_ARDUINO_COMPILE_DECLARATIONS_H
#define FRONTENDS_ARDUINO_COMPILE_DECLARATIONS_H

#include "frontends/arduino/compile/tokens.h"

typedef struct {
    const Token *first, *end;
    const Token *name; /* of a function that is neither a member nor an operator; else NULL */
    const Token *body; /* the opening brace of any function's definition; else NULL */
} Declaration;

/* The one that starts at `first`. It holds a token at least, unless that is the list's end. */
Declaration declaration_at(const Token *first);

/* Past one token, or past a whole group if it is (, [ or {. */
const Token *skip_group(const Token *token);

#endif
