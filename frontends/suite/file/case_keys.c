#include "frontends/suite/file/case_keys.h"

#include <float.h>
#include <string.h>

#include "core/base/units.h"
#include "core/base/words.h"
#include "frontends/host/pin_list.h"

const SourceInfo sources[SOURCE_COUNT] = {
    [SOURCE_TRACE] = {"trace", "replay"},
    [SOURCE_PROGRAM] = {"run", "run"},
    [SOURCE_SKETCH] = {"sketch", "arduino"},
    [SOURCE_FIRMWARE] = {"firmware", "avr"},
};

/* Gives a value to the source's command, as the option of the key's name. */
static bool pass_on(const CaseReader *reader, YamlValue value, const char *text)
{
    return reader_add(reader, &reader->item->options, "--%s=%s", value.key, text);
}

static bool read_name(const CaseReader *reader, YamlValue value)
{
    return value_text(value, &reader->item->name) &&
           (*reader->item->name || VALUE_FAIL(value, "the name is empty"));
}

static bool read_conditions(const CaseReader *reader, YamlValue value)
{
    bool *chosen = reader->item->conditions;
    if (!reader_check_list(value))
        return false;
    chosen[CONDITION_NOMINAL] = false;
    for (size_t i = 0; i < value_count(value); i++) {
        const char *name = "";
        Condition condition;
        Error cause;
        if (!value_text(value_at(value, i), &name))
            return false;
        if (same_word(name, "all"))
            memset(chosen, true, sizeof reader->item->conditions);
        else if (condition_find(name, &condition, &cause))
            chosen[condition] = true;
        else
            return VALUE_FAIL(value_at(value, i), "%s", cause.message);
    }
    return value_count(value) > 0 || VALUE_FAIL(value, "with no condition the case never runs");
}

static bool read_expect(const CaseReader *reader, YamlValue value)
{
    reader->item->golden_per_refresh = value_is_list(value);
    if (!value_is_list(value) && value_count(value) == 0)
        return VALUE_FAIL(value, "expected a picture, or a list with one for each refresh");
    return reader_mentions(reader, value, &reader->item->goldens);
}

/* Comes before `deny` and `require`, which must not name a rule that it silences. */
static bool read_rules(const CaseReader *reader, YamlValue value, bool *chosen)
{
    const bool *allowed = reader->item->allowed;
    if (!reader_check_list(value))
        return false;
    for (size_t i = 0; i < value_count(value); i++) {
        const char *id = "";
        RuleId rule;
        Error cause;
        if (!value_text(value_at(value, i), &id))
            return false;
        if (!rule_find(id, &rule, &cause))
            return VALUE_FAIL(value_at(value, i), "%s", cause.message);
        if (chosen != allowed && allowed[rule])
            return VALUE_FAIL(value_at(value, i), "%s is silenced by 'allow' on line %zu", id,
                              reader_get(reader, "allow").line);
        chosen[rule] = true;
    }
    return true;
}

static bool pass_rules_on(const CaseReader *reader, YamlValue value, const bool *chosen)
{
    for (RuleId rule = 0; rule < RULE_COUNT; rule++)
        if (chosen[rule] && !pass_on(reader, value, rules[rule].id))
            return false;
    return true;
}

static bool read_allow(const CaseReader *reader, YamlValue value)
{
    return read_rules(reader, value, reader->item->allowed) &&
           pass_rules_on(reader, value, reader->item->allowed);
}

static bool read_deny(const CaseReader *reader, YamlValue value)
{
    bool denied[RULE_COUNT] = {0};
    return read_rules(reader, value, denied) && pass_rules_on(reader, value, denied);
}

static bool read_require(const CaseReader *reader, YamlValue value)
{
    return read_rules(reader, value, reader->item->required);
}

static bool read_strict(const CaseReader *reader, YamlValue value)
{
    bool strict = false;
    return value_flag(value, &strict) &&
           (!strict || reader_add(reader, &reader->item->options, "--strict"));
}

static bool read_budget(const CaseReader *reader, YamlValue value)
{
    static const char *const keys[] = {"refreshes", "time", "energy_mj", "deep_sleep", NULL};
    Budget *budget = &reader->item->budget;
    return value_check_keys(value, keys) &&
           value_integer(value_get(value, "refreshes"), 0, INT_MAX, &budget->refreshes) &&
           value_duration(value_get(value, "time"), &budget->time) &&
           value_number(value_get(value, "energy_mj"), 0, 1e12, &budget->energy_mj) &&
           value_flag(value_get(value, "deep_sleep"), &budget->deep_sleep);
}

static bool read_span(YamlValue value, Nanos *span)
{
    return value_duration(value, span) &&
           (*span > 0 || VALUE_FAIL(value, "the duration must be above 0"));
}

static bool read_timeout(const CaseReader *reader, YamlValue value)
{
    return read_span(value, &reader->item->timeout);
}

static bool read_for(const CaseReader *reader, YamlValue value)
{
    return read_span(value, &reader->item->duration);
}

static bool read_temp(const CaseReader *reader, YamlValue value)
{
    const char *text = "";
    double celsius;
    Error cause;
    return value_text(value, &text) &&
           (parse_celsius(text, &celsius, &cause) || VALUE_FAIL(value, "%s", cause.message)) &&
           pass_on(reader, value, text);
}

static bool read_bus(const CaseReader *reader, YamlValue value)
{
    const char *text = "";
    bool three_wire;
    Error cause;
    return value_text(value, &text) &&
           (parse_bus(text, &three_wire, &cause) || VALUE_FAIL(value, "%s", cause.message)) &&
           pass_on(reader, value, text);
}

/* A mapping, or the text that --pins takes. What a pin may be called is the command's business. */
static bool read_pins(const CaseReader *reader, YamlValue value)
{
    char text[1024];
    Phrase pins = phrase_over(text, sizeof text);
    for (size_t i = 0; i < value_count(value); i++) {
        YamlValue item = value_at(value, i);
        const char *pin = "";
        if (!value_text(item, &pin))
            return false;
        phrase_add(&pins, "%s", i > 0 ? "," : "");
        if (value_is_mapping(value))
            phrase_add(&pins, "%s=", item.key);
        phrase_add(&pins, "%s", pin);
    }
    PinList checked = {0};
    Error cause;
    if (reader->item->source != SOURCE_TRACE && !option_pin_list(&checked, text, &cause))
        return VALUE_FAIL(value, "%s", cause.message);
    return pass_on(reader, value, text);
}

static bool read_libraries(const CaseReader *reader, YamlValue value)
{
    Case *item = reader->item;
    bool ok = reader_mentions(reader, value, &item->libraries);
    for (size_t i = 0; ok && i < item->libraries.count; i++)
        ok = reader_add(reader, &item->options, "--library=%s", item->libraries.items[i].text);
    return ok;
}

static bool read_options(const CaseReader *reader, YamlValue value)
{
    bool ok = reader_check_list(value);
    for (size_t i = 0; ok && i < value_count(value); i++) {
        const char *text = reader_expand(reader, value_at(value, i));
        ok = text && reader_add(reader, &reader->item->options, "%s", text);
    }
    return ok;
}

static bool read_env(const CaseReader *reader, YamlValue value)
{
    if (!value_is_mapping(value))
        return VALUE_FAIL(value, "expected names with values, such as '{PYTHONPATH: lib}'");
    for (size_t i = 0; i < value_count(value); i++) {
        YamlValue item = value_at(value, i);
        if (!*item.key || strchr(item.key, '='))
            return VALUE_FAIL(item, "that cannot name a variable; write 'NAME: value'");
        const char *text = reader_expand(reader, item);
        if (!text || !reader_add(reader, &reader->item->environment, "%s=%s", item.key, text))
            return false;
    }
    return true;
}

#define ONLY(source) (1U << (source))
#define ANY_SOURCE (~0U)

static const struct {
    const char *key;
    bool (*read)(const CaseReader *reader, YamlValue value);
    unsigned sources;
} keys[] = {
    {"name", read_name, ANY_SOURCE},       {"conditions", read_conditions, ANY_SOURCE},
    {"expect", read_expect, ANY_SOURCE},   {"allow", read_allow, ANY_SOURCE},
    {"deny", read_deny, ANY_SOURCE},       {"require", read_require, ANY_SOURCE},
    {"strict", read_strict, ANY_SOURCE},   {"budget", read_budget, ANY_SOURCE},
    {"timeout", read_timeout, ANY_SOURCE}, {"for", read_for, ~ONLY(SOURCE_TRACE)},
    {"temp", read_temp, ANY_SOURCE},       {"bus", read_bus, ANY_SOURCE},
    {"pins", read_pins, ANY_SOURCE},       {"libraries", read_libraries, ONLY(SOURCE_SKETCH)},
    {"options", read_options, ANY_SOURCE}, {"env", read_env, ANY_SOURCE},
};

bool case_check_keys(YamlValue mapping, bool is_root)
{
    const char *names[COUNT_OF(keys) + SOURCE_COUNT + 4] = {0}, **next = names;
    if (is_root) {
        *next++ = "version";
        *next++ = "cases";
    }
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        *next++ = keys[i].key;
    for (Source source = 0; source < SOURCE_COUNT; source++)
        *next++ = sources[source].key;
    *next = "panel";
    return value_check_keys(mapping, names);
}

/* Leaves `found` alone if the mapping names no source. */
static bool find_source(YamlValue mapping, Case *item, YamlValue *found)
{
    const char *earlier = NULL;
    for (Source source = 0; source < SOURCE_COUNT; source++) {
        YamlValue value = value_get(mapping, sources[source].key);
        if (!value.node)
            continue;
        if (earlier)
            return VALUE_FAIL(value, "a case runs one thing, and this one has '%s' too", earlier);
        earlier = sources[source].key;
        item->source = source;
        *found = value;
    }
    return true;
}

static bool read_source(const CaseReader *reader)
{
    Case *item = reader->item;
    YamlValue value = {0};
    if (!find_source(yaml_file_root(&reader->suite->file), item, &value) ||
        !find_source(reader->entry, item, &value))
        return false;
    if (!value.node)
        return VALUE_FAIL(reader->entry, "this case needs one of trace, run, sketch and firmware");
    if (item->source != SOURCE_TRACE && !*item->panel)
        return VALUE_FAIL(value_get(reader->entry, "panel"),
                          "the key is missing; only a trace can do without it");
    if (item->source != SOURCE_PROGRAM && value_is_list(value))
        return VALUE_FAIL(value, "expected one file, not a list");
    if (!reader_mentions(reader, value, &item->operands))
        return false;
    if (item->operands.count == 0 || !*item->operands.items[0].text)
        return VALUE_FAIL(value, "the value is empty");
    return true;
}

bool case_read_keys(const CaseReader *reader)
{
    Case *item = reader->item;
    item->conditions[CONDITION_NOMINAL] = true;
    item->budget = (Budget){.refreshes = INT_MAX, .time = NEVER, .energy_mj = DBL_MAX};
    if (!read_source(reader))
        return false;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        YamlValue value = reader_get(reader, keys[i].key);
        value.key = keys[i].key; /* in this letter case, for pass_on */
        if (keys[i].sources & ONLY(item->source)) {
            if (value.node && !keys[i].read(reader, value))
                return false;
        } else if (value_get(reader->entry, value.key).node) {
            return VALUE_FAIL(value, "a case with '%s' has no use for this key",
                              sources[item->source].key);
        }
    }
    return item->name || VALUE_FAIL(value_get(reader->entry, "name"), "the key is missing");
}
