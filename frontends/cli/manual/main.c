#include <string.h>

#include "frontends/cli/manual/manual.h"

static const Subcommand *first_with(const Option *options)
{
    for (size_t i = 0; i < subcommand_count; i++)
        for (size_t g = 0; g < MAX_OPTION_GROUPS; g++)
            if (subcommands[i]->groups[g].options == options)
                return subcommands[i];
    return NULL;
}

void spell_subcommands(const Spelling *spelling)
{
    for (size_t i = 0; i < subcommand_count; i++) {
        const Subcommand *subcommand = subcommands[i];
        spelling->subcommand(subcommand);
        for (size_t g = 0; g < MAX_OPTION_GROUPS && subcommand->groups[g].options; g++) {
            const OptionGroup *group = &subcommand->groups[g];
            const Subcommand *first = first_with(group->options);
            spelling->group(group, first == subcommand ? NULL : first);
            for (const Option *option = group->options; first == subcommand && option->name;
                 option++)
                spelling->option(option);
        }
    }
}

int main(int count, char **arguments)
{
    static const struct {
        const char *name;
        void (*write)(void);
    } pages[] = {{"man", write_man_page},
                 {"bash", write_bash_completion},
                 {"commands", write_command_reference},
                 {"rules", write_rule_reference}};
    for (size_t i = 0; count == 2 && i < COUNT_OF(pages); i++) {
        if (strcmp(arguments[1], pages[i].name) == 0) {
            pages[i].write();
            return fflush(stdout) != 0;
        }
    }
    fputs("Usage: epdsim_manual man|bash|commands|rules\n", stderr);
    return EXIT_CANNOT;
}
