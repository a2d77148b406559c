/* The characters of users' text, which may not be the UTF-8 that it should be. */
#ifndef FRONTENDS_REPORT_LETTERS_H
#define FRONTENDS_REPORT_LETTERS_H

#include "core/base/base.h"

enum { NOT_UTF8 = -1 };

/* Moves past one character, or past one byte for NOT_UTF8. */
int32_t next_letter_code(const char **text);

/* Not a control character, nor one that reorders the text around it. */
bool letter_is_printable(int32_t code);

/* As next_letter_code, with U+FFFD for what is not printable. */
uint32_t next_printable(const char **text);

#endif
