/* What a module's maker added to the bare chip: the wiring to the glass, and the OTP. */
#ifndef CORE_CHIP_MODULE_H
#define CORE_CHIP_MODULE_H

#include "core/chip/controller.h"

enum { MAX_OTP_SLOTS = 12, MAX_OTP_GROUPS = 7, MAX_OTP_DEFAULTS = 16 };

#define OTP_FRAME_TIME (20 * MILLISECOND)

/* The two-bit level codes, which the three controllers share. */
typedef enum { LEVEL_GROUND, LEVEL_HIGH, LEVEL_LOW, LEVEL_RED } Level;

typedef struct {
    uint8_t frames[GROUP_PHASES];
    uint8_t levels[PIXEL_ROWS][GROUP_PHASES];
    uint8_t runs;
} OtpGroup;

/* A stand-in waveform in frames of OTP_FRAME_TIME. A controller packs it into its own LUT layout,
 * and from there it takes the same path as a host's. */
typedef struct {
    char name[24];
    double above, up_to; /* chosen if above < temperature <= up_to */
    int mode;            /* the SSD1680's display mode, 1 or 2 */
    bool three_colour;
    bool other_batch_lacks;
    OtpGroup groups[MAX_OTP_GROUPS];
    int group_count;
} OtpSlot;

/* A register value that the OTP sets at every reset. */
typedef struct {
    uint8_t opcode, count, values[10];
} OtpDefault;

typedef struct {
    const Controller *controller;
    int width, height; /* sources and gates that reach the glass */
    int first_source;
    bool has_red;
    bool ping_pong; /* SSD1680: set in OTP */
    double vcom;    /* the DC level that this glass needs, and that its OTP holds */
    OtpDefault defaults[MAX_OTP_DEFAULTS];
    int default_count;
    OtpSlot slots[MAX_OTP_SLOTS];
    int slot_count;
} Module;

/* The last slot that matches, as the SSD1680 searches; NULL if none does. */
const OtpSlot *module_find_slot(const Module *module, double celsius, int mode);

long otp_slot_frames(const OtpSlot *slot);

/* A group's four phases as one byte, the first in the top bits. */
uint8_t otp_group_levels(const OtpGroup *group, int row);

#endif
