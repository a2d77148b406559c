#include "frontends/window/logic/wave_plot.h"

#include <math.h>
#include <string.h>

static void plot_row(WavePlot *plot, int row)
{
    double columns_a_nano = (double)plot->width / (double)plot->duration;
    SegmentCursor cursor = {.row = row};
    Segment segment;
    while (waveform_next(&plot->waveform, &cursor, &segment) && segment.start < plot->duration) {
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
    width = LESSER(width, MOST_PLOT_COLUMNS);
    /* Compared as bytes: padding that differs costs no more than another walk. */
    if (width == plot->width &&
        memcmp((const char *)&plot->waveform, (const char *)waveform, sizeof *waveform) == 0)
        return;
    *plot = (WavePlot){.width = width, .duration = waveform_duration(waveform), .peak = 1};
    memcpy(&plot->waveform, waveform, sizeof *waveform);
    for (int row = 0; width > 0 && plot->duration > 0 && row < TRACK_COUNT; row++)
        plot_row(plot, row);
}

float wave_plot_volts(WavePlot *plot, int row, Nanos elapsed)
{
    SegmentCursor *cursor = &plot->readings[row].cursor;
    Segment *segment = &plot->readings[row].segment;
    if (cursor->time == 0 || elapsed < segment->start)
        *cursor = (SegmentCursor){.row = row};
    while (cursor->time <= elapsed)
        if (!waveform_next(&plot->waveform, cursor, segment))
            return 0;
    return segment->source;
}
