#include "frontends/board/wiring.h"

#include <stdlib.h>
#include <string.h>

int wiring_arduino_number(const char *text, int first_analog_pin)
{
    bool is_analog = *text == 'A' || *text == 'a';
    const char *digits = text + (is_analog || *text == 'D' || *text == 'd');
    size_t length = strspn(digits, "0123456789");
    if (length == 0 || length > 3 || digits[length])
        return NO_PIN;
    return (int)strtol(digits, NULL, 10) + (is_analog ? first_analog_pin : 0);
}

PinName wiring_name(const Wiring *wiring, int pin)
{
    return wiring->scheme.name(wiring->scheme.context, pin);
}

static bool connect_wire(Wiring *wiring, Wire wire, const char *given, Error *error)
{
    int pin = *given ? NO_PIN : wiring->scheme.defaults[wire];
    if (*given && !same_word(given, "none") && strcmp(given, "-1") != 0 &&
        !wiring->scheme.parse(wiring->scheme.context, given, &pin, error)) {
        error_locate(error, "--pins: %s", wires[wire].key);
        return false;
    }
    if (pin == NO_PIN)
        return true;
    Wire rival = wiring->wires[pin];
    if (rival == WIRE_COUNT) {
        wiring->pins[wire] = pin;
        wiring->wires[pin] = wire;
        return true;
    }
    /* The SPI peripheral reaches the panel without these two, so their defaults give way. */
    return (!*given && (wire == WIRE_SCL || wire == WIRE_SDA)) ||
           FAIL(error, "--pins: %s and %s%s are both on pin %s", wires[rival].key, wires[wire].key,
                *given ? "" : " (by default)", wiring_name(wiring, pin).text);
}

bool wiring_make(Wiring *wiring, const PinScheme *scheme, const PinList *given, bool three_wire,
                 Error *error)
{
    *wiring = (Wiring){.scheme = *scheme};
    memset(wiring->wires, WIRE_COUNT, sizeof wiring->wires);
    if (three_wire)
        wiring->scheme.defaults[WIRE_DC] = NO_PIN;
    for (Wire wire = 0; wire < WIRE_COUNT; wire++) {
        wiring->pins[wire] = NO_PIN;
        if (*given->values[wire] && !connect_wire(wiring, wire, given->values[wire], error))
            return false;
    }
    for (Wire wire = 0; wire < WIRE_COUNT; wire++)
        if (!*given->values[wire] && !connect_wire(wiring, wire, "", error))
            return false;
    return three_wire || wiring->pins[WIRE_DC] != NO_PIN ||
           FAIL(error, "--pins: a 4-wire bus needs a pin for dc; without one, add --bus 3wire");
}

void wiring_describe(const Wiring *wiring, Phrase *phrase)
{
    for (Wire wire = 0; wire < WIRE_COUNT; wire++)
        if (wiring->pins[wire] != NO_PIN)
            phrase_item(phrase, "%s %s", wires[wire].label,
                        wiring_name(wiring, wiring->pins[wire]).text);
}
