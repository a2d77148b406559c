/* Letters as masks. They come from DejaVu where it is installed, and else from the plain bitmap
 * font that is part of SDL. */
#ifndef FRONTENDS_WINDOW_PAINT_FONTS_H
#define FRONTENDS_WINDOW_PAINT_FONTS_H

#include "frontends/window/paint/canvas.h"

typedef enum { FACE_TEXT, FACE_BOLD, FACE_SMALL, FACE_MONO, FACE_COUNT } Face;

/* In pixels. */
typedef struct {
    Rect box; /* from the pen on the baseline */
    float advance;
    uint8_t *mask; /* NULL if there is nothing to draw */
} Glyph;

enum { GLYPH_SHIFTS = 3 }; /* positions between one pixel and the next */

/* Where DejaVu may be; ends with NULL. */
extern const char *const usual_font_folders[];

/* NULL if out of memory. */
Fonts *fonts_create(const char *const *folders);
void fonts_destroy(Fonts *fonts);
bool fonts_are_plain(const Fonts *fonts);

/* Valid until the next call. A letter that the font lacks shows as a box. */
const Glyph *fonts_glyph(Fonts *fonts, Face face, double scale, uint32_t letter, int shift);
/* Of a capital letter, in pixels. */
int fonts_height(Fonts *fonts, Face face, double scale);

#endif
