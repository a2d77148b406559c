#include "frontends/host/pin_list.h"

#include <string.h>

#include "core/base/words.h"
#include "core/bus/event.h"

const WireInfo wires[WIRE_COUNT] = {
    [WIRE_RST] = {"rst", "RST", PIN_RST},   [WIRE_DC] = {"dc", "DC", PIN_DC},
    [WIRE_CS] = {"cs", "CS", PIN_CS},       [WIRE_BUSY] = {"busy", "BUSY", PIN_BUSY},
    [WIRE_PWR] = {"pwr", "PWR", PIN_POWER}, [WIRE_SCL] = {"scl", "SCL", PIN_SCL},
    [WIRE_SDA] = {"sda", "SDA", PIN_SDA},
};

static const struct {
    const char *name;
    Wire wire;
} other_names[] = {
    {"res", WIRE_RST},   {"reset", WIRE_RST}, {"d/c", WIRE_DC},  {"ss", WIRE_CS},
    {"power", WIRE_PWR}, {"clk", WIRE_SCL},   {"sck", WIRE_SCL}, {"sclk", WIRE_SCL},
    {"din", WIRE_SDA},   {"mosi", WIRE_SDA},  {"sdi", WIRE_SDA},
};

static Wire find_wire(const char *name)
{
    for (Wire wire = 0; wire < WIRE_COUNT; wire++)
        if (same_word(name, wires[wire].key))
            return wire;
    for (size_t i = 0; i < COUNT_OF(other_names); i++)
        if (same_word(name, other_names[i].name))
            return other_names[i].wire;
    return WIRE_COUNT;
}

static char *trimmed(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1]))
        text[--length] = '\0';
    return text;
}

static bool take_pair(PinList *list, char *pair, Error *error)
{
    char *equals = strchr(pair, '=');
    if (!equals)
        return FAIL(error, "'%s' is not of the form dc=9", pair);
    *equals = '\0';
    const char *key = trimmed(pair), *value = trimmed(equals + 1);
    Wire wire = find_wire(key);
    if (wire == WIRE_COUNT)
        return FAIL(error, "there is no line '%s'; they are rst, dc, cs, busy, pwr, scl and sda",
                    key);
    if (*list->values[wire])
        return FAIL(error, "%s is given twice", wires[wire].key);
    if (!*value || strlen(value) >= sizeof list->values[wire])
        return FAIL(error, "the value of %s is %s", key, *value ? "too long" : "missing");
    copy_text(list->values[wire], sizeof list->values[wire], value);
    return true;
}

bool option_pin_list(void *field, const char *value, Error *error)
{
    while (*value) {
        char text[128];
        size_t length = strcspn(value, ",;");
        copy_text(text, LESSER(sizeof text, length + 1), value);
        char *pair = trimmed(text);
        if (*pair && !take_pair(field, pair, error))
            return false;
        value += length + (value[length] != '\0');
    }
    return true;
}
