#include "sim/port.h"

#include <math.h>
#include <string.h>

/* Reads that follow each other this closely are a loop with no sleep of its own. */
#define SPIN_GAP (100 * MICROSECOND)
/* Reads this far apart belong to different waits. */
#define LONGEST_POLL_GAP MINUTE
enum { READS_BEFORE_HURRYING = 16 };

/* A failure is sticky in the bench, and bench_finish reports it. */
static void put(Port *port, Event *event)
{
    Error error;
    event->time = bench_now(port->bench);
    bench_put(port->bench, event, &error);
}

Port port_open(Bench *bench, bool three_wire)
{
    Port port = {
        .bench = bench, .levels = IDLE_LEVELS, .three_wire = three_wire, .polling_since = NEVER};
    if (three_wire)
        put(&port, &(Event){.kind = EVENT_BUS, .level = true});
    return port;
}

void port_set(Port *port, Pin pin, bool level)
{
    if (pin == PIN_BUSY || !(port->levels & pin) == !level)
        return;
    port->levels ^= pin;
    if (pin == PIN_RST || pin == PIN_POWER) {
        put(port, &(Event){.kind = pin == PIN_RST ? EVENT_RESET : EVENT_POWER, .level = level});
        return;
    }
    /* These two went as events of their own, which no filter for a real wire's noise touches. */
    PinSample sample = {.time = bench_now(port->bench),
                        .levels = port->levels | PIN_RST | PIN_POWER};
    put(port, &(Event){.kind = EVENT_PINS, .samples = &sample, .count = 1});
}

bool port_get(const Port *port, Pin pin)
{
    if (pin == PIN_BUSY)
        return bench_busy_level(port->bench);
    int driven = pin == PIN_SDA ? bench_sda(port->bench) : -1;
    return driven >= 0 ? driven == 1 : (port->levels & pin) != 0;
}

bool port_has_new_traffic(const Port *port)
{
    return port->traffic_seen != bench_traffic(port->bench);
}

bool port_poll(Port *port)
{
    Bench *bench = port->bench;
    Nanos now = bench_now(bench);
    if (!bench_busy(bench) || port_has_new_traffic(port) ||
        now - port->last_poll > LONGEST_POLL_GAP) {
        port->polling_since = NEVER;
        port->traffic_seen = bench_traffic(bench);
        port->quick_polls = 0;
        port->hung = false;
    }
    port->polling_since = LESSER(port->polling_since, now);
    if (now - port->last_poll < SPIN_GAP) {
        port->quick_polls++;
        bool hurries = bench_busy(bench) && port->quick_polls > READS_BEFORE_HURRYING;
        Nanos change = bench_next_busy_change(bench);
        bench_advance_to(bench, LESSER(now + (hurries ? MILLISECOND : MICROSECOND), change));
    }
    port->last_poll = bench_now(bench);
    if (!port->hung && now - port->polling_since > HANG_LIMIT && bench_busy_is_endless(bench))
        port->hung = !port_wait(port, NEVER);
    return bench_busy_level(bench);
}

/* Bytes of one kind, as one event. */
static void clock_bytes(Port *port, Event event, double hertz, bool check_clock)
{
    double nanoseconds = (double)event.count * (port->three_wire ? 9 : 8) * SECOND / hertz;
    event.end = bench_now(port->bench) + (Nanos)fmin(ceil(nanoseconds), (double)TIME_LIMIT);
    event.clock_hz = check_clock ? hertz : 0;
    put(port, &event);
}

void port_transfer(Port *port, const uint8_t *sent, uint8_t *received, size_t count, double hertz,
                   bool check_clock)
{
    static const uint8_t zeros[256];
    for (size_t done = 0; done < count;) {
        Event event = {.kind = EVENT_DATA,
                       .bytes = sent ? sent + done : zeros,
                       .count = sent ? count - done : LESSER(count - done, sizeof zeros)};
        if (port->levels & PIN_CS)
            event = (Event){.kind = EVENT_DESELECTED, .count = event.count};
        else if (!(port->levels & PIN_DC))
            event = (Event){.kind = EVENT_COMMAND, .bytes = event.bytes, .count = 1};
        else if (chip_drives_sda(bench_chip(port->bench)))
            event = (Event){.kind = EVENT_READ,
                            .reply = received ? received + done : NULL,
                            .count = event.count};
        clock_bytes(port, event, hertz, check_clock);
        if (received && event.kind != EVENT_READ)
            memset(received + done, 0, event.count);
        done += event.count;
    }
}

void port_sleep(Port *port, Nanos duration)
{
    bench_advance_to(port->bench, bench_now(port->bench) + CLAMPED(duration, 0, TIME_LIMIT));
}

bool port_wait(Port *port, Nanos limit)
{
    Nanos end = limit == NEVER ? NEVER : bench_now(port->bench) + CLAMPED(limit, 0, TIME_LIMIT);
    put(port, &(Event){.kind = EVENT_WAIT, .end = end});
    return !bench_busy(port->bench);
}
