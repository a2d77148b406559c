#include "frontends/avr/command.h"

static const Option chip_options[] = {
    {"mcu", "NAME", option_text, offsetof(FirmwareOptions, mcu),
     .help = "the microcontroller; default: as the file says, else atmega328p"},
    {"frequency", "RATE", option_frequency, offsetof(FirmwareOptions, hertz),
     .help = "its clock; default: as the file says, else 16MHz"},
    {0},
};

const Subcommand avr_subcommand = {
    .name = "avr",
    .operands = "FIRMWARE",
    .least = 1,
    .most = 1,
    .summary = "run AVR firmware under simavr against a virtual panel",
    .details = "Runs the machine code in FIRMWARE, an ELF file, on a simulated AVR. The UART goes\n"
               "to standard output, the report to standard error. Pins are Arduino numbers or\n"
               "names such as PB0; the panel is on RST 8, DC 9, CS 10 and BUSY 7. Without --for,\n"
               "the run ends once the firmware has left the panel alone for 2 minutes, or after\n"
               "10 minutes.\n\n"
               "  epdsim avr clock.elf --panel gdey029t94 --pins rst=PD5,busy=PD4 --png clock.png",
    .groups = {{"Microcontroller", chip_options, 0},
               {"Board", board_options, offsetof(FirmwareOptions, board)},
               SESSION_OPTION_GROUPS(offsetof(FirmwareOptions, board.session))},
    .settings_size = sizeof(FirmwareOptions),
    .run = run_firmware,
};
