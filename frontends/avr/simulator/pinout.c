#include "frontends/avr/simulator/pinout.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <avr_ioport.h>

typedef struct {
    const char *chips; /* simavr's names for the cores, each between spaces */
    const char *pins;  /* port and bit of pin 0, pin 1 and so on */
    int first_analog, clock, data;
} ArduinoBoard;

static const ArduinoBoard boards[] = {
    {" atmega8 atmega48 atmega88 atmega168 atmega328 ",
     "D0 D1 D2 D3 D4 D5 D6 D7 B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 ", UNO_FIRST_ANALOG_PIN, 13, 11},
    {" atmega1280 atmega2560 ",
     "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
     "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0 F0 F1 F2 F3 F4 F5 "
     "F6 F7 K0 K1 K2 K3 K4 K5 K6 K7 ",
     54, 52, 51},
    {" atmega32u4 ", "D2 D3 D1 D0 D4 C6 D7 E6 B4 B5 B6 B7 D6 C7 B3 B1 B2 B0 F7 F6 F5 F4 F1 F0 ", 18,
     15, 16},
};

static const ArduinoBoard *board_with(const avr_t *avr)
{
    char name[80];
    snprintf(name, sizeof name, " %s ", avr->mmcu);
    for (size_t i = 0; i < COUNT_OF(boards); i++)
        if (strstr(boards[i].chips, name))
            return &boards[i];
    return NULL;
}

static int pin_numbered(const ArduinoBoard *board, int number)
{
    if (number < 0 || (size_t)number >= strlen(board->pins) / 3)
        return NO_PIN;
    const char *name = board->pins + 3 * number;
    return pin_at(name[0], name[1] - '0');
}

static bool exists(const avr_t *avr, int pin)
{
    return pin != NO_PIN && avr_io_getirq((avr_t *)avr, AVR_IOCTL_IOPORT_GETIRQ('A' + pin / 8), 0);
}

static bool parse_pin(const void *context, const char *text, int *pin, Error *error)
{
    const avr_t *avr = context;
    const ArduinoBoard *board = board_with(avr);
    *pin = board ? pin_numbered(board, wiring_arduino_number(text, board->first_analog)) : NO_PIN;
    if (strlen(text) == 3 && (*text == 'P' || *text == 'p') && isalpha((unsigned char)text[1]) &&
        text[2] >= '0' && text[2] <= '7')
        *pin = pin_at((char)toupper(text[1]), text[2] - '0');
    return exists(avr, *pin) ||
           FAIL(error, "the %s has no pin '%s'; give %sa name such as PB0, or none", avr->mmcu,
                text, board ? "an Arduino number, " : "");
}

static PinName name_pin(const void *context, int pin)
{
    const ArduinoBoard *board = board_with(context);
    PinName name;
    snprintf(name.text, sizeof name.text, "P%c%d", 'A' + pin / 8, pin % 8);
    const char *found = board ? strstr(board->pins, name.text + 1) : NULL;
    if (found)
        snprintf(name.text, sizeof name.text, "%d", (int)(found - board->pins) / 3);
    return name;
}

/* A chip that is on no Arduino has the panel on the same port bits as an Uno, if it has them. */
PinScheme pinout_of(avr_t *avr)
{
    const ArduinoBoard *board = board_with(avr) ? board_with(avr) : &boards[0];
    PinScheme scheme = {avr, parse_pin, name_pin, UNO_WIRING};
    scheme.defaults[WIRE_SCL] = board->clock;
    scheme.defaults[WIRE_SDA] = board->data;
    for (Wire wire = 0; wire < WIRE_COUNT; wire++) {
        int pin = pin_numbered(board, scheme.defaults[wire]);
        scheme.defaults[wire] = exists(avr, pin) ? pin : NO_PIN;
    }
    return scheme;
}
