#include "frontends/window/logic/wave_plot.h"

#include <math.h>
#include <string.h>

static void plot_row(WavePlot *plot, const Waveform *waveform, int row)
{
    double columns_a_nano = (double)plot->width / (double)plot->duration;
    SegmentCursor cursor = {.row = row};
    Segment segment;
    while (waveform_next(waveform, &cursor, &segment) && segment.start < plot->duration) {
        int first = (int)lround((double)segment.start * columns_a_nano);
        int end = (int)lround((double)LESSER(cursor.time, plot->duration) * columns_a_nano);
        /* Even the shortest pulse gets a column. */
        for (int x = LESSER(first, plot->width - 1);
             x < LESSER(GREATER(end, first + 1), plot->width); x++) {
            PlotColumn *column = &plot->columns[row][x];
            column->lowest = LESSER(column->lowest, segment.source);
            column->highest = GREATER(column->highest, segment.source);
        }
        plot->peak = GREATER(plot->peak, fabsf(segment.source));
    }
}

void wave_plot_update(WavePlot *plot, const Waveform *waveform, int width)
{
    const uint8_t *bytes = (const uint8_t *)waveform;
    width = LESSER(width, MOST_PLOT_COLUMNS);
    if (width == plot->width && memcmp(plot->plotted, bytes, sizeof plot->plotted) == 0)
        return;
    *plot = (WavePlot){.width = width, .duration = waveform_duration(waveform), .peak = 1};
    memcpy(plot->plotted, bytes, sizeof plot->plotted);
    for (int row = 0; width > 0 && plot->duration > 0 && row < TRACK_COUNT; row++)
        plot_row(plot, waveform, row);
}

float waveform_volts_at(const Waveform *waveform, int row, Nanos elapsed)
{
    SegmentCursor cursor = {.row = row};
    for (Segment segment; waveform_next(waveform, &cursor, &segment);)
        if (cursor.time > elapsed)
            return segment.source;
    return 0;
}
