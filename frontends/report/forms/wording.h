/* What the forms of a report say alike. Returned by value, to stand in argument lists. */
#ifndef FRONTENDS_REPORT_FORMS_WORDING_H
#define FRONTENDS_REPORT_FORMS_WORDING_H

#include "frontends/report/report.h"
#include "traces/input.h"

typedef struct {
    char text[256];
} Words;

/* NULL if the place is no command, or one that the controller does not have. */
const char *command_name(const Bench *bench, Place place);
const char *direction_name(Direction direction);

Words panel_words(const Bench *bench);                /* "SSD1680, 152 x 296, 25 C" */
Words command_words(const Bench *bench, Place place); /* "command 7 (20h, master activation)" */
Words waveform_words(const Refresh *refresh);         /* "full (OTP stand-in)" */
Words energy_words(double millijoules);
Words picos_words(int64_t picoseconds);
Words moment_words(Nanos time);          /* to the nanosecond */
Words tally_words(const Report *report); /* "1 error, 2 warnings, 1 note" */
Words run_words(const Bench *bench);     /* "3 refreshes, 120 mJ; the chip ends in deep sleep" */

#endif
