#include <string.h>

#include "core/check/rules.h"
#include "frontends/cli/manual/manual.h"

/* As lines of roff, in which indented ones stay as they are. */
static void write_lines(const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        bool is_example = *text == ' ';
        fputs(is_example ? ".nf\n\\&" : length ? "\\&" : ".sp", stdout);
        for (size_t i = 0; i < length; i++)
            printf(text[i] == '-' ? "\\%c" : text[i] == '\\' ? "%ce" : "%c", text[i]);
        puts(is_example ? "\n.fi" : "");
        text += length + (text[length] != '\0');
    }
}

static void write_subcommand(const Subcommand *subcommand)
{
    printf(".SS \"epdsim %s\"\n", subcommand->name);
    if (*subcommand->operands) {
        puts("Operands:");
        write_lines(subcommand->operands);
        puts(".PP");
    }
    write_lines(subcommand->details);
}

static void write_group(const OptionGroup *group, const Subcommand *listed_under)
{
    printf(".PP\n.I \"%s:\"\n", group->title);
    if (listed_under)
        printf("as for\n.BR %s .\n", listed_under->name);
}

static void write_option(const Option *option)
{
    fputs(".TP\n\\fB", stdout);
    if (option->letter)
        printf("\\-%c, ", option->letter);
    printf("\\-\\-%s\\fR \\fI%s\\fR\n", option->name, option->value ? option->value : "");
    write_lines(option->help);
}

void write_man_page(void)
{
    puts(".TH EPDSIM 1 \"\" \"epdsim " EPDSIM_VERSION_TEXT "\" \"User Commands\"\n"
         ".SH NAME\nepdsim \\- emulate e-paper panels and check their drivers\n"
         ".SH SYNOPSIS\n.B epdsim\n.I COMMAND\n.RI [ OPTIONS ]\n\\&...\n.SH DESCRIPTION");
    write_lines(PROGRAM_SUMMARY "\nNothing has been compared with a real panel.");
    puts(".SH COMMANDS");
    spell_subcommands(&(Spelling){write_subcommand, write_group, write_option});
    puts(".SH RULES");
    for (const Rule *rule = rules; rule < rules + RULE_COUNT; rule++) {
        printf(".TP\n.BR %s \" (%s)\"\n", rule->id, severity_name(rule->severity));
        write_lines(rule->when);
    }
    puts(".SH \"EXIT STATUS\"");
    write_lines(EXIT_STATUS_SUMMARY);
    puts(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf set, output to a terminal has no colour.\n"
         ".SH \"SEE ALSO\"\nThe manual in\n.IR share/doc/epdsim .");
}
