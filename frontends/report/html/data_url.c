/* Binary data inside the page. */
#include "frontends/report/html/page.h"

void print_base64(const uint8_t *bytes, size_t size, FILE *out)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        size_t count = LESSER(size - at, 3);
        uint32_t bits = 0;
        char group[] = "====";
        for (size_t i = 0; i < count; i++)
            bits |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        for (size_t i = 0; i <= count; i++)
            group[i] = digits[bits >> (18 - 6 * i) & 63];
        fputs(group, out);
    }
}

bool print_picture_url(const Picture *picture, FILE *out, Error *error)
{
    char *png = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&png, &size);
    bool ok = stream && picture_encode_png(picture, stream, error);
    ok = stream && fclose(stream) == 0 && ok;
    if (ok) {
        fputs("data:image/png;base64,", out);
        print_base64((const uint8_t *)png, size, out);
    }
    free(png);
    return ok || FAIL(error, "out of memory");
}
