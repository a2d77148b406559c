/* Pictures in memory and as PNG files. */
#ifndef FRONTENDS_REPORT_PICTURE_H
#define FRONTENDS_REPORT_PICTURE_H

#include "sim/bench.h"

typedef struct {
    int width, height;
    uint32_t *pixels; /* 0xFFRRGGBB, row by row */
} Picture;

bool picture_create(Picture *picture, int width, int height, Error *error);
void picture_free(Picture *picture);

/* The active area, as it is now. */
bool picture_of_bench(Picture *picture, const Bench *bench, Palette palette, Error *error);

/* Whole or not at all; "-" is standard output. */
bool picture_write_png(const Picture *picture, const char *path, Error *error);

#endif
