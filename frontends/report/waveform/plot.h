/* A waveform as SVG: for each row, the voltage across the ink and its lightness against time. The
 * size is bounded however often the phases repeat. */
#ifndef FRONTENDS_REPORT_WAVEFORM_PLOT_H
#define FRONTENDS_REPORT_WAVEFORM_PLOT_H

#include <stdio.h>

#include "frontends/report/waveform/forecast.h"

/* The time axis runs from PLOT_LEFT to PLOT_RIGHT, and the rows from PLOT_TOP down. */
enum { PLOT_WIDTH = 760, PLOT_HEIGHT = 396, PLOT_LEFT = 142, PLOT_RIGHT = 662, PLOT_TOP = 34 };

/* The parts of a plot, for a page to put together. */
const char *plot_style(void);
void plot_elements(const Trial *trial, FILE *out);

/* A whole file. */
void plot_document(const Trial *trial, FILE *out);

#endif
