#include "gauge.h"

#include <string.h>

/* A digit is a bar, which shows from that charge up. The flag in the corner gives away a picture
 * that is mirrored. */
static const char art[][14] = {
    "##           ", "#    ###     ", "  #########  ", "  #       #  ", "  # 44444 #  ",
    "  # 44444 #  ", "  #       #  ", "  # 33333 #  ", "  # 33333 #  ", "  #       #  ",
    "  # 22222 #  ", "  # 22222 #  ", "  #       #  ", "  # 11111 #  ", "  # 11111 #  ",
    "  #       #  ", "  #########  ", "             ",
};

enum { ROWS = sizeof art / sizeof art[0], COLUMNS = sizeof art[0] - 1 };

bool gauge_is_black(const Epd *epd, unsigned bars, unsigned x, unsigned y)
{
    char cell = art[y * ROWS / epd->height][x * COLUMNS / epd->width];
    return cell == '#' || (cell != ' ' && (unsigned)(cell - '0') <= bars);
}

static void paint(const Epd *epd, unsigned bars, uint8_t *image)
{
    memset(image, 0xFF, epd_image_size(epd));
    for (unsigned y = 0; y < epd->height; y++)
        for (unsigned x = 0; x < epd->width; x++)
            if (gauge_is_black(epd, bars, x, y))
                image[y * epd_row_size(epd) + x / 8] &= ~(0x80 >> x % 8);
}

static bool change_to(const Epd *epd, unsigned bars, uint8_t *image, uint8_t *shown)
{
    memcpy(shown, image, epd_image_size(epd));
    paint(epd, bars, image);
    return epd->driver->update(epd, shown, image);
}

bool gauge_run(const Epd *epd, uint8_t *images)
{
    uint8_t *image = images, *shown = images + epd_image_size(epd);
    paint(epd, GAUGE_FULL, image);
    if (!epd->driver->wake(epd) || !epd->driver->show(epd, image))
        return false;
    if (!change_to(epd, GAUGE_DRAINED, image, shown) ||
        !change_to(epd, GAUGE_CHARGED, image, shown))
        return false;
    epd->driver->sleep(epd);
    return true;
}
