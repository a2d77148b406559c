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
} CommandFlag;

typedef struct {
    const char *name;   /* NULL: not a command of this controller */
    uint8_t parameters; /* as many as the datasheet gives; each latches as it arrives */
    uint8_t customary;  /* if not 0, another count that working drivers send */
    uint8_t flags;      /* CommandFlag bits */
    uint8_t reset[9];   /* the register after a reset */
    uint8_t unused[4];  /* reserved bits that betray a mistake, in the first parameters */

    void (*begin)(Chip *chip);  /* on the opcode */
    void (*latch)(Chip *chip);  /* after each parameter */
    void (*finish)(Chip *chip); /* when the next command ends it */
    void (*stream)(Chip *chip, const uint8_t *bytes, size_t count);        /* RAM data */
    uint8_t (*read)(const Chip *chip, size_t index);                       /* the chip drives SDA */
    void (*explain)(const Chip *chip, const uint8_t *values, Phrase *out); /* fields, in words */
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
    const TimingTable *timing;
    const ControllerModel *model;
} Controller;

enum { CONTROLLER_COUNT = 3 };

extern const Controller *const controllers[CONTROLLER_COUNT];

/* By name, in any letter case; NULL if there is none. */
const Controller *controller_find(const char *name);

#endif
