/* Quantities with units, read and written the same way everywhere and in every locale. */
#ifndef CORE_BASE_UNITS_H
#define CORE_BASE_UNITS_H

#include "core/base/error.h"

/* Each takes a whole string, in any letter case, with an optional space before the unit and a
 * decimal point or comma. "1,000" is refused as ambiguous. */
bool parse_duration(const char *text, Nanos *duration, Error *error); /* ns us ms s min h */
bool parse_frequency(const char *text, double *hertz, Error *error);  /* Hz kHz MHz GHz, or bare */
bool parse_celsius(const char *text, double *celsius, Error *error);  /* C, °C, or bare */
bool parse_number(const char *text, double *number, Error *error);
bool parse_count(const char *text, uint64_t *count, Error *error); /* whole, decimal */

bool parse_bus(const char *text, bool *three_wire, Error *error); /* 3wire or 4wire */

/* Returned by value so that it can stand in an argument list: `duration_text(t).text`. */
typedef struct {
    char text[32];
} Quantity;

Quantity duration_text(Nanos duration); /* "1.757 s", "268.2 ms", "40 ns" */
Quantity instant_text(Nanos time);      /* "0.013500 s": a point on the input's time axis */
Quantity frequency_text(double hertz);  /* "4 MHz" */

#endif
