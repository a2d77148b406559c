/* The five things that a pixel can read as. */
#ifndef FRONTENDS_REPORT_PICTURES_SHADE_H
#define FRONTENDS_REPORT_PICTURES_SHADE_H

#include "frontends/report/picture.h"

typedef enum { SHADE_BLACK, SHADE_DARK, SHADE_LIGHT, SHADE_WHITE, SHADE_RED, SHADE_COUNT } Shade;

/* The lightest level of each shade below white. A hazy black reaches about 30 and a ghost on white
 * about 225; vendors' grey LUTs give from 44 to 193. */
enum { LIGHTEST_BLACK = 38, LIGHTEST_DARK = 127, LIGHTEST_LIGHT = 207 };

static inline int colour_level(uint32_t colour)
{
    return (colour_channel(colour, 0) + 2 * colour_channel(colour, 1) + colour_channel(colour, 2)) /
           4;
}

/* 255 for pure red, 0 for any grey. */
static inline int colour_redness(uint32_t colour)
{
    int rest = GREATER(colour_channel(colour, 1), colour_channel(colour, 2));
    return colour_channel(colour, 0) - rest;
}

static inline Shade shade_of_colour(uint32_t colour)
{
    int level = colour_level(colour);
    if (colour_redness(colour) >= 128)
        return SHADE_RED;
    return (Shade)((level > LIGHTEST_BLACK) + (level > LIGHTEST_DARK) + (level > LIGHTEST_LIGHT));
}

static inline const char *shade_name(Shade shade)
{
    static const char *const names[] = {"black", "dark grey", "light grey", "white", "red"};
    return names[shade];
}

#endif
