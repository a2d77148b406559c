/* A controller chip as seen from outside: its state in words, its RAM and the commands it took. */
#ifndef CORE_CHIP_CHIP_H
#define CORE_CHIP_CHIP_H

#include "core/chip/module.h"
#include "core/chip/plane.h"

typedef enum {
    CHIP_UNPOWERED,
    CHIP_IN_RESET,
    CHIP_DEEP_SLEEP,
    CHIP_IDLE,
    CHIP_HIGH_VOLTAGE, /* idle with the booster on */
    CHIP_BUSY,
    CHIP_REFRESHING,
} ChipState;

/* A command with all its data, complete when the next one begins. */
typedef struct {
    Place place;
    Nanos end;
    const Command *command;
    uint8_t data[MAX_PARAMETERS]; /* the first bytes that were written or read */
    uint64_t count;               /* all of them */
    bool is_read;
    const char *ignored; /* why the chip did not take it; NULL if it did */
    Rect area;           /* RAM pixels that it wrote */
} CommandRecord;

enum { MAX_SOURCES = 800, MAX_GATES = 600, NO_CELL = -1 };

/* How RAM reaches the glass. Sources and gates are mapped apart, so two small tables say it all. */
typedef struct {
    int16_t ram_x[MAX_SOURCES], ram_y[MAX_GATES]; /* by pixel of the glass; NO_CELL if undriven */
    uint8_t rows[4];                              /* by 2 x plane 1's bit + plane 0's bit */
    int old_plane;      /* which one a differential waveform takes as old */
    bool is_two_colour; /* the chip knows that no plane means red */
} Scan;

/* Where a pixel of the glass comes from, with the registers as they are now. */
typedef struct {
    int ram_x, ram_y; /* -1 if no RAM cell reaches it */
    int row;          /* in the waveform, or ROW_UNDRIVEN */
} PixelSource;

ChipState chip_state(const Chip *chip);
const char *chip_state_name(ChipState state); /* "deep-sleep" */

/* The last command is one to read from. */
bool chip_drives_sda(const Chip *chip);

/* In the order of the controller's plane_names. */
const Plane *chip_plane(const Chip *chip, int plane);
void chip_scan(const Chip *chip, Scan *scan); /* of the running waveform, else by the registers */
PixelSource chip_pixel_source(const Chip *chip, int x, int y);

/* The command's fields in words and units, or the rectangle that it wrote. Call it when the record
 * is delivered, since the meaning of some fields depends on other registers. */
void chip_explain(const Chip *chip, const CommandRecord *record, Phrase *out);

/* A register's present value, `parameters` bytes long, and its meaning. NULL if the opcode names
 * no register. */
const uint8_t *chip_register(const Chip *chip, uint8_t opcode, Phrase *meaning);

/* What the LUT and voltage registers hold now, read as for this module's glass. */
void chip_host_waveform(const Chip *chip, Waveform *waveform);

#endif
