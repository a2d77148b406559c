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
    Waveform waveform;
    int width;
    Nanos duration;
    float peak; /* the largest level of either sign, in volts */
    PlotColumn columns[TRACK_COUNT][MOST_PLOT_COLUMNS];
    struct {
        SegmentCursor cursor;
        Segment segment;
    } readings[TRACK_COUNT]; /* where each row was last read */
} WavePlot;

void wave_plot_update(WavePlot *plot, const Waveform *waveform, int width);

/* What a row of the plotted waveform puts out at that time; 0 once it is over. */
float wave_plot_volts(WavePlot *plot, int row, Nanos elapsed);

#endif
