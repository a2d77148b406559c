/* What one row of a waveform would do to a clean pixel, by the ink model. */
#ifndef FRONTENDS_REPORT_WAVEFORM_FORECAST_H
#define FRONTENDS_REPORT_WAVEFORM_FORECAST_H

#include "sim/ink/ink.h"

/* A waveform on a film, at a temperature. */
typedef struct {
    const Waveform *waveform;
    Film film;
    double celsius;
} Trial;

typedef enum { START_WHITE, START_BLACK, START_COUNT } Start;

typedef struct {
    InkState ink;
    float lightness;   /* L* */
    const char *shade; /* such as "light grey" */
} Ending;

typedef struct {
    Ending from[START_COUNT];
    char effect[24]; /* "to black", "leaves as is" */
} Forecast;

static inline InkState ink_at(Start start)
{
    return (InkState){.position = start == START_BLACK};
}

Forecast forecast_row(const Trial *trial, int row);

#endif
