/* IL3895. It has no waveform in OTP and no temperature sensor, so the LUTs here are long enough for
 * the cold end of its range. */
#include "epd_bus.h"

enum {
    DRIVER_OUTPUT = 0x01,
    DEEP_SLEEP = 0x10,
    ENTRY_MODE = 0x11,
    SOFTWARE_RESET = 0x12,
    ACTIVATE = 0x20,
    UPDATE_STAGES = 0x22,
    WRITE_RAM = 0x24,
    VCOM = 0x2C,
    WRITE_LUT = 0x32,
    X_WINDOW = 0x44,
    Y_WINDOW = 0x45,
    X_COUNTER = 0x4E,
    Y_COUNTER = 0x4F,
};

/* The stages of an update. */
enum { POWER_ON = 0xC0, DISPLAY = 0x04, POWER_OFF = 0x03 };

/* A phase's levels for the four transitions. The phases' lengths in frames start at LENGTHS. */
enum { NEGATIVE = 0x66, PICTURE = 0x99, CHANGES = 0x18, LENGTHS = 16, LUT_SIZE = 30 };

static const uint8_t full_lut[LUT_SIZE] = {
    NEGATIVE, NEGATIVE, NEGATIVE, PICTURE, PICTURE, PICTURE, [LENGTHS] = 26, 26, 26, 26, 26, 26};
static const uint8_t partial_lut[LUT_SIZE] = {CHANGES, CHANGES, CHANGES, [LENGTHS] = 26, 26, 26};

static bool wake(const Epd *epd)
{
    epd_reset(epd);
    if (!epd_execute(epd, SOFTWARE_RESET))
        return false;
    EPD_SET(epd, DRIVER_OUTPUT, epd->height - 1, 0);
    EPD_SET(epd, VCOM, 0x4B);       /* -1.4 V */
    EPD_SET(epd, ENTRY_MODE, 0x03); /* left to right, then down */
    EPD_SET(epd, X_WINDOW, 0, epd_row_size(epd) - 1);
    EPD_SET(epd, Y_WINDOW, 0, epd->height - 1); /* one byte each, unlike the SSD1680's */
    return true;
}

static bool refresh(const Epd *epd, const uint8_t *lut, const uint8_t *image)
{
    epd_command(epd, WRITE_LUT, lut, LUT_SIZE);
    EPD_SET(epd, X_COUNTER, 0);
    EPD_SET(epd, Y_COUNTER, 0);
    epd_command(epd, WRITE_RAM, image, epd_image_size(epd));
    EPD_SET(epd, UPDATE_STAGES, POWER_ON | DISPLAY | POWER_OFF);
    return epd_execute(epd, ACTIVATE);
}

static bool show(const Epd *epd, const uint8_t *image)
{
    return refresh(epd, full_lut, image);
}

static bool update(const Epd *epd, const uint8_t *shown, const uint8_t *image)
{
    (void)shown; /* it is in the other RAM bank: the two swap after each refresh */
    return refresh(epd, partial_lut, image);
}

static void deep_sleep(const Epd *epd)
{
    EPD_SET(epd, DEEP_SLEEP, 0x01);
}

const EpdDriver epd_il3895 = {
    .busy_level = true, .wake = wake, .show = show, .update = update, .sleep = deep_sleep};
