/* The options that every command which runs a panel takes. */
#include <string.h>

#include "core/base/units.h"
#include "frontends/session/session.h"

bool option_temperature(void *field, const char *value, Error *error)
{
    BenchConfig *config = field;
    config->has_celsius = true;
    return parse_celsius(value, &config->celsius, error);
}

static bool set_seed(void *field, const char *value, Error *error)
{
    SessionOptions *options = field;
    options->has_seed = true;
    return parse_count(value, &options->bench.seed, error);
}

static bool set_condition(void *field, const char *value, Error *error)
{
    SessionOptions *options = field;
    options->has_condition = true;
    return condition_find(value, &options->bench.condition, error);
}

bool option_bus(void *field, const char *value, Error *error)
{
    bool three_wire;
    if (!parse_bus(value, &three_wire, error))
        return false;
    *(BusChoice *)field = three_wire ? BUS_3WIRE : BUS_4WIRE;
    return true;
}

static bool set_speed(void *field, const char *value, Error *error)
{
    double *speed = field;
    return parse_number(value, speed, error) &&
           ((*speed >= 0.001 && *speed <= 1e6) ||
            FAIL(error, "%.40s is not between 0.001 and 1000000", value));
}

/* One id, or several with commas. */
static bool set_rules(void *field, const char *value, Error *error)
{
    bool *chosen = field;
    do {
        char id[64];
        RuleId rule;
        value += strspn(value, ", ");
        size_t length = strcspn(value, ", ");
        copy_text(id, LESSER(sizeof id, length + 1), value);
        if (!rule_find(id, &rule, error))
            return false;
        chosen[rule] = true;
        value += length;
    } while (value[strspn(value, ", ")]);
    return true;
}

#define AT(field) offsetof(SessionOptions, field)

const Option panel_options[] = {
    {"panel", "NAME", option_text, AT(panel),
     .help = "the module: a name from 'epdsim panels', or a YAML file"},
    {"temp", "C", option_temperature, AT(bench),
     .help = "ambient temperature, whatever a trace says"},
    {"seed", "N", set_seed, 0, .help = "seed of the noise in unwritten RAM"},
    {"condition", "NAME", set_condition, 0,
     .help = "a panel unlike the nominal one, such as slow-busy or cold"},
    {"bus", "3wire|4wire", option_bus, AT(bus),
     .help = "the bus mode; captures: detected without it"},
    {"state", "FILE", option_text, AT(state), .help = "keep the glass and the chip between runs"},
    {"window", NULL, option_flag, AT(window), .help = "show the panel in a window"},
    {"speed", "X", set_speed, AT(speed),
     .help = "X times real time, for the window and for live runs"},
    {0},
};

const Option report_options[] = {
    {"png", "FILE", option_text, AT(png), .help = "save the final picture"},
    {"marks", "DIR", option_text, AT(marks),
     .help = "save the picture at each mark, as DIR/LABEL.png"},
    {"refreshes", "DIR", option_text, AT(refreshes),
     .help = "save the picture after each refresh, as DIR/001.png and on"},
    {"expect", "FILE", option_text, AT(expect), .help = "the final picture must read as this PNG"},
    {"diff", "FILE", option_text, AT(diff), .help = "where --expect leaves its difference image"},
    {"json", "FILE", option_text, AT(json),
     .help = "write the report as JSON; - is standard output"},
    {"junit", "FILE", option_text, AT(junit), .help = "write it as JUnit XML"},
    {"html", "FILE", option_text, AT(html), .help = "write it as one self-contained page"},
    {"gif", "FILE", option_text, AT(gif), .help = "save the refreshes as an animation"},
    {"record", "FILE", option_text, AT(record), .help = "save the traffic as an .epdtrace"},
    {"allow", "RULE", set_rules, AT(bench.policy.allowed),
     .help = "silence a rule; may be repeated"},
    {"deny", "RULE", set_rules, AT(bench.policy.denied),
     .help = "make a rule an error; may be repeated"},
    {"strict", NULL, option_flag, AT(bench.policy.strict), .help = "make all warnings errors"},
    {"notes", NULL, option_flag, AT(notes), .help = "print notes too"},
    {"quiet", NULL, option_flag, AT(quiet), .help = "print only the findings", .letter = 'q'},
    {0},
};
