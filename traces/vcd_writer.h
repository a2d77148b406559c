/* Pin levels to a VCD with a timescale of 1 ns, which logic-analyzer programs and epdsim read. */
#ifndef TRACES_VCD_WRITER_H
#define TRACES_VCD_WRITER_H

#include <stdio.h>

#include "core/bus/event.h"

/* Start from {.out = stream}. Write errors are left on the stream for its owner to find. */
typedef struct {
    FILE *out;
    bool has_begun, has_levels;
    unsigned wires, levels;
    Nanos origin, time;
    bool supply_was_off;
    long supply_offsets[2]; /* of the lines that are blanked if it never was */
} VcdWriter;

/* The panel, condition, seed, temperature or a mark, as a comment that epdsim reads back. Other
 * events are ignored. */
void vcd_note(VcdWriter *writer, const Event *event);

/* Ends the header. `wires` are Pin bits. `start` becomes time 0 if it is negative. */
void vcd_begin(VcdWriter *writer, unsigned wires, int64_t resolution_ps, Nanos start);

void vcd_levels(VcdWriter *writer, Nanos time, unsigned levels);

/* Leaves the supply's wire out if it was on all the time, and the stream can be rewound. */
void vcd_end(VcdWriter *writer, Nanos time);

#endif
