/* Text in boxes. Any bytes may be given: what is not printable UTF-8 shows as a
 * replacement sign. */
#ifndef FRONTENDS_WINDOW_PAINT_TEXT_H
#define FRONTENDS_WINDOW_PAINT_TEXT_H

#include "frontends/window/paint/fonts.h"

enum { LINE_HEIGHT = 18 };

typedef struct {
    Face face;
    Colour colour;
} Style;

int text_width(const Canvas *canvas, Face face, const char *text);

/* One line, in the middle of the box's height, and cut short with an ellipsis if it is too long.
 * The first two take what they use off that side of the box. */
void text_left(const Canvas *canvas, Rect *box, Style style, const char *format, ...)
    PRINTF_LIKE(4, 5);
void text_right(const Canvas *canvas, Rect *box, Style style, const char *format, ...)
    PRINTF_LIKE(4, 5);
void text_centred(const Canvas *canvas, Rect box, Style style, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Broken into lines from the top of the box, whose y moves on by their height. The box's own
 * height is no limit. */
void text_paragraph(const Canvas *canvas, Rect *box, Style style, const char *text);
int paragraph_height(const Canvas *canvas, int width, Face face, const char *text);

#endif
