/* What the SSD1680 and the IL3895 (SSD1673), both Solomon Systech designs, have in common: RAM
 * addressing, gate scanning and the staged update sequence. */
#ifndef CORE_SOLOMON_SOLOMON_H
#define CORE_SOLOMON_SOLOMON_H

#include "core/chip/model.h"

enum {
    DRIVER_OUTPUT = 0x01,
    GATE_VOLTAGE = 0x03,
    SOURCE_VOLTAGE = 0x04,
    GATE_SCAN_START = 0x0F,
    DEEP_SLEEP = 0x10,
    ENTRY_MODE = 0x11,
    TEMPERATURE = 0x1A,
    RAM_OPTIONS = 0x21,
    UPDATE_SEQUENCE = 0x22,
    VCOM_LEVEL = 0x2C,
    WRITE_LUT = 0x32,
    BORDER = 0x3C,
    X_WINDOW = 0x44,
    Y_WINDOW = 0x45,
    X_COUNTER = 0x4E,
    Y_COUNTER = 0x4F,
};

/* Bits of the update sequence, which runs from the top down. */
enum {
    STAGE_CLOCK_ON = 0x80,
    STAGE_ANALOG_ON = 0x40,
    STAGE_LOAD_LUT = 0x10,
    STAGE_DISPLAY = 0x04,
    STAGE_ANALOG_OFF = 0x02,
    STAGE_CLOCK_OFF = 0x01,
};

/* --- address.c --- */

typedef struct {
    int start, end, step; /* in the direction of travel */
    int size;             /* of the RAM */
    int mask;             /* of the counter */
} Axis;

typedef struct {
    Axis x, y;
    bool y_first;
    bool is_lax; /* IL3895: drivers write outside the window, and the counter only wraps at its end
                  */
} RamWindow;

/* Directions and sizes from the entry mode and the planes; the ends are the caller's to set. */
RamWindow ram_window_directions(const Chip *chip);

void ram_begin(Chip *chip, const RamWindow *window);
void ram_write(Chip *chip, const RamWindow *window, Plane *plane, const uint8_t *bytes,
               size_t count);
void ram_finish(Chip *chip, const RamWindow *window);
unsigned ram_peek(const Chip *chip, const RamWindow *window, const Plane *plane);
void ram_step(Chip *chip, const RamWindow *window);

extern const Field entry_mode_fields[];

/* --- sequence.c --- */

/* `order` holds GD, SM and TB. */
void solomon_scan_gates(const Chip *chip, int first, int count, unsigned order, Scan *scan);
void solomon_check_coverage(Chip *chip, const Scan *scan, int gates);

/* Starts BUSY for the stages in 22h. False if one of `needs_clock` is set and the clock is off. */
bool solomon_begin_sequence(Chip *chip, unsigned display_stages, unsigned needs_clock);
/* `will_have_power`: whether the analog supply is up by the display stage. */
void solomon_check_power(Chip *chip, bool will_have_power);
void solomon_end_sequence(Chip *chip, Nanos analog_off_time);
void solomon_swap_planes(Chip *chip);
void solomon_report_no_lut(Chip *chip);

void solomon_note_host_lut(Chip *chip);
void solomon_note_otp_lut(Chip *chip, const OtpSlot *slot);
void solomon_name_waveform(const Chip *chip, Waveform *waveform);

double solomon_temperature(const uint8_t *values);
void solomon_explain_temperature(const Chip *chip, const uint8_t *values, Phrase *out);

#endif
