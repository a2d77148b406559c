/* Every subcommand of epdsim, in the order that help lists them. */
#ifndef FRONTENDS_CLI_SUBCOMMANDS_H
#define FRONTENDS_CLI_SUBCOMMANDS_H

#include "frontends/host/arguments.h"

extern const Subcommand *const subcommands[];
extern const size_t subcommand_count;

#endif
