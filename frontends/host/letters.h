/* The characters of users' text, which may not be the UTF-8 that it should be. */
#ifndef FRONTENDS_HOST_LETTERS_H
#define FRONTENDS_HOST_LETTERS_H

#include <stdio.h>

#include "core/base/utf8.h"

/* Not a control character, nor one that reorders the text around it. */
bool letter_is_printable(int32_t code);

/* As next_letter_code, with U+FFFD for what is not printable. */
uint32_t next_printable(const char **text);

/* The length of as much of the text as fits in `room` bytes without cutting a character. */
size_t fitting_length(const char *text, size_t room);

#define REPLACEMENT_LETTER "\xEF\xBF\xBD"

/* Gives what is printed in a character's place, or NULL to keep it. */
typedef const char *StandIn(int32_t code);

StandIn stand_in_for_terminal;
void print_letters(FILE *out, const char *text, StandIn *stand_in);

/* For a terminal: as one line, with its line ends, or as an indented paragraph with `label` in the
 * indent of its first line. */
void print_plain(FILE *out, const char *text);
void print_lines(FILE *out, const char *text);
void print_wrapped(FILE *out, const char *label, int indent, const char *text);

#endif
