#include "frontends/cli/subcommands.h"

/* Each is defined by its front end. */
extern const Subcommand replay_subcommand, decode_subcommand, convert_subcommand, run_subcommand,
    arduino_subcommand, avr_subcommand, test_subcommand, lut_subcommand, panels_subcommand,
    rules_subcommand, demo_subcommand;

const Subcommand *const subcommands[] = {
    &replay_subcommand,  &decode_subcommand, &convert_subcommand, &run_subcommand,
    &arduino_subcommand, &avr_subcommand,    &test_subcommand,    &lut_subcommand,
    &panels_subcommand,  &rules_subcommand,  &demo_subcommand,
};

const size_t subcommand_count = COUNT_OF(subcommands);
