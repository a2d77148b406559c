/* Splits bare bytes into commands: of all the ways to do so, the one that describes them in the
 * fewest bits, given a controller's table (the Viterbi algorithm). */
#ifndef TRACES_INFER_DC_PARSE_H
#define TRACES_INFER_DC_PARSE_H

#include "core/bus/geometry.h"

typedef struct {
    Nanos time, end;
    uint32_t line;
    uint8_t value;
    bool starts_frame, follows_pause;
    bool is_command; /* the result */
} BareByte;

/* What the commands so far lead one to expect. */
typedef struct {
    Geometry geometry;
    uint32_t last_write; /* bytes */
} Expectation;

typedef struct {
    double bits;          /* of the split that was found */
    double unparsed_bits; /* of taking all for data */
} ParseCost;

/* Sets every `is_command`. False if out of memory. */
bool parse_bare_bytes(const Controller *controller, Expectation start, BareByte *bytes,
                      size_t count, ParseCost *cost);

/* Takes in a command, which is `bytes[0]`, and its `data_count` bytes. */
void expectation_update(Expectation *expectation, const Controller *controller,
                        const BareByte *bytes, size_t data_count);

#endif
