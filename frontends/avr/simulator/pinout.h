/* An AVR's pins, by port and bit or by the numbers of the Arduino board that has that chip. */
#ifndef FRONTENDS_AVR_SIMULATOR_PINOUT_H
#define FRONTENDS_AVR_SIMULATOR_PINOUT_H

#include <sim_avr.h>

#include "frontends/board/wiring.h"

enum { PORT_COUNT = 'L' - 'A' + 1 };

/* The board's number for a pin. */
static inline int pin_at(char port, int bit)
{
    return (port - 'A') * 8 + bit;
}

PinScheme pinout_of(avr_t *avr);

#endif
