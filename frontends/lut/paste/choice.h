/* Which arrays of a paste are the waveform, whose it is, and which commands carry its bytes. */
#ifndef FRONTENDS_LUT_PASTE_CHOICE_H
#define FRONTENDS_LUT_PASTE_CHOICE_H

#include "frontends/lut/paste/arrays.h"
#include "frontends/lut/study.h"

enum { MAX_LUT_PARTS = 6 };

/* One array, or a set with a place for each of a controller's LUTs; some may be NULL. */
typedef struct {
    const Array *single, *set[MAX_LUT_PARTS];
    const Controller *controller; /* that its shape suggests; NULL if none */
    size_t passed_over;           /* arrays that were not taken because they have no LUT's shape */
} Choice;

/* Each wish is an array's name, its number from 1, or a part of several arrays' names. */
bool choose_arrays(const Arrays *arrays, const TextList *wishes, const char *file, Choice *choice,
                   Error *error);

/* Its first array. */
const Array *choice_first(const Choice *choice);

/* Whether it is commands as Adafruit's drivers store them: each as opcode, count and data, the
 * first a LUT of that controller, and then a closing byte. */
bool is_command_list(const Controller *controller, const Array *array);

/* The parts that are LUTs, and not registers beside one. They come first. */
int lut_count(const Controller *controller);
size_t shortest_lut(const Controller *controller);

#endif
