/* Which GPIO line goes to which pin of the panel. */
#ifndef FRONTENDS_LINUX_DEVICES_WIRING_H
#define FRONTENDS_LINUX_DEVICES_WIRING_H

#include "core/bus/event.h"
#include "frontends/host/pin_list.h"

enum { LINE_COUNT = 58, NO_LINE = -1 };

/* The lines of a Raspberry Pi's first SPI controller, by BCM number. */
enum { LINE_CE1 = 7, LINE_CE0 = 8, LINE_MISO = 9, LINE_MOSI = 10, LINE_SCLK = 11 };

typedef struct {
    int lines[WIRE_COUNT];
} Wiring;

/* That of Waveshare's HAT, but for the pins that the user has named. */
bool wiring_choose(const PinList *pins, Wiring *wiring, Error *error);

Pin wiring_pin(const Wiring *wiring, int line); /* 0 if the line leads nowhere */

#endif
