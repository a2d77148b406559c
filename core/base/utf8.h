/* Decoding text that should be UTF-8, and may not be. */
#ifndef CORE_BASE_UTF8_H
#define CORE_BASE_UTF8_H

#include "core/base/base.h"

enum { NOT_UTF8 = -1 };

/* Moves past one character, or past one byte for NOT_UTF8. */
int32_t next_letter_code(const char **text);

#endif
