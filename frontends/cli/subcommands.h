/* Every subcommand of epdsim, in the order that help lists them. */
#ifndef FRONTENDS_CLI_SUBCOMMANDS_H
#define FRONTENDS_CLI_SUBCOMMANDS_H

#include "frontends/host/arguments.h"

#define PROGRAM_SUMMARY                                                                    \
    "Emulates e-paper panels with an SSD1680, IL3895 or UC8179 controller: shows what a\n" \
    "driver's SPI traffic draws, and names the driver's mistakes."
#define EXIT_STATUS_SUMMARY                                                                       \
    "Exit status: 0 no error was found; 1 an error was found, or a test or the program failed;\n" \
    "2 the job could not be done."

extern const Subcommand *const subcommands[];
extern const size_t subcommand_count;

#endif
