#include <stdlib.h>

#include "frontends/window/paint/glyphs.h"

#ifdef WITH_STB_TRUETYPE

#include <SDL.h>
#include <stb_truetype.h>

/* Light text on a dark ground looks thin unless its edges are lifted. */
#define COVERAGE_GAMMA 0.8

enum { SMALLEST_FONT_FILE = 1024 };

struct TrueType {
    stbtt_fontinfo info;
    uint8_t *bytes;
    int x_height; /* in the font's units */
};

TrueType *truetype_open(const char *path)
{
    size_t size = 0;
    TrueType *font = calloc(1, sizeof *font);
    if (font)
        font->bytes = SDL_LoadFile(path, &size);
    if (size >= SMALLEST_FONT_FILE && stbtt_GetFontOffsetForIndex(font->bytes, 0) == 0 &&
        stbtt_InitFont(&font->info, font->bytes, 0) &&
        stbtt_GetCodepointBox(&font->info, 'x', NULL, NULL, NULL, &font->x_height) &&
        font->x_height > 0)
        return font;
    truetype_close(font);
    return NULL;
}

void truetype_close(TrueType *font)
{
    if (font)
        SDL_free(font->bytes);
    free(font);
}

/* There is no hinting, so sizes are chosen by the x-height, which then ends on a pixel's edge. */
Glyph truetype_glyph(const TrueType *font, uint32_t letter, int x_height, float shift)
{
    float scale = (float)x_height / (float)font->x_height;
    int index = stbtt_FindGlyphIndex(&font->info, (int)letter), advance;
    stbtt_GetGlyphHMetrics(&font->info, index, &advance, NULL);
    Glyph glyph = {.advance = (float)advance * scale};
    Rect *box = &glyph.box;
    glyph.mask = stbtt_GetGlyphBitmapSubpixel(&font->info, scale, scale, shift, 0, index,
                                              &box->width, &box->height, &box->x, &box->y);
    for (int i = 0; glyph.mask && i < box->width * box->height; i++)
        glyph.mask[i] = (uint8_t)lround(255 * pow(glyph.mask[i] / 255.0, COVERAGE_GAMMA));
    return glyph;
}

#else

TrueType *truetype_open(const char *path)
{
    (void)path;
    return NULL;
}

void truetype_close(TrueType *font)
{
    (void)font;
}

Glyph truetype_glyph(const TrueType *font, uint32_t letter, int x_height, float shift)
{
    (void)font, (void)letter, (void)x_height, (void)shift;
    return (Glyph){0};
}

#endif
