/* The UltraChip UC8179 (GD7965): 800 x 600, two RAM planes with no address commands, a LUT for each
 * transition, and BUSY low while busy. From its datasheet, rev. 0.6, unless a comment says
 * otherwise. Left out: cascading, dual SPI, the external sensor's bus and OTP programming. */
#ifndef CORE_UC8179_UC8179_H
#define CORE_UC8179_UC8179_H

#include "core/chip/model.h"

/* The datasheet's own mnemonics. */
enum {
    PSR = 0x00,
    PWR = 0x01,
    PFS = 0x03,
    BTST = 0x06,
    DSLP = 0x07,
    DTM2 = 0x13,
    AUTO = 0x17,
    LUTC = 0x20,
    LUTWW = 0x21,
    LUTKW = 0x22, /* red in three-colour mode */
    LUTWK = 0x23, /* white in three-colour mode */
    LUTKK = 0x24,
    LUTBD = 0x25,
    KWOPT = 0x2B,
    PLL = 0x30,
    TSE = 0x41,
    CDI = 0x50,
    EVS = 0x52,
    TRES = 0x61,
    GSST = 0x65,
    VDCS = 0x82,
    PTL = 0x90,
    CCSET = 0xE0,
    TSSET = 0xE5,
};

enum {
    PSR_HOST_LUT = 0x20,
    PSR_TWO_COLOUR = 0x10,
    PSR_DOWNWARD = 0x08,
    PSR_RIGHTWARD = 0x04,
    PSR_BOOSTER = 0x02,
    PSR_RUN = 0x01,
};

enum { LUT_COUNT = 6, GROUP_SIZE = 6, SHORT_LUT = 42, LONG_LUT = 60, OTP_SLOT_SIZE = 247 };
enum { BOTH_PLANES = 3, HIGHEST_VCOM_CODE = 0x4F };

/* Ten-bit values go high byte first. */
static inline int ten_bits(const uint8_t *values)
{
    return (values[0] & 3) << 8 | values[1];
}

/* In degrees: the low four bits of TSE, signed. */
static inline int sensor_offset(uint8_t tse)
{
    return ((tse & 15) ^ 8) - 8;
}

static inline bool is_two_colour(const Chip *chip)
{
    return chip->registers[PSR][0] & PSR_TWO_COLOUR;
}

/* --- lut.c --- */

/* A waveform's settings, from the registers or from an OTP slot. */
typedef struct {
    const uint8_t *luts[LUT_COUNT]; /* in the order of their opcodes */
    uint8_t rate, high, low, red, vcom;
    bool two_colour;
    unsigned enabled_groups;
} LutSet;

int uc8179_frames_a_second(uint8_t code);
/* From CDI: 0 the border's own LUT, 1 to 3 those of 22h to 24h. */
unsigned uc8179_border_choice(uint8_t cdi);
LutSet uc8179_host_luts(const Chip *chip, bool two_colour);
void uc8179_decode_luts(const Chip *chip, const LutSet *set, Waveform *waveform);
void uc8179_host_waveform(const Chip *chip, Waveform *waveform);
void uc8179_explain_lut(const Chip *chip, const uint8_t *values, Phrase *out);
void uc8179_latch_lut(Chip *chip);
void uc8179_finish_lut(Chip *chip);

/* --- otp.c --- */
uint8_t uc8179_vcom_code(const Module *module);
void uc8179_pack_slot(const Module *module, const OtpSlot *slot, uint8_t bytes[OTP_SLOT_SIZE]);
LutSet uc8179_slot_luts(const uint8_t bytes[OTP_SLOT_SIZE], bool two_colour);
unsigned uc8179_read_otp(const Chip *chip, size_t address);
unsigned uc8179_read_revision(const Chip *chip, size_t index);

/* --- ram.c --- */
void uc8179_scan(const Chip *chip, Scan *scan);
bool uc8179_check_window(Chip *chip);
void uc8179_check_resolution(Chip *chip);
void uc8179_begin_write(Chip *chip);
void uc8179_write(Chip *chip, const uint8_t *bytes, size_t count);
void uc8179_finish_write(Chip *chip);
void uc8179_copy_new_to_old(Chip *chip);

/* --- update.c --- */
void uc8179_power_on(Chip *chip);
void uc8179_power_off(Chip *chip);
void uc8179_refresh(Chip *chip);
void uc8179_data_stop(Chip *chip);
void uc8179_run_auto(Chip *chip);
double uc8179_sensed_celsius(const Chip *chip);

/* --- handlers.c --- */
void uc8179_reset(Chip *chip, ResetKind kind, const uint8_t (*before)[MAX_PARAMETERS]);
void uc8179_panel_setting(Chip *chip);
void uc8179_deep_sleep(Chip *chip);
void uc8179_choose_spi(Chip *chip);
void uc8179_enter_partial(Chip *chip);
void uc8179_leave_partial(Chip *chip);
void uc8179_sense(Chip *chip);
void uc8179_work_briefly(Chip *chip);
void uc8179_work_long(Chip *chip);
void uc8179_measure_vcom(Chip *chip);
unsigned uc8179_read_answer(const Chip *chip, size_t index);
unsigned uc8179_read_temperature(const Chip *chip, size_t index);
unsigned uc8179_read_all_well(const Chip *chip, size_t index);
unsigned uc8179_read_flags(const Chip *chip, size_t index);
unsigned uc8179_read_vcom(const Chip *chip, size_t index);

#endif
