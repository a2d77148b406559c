/* What the bus tests share: a log of events byte by byte, and a framer with pins to wiggle. */
#ifndef TESTS_BUS_RIG_H
#define TESTS_BUS_RIG_H

#include "core/base/list.h"
#include "core/bus/framer.h"
#include "core/bus/shifter.h"
#include "tests/support/unit.h"

enum { ALL_PINS = PIN_SCL | PIN_SDA | PIN_CS | PIN_DC | PIN_RST };
enum { IDLE = PIN_CS | PIN_RST | PIN_POWER };

typedef struct {
    EventKind kind;
    int value;  /* the byte (-1 if there is none), the level, or the number of bits */
    Nanos time; /* when it takes effect */
} Entry;

typedef LIST(Entry) Log;

EventSink log_sink(Log *log);

/* Such as "C12 D01 R85 rst0 busy1 power0 bits3 other"; valid until the next call. */
const char *log_text(const Log *log);

typedef struct {
    Log log;
    Findings findings;
    Framer *framer;
    Shifter master; /* its `now` and `levels` are the rig's */
} Rig;

/* A live bus. `controller` is a name. */
Rig *rig_open(const char *controller);
Rig *rig_open_capture(const char *controller, CaptureInfo capture, unsigned levels);
void rig_choose_3wire(Rig *rig);

/* Changes pins `after` the last change. */
void rig_set(Rig *rig, Nanos after, unsigned pins, bool level);
/* Bits at 500 kHz in mode 0, leaving CS# and D/C# alone. */
void rig_clock(Rig *rig, unsigned bits, int count);
/* A byte in a frame of its own at 1 MHz. */
void rig_send(Rig *rig, EventKind kind, uint8_t byte);

/* Ends the input, then checks the log (unless NULL) and the findings: ids, with "note:" before
 * those of notes. Frees the rig. */
void rig_expect(Rig *rig, const char *events, const char *findings);

/* From a seeded sequence. */
uint64_t random_below(uint64_t *seed, uint64_t limit);

#endif
