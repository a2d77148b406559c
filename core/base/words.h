/* Building sentences in fixed buffers, and matching names as people type them. */
#ifndef CORE_BASE_WORDS_H
#define CORE_BASE_WORDS_H

#include <stdarg.h>

#include "core/base/base.h"

/* Appends to a caller's buffer, which always stays terminated; what does not fit is cut. */
typedef struct {
    char *text;
    size_t size, length;
} Phrase;

Phrase phrase_over(char *buffer, size_t size);
void phrase_add(Phrase *phrase, const char *format, ...) PRINTF_LIKE(2, 3);
void phrase_add_list(Phrase *phrase, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* As phrase_add, after ", " unless the phrase is empty. */
void phrase_item(Phrase *phrase, const char *format, ...) PRINTF_LIKE(2, 3);

/* Copies as much as fits and terminates it. */
void copy_text(char *buffer, size_t size, const char *text);

/* What follows a path's last slash, and the length of all before that. */
const char *base_name(const char *path);
int folder_length(const char *path);

/* Equal but for ASCII letter case, whatever the locale. */
bool same_word(const char *a, const char *b);

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* "Did you mean": start with {.typed = word}, offer every candidate, then read `best`. */
typedef struct {
    const char *typed, *best;
    size_t distance;
} Nearest;

void nearest_offer(Nearest *nearest, const char *candidate);

#endif
