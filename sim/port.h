/* A running host's end of the cable: GPIO lines and an SPI master, at the bench's present time.
 * It is all that the library and the live front ends need in order to drive a panel. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#include "sim/bench.h"

typedef struct {
    Bench *bench;
    uint8_t levels; /* Pin bits that the host drives */
    bool three_wire;

    /* The host's present wait for BUSY. */
    Nanos polling_since, last_poll;
    uint32_t quick_polls, traffic_seen;
    bool hung; /* port_poll has given up on it */
} Port;

/* RES#, CS# and the supply start high, the other lines low. */
Port port_open(Bench *bench, bool three_wire);

/* Any pin but BUSY. Toggling SCL and SDA is bit-banged SPI, and its timing is checked. */
void port_set(Port *port, Pin pin, bool level);

/* BUSY, SDA as the chip drives it during a read, or the level last set. */
bool port_get(const Port *port, Pin pin);

/* Virtual time after which a host that still polls a BUSY that will not end is taken to hang. */
#define HANG_LIMIT (10 * MINUTE)

/* The level of BUSY, for a host that may read it in a loop. A loop that lets no time pass is given
 * time, up to 1 ms a read, so that it ends soon and a time-out read from the clock still fires.
 * After HANG_LIMIT it raises busy-never-released and sets `hung`. */
bool port_poll(Port *port);

/* Since the last port_poll, the chip has had a command that is more than a look at its status. */
bool port_has_new_traffic(const Port *port);

/* Clocks bytes out under the present CS# and D/C#, taking their time on the wire. `received` gets
 * what the chip answers to a read command, else zeros. Either buffer may be NULL, or both the
 * same. With `check_clock` false the rate only sets the time. In 3-wire mode the ninth bit is the
 * level last set for D/C#. */
void port_transfer(Port *port, const uint8_t *sent, uint8_t *received, size_t count, double hertz,
                   bool check_clock);

void port_sleep(Port *port, Nanos duration);

/* Until BUSY lets go, for `limit` at most. With NEVER, and a BUSY that will not end, it raises
 * busy-never-released and returns at once. True if BUSY is released. */
bool port_wait(Port *port, Nanos limit);

#endif
