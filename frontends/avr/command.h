/* `epdsim avr` is declared once, for two programs. */
#ifndef FRONTENDS_AVR_COMMAND_H
#define FRONTENDS_AVR_COMMAND_H

#include "frontends/board/board.h"

typedef struct {
    BoardOptions board;
    const char *mcu;
    double hertz; /* 0 if not given */
} FirmwareOptions;

extern const Subcommand avr_subcommand;

/* In epdsim it starts epdsim-avr; there it does the job. `settings` are FirmwareOptions. */
int run_firmware(void *settings, char **operands);

#endif
