/* UC8179. A full refresh uses the module's own waveform. A partial one uses LUTs from here, since
 * early batches have none in OTP. */
#include "epd_bus.h"

enum {
    PANEL_SETTING = 0x00,
    POWER_SETTING = 0x01,
    POWER_OFF = 0x02,
    POWER_ON = 0x04,
    DEEP_SLEEP = 0x07,
    OLD_PLANE = 0x10,
    REFRESH = 0x12,
    NEW_PLANE = 0x13,
    VCOM_LUT = 0x20,
    STAY_WHITE_LUT = 0x21,
    TO_WHITE_LUT = 0x22,
    TO_BLACK_LUT = 0x23,
    STAY_BLACK_LUT = 0x24,
    SENSE = 0x40,
    DATA_SETTING = 0x50,
    RESOLUTION = 0x61,
    VCOM = 0x82,
};

/* Panel settings for black and white, and the level of a LUT's first phase. */
enum { OTP_WAVEFORM = 0x1F, HOST_WAVEFORM = 0x3F };
enum { GROUND = 0x00, VDH = 0x40, VDL = 0x80 };

static bool wake(const Epd *epd)
{
    epd_reset(epd);
    EPD_SET(epd, POWER_SETTING, 0x07, 0x17, 0x3F, 0x3F, 0x03); /* gates 20 V, sources 15 V */
    EPD_SET(epd, VCOM, 0x26);                                  /* -2 V */
    EPD_SET(epd, RESOLUTION, epd->width >> 8, epd->width & 0xFF, epd->height >> 8,
            epd->height & 0xFF);
    return true;
}

static bool refresh(const Epd *epd, const uint8_t *shown, const uint8_t *image)
{
    epd_command(epd, OLD_PLANE, shown, epd_image_size(epd));
    epd_command(epd, NEW_PLANE, image, epd_image_size(epd));
    return epd_execute(epd, POWER_ON) && epd_execute(epd, REFRESH) && epd_execute(epd, POWER_OFF);
}

static bool show(const Epd *epd, const uint8_t *image)
{
    EPD_SET(epd, PANEL_SETTING, OTP_WAVEFORM);
    EPD_SET(epd, DATA_SETTING, 0x21, 0x07); /* 1 is white, and so is the border */
    return refresh(epd, image, image);
}

static void write_lut(const Epd *epd, uint8_t opcode, uint8_t level, uint8_t frames)
{
    const uint8_t lut[42] = {level, frames, 0, 0, 0, 1}; /* one phase, run once */
    epd_command(epd, opcode, lut, sizeof lut);
}

static bool update(const Epd *epd, const uint8_t *shown, const uint8_t *image)
{
    if (!epd_execute(epd, SENSE))
        return false;
    uint8_t frames = epd_swing_frames(epd_read_celsius(epd));
    EPD_SET(epd, PANEL_SETTING, HOST_WAVEFORM);
    EPD_SET(epd, DATA_SETTING, 0xA1, 0x07); /* 1 is white, and the border floats */
    write_lut(epd, VCOM_LUT, GROUND, frames);
    write_lut(epd, STAY_WHITE_LUT, GROUND, frames);
    write_lut(epd, TO_WHITE_LUT, VDL, frames);
    write_lut(epd, TO_BLACK_LUT, VDH, frames);
    write_lut(epd, STAY_BLACK_LUT, GROUND, frames);
    return refresh(epd, shown, image);
}

static void deep_sleep(const Epd *epd)
{
    EPD_SET(epd, DEEP_SLEEP, 0xA5);
}

const EpdDriver epd_uc8179 = {
    .busy_level = false, .wake = wake, .show = show, .update = update, .sleep = deep_sleep};
