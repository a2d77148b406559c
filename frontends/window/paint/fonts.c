#include "frontends/window/paint/fonts.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "frontends/window/paint/glyphs.h"

const char *const usual_font_folders[] = {
#ifdef FONT_FOLDER
    FONT_FOLDER,
#endif
    "/usr/share/fonts/truetype/dejavu",
    "/usr/share/fonts/dejavu-sans-fonts",
    "/usr/share/fonts/dejavu-sans-mono-fonts",
    "/usr/share/fonts/dejavu",
    "/usr/share/fonts/TTF",
    "/usr/share/fonts/truetype",
    "/usr/local/share/fonts/dejavu",
    NULL,
};

static const struct {
    const char *file; /* NULL to use that of FACE_TEXT */
    int x_height;     /* in points */
} faces[FACE_COUNT] = {
    [FACE_TEXT] = {"DejaVuSans.ttf", 7},
    [FACE_BOLD] = {"DejaVuSans-Bold.ttf", 7},
    [FACE_SMALL] = {NULL, 6},
    [FACE_MONO] = {"DejaVuSansMono.ttf", 7},
};

/* Every ASCII glyph has a place of its own; the other letters share the rest. */
enum { ASCII = 128, PLACES = 2 * ASCII };

typedef struct {
    uint32_t letter; /* 0 if the place is empty */
    double scale;
    Glyph glyph;
} CachedGlyph;

struct Fonts {
    TrueType *files[FACE_COUNT];
    CachedGlyph cache[FACE_COUNT][PLACES][GLYPH_SHIFTS];
};

Fonts *fonts_create(const char *const *folders)
{
    Fonts *fonts = calloc(1, sizeof *fonts);
    for (Face face = 0; fonts && face < FACE_COUNT; face++) {
        if (!faces[face].file)
            continue;
        for (const char *const *folder = folders; *folder && !fonts->files[face]; folder++) {
            char path[PATH_MAX];
            snprintf(path, sizeof path, "%s/%s", *folder, faces[face].file);
            fonts->files[face] = truetype_open(path);
        }
    }
    return fonts;
}

void fonts_destroy(Fonts *fonts)
{
    for (Face face = 0; fonts && face < FACE_COUNT; face++) {
        truetype_close(fonts->files[face]);
        for (int place = 0; place < PLACES; place++)
            for (int shift = 0; shift < GLYPH_SHIFTS; shift++)
                free(fonts->cache[face][place][shift].glyph.mask);
    }
    free(fonts);
}

bool fonts_are_plain(const Fonts *fonts)
{
    return !fonts->files[FACE_TEXT];
}

const Glyph *fonts_glyph(Fonts *fonts, Face face, double scale, uint32_t letter, int shift)
{
    uint32_t place = letter < ASCII ? letter : ASCII + letter % (PLACES - ASCII);
    CachedGlyph *cached = &fonts->cache[face][place][shift];
    if (cached->letter != letter || cached->scale != scale) {
        const TrueType *file = fonts->files[face] ? fonts->files[face] : fonts->files[FACE_TEXT];
        int x_height = (int)lround(faces[face].x_height * scale);
        free(cached->glyph.mask);
        *cached =
            (CachedGlyph){letter, scale,
                          file ? truetype_glyph(file, letter, x_height, (float)shift / GLYPH_SHIFTS)
                               : bitmap_glyph(letter, scale)};
    }
    return &cached->glyph;
}

int fonts_height(Fonts *fonts, Face face, double scale)
{
    return -fonts_glyph(fonts, face, scale, 'H', 0)->box.y;
}
