/* The framer's opposite: an SPI master in mode 0 that turns bytes into pin levels. It meets every
 * limit of the AC table, unless the clock that it is given is itself too fast. */
#ifndef CORE_BUS_SHIFTER_H
#define CORE_BUS_SHIFTER_H

#include "core/bus/timing.h"

typedef struct {
    const TimingTable *table; /* may be NULL */
    bool three_wire;
    void (*emit)(void *context, Nanos time, unsigned levels);
    void *context;

    Nanos now; /* may be moved on between frames */
    unsigned levels;

    /* Of the open frame. */
    Nanos period, high, hold;
    bool has_clocked;
} Shifter;

/* `kind` is one of EVENT_COMMAND to EVENT_PARTIAL. */
void shifter_open(Shifter *shifter, EventKind kind, double clock_hz);

/* Leaves `now` at the last rising edge. */
void shifter_byte(Shifter *shifter, EventKind kind, uint8_t byte);
void shifter_bits(Shifter *shifter, unsigned bits, int count);

void shifter_close(Shifter *shifter);

/* Drives a pin that is not of the bus, such as RES#, and holds it for long enough to be seen. */
void shifter_drive(Shifter *shifter, Pin pin, bool level);

#endif
