/* A controller is one table of commands and a few hooks. The table serves execution, listing and
 * checking, so the three cannot drift apart. */
#ifndef CORE_CHIP_CONTROLLER_H
#define CORE_CHIP_CONTROLLER_H

#include "core/base/words.h"
#include "core/bus/timing.h"
#include "core/chip/waveform.h"

typedef struct Chip Chip;

enum { MAX_PARAMETERS = 153 };

typedef enum {
    COMMAND_WHILE_BUSY = 1 << 0,   /* taken during a refresh */
    COMMAND_NOT_MODELLED = 1 << 1, /* known, but its effect is unpublished */
    COMMAND_FOREIGN = 1 << 2,      /* a sibling chip's, which working drivers send; ignored */
    COMMAND_BURNS_OTP = 1 << 3,
    COMMAND_REFRESHES = 1 << 4, /* can start a refresh */
    COMMAND_LUT = 1 << 5,       /* its parameters are a waveform */
    COMMAND_WHOLE = 1 << 6,     /* makes no sense with only some of its parameters */
    COMMAND_ACTION = 1 << 7,    /* its parameter is an order, and no register */
    COMMAND_SLEEPS = 1 << 8,
} CommandFlag;

/* Some bits of one parameter, for listings. `text` is either the meaning of each value, as in
 * "off|on", or the label of the number value x step + base, which `unit` follows. */
typedef struct {
    uint8_t byte, mask;
    const char *text; /* NULL ends a table */
    double step, base;
    const char *unit;
} Field;

/* Set in what `read` returns if a real chip may well answer otherwise. */
enum { READ_UNCERTAIN = 0x100 };

typedef struct {
    const char *name;   /* NULL: not a command of this controller */
    uint8_t parameters; /* as many as the datasheet gives; each latches as it arrives */
    uint8_t customary;  /* if not 0, another count that working drivers send */
    uint16_t flags;     /* CommandFlag bits */
    uint8_t reset[9];   /* the register after a reset */
    uint8_t unused[8];  /* reserved bits that betray a mistake, in the first parameters */

    void (*begin)(Chip *chip);  /* on the opcode */
    void (*latch)(Chip *chip);  /* after each parameter, or each byte read */
    void (*finish)(Chip *chip); /* when the next command ends it */
    void (*stream)(Chip *chip, const uint8_t *bytes, size_t count); /* RAM data */
    unsigned (*read)(const Chip *chip, size_t index);               /* the chip drives SDA */

    /* In words: first what takes code to say, then the plain fields. */
    void (*explain)(const Chip *chip, const uint8_t *values, Phrase *out);
    const Field *fields;
} Command;

/* One of the pieces that a waveform is pasted in, in the order that drivers send them. */
typedef struct {
    const char *name;
    uint8_t opcode, size;
} LutPart;

typedef struct ControllerModel ControllerModel;

typedef struct {
    const char *name;        /* "SSD1680" */
    const Command *commands; /* 256 of them, by opcode */
    int sources, gates;
    bool busy_level; /* of the pin while busy */
    const char *plane_names[2];
    const LutPart *lut_parts; /* ends with a NULL name */
    struct {
        int groups, phases, frames, runs;
    } otp_limits; /* what its LUT layout can hold of a stand-in waveform */
    const TimingTable *timing;
    const ControllerModel *model;
} Controller;

enum { CONTROLLER_COUNT = 3 };

extern const Controller *const controllers[CONTROLLER_COUNT];

/* By name, in any letter case; NULL if there is none. */
const Controller *controller_find(const char *name);

#endif
