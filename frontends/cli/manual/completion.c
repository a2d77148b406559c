#include "core/check/rules.h"
#include "frontends/cli/manual/manual.h"
#include "panels/profile.h"
#include "sim/condition.h"

static void write_lists(void)
{
    fputs("    local commands='", stdout);
    for (size_t i = 0; i < subcommand_count; i++)
        printf(" %s", subcommands[i]->name);
    fputs("'\n    local panels='", stdout);
    for (size_t i = 0; i < profile_builtin_count(); i++)
        printf(" %s", profile_builtin_name(i));
    fputs("'\n    local rules='", stdout);
    for (size_t i = 0; i < RULE_COUNT; i++)
        printf(" %s", rules[i].id);
    fputs("'\n    local conditions='", stdout);
    for (size_t i = 0; i < CONDITION_COUNT; i++)
        printf(" %s", conditions[i].name);
    puts("'");
}

static void write_options(const Subcommand *subcommand)
{
    printf("        %s) words='--help", subcommand->name);
    for (size_t g = 0; g < MAX_OPTION_GROUPS && subcommand->groups[g].options; g++)
        for (const Option *option = subcommand->groups[g].options; option->name; option++)
            printf(" --%s", option->name);
    puts("' ;;");
}

void write_bash_completion(void)
{
    puts("# Completion for epdsim in bash, and in zsh after bashcompinit.\n"
         "_epdsim() {\n"
         "    local word=${COMP_WORDS[COMP_CWORD]} words=");
    write_lists();
    puts("    if [[ $COMP_CWORD == 1 ]]; then\n"
         "        words=\"$commands --help --version\"\n"
         "    elif [[ $word == -* ]]; then\n"
         "        case ${COMP_WORDS[1]} in");
    for (size_t i = 0; i < subcommand_count; i++)
        write_options(subcommands[i]);
    puts("        esac\n"
         "    else\n"
         "        case ${COMP_WORDS[COMP_CWORD - 1]} in\n"
         "        --panel | panels) words=$panels ;;\n"
         "        --allow | --deny | rules) words=$rules ;;\n"
         "        --condition) words=$conditions ;;\n"
         "        --bus) words='3wire 4wire' ;;\n"
         "        help) words=$commands ;;\n"
         "        esac\n"
         "    fi\n"
         "    COMPREPLY=($(compgen -W \"$words\" -- \"$word\"))\n"
         "}\n"
         "complete -o default -F _epdsim epdsim");
}
