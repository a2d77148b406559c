/* Pin levels to bytes, as a controller's shift register makes them, timing each edge on the way. */
#ifndef CORE_BUS_FRAMER_H
#define CORE_BUS_FRAMER_H

#include "core/bus/timing.h"
#include "core/chip/controller.h"

typedef struct Framer Framer;

/* Bytes, RES#, supply and recorded BUSY go to `out`. The controller tells reads from writes and
 * gives the limits; with NULL for it and for `findings`, nothing is checked.
 * Without an EVENT_CAPTURE the pins start idle (CS#, RES# and supply high) and times are exact. */
Framer *framer_create(const Controller *controller, Findings *findings, EventSink out);
void framer_destroy(Framer *framer);

/* Takes every kind of event. EVENT_PINS is turned into others; the rest is noted where it matters
 * (capture, bus, command) and passed on as it is. All is delivered before it returns, except:
 * - in a capture, an edge of RES# or the supply waits until later input shows whether it chatters;
 * - outside a capture, a byte that is read waits until its last bit has left SDA.
 *
 * A byte from pins ends at its last rising SCL, and begins one period before its first. `level` is
 * set if CS# has just fallen. In a 4-wire capture without D/C#, all bytes come as EVENT_DATA. */
bool framer_put(Framer *framer, Event *event, Error *error);
EventSink framer_sink(Framer *framer);

/* The input has ended: reports what only the whole of it shows. */
void framer_finish(Framer *framer);

/* Which bit (7..0) of a byte being read is on SDA now, or -1 if the host drives SDA. */
int framer_output_bit(const Framer *framer);

void framer_timing(const Framer *framer, TimingReport *report);

#endif
