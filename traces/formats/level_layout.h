/* What the top of a table of levels says: its columns, their names, and the unit of its times. */
#ifndef TRACES_FORMATS_LEVEL_LAYOUT_H
#define TRACES_FORMATS_LEVEL_LAYOUT_H

#include "traces/io/table.h"
#include "traces/pins/capture.h"

enum { NO_COLUMN = MAX_CELLS };

typedef struct {
    char separator;
    size_t column_count;
    size_t time_column;            /* NO_COLUMN: a row for each sample */
    ChannelSet columns[MAX_CELLS]; /* empty for one that holds no levels */
    Channels channels;
    TimeColumn times;
    Timebase timebase;
    int64_t sigrok_step; /* libsigrok 0.5 gives sample k the time (k + 1) x this; else 0 */
} LevelLayout;

bool level_layout_claims(const char *line);

/* Takes the lines above the first row of levels. */
bool level_layout_read(LevelLayout *layout, const Reading *reading, Text *text);

typedef enum { CELL_LOW, CELL_HIGH, CELL_NO_DATA, CELL_OTHER } CellLevel;

/* Also as a spreadsheet formats it: "1.00". */
CellLevel cell_level(const char *cell);

bool is_table_comment(const char *line);

#endif
