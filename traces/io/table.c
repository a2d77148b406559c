#include "traces/io/table.h"

#include <string.h>
#include <time.h>

#include "core/base/words.h"

enum { MOST_DIGITS = 18, FARTHEST_EXPONENT = 400 };

static const int64_t TICK_LIMIT = INT64_C(1) << 62;

static const int64_t powers_of_ten[MOST_DIGITS + 1] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
    1000000000000000000,
};

char separator_of(const char *line)
{
    static const char separators[] = "\t;|,";
    size_t counts[sizeof separators] = {0};
    bool is_quoted = false;
    for (; *line; line++) {
        const char *found = strchr(separators, *line);
        is_quoted ^= *line == '"';
        if (found && !is_quoted)
            counts[found - separators]++;
    }
    /* Beside another separator, a comma is a decimal mark: there is at most one a cell. */
    size_t commas = counts[3];
    for (size_t i = 0; i < 3; i++) {
        if (counts[i] > 0 && counts[i] + 1 >= commas)
            return separators[i];
    }
    return commas > 0 ? ',' : ' ';
}

/* Moves the cell's text to its start, without the quotes. Returns the next cell, or NULL. */
static char *unquote_cell(char *cell, char separator)
{
    char *out = cell, *in = cell;
    for (bool is_quoted = false; *in && (is_quoted || *in != separator); in++) {
        if (*in == '"' && !(is_quoted && in[1] == '"')) {
            is_quoted = !is_quoted;
            continue;
        }
        in += *in == '"';
        *out++ = *in;
    }
    char *next = *in ? in + 1 : NULL;
    *out = '\0';
    return next;
}

void row_split(Row *row, const char *line, char separator)
{
    copy_text(row->text, sizeof row->text, line);
    row->count = 0;
    char *next = row->text;
    for (size_t column = 0; next && column < MAX_CELLS; column++) {
        char *cell = next + (separator == ' ' ? strspn(next, " ") : 0);
        next = unquote_cell(cell, separator);
        row->cells[column] = trimmed(cell);
        if (*row->cells[column])
            row->count = column + 1;
    }
}

/* digits x 10^exponent, rounded. */
static inline bool scale(uint64_t digits, int exponent, int64_t *value)
{
    if (exponent >= 0) {
        *value = 0;
        return digits == 0 ||
               (exponent <= MOST_DIGITS &&
                !__builtin_mul_overflow((int64_t)digits, powers_of_ten[exponent], value) &&
                *value < TICK_LIMIT);
    }
    size_t places = (size_t)-exponent;
    uint64_t divisor = places <= MOST_DIGITS ? (uint64_t)powers_of_ten[places] : UINT64_MAX;
    *value = (int64_t)((digits + divisor / 2) / divisor);
    return true;
}

/* Of the digits after a decimal mark, those that fit. */
static inline const char *take_decimals(const char *text, uint64_t *digits, int *count)
{
    for (; is_digit(*text) && *digits < (uint64_t)powers_of_ten[MOST_DIGITS - 1]; text++, ++*count)
        *digits = *digits * 10 + (uint64_t)(*text - '0');
    while (is_digit(*text))
        text++;
    return text;
}

static const char *take_exponent(const char *text, int *exponent)
{
    bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    if (!is_digit(*text))
        return NULL;
    int value = 0;
    for (; is_digit(*text); text++)
        value = LESSER(value * 10 + (*text - '0'), FARTHEST_EXPONENT);
    *exponent += is_negative ? -value : value;
    return text;
}

/* Whole units and a fraction, counted from the first such time. */
static const char *take_far_time(TimeColumn *column, int64_t whole, const char *text,
                                 bool comma_is_point, int64_t *ticks)
{
    uint64_t digits = 0;
    int decimals = 0;
    int64_t fraction;
    if (*text == '.' || (*text == ',' && comma_is_point))
        text = take_decimals(text + 1, &digits, &decimals);
    scale(digits, column->exponent - decimals, &fraction);
    if (!column->has_origin)
        *column = (TimeColumn){column->exponent, true, whole, fraction};
    if (whole < column->origin ||
        !scale((uint64_t)(whole - column->origin), column->exponent, ticks))
        return NULL;
    *ticks += fraction - column->origin_fraction;
    return text;
}

/* "2026-01-30T14:06:09.197352115+01:00". A change of zone inside a capture is not expected. */
static const char *take_date(TimeColumn *column, const char *text, bool comma_is_point,
                             int64_t *ticks)
{
    struct tm date = {0};
    const char *clock = strptime(text, "%Y-%m-%d", &date);
    if (!clock || ((*clock | 0x20) != 't' && *clock != ' ') ||
        !(text = strptime(clock + 1, "%H:%M:%S", &date)) ||
        !(text = take_far_time(column, timegm(&date), text, comma_is_point, ticks)))
        return NULL;
    return text + strspn(text, "zZ+-:0123456789");
}

const char *take_time(TimeColumn *column, const char *text, bool comma_is_point, int64_t *ticks)
{
    bool is_negative = *text == '-';
    const char *start = text + (is_negative || *text == '+'), *next = start;
    uint64_t digits = 0;
    for (; is_digit(*next); next++)
        digits = digits * 10 + (uint64_t)(*next - '0');
    if (next - start > MOST_DIGITS)
        return NULL;
    if (*next == '-' && next - text == 4)
        return take_date(column, text, comma_is_point, ticks);
    if (!is_negative && next > start &&
        (column->has_origin || !scale(digits, column->exponent, ticks)))
        return take_far_time(column, (int64_t)digits, next, comma_is_point, ticks);

    int decimals = 0;
    bool has_whole = next > start;
    if (*next == '.' || (*next == ',' && comma_is_point))
        next = take_decimals(next + 1, &digits, &decimals);
    int exponent = column->exponent - decimals;
    if ((!has_whole && decimals == 0) ||
        ((*next | 0x20) == 'e' && !(next = take_exponent(next + 1, &exponent))) ||
        !scale(digits, exponent, ticks))
        return NULL;
    *ticks = is_negative ? -*ticks : *ticks;
    return next;
}

bool cell_time(TimeColumn *column, const char *cell, int64_t *ticks)
{
    const char *end = take_time(column, cell, true, ticks);
    return end && !*end;
}
