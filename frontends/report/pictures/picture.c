#include "frontends/report/picture.h"

#include <stdlib.h>

bool picture_create(Picture *picture, int width, int height, Error *error)
{
    *picture = (Picture){width, height, calloc((size_t)width * height, sizeof *picture->pixels)};
    return picture->pixels || FAIL(error, "out of memory");
}

void picture_free(Picture *picture)
{
    free(picture->pixels);
    picture->pixels = NULL;
}

bool picture_of_bench(Picture *picture, const Bench *bench, Palette palette, Error *error)
{
    const Module *module = &bench_profile(bench)->module;
    if (!picture_create(picture, module->width, module->height, error))
        return false;
    bench_render(bench, palette, picture->pixels);
    return true;
}
