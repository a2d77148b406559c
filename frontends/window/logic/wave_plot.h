/* A waveform as columns of a plot. Its repeats can run to millions, so it is walked once, and again
 * only when it or the plot's width changes. */
#ifndef FRONTENDS_WINDOW_LOGIC_WAVE_PLOT_H
#define FRONTENDS_WINDOW_LOGIC_WAVE_PLOT_H

#include "core/chip/waveform.h"

enum { MOST_PLOT_COLUMNS = 1024 };

typedef struct {
    float lowest, highest; /* volts; the range always holds 0 */
} PlotColumn;

/* Start from {0}. */
typedef struct {
    uint8_t plotted[sizeof(Waveform)];
    int width;
    Nanos duration;
    float peak; /* the largest level of either sign, in volts */
    PlotColumn columns[TRACK_COUNT][MOST_PLOT_COLUMNS];
} WavePlot;

void wave_plot_update(WavePlot *plot, const Waveform *waveform, int width);

/* What a row puts out at that time; 0 once it is over. */
float waveform_volts_at(const Waveform *waveform, int row, Nanos elapsed);

#endif
