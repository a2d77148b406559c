/* Rows of exported tables, as analyzers write them and as spreadsheets save them again. */
#ifndef TRACES_IO_TABLE_H
#define TRACES_IO_TABLE_H

#include "traces/io/text.h"

enum { MAX_CELLS = 130, TABLE_LINE_SIZE = 8192, TABLE_PREAMBLE_LINES = 200 };

typedef struct {
    const char *cells[MAX_CELLS]; /* trimmed and unquoted */
    size_t count;                 /* without empty ones at the end, or any that do not fit */
    char text[TABLE_LINE_SIZE];
} Row;

/* The one that a heading or row is divided by: tab, semicolon, bar, comma, or else space. */
char separator_of(const char *line);

void row_split(Row *row, const char *line, char separator);

/* Empty past the last. */
static inline const char *row_cell(const Row *row, size_t column)
{
    return column < row->count ? row->cells[column] : "";
}

/* A column of times. Start from {.exponent = ...}. */
typedef struct {
    int exponent; /* a time times ten to this power gives ticks */
    bool has_origin;
    int64_t origin; /* whole units that are taken off every time: a date's, or the epoch's */
    int64_t origin_fraction;
} TimeColumn;

enum { PICOSECONDS_EXPONENT = 12 };

/* Takes a decimal number, perhaps with an exponent, or an ISO 8601 instant. Dates, and seconds too
 * large for ticks, count from the first. A comma is a decimal mark if `comma_is_point`. Returns
 * what follows, or NULL if it is no time or out of range. */
const char *take_time(TimeColumn *column, const char *text, bool comma_is_point, int64_t *ticks);

/* The same for a whole cell. */
bool cell_time(TimeColumn *column, const char *cell, int64_t *ticks);

#endif
