/* Which of a microcontroller's pins go to the panel. */
#ifndef FRONTENDS_BOARD_WIRING_H
#define FRONTENDS_BOARD_WIRING_H

#include "core/base/words.h"
#include "frontends/host/pin_list.h"

enum { BOARD_PINS = 256, NO_PIN = -1 };

typedef struct {
    char text[16];
} PinName;

/* How a kind of board calls its pins, which are numbered from 0 to BOARD_PINS - 1. */
typedef struct {
    const void *context;
    bool (*parse)(const void *context, const char *text, int *pin, Error *error);
    PinName (*name)(const void *context, int pin);
    int defaults[WIRE_COUNT];
} PinScheme;

/* The pins of an Uno that Waveshare's shield and most tutorials use. */
#define UNO_WIRING                                                                           \
    {                                                                                        \
        [WIRE_RST] = 8, [WIRE_DC] = 9, [WIRE_CS] = 10, [WIRE_BUSY] = 7, [WIRE_PWR] = NO_PIN, \
        [WIRE_SCL] = 13, [WIRE_SDA] = 11                                                     \
    }

enum { UNO_FIRST_ANALOG_PIN = 14 };

/* "9", "D9" or "A0" as Arduino numbers them; NO_PIN for anything else. */
int wiring_arduino_number(const char *text, int first_analog_pin);

typedef struct {
    PinScheme scheme;
    int pins[WIRE_COUNT];
    uint8_t wires[BOARD_PINS]; /* WIRE_COUNT for a pin that does not go to the panel */
} Wiring;

/* The scheme's defaults, changed by --pins. */
bool wiring_make(Wiring *wiring, const PinScheme *scheme, const PinList *given, bool three_wire,
                 Error *error);

PinName wiring_name(const Wiring *wiring, int pin);

/* "RST 8, DC 9, CS 10, BUSY 7" */
void wiring_describe(const Wiring *wiring, Phrase *phrase);

#endif
