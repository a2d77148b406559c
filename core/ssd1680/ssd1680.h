/* The Solomon Systech SSD1680: 176 x 296, two RAM planes, a 153-byte LUT and 36 OTP slots.
 * From its datasheet, Rev 0.14, unless a comment says otherwise. Left out: the external sensor's
 * I2C bus, CRCs, OTP programming, and what the sources carry while all gates are held on. */
#ifndef CORE_SSD1680_SSD1680_H
#define CORE_SSD1680_SSD1680_H

#include "core/solomon/solomon.h"

enum {
    SOFT_START = 0x0C,
    SENSOR_CHOICE = 0x18,
    WRITE_RED_RAM = 0x26,
    VCOM_SENSE_TIME = 0x29,
    DISPLAY_OPTIONS = 0x37,
    END_OPTION = 0x3F,
    READ_RAM_CHOICE = 0x41,
    FILL_RED_RAM = 0x46,
};

enum { STAGE_SENSE = 0x20, STAGE_MODE_2 = 0x08 };
enum { SSD1680_LUT_SIZE = 153, NARROW_SOURCES = 0x80, PING_PONG = 0x40 };

/* Nine-bit values go low byte first. */
static inline int nine_bits(const uint8_t *values)
{
    return values[0] | (values[1] & 1) << 8;
}

/* --- lut.c --- */
float ssd1680_high_volts(uint8_t code);
float ssd1680_low_volts(uint8_t code);
void ssd1680_decode_lut(const Chip *chip, const uint8_t *lut, Waveform *waveform);
void ssd1680_waveform(const Chip *chip, Waveform *waveform);
void ssd1680_load_slot(Chip *chip, const OtpSlot *slot);
uint8_t ssd1680_otp_vcom(const Chip *chip);
void ssd1680_check_lut(Chip *chip);
void ssd1680_finish_lut(Chip *chip);

/* --- update.c --- */
void ssd1680_scan(const Chip *chip, Scan *scan);
void ssd1680_activate(Chip *chip);

/* --- handlers.c --- */
void ssd1680_reset(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS]);
void ssd1680_software_reset(Chip *chip);
void ssd1680_deep_sleep(Chip *chip);
void ssd1680_set_counter(Chip *chip);
void ssd1680_begin_write(Chip *chip);
void ssd1680_write(Chip *chip, const uint8_t *bytes, size_t count);
void ssd1680_finish_write(Chip *chip);
void ssd1680_fill(Chip *chip);
unsigned ssd1680_read_ram(const Chip *chip, size_t index);
void ssd1680_after_read(Chip *chip);
void ssd1680_detect_hv(Chip *chip);
void ssd1680_work_briefly(Chip *chip);
void ssd1680_sense_vcom(Chip *chip);
unsigned ssd1680_read_status(const Chip *chip, size_t index);
unsigned ssd1680_read_temperature(const Chip *chip, size_t index);
unsigned ssd1680_read_options(const Chip *chip, size_t index);
unsigned ssd1680_read_unknown(const Chip *chip, size_t index);

#endif
