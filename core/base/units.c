#include "core/base/units.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/base/words.h"

typedef struct {
    const char *name;
    long double scale;
} Unit;

static const Unit time_units[] = {
    {"ns", 1},           {"us", MICROSECOND}, {"µs", MICROSECOND},
    {"μs", MICROSECOND}, {"ms", MILLISECOND}, {"s", SECOND},
    {"min", MINUTE},     {"h", HOUR},         {NULL, 0},
};
static const Unit frequency_units[] = {
    {"", 1},      {"Hz", 1},  {"k", 1e3},   {"kHz", 1e3}, {"M", 1e6},
    {"MHz", 1e6}, {"G", 1e9}, {"GHz", 1e9}, {NULL, 0},
};
static const Unit temperature_units[] = {{"", 1}, {"C", 1}, {"°C", 1}, {"℃", 1}, {NULL, 0}};
static const Unit no_units[] = {{"", 1}, {NULL, 0}};

static int take_digits(const char **cursor, long double *value)
{
    int count = 0;
    for (; **cursor >= '0' && **cursor <= '9' && count < 30; (*cursor)++, count++)
        *value = *value * 10 + (**cursor - '0');
    return count;
}

/* Not strtod, which follows the locale of whatever program the library is linked into. */
static bool parse_quantity(const char *text, const Unit *units, const char *expected,
                           long double *value, Error *error)
{
    const char *cursor = text + (*text == '-' || *text == '+');
    long double digits = 0;
    int whole = take_digits(&cursor, &digits);
    int decimals = 0;
    if (*cursor == '.' || *cursor == ',') {
        bool may_be_thousands = *cursor++ == ',' && digits > 0;
        decimals = take_digits(&cursor, &digits);
        if (may_be_thousands && decimals == 3)
            return FAIL(error,
                        "in '%.40s' the comma could mark decimals or thousands; "
                        "write a decimal point, or no separator",
                        text);
    }
    cursor += strspn(cursor, " \t");
    for (const Unit *unit = units; unit->name && whole + decimals > 0; unit++) {
        if (same_word(cursor, unit->name)) {
            *value = (*text == '-' ? -digits : digits) * unit->scale / powl(10, decimals);
            return true;
        }
    }
    return FAIL(error, "'%.40s' is not %s", text, expected);
}

bool parse_duration(const char *text, Nanos *duration, Error *error)
{
    long double value;
    if (!parse_quantity(text, time_units, "a duration such as 10ms (ns, us, ms, s, min, h)", &value,
                        error))
        return false;
    if (value < 0 || value > TIME_LIMIT)
        return FAIL(error, "the duration '%.40s' is not between 0 and 100 years", text);
    *duration = llroundl(value);
    return true;
}

bool parse_frequency(const char *text, double *hertz, Error *error)
{
    long double value;
    if (!parse_quantity(text, frequency_units, "a frequency such as 4MHz (Hz, kHz, MHz, GHz)",
                        &value, error))
        return false;
    if (value < 1 || value > 1e12)
        return FAIL(error, "the frequency '%.40s' is not between 1 Hz and 1000 GHz", text);
    *hertz = (double)value;
    return true;
}

bool parse_celsius(const char *text, double *celsius, Error *error)
{
    long double value;
    if (!parse_quantity(text, temperature_units, "a temperature such as 25C", &value, error))
        return false;
    if (value < -128 || value > 127)
        return FAIL(error, "the temperature '%.40s' is not between -128 and 127 C", text);
    *celsius = (double)value;
    return true;
}

bool parse_number(const char *text, double *number, Error *error)
{
    long double value;
    if (!parse_quantity(text, no_units, "a number", &value, error))
        return false;
    *number = (double)value;
    return true;
}

bool parse_count(const char *text, uint64_t *count, Error *error)
{
    uint64_t value = 0;
    if (!*text || text[strspn(text, "0123456789")])
        return FAIL(error, "'%.40s' is not a whole number of 0 or more", text);
    for (const char *digit = text; *digit; digit++) {
        if (value > (UINT64_MAX - (uint64_t)(*digit - '0')) / 10)
            return FAIL(error, "the number '%.40s' is too large", text);
        value = value * 10 + (uint64_t)(*digit - '0');
    }
    *count = value;
    return true;
}

bool parse_bus(const char *text, bool *three_wire, Error *error)
{
    bool is_three = same_word(text, "3wire") || same_word(text, "3-wire");
    if (!is_three && !same_word(text, "4wire") && !same_word(text, "4-wire"))
        return FAIL(error, "'%.40s' is neither 3wire nor 4wire", text);
    *three_wire = is_three;
    return true;
}

/* In the largest of the rising `units` that leaves a whole part. */
static Quantity scaled_text(double value, const Unit *units, size_t count)
{
    const Unit *unit = &units[count - 1];
    while (unit > units && fabs(value) < unit->scale)
        unit--;
    Quantity quantity;
    double scaled = (double)(value / unit->scale);
    snprintf(quantity.text, sizeof quantity.text, fabs(scaled) < 1000 ? "%.4g %s" : "%.0f %s",
             scaled, unit->name);
    return quantity;
}

Quantity duration_text(Nanos duration)
{
    static const Unit units[] = {{"ns", 1},     {"us", MICROSECOND}, {"ms", MILLISECOND},
                                 {"s", SECOND}, {"min", MINUTE},     {"h", HOUR}};
    return scaled_text((double)duration, units, COUNT_OF(units));
}

Quantity frequency_text(double hertz)
{
    static const Unit units[] = {{"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}};
    return scaled_text(hertz, units, COUNT_OF(units));
}

Quantity instant_text(Nanos time)
{
    Quantity quantity;
    snprintf(quantity.text, sizeof quantity.text, "%.6f s", (double)time / SECOND);
    return quantity;
}
