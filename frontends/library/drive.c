/* The public API: the connector and the clock. */
#include "frontends/library/handle.h"

static const Pin pins[] = {
    [EPDSIM_PIN_SCL] = PIN_SCL,     [EPDSIM_PIN_SDA] = PIN_SDA, [EPDSIM_PIN_CS] = PIN_CS,
    [EPDSIM_PIN_DC] = PIN_DC,       [EPDSIM_PIN_RST] = PIN_RST, [EPDSIM_PIN_BUSY] = PIN_BUSY,
    [EPDSIM_PIN_POWER] = PIN_POWER,
};

/* Begins a call that uses the panel, if `is_valid` holds of its other arguments. */
static epdsim_status begin(epdsim_panel *panel, bool is_valid, const char *complaint)
{
    return is_valid ? handle_use(panel) : handle_fail(EPDSIM_ERROR_ARGUMENT, "%s", complaint);
}

static void set_pin(epdsim_panel *panel, Pin pin, bool level)
{
    if (!(panel->port.levels & pin) == !level)
        return;
    port_sleep(&panel->port, panel->pin_time);
    port_set(&panel->port, pin, level);
}

epdsim_status epdsim_set_pin(epdsim_panel *panel, epdsim_pin pin, int level)
{
    epdsim_status status = begin(panel, (size_t)pin < COUNT_OF(pins) && pin != EPDSIM_PIN_BUSY,
                                 "that is no input pin");
    if (status != EPDSIM_OK)
        return status;
    set_pin(panel, pins[pin], level);
    return handle_status(panel);
}

int epdsim_get_pin(epdsim_panel *panel, epdsim_pin pin)
{
    if (begin(panel, (size_t)pin < COUNT_OF(pins), "that is no pin") != EPDSIM_OK)
        return -1;
    if (pin != EPDSIM_PIN_BUSY)
        return port_get(&panel->port, pins[pin]);
    bool level = port_poll(&panel->port);
    return level != panel->port.hung;
}

epdsim_status epdsim_set_clock(epdsim_panel *panel, double hertz)
{
    if (!panel || !(hertz >= 1 && hertz <= 1e12))
        return handle_fail(EPDSIM_ERROR_ARGUMENT,
                           "the panel is NULL, or the clock not between 1 Hz and 1000 GHz");
    panel->clock_hz = hertz;
    return EPDSIM_OK;
}

epdsim_status epdsim_transfer(epdsim_panel *panel, const uint8_t *sent, uint8_t *received,
                              size_t count)
{
    epdsim_status status = handle_use(panel);
    if (status != EPDSIM_OK)
        return status;
    port_transfer(&panel->port, sent, received, count, panel->clock_hz, true);
    return handle_status(panel);
}

epdsim_status epdsim_command(epdsim_panel *panel, uint8_t opcode, const uint8_t *data, size_t count)
{
    epdsim_status status = begin(panel, data || count == 0, "the data is NULL");
    if (status != EPDSIM_OK)
        return status;
    bool cs_before = panel->port.levels & PIN_CS;
    set_pin(panel, PIN_DC, false);
    set_pin(panel, PIN_CS, false);
    port_transfer(&panel->port, &opcode, NULL, 1, panel->clock_hz, true);
    set_pin(panel, PIN_DC, true);
    port_transfer(&panel->port, data, NULL, count, panel->clock_hz, true);
    set_pin(panel, PIN_CS, cs_before);
    return handle_status(panel);
}

epdsim_status epdsim_set_temperature(epdsim_panel *panel, double celsius)
{
    epdsim_status status = begin(panel, celsius >= -128 && celsius <= 127,
                                 "the temperature is not between -128 and 127 C");
    if (status != EPDSIM_OK)
        return status;
    Error error;
    bench_put(panel->port.bench,
              &(Event){EVENT_TEMPERATURE, .time = epdsim_now(panel), .celsius = celsius}, &error);
    return handle_status(panel);
}

int64_t epdsim_now(const epdsim_panel *panel)
{
    return panel ? bench_now(panel->port.bench) : 0;
}

epdsim_status epdsim_advance(epdsim_panel *panel, int64_t duration)
{
    epdsim_status status = begin(panel, duration >= 0 && duration <= TIME_LIMIT,
                                 "the duration is not between 0 and 100 years");
    if (status != EPDSIM_OK)
        return status;
    port_sleep(&panel->port, duration);
    return handle_status(panel);
}

int64_t epdsim_next_event(const epdsim_panel *panel)
{
    return panel ? bench_next_busy_change(panel->port.bench) : EPDSIM_NEVER;
}

int epdsim_wait(epdsim_panel *panel, int64_t limit)
{
    if (begin(panel, limit >= 0, "the limit is negative") != EPDSIM_OK)
        return -1;
    return port_wait(&panel->port, limit);
}
