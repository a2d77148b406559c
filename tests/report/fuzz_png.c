/* Any bytes as an expected picture. Few survive PNG's checksums, so they serve as pixels too. */
#include <stdlib.h>
#include <string.h>

#include "frontends/report/compare.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { LARGEST_COMPARED = 4096 };

static void compare(const Picture *glass, const Picture *expected)
{
    Error error;
    Comparison comparison;
    for (Match match = 0; match < MATCH_ANYTHING; match++) {
        if (!pictures_compare(glass, expected, match, &comparison, &error) ||
            (glass == expected && comparison.wrong > 0))
            abort();
        picture_free(&comparison.difference);
    }
}

static void check_round_trip(const Picture *picture)
{
    Error error;
    Picture copy;
    FILE *file = tmpfile();
    if (!file || !picture_encode_png(picture, file, &error) || fseek(file, 0, SEEK_SET) != 0 ||
        !picture_decode_png(&copy, file, &error) ||
        memcmp(copy.pixels, picture->pixels, picture_area(picture) * sizeof *copy.pixels) != 0)
        abort();
    picture_free(&copy);
    fclose(file);
}

static void paint(Picture *picture, const uint8_t *data, size_t size)
{
    Error error;
    if (!picture_create(picture, 1 + data[0] % 24, 1 + data[1] % 24, &error))
        abort();
    for (size_t i = 0; i < picture_area(picture); i++) {
        uint8_t level = data[i % size];
        picture->pixels[i] = colour_of(level & 1 ? level : 255, level, level);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 4)
        return 0;
    Error error;
    Picture glass, expected;
    FILE *in = fmemopen((void *)data, size, "rb");
    if (!in)
        return 0;
    paint(&glass, data, size / 2);
    if (!picture_decode_png(&expected, in, &error))
        paint(&expected, data + size / 2, size / 2);
    fclose(in);
    if (picture_area(&expected) <= LARGEST_COMPARED) {
        compare(&glass, &expected);
        compare(&expected, &expected);
        check_round_trip(&expected);
    }
    picture_free(&glass);
    picture_free(&expected);
    return 0;
}
