/* SSD1680. A full refresh uses the module's own waveform. A partial one uses a LUT from here, since
 * many modules have none in OTP. */
#include "epd_bus.h"

enum {
    DRIVER_OUTPUT = 0x01,
    DEEP_SLEEP = 0x10,
    ENTRY_MODE = 0x11,
    SOFTWARE_RESET = 0x12,
    SENSOR = 0x18,
    READ_TEMPERATURE = 0x1B,
    ACTIVATE = 0x20,
    UPDATE_OPTIONS = 0x21,
    UPDATE_STAGES = 0x22,
    NEW_PLANE = 0x24,
    OLD_PLANE = 0x26,
    WRITE_LUT = 0x32,
    BORDER = 0x3C,
    X_WINDOW = 0x44,
    Y_WINDOW = 0x45,
    X_COUNTER = 0x4E,
    Y_COUNTER = 0x4F,
};

/* The stages of an update. */
enum { POWER_ON = 0xC0, SENSE = 0x20, LOAD_OTP = 0x10, DISPLAY = 0x04, POWER_OFF = 0x03 };

static bool run(const Epd *epd, uint8_t stages)
{
    EPD_SET(epd, UPDATE_STAGES, stages);
    return epd_execute(epd, ACTIVATE);
}

static void write_plane(const Epd *epd, uint8_t plane, const uint8_t *image)
{
    EPD_SET(epd, X_COUNTER, 0);
    EPD_SET(epd, Y_COUNTER, 0, 0);
    epd_command(epd, plane, image, epd_image_size(epd));
}

static bool wake(const Epd *epd)
{
    unsigned last_row = epd->height - 1;
    epd_reset(epd);
    if (!epd_execute(epd, SOFTWARE_RESET))
        return false;
    EPD_SET(epd, DRIVER_OUTPUT, last_row & 0xFF, last_row >> 8, 0);
    EPD_SET(epd, ENTRY_MODE, 0x03); /* left to right, then down */
    EPD_SET(epd, X_WINDOW, 0, epd_row_size(epd) - 1);
    EPD_SET(epd, Y_WINDOW, 0, 0, last_row & 0xFF, last_row >> 8);
    EPD_SET(epd, UPDATE_OPTIONS, 0, 0x80); /* narrow glass starts at source 8 */
    EPD_SET(epd, SENSOR, 0x80);            /* the internal one */
    return true;
}

static bool show(const Epd *epd, const uint8_t *image)
{
    EPD_SET(epd, BORDER, 0x05); /* white */
    write_plane(epd, OLD_PLANE, image);
    write_plane(epd, NEW_PLANE, image);
    return run(epd, POWER_ON | SENSE | LOAD_OTP | DISPLAY | POWER_OFF);
}

static void write_partial_lut(const Epd *epd, uint8_t frames)
{
    const uint8_t lut[153] = {
        [12] = 0x80, /* black to white: VSL */
        [24] = 0x40, /* white to black: VSH1 */
        [60] = frames,
        [144] = 0x20, /* 50 Hz */
    };
    epd_command(epd, WRITE_LUT, lut, sizeof lut);
}

static bool update(const Epd *epd, const uint8_t *shown, const uint8_t *image)
{
    if (!run(epd, POWER_ON | SENSE))
        return false;
    epd_command(epd, READ_TEMPERATURE, NULL, 0);
    write_partial_lut(epd, epd_swing_frames(epd_read_celsius(epd)));
    EPD_SET(epd, BORDER, 0x80); /* left alone */
    /* Whether the chip keeps the last picture by itself differs from batch to batch. */
    write_plane(epd, OLD_PLANE, shown);
    write_plane(epd, NEW_PLANE, image);
    return run(epd, DISPLAY | POWER_OFF);
}

static void deep_sleep(const Epd *epd)
{
    EPD_SET(epd, DEEP_SLEEP, 0x01);
}

const EpdDriver epd_ssd1680 = {
    .busy_level = true, .wake = wake, .show = show, .update = update, .sleep = deep_sleep};
