/* libpng's simplified interface would correct for gamma, which moves the greys. */
#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/host/output.h"
#include "frontends/report/picture.h"

enum { LONGEST_SIDE = 4096, SIGNATURE_SIZE = 8 };

static void on_error(png_structp png, const char *message)
{
    error_set(png_get_error_ptr(png), "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message)
{
    (void)png, (void)message;
}

/* Each pixel still holds its four bytes as libpng left them. */
static void lay_on_white(Picture *picture)
{
    for (size_t i = 0; i < picture_area(picture); i++) {
        uint8_t bytes[4];
        memcpy(bytes, &picture->pixels[i], sizeof bytes);
        for (int channel = 0; channel < 3; channel++)
            bytes[channel] = 255 - ((255 - bytes[channel]) * bytes[3] + 127) / 255;
        picture->pixels[i] = colour_of(bytes[0], bytes[1], bytes[2]);
    }
}

static bool read_pixels(png_structp png, png_infop info, Picture *picture, Error *error)
{
    png_read_info(png, info);
    uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (width > LONGEST_SIDE || height > LONGEST_SIDE)
        return FAIL(error, "the picture is %u x %u; the limit is %d a side", width, height,
                    LONGEST_SIDE);
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    if (!picture_create(picture, (int)width, (int)height, error))
        return false;
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < height; y++)
            png_read_row(png, (png_bytep)(picture->pixels + y * width), NULL);
    lay_on_white(picture);
    return true;
}

static bool read_guarded(png_structp png, png_infop info, FILE *in, Picture *picture, Error *error)
{
    if (setjmp(png_jmpbuf(png))) {
        if (feof(in))
            return FAIL(error, "the PNG is cut off");
        error_locate(error, "the PNG is damaged");
        return false;
    }
    png_init_io(png, in);
    png_set_sig_bytes(png, SIGNATURE_SIZE);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but the pixels' */
    return read_pixels(png, info, picture, error);
}

bool picture_decode_png(Picture *picture, FILE *in, Error *error)
{
    uint8_t signature[SIGNATURE_SIZE] = {0};
    *picture = (Picture){0};
    if (fread(signature, 1, sizeof signature, in) < sizeof signature && ferror(in))
        return FAIL(error, "cannot read: %s", strerror(errno));
    if (png_sig_cmp(signature, 0, sizeof signature) != 0)
        return FAIL(error, "this is not a PNG; save the picture as one");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool ok = info ? read_guarded(png, info, in, picture, error) : FAIL(error, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    if (!ok)
        picture_free(picture);
    return ok;
}

bool picture_read_png(Picture *picture, const char *path, Error *error)
{
    *picture = (Picture){0};
    FILE *in = fopen(path, "rbe");
    if (!in)
        return FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    bool ok = picture_decode_png(picture, in, error);
    fclose(in);
    if (!ok)
        error_locate(error, "%s", path);
    return ok;
}

/* A picture as the bytes of its rows: one a pixel if it has a palette, else three. */
typedef struct {
    uint8_t *bytes;
    png_color palette[PNG_MAX_PALETTE_LENGTH];
    int colours; /* 0 if there are too many for a palette */
} Raster;

static bool index_colours(const Picture *picture, Raster *raster)
{
    uint32_t colours[PNG_MAX_PALETTE_LENGTH];
    uint8_t guesses[256] = {0}; /* where a colour with this hash was found last */
    int count = 0;
    for (size_t i = 0, area = picture_area(picture); i < area; i++) {
        uint32_t colour = picture->pixels[i];
        uint8_t *guess = &guesses[colour_channel(colour, 1) ^ colour_channel(colour, 0) >> 1];
        if (count == 0 || colours[*guess] != colour) {
            int index = 0;
            while (index < count && colours[index] != colour)
                index++;
            if (index == PNG_MAX_PALETTE_LENGTH)
                return false;
            colours[index] = colour;
            count = GREATER(count, index + 1);
            *guess = (uint8_t)index;
        }
        raster->bytes[i] = *guess;
    }
    for (int i = 0; i < count; i++)
        raster->palette[i] =
            (png_color){colour_channel(colours[i], 0), colour_channel(colours[i], 1),
                        colour_channel(colours[i], 2)};
    raster->colours = count;
    return true;
}

static void write_raster(png_structp png, png_infop info, const Picture *picture,
                         const Raster *raster)
{
    int depth = raster->colours ? 1 : 8;
    while (raster->colours > 1 << depth)
        depth *= 2;
    png_set_IHDR(png, info, picture->width, picture->height, depth,
                 raster->colours ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (raster->colours)
        png_set_PLTE(png, info, raster->palette, raster->colours);
    png_set_compression_level(png, 4);
    png_write_info(png, info);
    png_set_packing(png);
    size_t stride = (size_t)picture->width * (raster->colours ? 1 : 3);
    for (int y = 0; y < picture->height; y++)
        png_write_row(png, raster->bytes + y * stride);
    png_write_end(png, info);
}

static bool write_guarded(png_structp png, png_infop info, FILE *out, const Picture *picture,
                          const Raster *raster)
{
    if (setjmp(png_jmpbuf(png)))
        return ferror(out); /* which the stream's owner reports better */
    png_init_io(png, out);
    write_raster(png, info, picture, raster);
    return true;
}

bool picture_encode_png(const Picture *picture, FILE *out, Error *error)
{
    Raster raster = {.bytes = malloc(3 * picture_area(picture))};
    if (raster.bytes && !index_colours(picture, &raster))
        for (size_t i = 0; i < 3 * picture_area(picture); i++)
            raster.bytes[i] = (uint8_t)colour_channel(picture->pixels[i / 3], (int)(i % 3));
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool ok = info && raster.bytes ? write_guarded(png, info, out, picture, &raster)
                                   : FAIL(error, "out of memory");
    png_destroy_write_struct(&png, &info);
    free(raster.bytes);
    return ok;
}

bool picture_write_png(const Picture *picture, const char *path, Error *error)
{
    Output output;
    bool ok = output_open(&output, path, error) &&
              picture_encode_png(picture, output.stream, error) && output_commit(&output, error);
    output_discard(&output);
    return ok;
}
