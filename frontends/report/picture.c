#include "frontends/report/picture.h"

#include <png.h>
#include <stdlib.h>

#include "frontends/host/output.h"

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

bool picture_write_png(const Picture *picture, const char *path, Error *error)
{
    size_t count = (size_t)picture->width * picture->height;
    uint8_t *bytes = malloc(3 * count);
    Output output;
    bool ok = (bytes || FAIL(error, "out of memory")) && output_open(&output, path, error);
    if (ok) {
        for (size_t i = 0; i < 3 * count; i++)
            bytes[i] = (uint8_t)(picture->pixels[i / 3] >> (16 - 8 * (i % 3)));
        png_image image = {.version = PNG_IMAGE_VERSION,
                           .width = picture->width,
                           .height = picture->height,
                           .format = PNG_FORMAT_RGB,
                           .flags = PNG_IMAGE_FLAG_FAST};
        ok = png_image_write_to_stdio(&image, output.stream, 0, bytes, 0, NULL)
                 ? output_commit(&output, error)
                 : FAIL(error, "%s: cannot write: %s", path, image.message);
        output_discard(&output);
    }
    free(bytes);
    return ok;
}
