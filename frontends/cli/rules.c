#include "core/check/rules.h"
#include "frontends/cli/subcommands.h"
#include "frontends/host/letters.h"

static void explain(const Rule *rule)
{
    printf("%s (%s)\n\n", rule->id, severity_name(rule->severity));
    print_wrapped(stdout, "When", 8, rule->when);
    print_wrapped(stdout, "Why", 8, rule->why);
    print_wrapped(stdout, "Mend", 8, rule->mend);
    print_wrapped(stdout, "Source", 8, rule->source);
}

static int run(void *settings, char **operands)
{
    (void)settings;
    Error error;
    RuleId id;
    if (operands[0]) {
        if (!rule_find(operands[0], &id, &error))
            return complain(&error);
        explain(&rules[id]);
        return EXIT_CLEAN;
    }
    for (id = 0; id < RULE_COUNT; id++) {
        char label[48];
        snprintf(label, sizeof label, "%-25s %s", rules[id].id, severity_name(rules[id].severity));
        print_wrapped(stdout, label, 35, rules[id].when);
    }
    return EXIT_CLEAN;
}

const Subcommand rules_subcommand = {
    .name = "rules",
    .operands = "[ID]",
    .most = 1,
    .summary = "list the rules, or explain one",
    .details = "Lists every rule that epdsim checks. With an id, gives its reason, its mend and "
               "its source.\n\n"
               "  epdsim rules stale-old-ram",
    .run = run,
};
