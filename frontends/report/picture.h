/* Pictures in memory and as PNG files. */
#ifndef FRONTENDS_REPORT_PICTURE_H
#define FRONTENDS_REPORT_PICTURE_H

#include <stdio.h>

#include "sim/bench.h"

typedef struct {
    int width, height;
    uint32_t *pixels; /* 0xFFRRGGBB, row by row */
} Picture;

/* After a failure of any function that fills a Picture, picture_free is harmless. */
bool picture_create(Picture *picture, int width, int height, Error *error);
void picture_free(Picture *picture);

/* The active area, as it is now. */
bool picture_of_bench(Picture *picture, const Bench *bench, Palette palette, Error *error);

/* Any depth, palette or interlace. Values are taken as stored, whatever the file says of gamma;
 * what is transparent is white. */
bool picture_read_png(Picture *picture, const char *path, Error *error);
bool picture_decode_png(Picture *picture, FILE *in, Error *error);

/* Whole or not at all; "-" is standard output. */
bool picture_write_png(const Picture *picture, const char *path, Error *error);
bool picture_encode_png(const Picture *picture, FILE *out, Error *error);

static inline size_t picture_area(const Picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height;
}

/* 0 red, 1 green, 2 blue. */
static inline int colour_channel(uint32_t colour, int channel)
{
    return (int)(colour >> (16 - 8 * channel) & 0xFF);
}

static inline uint32_t colour_of(unsigned red, unsigned green, unsigned blue)
{
    return 0xFF000000 | red << 16 | green << 8 | blue;
}

#endif
