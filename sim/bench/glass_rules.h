/* The rules that need the glass: what a waveform will do to the pixels that it is given. */
#ifndef SIM_BENCH_GLASS_RULES_H
#define SIM_BENCH_GLASS_RULES_H

#include "sim/bench.h"
#include "sim/ink/glass.h"

/* Where each row takes a white and a black pixel, at the film's nominal temperature. */
typedef struct {
    struct {
        float darkness[2]; /* from white, from black */
        float redness;
    } rows[PIXEL_ROWS];
    RefreshKind kind;
} Outcomes;

Outcomes outcomes_of(const Film *film, const Waveform *waveform);

/* Just after glass_begin. `glass_is_known` is false while a capture has not shown what the glass
 * held before it began. */
void check_drive(Chip *chip, const Glass *glass, const Outcomes *outcomes, bool glass_is_known);

#endif
