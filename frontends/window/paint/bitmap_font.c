/* SDL's own 8 x 8 font, which it can only draw, so each letter is drawn and read back. */
#include <SDL.h>
#include <SDL_test_font.h>

#include "frontends/window/paint/glyphs.h"

enum { CELL = FONT_CHARACTER_SIZE, BASELINE = 7, NARROWEST = 3 };

static uint32_t nearest_ascii(uint32_t letter)
{
    static const struct {
        uint32_t letter;
        char ascii;
    } likes[] = {{U'←', '<'}, {U'→', '>'}, {U'↑', '^'}, {U'↓', 'v'}, {U'…', '~'},
                 {U'−', '-'}, {U'×', 'x'}, {U'·', '|'}, {U'°', ' '}};
    for (size_t i = 0; i < COUNT_OF(likes); i++)
        if (likes[i].letter == letter)
            return (uint32_t)likes[i].ascii;
    return letter < 0x7F ? letter : '?';
}

static void read_cell(uint32_t letter, uint32_t cell[CELL][CELL])
{
    SDL_Surface *surface = SDL_CreateRGBSurfaceWithFormatFrom(cell, CELL, CELL, 32, sizeof cell[0],
                                                              SDL_PIXELFORMAT_ARGB8888);
    SDL_Renderer *renderer = surface ? SDL_CreateSoftwareRenderer(surface) : NULL;
    if (renderer) {
        SDL_SetRenderDrawColor(renderer, 0xFF, 0xFF, 0xFF, 0xFF);
        SDLTest_DrawCharacter(renderer, 0, 0, (char)nearest_ascii(letter));
        SDL_RenderFlush(renderer);
        SDLTest_CleanupTextDrawing();
        SDL_DestroyRenderer(renderer);
    }
    SDL_FreeSurface(surface);
}

/* Blank columns are left out, which makes the font about as narrow as the layout expects. */
Glyph bitmap_glyph(uint32_t letter, double scale)
{
    uint32_t cell[CELL][CELL] = {{0}};
    read_cell(letter, cell);
    Rect inked = {0};
    for (int y = 0; y < CELL; y++)
        for (int x = 0; x < CELL; x++)
            if (cell[y][x] & 0xFF)
                rect_include(&inked, (Rect){x, y, 1, 1});
    int zoom = GREATER((int)scale, 1);
    Glyph glyph = {.box = {0, (inked.y - BASELINE) * zoom, inked.width * zoom, inked.height * zoom},
                   .advance = (float)((GREATER(inked.width, NARROWEST) + 1) * zoom)};
    size_t size = (size_t)glyph.box.width * glyph.box.height;
    glyph.mask = size ? malloc(size) : NULL;
    for (int y = 0; glyph.mask && y < glyph.box.height; y++)
        for (int x = 0; x < glyph.box.width; x++)
            glyph.mask[y * glyph.box.width + x] =
                cell[inked.y + y / zoom][inked.x + x / zoom] & 0xFF;
    return glyph;
}
