/* Writes the references that must not drift from the program: a tool of the build,
 * not installed. */
#ifndef FRONTENDS_CLI_MANUAL_MANUAL_H
#define FRONTENDS_CLI_MANUAL_MANUAL_H

#include "frontends/cli/subcommands.h"

/* How a page spells its parts. Both references of the commands are one walk in two spellings. */
typedef struct {
    void (*subcommand)(const Subcommand *subcommand);
    void (*group)(const OptionGroup *group, const Subcommand *listed_under); /* NULL: here */
    void (*option)(const Option *option);
} Spelling;

void spell_subcommands(const Spelling *spelling);

/* Each writes to standard output. */
void write_man_page(void);
void write_bash_completion(void);
void write_command_reference(void);
void write_rule_reference(void);

#endif
