/* The two sources of glyphs. The caller frees a glyph's mask. */
#ifndef FRONTENDS_WINDOW_PAINT_GLYPHS_H
#define FRONTENDS_WINDOW_PAINT_GLYPHS_H

#include "frontends/window/paint/fonts.h"

typedef struct TrueType TrueType;

/* NULL if it cannot be read, or if the window was built without stb_truetype. */
TrueType *truetype_open(const char *path);
void truetype_close(TrueType *font);
/* `shift` is the part of a pixel that the pen is past a whole one. */
Glyph truetype_glyph(const TrueType *font, uint32_t letter, int x_height, float shift);

Glyph bitmap_glyph(uint32_t letter, double scale);

#endif
