/* Tables of levels, a row for each change or for each sample: the CSV of sigrok, Logic 1 and 2,
 * DSView and KingstVIS. They differ only in their comments and in the column of times. */
#include <inttypes.h>
#include <string.h>

#include "traces/formats/formats.h"
#include "traces/formats/level_layout.h"

typedef struct {
    const Reading *reading;
    Text *text;
    LevelLayout layout;
    Capture capture;
    bool has_begun;
    int64_t tick;
    ChannelSet levels;
    size_t ties; /* changes at the time of the row before */
    uint32_t first_tie;
} Table;

static inline bool take_row(Table *table, int64_t tick, ChannelSet levels)
{
    uint32_t line = table->text->line;
    if (table->layout.time_column == NO_COLUMN)
        tick = table->tick + table->has_begun;
    else if (table->layout.sigrok_step > 0)
        tick = tick / table->layout.sigrok_step - 1;
    if (table->has_begun && tick <= table->tick) {
        if (tick < table->tick)
            return REFUSE(table->reading, line, "the time is earlier than that of the row before");
        if (levels != table->levels && table->ties++ == 0)
            table->first_tie = line;
    }
    bool is_first = !table->has_begun;
    table->has_begun = true;
    table->tick = tick;
    table->levels = levels;
    return is_first ? capture_begin(&table->capture, tick, levels, line)
                    : capture_change(&table->capture, tick, levels, line);
}

/* The quick way, for a row as analyzers write it. Returns its end, or NULL if it is otherwise. */
static inline const char *parse_plain_row(LevelLayout *layout, const char *next, int64_t *tick,
                                          ChannelSet *levels)
{
    char separator = layout->separator;
    size_t column = 0;
    if (layout->time_column == 0) {
        if (!(next = take_time(&layout->times, next, separator != ',', tick)))
            return NULL;
        column++;
    }
    for (*levels = 0; column < layout->column_count; column++) {
        if (column > 0 && *next++ != separator)
            return NULL;
        if (*next == ' ')
            next++;
        if ((*next | 1) != '1')
            return NULL;
        *levels |= layout->columns[column] & -(ChannelSet)(*next++ & 1);
    }
    next += *next == '\r';
    return *next == '\n' ? next : NULL;
}

static bool parse_cells(Table *table, const Row *row, int64_t *tick, ChannelSet *levels)
{
    LevelLayout *layout = &table->layout;
    Error *error = table->reading->error;
    const char *time = row_cell(row, layout->time_column);
    if (layout->time_column != NO_COLUMN && !cell_time(&layout->times, time, tick))
        return FAIL(error, "'%.40s' is not a time, or lies more than 50 days from the start", time);
    for (size_t column = 0; column < layout->column_count; column++) {
        ChannelSet channel = layout->columns[column];
        CellLevel level = channel ? cell_level(row_cell(row, column)) : CELL_NO_DATA;
        if (level == CELL_OTHER && column >= row->count)
            return FAIL(error, "this row has %zu cell%s, and the first had %zu", row->count,
                        plural(row->count), layout->column_count);
        if (level == CELL_OTHER)
            return FAIL(error, "'%.40s' in column %zu is not a level, 0 or 1", row->cells[column],
                        column + 1);
        if (level != CELL_NO_DATA)
            *levels = (*levels & ~channel) | (level == CELL_HIGH ? channel : 0);
    }
    /* Two rows that have run together would lose a change; a remark in the margin does no harm. */
    return cell_level(row_cell(row, layout->column_count)) == CELL_OTHER ||
           FAIL(error, "this row has more levels than the first");
}

static bool read_any_row(Table *table)
{
    const char *line = text_line(table->text);
    Row row;
    row_split(&row, line, table->layout.separator);
    if (row.count == 0 || is_table_comment(line))
        return true;
    int64_t tick = 0;
    ChannelSet levels = table->levels;
    if (parse_cells(table, &row, &tick, &levels))
        return take_row(table, tick, levels);
    return text_was_cut(table->text) || reading_locate(table->reading, table->text->line);
}

static bool read_rows(Table *table)
{
    Text *text = table->text;
    bool may_be_plain = table->layout.time_column == 0 || table->layout.time_column == NO_COLUMN;
    while (text->cursor != text->limit || text_more(text)) {
        int64_t tick = 0;
        ChannelSet levels;
        const char *end =
            may_be_plain ? parse_plain_row(&table->layout, text->cursor, &tick, &levels) : NULL;
        if (end) {
            text->cursor += end + 1 - text->cursor;
            text->line++;
        }
        if (!(end ? take_row(table, tick, levels) : read_any_row(table)))
            return false;
    }
    if (text->failed)
        return false;
    if (table->ties > 0)
        reading_say(table->reading,
                    "%s:%" PRIu32 ": %zu rows from here on have the time of the row before, so "
                    "digits were lost, as in a spreadsheet; the bytes hold, but pin timing may not",
                    table->reading->name, table->first_tie, table->ties);
    text_say_if_cut(text);
    return capture_end(&table->capture, table->tick + (table->layout.time_column == NO_COLUMN),
                       text->line);
}

static bool read_level_table(const Reading *reading, Text *text)
{
    Table table = {.reading = reading, .text = text};
    bool ok = level_layout_read(&table.layout, reading, text) &&
              capture_open(&table.capture, reading, &table.layout.channels, table.layout.timebase);
    text->on_pause = capture_pause;
    text->context = &table.capture;
    ok = ok && read_rows(&table);
    capture_close(&table.capture);
    return ok;
}

const TextFormat level_table_format = {level_layout_claims, read_level_table};
