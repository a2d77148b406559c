#include "frontends/replay/decode/planes.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>

#include "frontends/report/picture.h"

static const uint32_t BLACK = 0xFF000000, WHITE = 0xFFFFFFFF, UNWRITTEN = 0xFF6080C0;

static bool save_plane(const Plane *plane, const char *path, Error *error)
{
    Picture picture;
    if (!picture_create(&picture, plane->stride * 8, plane->rows, error))
        return false;
    uint32_t *pixel = picture.pixels;
    for (int y = 0; y < picture.height; y++) {
        for (int x = 0; x < picture.width; x++)
            *pixel++ = !plane_writer(plane, x, y) ? UNWRITTEN
                       : plane_bit(plane, x, y)   ? WHITE
                                                  : BLACK;
    }
    bool ok = picture_write_png(&picture, path, error);
    picture_free(&picture);
    return ok;
}

bool planes_save(const Bench *bench, const char *folder, const char *moment, Error *error)
{
    for (int index = 0; index < 2; index++) {
        char name[48], path[PATH_MAX];
        copy_text(name, sizeof name, bench_profile(bench)->module.controller->plane_names[index]);
        for (char *letter = name; *letter; letter++)
            *letter = isalnum((uint8_t)*letter) ? (char)tolower(*letter) : '-';
        snprintf(path, sizeof path, "%s/%s-%s.png", folder, moment, name);
        if (!save_plane(chip_plane(bench_chip(bench), index), path, error))
            return false;
    }
    return true;
}
