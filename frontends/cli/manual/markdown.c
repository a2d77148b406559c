#include <string.h>

#include "core/check/rules.h"
#include "frontends/cli/manual/manual.h"

#define MADE_BY "<!-- Made from the program's own tables by `make docs`. -->\n\n"

static void write_cell(const char *text)
{
    for (; *text; text++)
        printf(strchr("|<*", *text) ? "\\%c" : "%c", *text);
}

static void write_subcommand(const Subcommand *subcommand)
{
    printf("\n## %s\n\n```text\nepdsim %s%s %s\n\n%s\n```\n", subcommand->name, subcommand->name,
           subcommand->groups[0].options ? " [OPTIONS]" : "", subcommand->operands,
           subcommand->details);
}

static void write_group(const OptionGroup *group, const Subcommand *listed_under)
{
    if (listed_under)
        printf("\n%s: as for [%s](#%s).\n", group->title, listed_under->name, listed_under->name);
    else
        printf("\n| %s | |\n| --- | --- |\n", group->title);
}

static void write_option(const Option *option)
{
    fputs("| `", stdout);
    if (option->letter)
        printf("-%c`, `", option->letter);
    printf("--%s%s", option->name, option->value ? " " : "");
    write_cell(option->value ? option->value : "");
    fputs("` | ", stdout);
    write_cell(option->help);
    puts(" |");
}

void write_command_reference(void)
{
    puts(MADE_BY "# Commands\n\n" EXIT_STATUS_SUMMARY);
    spell_subcommands(&(Spelling){write_subcommand, write_group, write_option});
}

void write_rule_reference(void)
{
    puts(
        MADE_BY
        "# Rules\n\n"
        "- An **error** means that the panel misses something, or that a datasheet limit is "
        "broken.\n"
        "- A **warning** is legal, but probably not what was meant, or bad for the panel.\n"
        "- A **note** is worth knowing, and is printed with `--notes`.\n\n"
        "`--allow RULE` silences a rule, `--deny RULE` makes it an error, and `--strict` makes "
        "every\n"
        "warning one. An id is never renamed or reused. `epdsim rules ID` prints an entry.\n\n"
        "What follows from a command that was already reported as lost is only a note. So is what\n"
        "depends on settings that may have been sent before a capture began.");
    for (const Rule *rule = rules; rule < rules + RULE_COUNT; rule++)
        printf("\n## %s\n\n*%s.* %s %s\n\n- **Mend:** %s\n- **Source:** %s\n", rule->id,
               severity_name(rule->severity), rule->when, rule->why, rule->mend, rule->source);
}
