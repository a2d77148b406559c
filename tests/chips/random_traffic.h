/* Turns any bytes into traffic for a panel, for the fuzzer and for the seeded test. */
#ifndef TESTS_CHIPS_RANDOM_TRAFFIC_H
#define TESTS_CHIPS_RANDOM_TRAFFIC_H

#include <stdlib.h>

#include "sim/port.h"

static inline void explain_command(void *context, const Bench *bench, const CommandRecord *record)
{
    char text[256];
    Phrase phrase = phrase_over(text, sizeof text);
    (void)context;
    chip_explain(bench_chip(bench), record, &phrase);
    chip_register(bench_chip(bench), record->place.opcode, &phrase);
}

/* Each step is a kind, a value and perhaps data. Returns the bytes that it used. */
static inline size_t random_step(Port *port, const uint8_t *bytes, size_t size)
{
    uint8_t answer[8];
    unsigned kind = bytes[0] & 15;
    size_t count = LESSER((size_t)bytes[0] >> 4, size - 2);
    port_set(port, PIN_CS, false);
    port_set(port, PIN_DC, kind >= 9);
    if (kind < 9) {
        port_transfer(port, bytes + 1, NULL, 1, 1e6, true);
        port_set(port, PIN_DC, true);
        port_transfer(port, bytes + 2, NULL, count, 1e6, true);
        return 2 + count;
    }
    if (kind == 9)
        port_transfer(port, NULL, NULL, (size_t)bytes[1] * (count + 1), 1e6, true);
    else if (kind == 10)
        port_transfer(port, NULL, answer, sizeof answer, 1e6, true);
    else if (kind == 11)
        port_set(port, (Pin)(1 << count % 7), bytes[1] & 3);
    else if (kind == 12)
        port_sleep(port, (Nanos)bytes[1] << 2 * count);
    else
        port_wait(port, kind == 13 ? bytes[1] * MILLISECOND : NEVER);
    return 2;
}

/* The caller destroys the bench. */
static inline Bench *play_random(const Profile *profile, const uint8_t *bytes, size_t size)
{
    Error error;
    Bench *bench = bench_create(profile, &(BenchConfig){.condition = size % CONDITION_COUNT});
    bench_observe(bench, (BenchObserver){.on_command = explain_command});
    Port port = port_open(bench, false);
    for (size_t at = 0; at + 2 <= size;)
        at += random_step(&port, bytes + at, size - at);
    bench_finish(bench, &error);
    chip_pixel_source(bench_chip(bench), profile->module.width - 1, profile->module.height - 1);
    return bench;
}

#endif
