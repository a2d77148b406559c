/* What Saleae's SPI analyzer exports: its own table, Logic 1's list of all analyzers' results, and
 * Logic 2's data table. They hold words, not pins. */
#include <string.h>

#include "traces/formats/formats.h"
#include "traces/io/table.h"
#include "traces/pins/words.h"
#include "traces/roles/names.h"

typedef enum {
    COLUMN_TIME,
    COLUMN_DURATION,
    COLUMN_PACKET,
    COLUMN_ANALYZER,
    COLUMN_TYPE,
    COLUMN_MOSI,
    COLUMN_MISO,
    COLUMN_RESULT, /* "MOSI: 0x12;  MISO: 0xFF" */
    COLUMN_COUNT,
} Column;

static const struct {
    const char *start;
    Column column;
} headings[] = {
    {"time", COLUMN_TIME},         {"start_time", COLUMN_TIME},
    {"duration", COLUMN_DURATION}, {"packet id", COLUMN_PACKET},
    {"name", COLUMN_ANALYZER},     {"analyzer name", COLUMN_ANALYZER},
    {"type", COLUMN_TYPE},         {"mosi", COLUMN_MOSI},
    {"miso", COLUMN_MISO},         {"decoded protocol result", COLUMN_RESULT},
};

typedef struct {
    size_t columns[COLUMN_COUNT]; /* MAX_CELLS for one that is not there */
    char separator;
    bool has_heading;
} Layout;

typedef struct {
    const Reading *reading;
    Text *text;
    Layout layout;
    TimeColumn times;
    Words words;
    int64_t last_ps;
    char analyzer[CHANNEL_NAME_SIZE], packet[24];
    size_t cell_count, hex_length; /* of the last word's row, and of its last cell if that is hex */
    bool frame_is_new, knows_of_others;
} Export;

static bool has(const Layout *layout, Column column)
{
    return layout->columns[column] < MAX_CELLS;
}

static bool is_hex(const char *cell)
{
    return after_prefix(cell, "0x") && hex_digit(cell[2]) >= 0;
}

/* From a heading, or from a row of the analyzer's own table that has lost its heading. */
static bool find_layout(const char *line, Layout *layout)
{
    Row row;
    *layout = (Layout){.separator = separator_of(line), .has_heading = true};
    row_split(&row, line, layout->separator);
    for (Column column = 0; column < COLUMN_COUNT; column++)
        layout->columns[column] = MAX_CELLS;
    for (size_t cell = row.count; cell-- > 0;) {
        for (size_t i = 0; i < COUNT_OF(headings); i++) {
            if (after_prefix(row.cells[cell], headings[i].start))
                layout->columns[headings[i].column] = cell;
        }
    }
    if (has(layout, COLUMN_TIME))
        return has(layout, COLUMN_PACKET) || has(layout, COLUMN_RESULT) ||
               (has(layout, COLUMN_TYPE) && has(layout, COLUMN_ANALYZER));
    int64_t time;
    layout->has_heading = false;
    layout->columns[COLUMN_TIME] = 0;
    layout->columns[COLUMN_PACKET] = 1;
    layout->columns[COLUMN_MOSI] = 2;
    layout->columns[COLUMN_MISO] = 3;
    return layout->separator != ' ' && row.count >= 3 && row.count <= 4 &&
           cell_time(&(TimeColumn){0}, row.cells[0], &time) && !is_hex(row.cells[1]) &&
           is_hex(row.cells[row.count - 1]);
}

/* In the radix that was on screen: "0x1F", "31" or "0b  0001  1111". */
static bool parse_value(const Export *export, const char *text, Word *word, int16_t *value)
{
    int radix = after_prefix(text, "0x") ? 16 : after_prefix(text, "0b") ? 2 : 10;
    int number = 0, digits = 0;
    const char *next = radix == 10 ? text : text + 2;
    for (; *next && *next != ';'; next++) {
        if (*next == ' ')
            continue;
        if (hex_digit(*next) < 0 || hex_digit(*next) >= radix)
            break;
        number = LESSER(number * radix + hex_digit(*next), LARGEST_WORD + 1);
        digits++;
    }
    *value = (int16_t)(digits > 0 ? number : NO_VALUE);
    word->is_wide |= number > 0xFF || digits > (radix == 16 ? 2 : 8);
    if ((*next && *next != ';') || (digits == 0 && radix != 10))
        return REFUSE(export->reading, word->line,
                      "'%.20s' is not a number; ASCII is ambiguous, so set the analyzer's radix to "
                      "hexadecimal and export again",
                      text);
    return number <= LARGEST_WORD ||
           REFUSE(export->reading, word->line,
                  "'%.20s' has more than 9 bits; set the analyzer to 8 bits a transfer, or 9 for "
                  "3-wire, and export again",
                  text);
}

static const char *cell(const Export *export, const Row *row, Column column)
{
    return row_cell(row, export->layout.columns[column]);
}

/* Logic 1's result may have been split at its semicolon, so the later cells are searched too. */
static const char *value_text(const Export *export, const Row *row, Column column)
{
    if (!has(&export->layout, COLUMN_RESULT))
        return cell(export, row, column);
    for (size_t i = export->layout.columns[COLUMN_RESULT]; i < row->count; i++) {
        const char *label = strcasestr(row->cells[i], column == COLUMN_MOSI ? "MOSI:" : "MISO:");
        if (label)
            return label + 5 + strspn(label + 5, " ");
    }
    return "";
}

/* Of several SPI analyzers in one file: the one that --pins scl=NAME gives, or the first. */
static bool is_ours(Export *export, const char *analyzer, bool has_word)
{
    if (!*export->analyzer && has_word)
        copy_text(export->analyzer, sizeof export->analyzer, analyzer);
    if (!*export->analyzer || !*analyzer || same_word(export->analyzer, analyzer))
        return true;
    if (has_word && !export->knows_of_others)
        reading_say(export->reading,
                    "there is more than one SPI analyzer: '%s' is read; for '%.90s' give "
                    "--pins 'scl=%.90s'",
                    export->analyzer, analyzer, analyzer);
    export->knows_of_others |= has_word;
    return false;
}

static bool parse_times(Export *export, const Row *row, Word *word)
{
    const char *time = cell(export, row, COLUMN_TIME);
    int64_t ps, duration = 0;
    if (!cell_time(&export->times, time, &ps))
        return REFUSE(export->reading, word->line, "'%.40s' is not a time in seconds", time);
    if (ps < export->last_ps)
        return REFUSE(export->reading, word->line,
                      "the time is earlier than that of the word before");
    export->last_ps = ps;
    word->time = (ps + (ps < 0 ? -500 : 500)) / 1000;
    TimeColumn nanoseconds = {.exponent = 9};
    if (cell_time(&nanoseconds, cell(export, row, COLUMN_DURATION), &duration))
        word->duration = CLAMPED(duration, 0, SECOND);
    return true;
}

static bool take_row(Export *export, const Row *row)
{
    const char *type = cell(export, row, COLUMN_TYPE), *packet = cell(export, row, COLUMN_PACKET);
    const char *mosi = value_text(export, row, COLUMN_MOSI);
    const char *miso = value_text(export, row, COLUMN_MISO);
    bool has_word = (*mosi || *miso) && (!*type || same_word(type, "result"));
    if (!is_ours(export, cell(export, row, COLUMN_ANALYZER), has_word))
        return true;
    export->frame_is_new |=
        same_word(type, "enable") || (*packet && !same_word(packet, export->packet));
    if (!has_word)
        return row->count == 0 || !has(&export->layout, COLUMN_PACKET) ||
               REFUSE(export->reading, export->text->line, "the row has no MOSI or MISO value");
    Word word = {.line = export->text->line, .starts_frame = export->frame_is_new};
    copy_text(export->packet, sizeof export->packet, packet);
    export->frame_is_new = false;
    export->cell_count = row->count;
    export->hex_length = is_hex(*mosi ? mosi : miso) ? strlen(row->cells[row->count - 1]) : 0;
    return parse_times(export, row, &word) && parse_value(export, mosi, &word, &word.mosi) &&
           parse_value(export, miso, &word, &word.miso) && words_add(&export->words, word);
}

/* A hex number that was cut short would still read as one, but not in the usual width. */
static bool is_cut_short(const Export *export, const Row *row)
{
    return row->count < GREATER(export->cell_count, 1) ||
           strlen(row->cells[row->count - 1]) < export->hex_length;
}

static bool read_rows(Export *export)
{
    Text *text = export->text;
    char *line;
    while ((line = text_line(text)) && !find_layout(trimmed(line), &export->layout))
        continue;
    if (line && !has(&export->layout, COLUMN_RESULT) && !has(&export->layout, COLUMN_MOSI) &&
        !has(&export->layout, COLUMN_MISO))
        return REFUSE(export->reading, text->line,
                      "this export has no MOSI column, so it is not "
                      "an SPI analyzer's; export the digital channels instead");
    for (line = export->layout.has_heading ? text_line(text) : line; line; line = text_line(text)) {
        Row row;
        row_split(&row, line, export->layout.separator);
        if (text_was_cut(text) && is_cut_short(export, &row))
            break;
        if (!take_row(export, &row))
            return false;
    }
    if (text->failed)
        return false;
    text_say_if_cut(text);
    return words_end(&export->words, text->line);
}

static bool read_spi_export(const Reading *reading, Text *text)
{
    PinChoice choice;
    Export export = {.reading = reading,
                     .text = text,
                     .times.exponent = PICOSECONDS_EXPONENT,
                     .words = {.reading = reading, .choice = &choice},
                     .last_ps = INT64_MIN};
    if (!pin_choice_parse(reading->options->pins, &choice, reading->error))
        return reading_locate(reading, 0);
    copy_text(export.analyzer, sizeof export.analyzer, choice.wanted[ROLE_SCL]);
    text->on_pause = words_pause;
    text->context = &export.words;
    bool ok = read_rows(&export);
    words_close(&export.words);
    return ok;
}

static bool claims_spi_export(const char *line)
{
    Layout layout;
    return find_layout(line, &layout);
}

const TextFormat spi_export_format = {claims_spi_export, read_spi_export};
