/* Pin levels to a VCD with a timescale of 1 ns, which logic-analyzer programs and epdsim read.
 * The changes wait in a temporary file, because the header depends on all of them: it names only
 * the wires that are used, and holds the marks, since sigrok loses data at a comment in
 * the body. */
#ifndef TRACES_VCD_WRITER_H
#define TRACES_VCD_WRITER_H

#include <stdio.h>

#include "core/bus/event.h"

/* Start from {.out = stream}. Write errors are left on that stream for its owner to find. */
typedef struct {
    FILE *out;
    FILE *changes; /* NULL until vcd_begin */
    unsigned wires, first_levels, levels;
    int64_t resolution_ps;
    Nanos start, time;
    bool supply_was_off;
} VcdWriter;

/* The panel, condition, seed, temperature or a mark, as a comment that epdsim reads back. Other
 * events are ignored. */
void vcd_note(VcdWriter *writer, const Event *event);

/* `wires` are Pin bits. Any other that moves is added, and a supply that stays on is left out. A
 * negative start becomes time 0. */
bool vcd_begin(VcdWriter *writer, unsigned wires, int64_t resolution_ps, PinSample start,
               Error *error);

void vcd_levels(VcdWriter *writer, Nanos time, unsigned levels);

bool vcd_end(VcdWriter *writer, Nanos time, Error *error);

/* After vcd_end, or in its place. */
void vcd_clear(VcdWriter *writer);

#endif
