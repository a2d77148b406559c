#include "frontends/linux/devices/wiring.h"

#include <strings.h>

#include "core/base/units.h"
#include "core/base/words.h"

static const Wiring waveshare_hat = {{
    [WIRE_RST] = 17,
    [WIRE_DC] = 25,
    [WIRE_CS] = LINE_CE0,
    [WIRE_BUSY] = 24,
    [WIRE_PWR] = 18,
    [WIRE_SDA] = LINE_MOSI,
    [WIRE_SCL] = LINE_SCLK,
}};

static bool parse_line(const char *text, int *line, Error *error)
{
    uint64_t number;
    *line = NO_LINE;
    if (same_word(text, "none"))
        return true;
    size_t prefix = strncasecmp(text, "gpio", 4) == 0  ? 4
                    : strncasecmp(text, "bcm", 3) == 0 ? 3
                                                       : 0;
    if (!parse_count(text + prefix, &number, error) || number >= LINE_COUNT)
        return FAIL(error, "--pins: '%s' is neither a BCM number from 0 to %d nor 'none'", text,
                    LINE_COUNT - 1);
    *line = (int)number;
    return true;
}

bool wiring_choose(const PinList *pins, Wiring *wiring, Error *error)
{
    *wiring = waveshare_hat;
    for (Wire wire = 0; wire < WIRE_COUNT; wire++)
        if (*pins->values[wire] && !parse_line(pins->values[wire], &wiring->lines[wire], error))
            return false;
    /* A line that the user gives to one pin is taken from the pin that has it by default. */
    for (Wire wire = 0; wire < WIRE_COUNT; wire++) {
        int line = wiring->lines[wire];
        for (Wire other = 0; other < WIRE_COUNT && *pins->values[wire]; other++) {
            if (other == wire || line == NO_LINE || wiring->lines[other] != line)
                continue;
            if (*pins->values[other])
                return FAIL(error, "--pins: GPIO %d is given to both %s and %s", line,
                            wires[wire].key, wires[other].key);
            wiring->lines[other] = NO_LINE;
        }
    }
    return true;
}

Pin wiring_pin(const Wiring *wiring, int line)
{
    for (Wire wire = 0; wire < WIRE_COUNT; wire++)
        if (wiring->lines[wire] == line)
            return wires[wire].pin;
    return 0;
}
