#include <string.h>

#include "core/base/words.h"
#include "frontends/cli/subcommands.h"

static void print_help(FILE *out)
{
    fputs("Usage: epdsim COMMAND [OPTIONS] ...\n\n" PROGRAM_SUMMARY "\n\nCommands:\n", out);
    for (size_t i = 0; i < subcommand_count; i++)
        fprintf(out, "  %-9s %s\n", subcommands[i]->name, subcommands[i]->summary);
    fputs("\n'epdsim COMMAND --help' gives a command's options. Start with 'epdsim "
          "demo'.\n" EXIT_STATUS_SUMMARY "\n",
          out);
}

static const Subcommand *find_subcommand(const char *name, Error *error)
{
    Nearest nearest = {.typed = name};
    for (size_t i = 0; i < subcommand_count; i++) {
        if (strcmp(subcommands[i]->name, name) == 0)
            return subcommands[i];
        nearest_offer(&nearest, subcommands[i]->name);
    }
    if (nearest.best && nearest.distance <= 2)
        error_set(error, "there is no command '%s'; did you mean '%s'?", name, nearest.best);
    else
        error_set(error, "there is no command '%s'; see 'epdsim --help'", name);
    return NULL;
}

int main(int count, char **arguments)
{
    if (count < 2) {
        print_help(stderr);
        return EXIT_CANNOT;
    }
    const char *first = arguments[1];
    if (strcmp(first, "--version") == 0) {
        puts("epdsim " EPDSIM_VERSION_TEXT);
        return EXIT_CLEAN;
    }
    bool wants_help = !strcmp(first, "--help") || !strcmp(first, "-h") || !strcmp(first, "help");
    if (wants_help && count == 2) {
        print_help(stdout);
        return EXIT_CLEAN;
    }
    Error error;
    const Subcommand *subcommand = find_subcommand(arguments[1 + wants_help], &error);
    if (!subcommand)
        return complain(&error);
    if (!wants_help)
        return subcommand_main(subcommand, arguments + 2);
    subcommand_help(subcommand, stdout);
    return EXIT_CLEAN;
}
