/* The IL3895 (SSD1673): 150 x 250, black and white, two RAM banks behind one write command, and a
 * 30-byte LUT. We have no datasheet of the chip. Commands come from the GDEH0213B1 module's; the
 * LUT layout and the banks are inferred from public drivers. */
#ifndef CORE_IL3895_IL3895_H
#define CORE_IL3895_IL3895_H

#include "core/solomon/solomon.h"

enum { DUMMY_LINES = 0x3A, LINE_WIDTH = 0x3B };
enum { STAGE_INITIAL = 0x08 };
enum { IL3895_LUT_SIZE = 30 };

/* --- lut.c --- */
int il3895_line_microseconds(uint8_t code);
float il3895_source_volts(uint8_t code);
float il3895_vcom_volts(uint8_t code);
void il3895_decode_lut(const Chip *chip, const uint8_t *lut, Waveform *waveform);
void il3895_waveform(const Chip *chip, Waveform *waveform);
void il3895_load_from_otp(Chip *chip);
void il3895_check_lut(Chip *chip);
void il3895_finish_lut(Chip *chip);

/* --- update.c --- */
void il3895_scan(const Chip *chip, Scan *scan);
void il3895_activate(Chip *chip);

/* --- handlers.c --- */
void il3895_reset(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS]);
void il3895_software_reset(Chip *chip);
void il3895_deep_sleep(Chip *chip);
void il3895_detect_break(Chip *chip);
void il3895_set_counter(Chip *chip);
void il3895_check_high_bytes(Chip *chip);
void il3895_begin_write(Chip *chip);
void il3895_write(Chip *chip, const uint8_t *bytes, size_t count);
void il3895_finish_write(Chip *chip);
unsigned il3895_read_status(const Chip *chip, size_t index);

#endif
