/* The film of a whole panel. Pixels that have had the same history have the same ink, so they share
 * one cohort: a waveform is applied to some thousands of cohorts, not to every pixel. */
#ifndef SIM_INK_GLASS_H
#define SIM_INK_GLASS_H

#include "core/base/list.h"
#include "core/chip/model.h"
#include "sim/ink/ink.h"

enum { BITS_UNDRIVEN = 4 };
enum { SPARE_COHORTS = 3 }; /* an old picture has that many, even on glass with fewer pixels */

typedef struct {
    InkState ink; /* at `settled_at` */
    uint32_t pixels;
    uint8_t bits; /* its RAM bits in the last drive, or BITS_UNDRIVEN */
    uint8_t row;  /* the waveform row that those picked, or ROW_UNDRIVEN */
} Cohort;

typedef struct {
    Film film;
    int width, height;
    uint32_t *cohort_of; /* by pixel */
    LIST(Cohort) cohorts;
    uint32_t *colours; /* by cohort; scratch for drawing */
    Cohort border;
    Nanos settled_at;
    bool moving;
    InkDrive drives[ROW_BORDER + 1];
} Glass;

static inline const Cohort *cohort_at(const Glass *glass, int x, int y)
{
    return &glass->cohorts.items[glass->cohort_of[y * glass->width + x]];
}

/* Each is false if out of memory. New glass is white. */
bool glass_init(Glass *glass, const Profile *profile);
bool glass_copy(Glass *copy, const Glass *glass);
/* Gives it an old picture: bands of black and white, and of red if the film has it. */
bool glass_soil(Glass *glass);
void glass_free(Glass *glass);

/* Sorts the pixels into cohorts by the chip's RAM, and starts its drive on them. */
bool glass_begin(Glass *glass, const Chip *chip);
/* `elapsed` is in the waveform's own time. */
void glass_advance(Glass *glass, const Waveform *waveform, Nanos elapsed);
void glass_settle(Glass *glass, Nanos now);

InkState glass_ink(const Glass *glass, const Cohort *cohort, Nanos now);
void glass_render(const Glass *glass, Nanos now, Palette palette, uint32_t *pixels);

#endif
