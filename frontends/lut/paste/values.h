/* From the tokens of one array to its bytes. */
#ifndef FRONTENDS_LUT_PASTE_VALUES_H
#define FRONTENDS_LUT_PASTE_VALUES_H

#include "frontends/lut/paste/arrays.h"
#include "frontends/lut/paste/tokens.h"

/* A name that the paste gives a number, as in `#define T1 30` or `T1 = 30`. */
typedef struct {
    const Token *name;
    unsigned long value;
} Constant;

typedef LIST(Constant) Constants;

/* As C, Python or Rust would read it; also Arduino's B01010101 and a datasheet's 5Ah. */
bool token_number(const Token *token, unsigned long *value);

/* It holds only hex digits, and is not a binary number. */
bool token_is_plain_hex(const Token *token);

/* Fills the bytes of `array`, or its problem. */
void read_values(const Token *first, const Token *end, const Constants *constants, Array *array);

void array_refuse(Array *array, uint32_t line, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
