/* Unit tests of a driver against libepdsim: each driver, under each condition. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>
#include <epdsim.h>

#include "gauge.h"

/* ---- The wiring: the driver's HAL on a virtual panel ---- */

static void set_reset(void *panel, bool level)
{
    epdsim_set_pin(panel, EPDSIM_PIN_RST, level);
}

static bool get_busy(void *panel)
{
    return epdsim_get_pin(panel, EPDSIM_PIN_BUSY);
}

static void transfer(void *panel, bool is_data, const uint8_t *out, uint8_t *in, size_t count)
{
    epdsim_set_pin(panel, EPDSIM_PIN_DC, is_data);
    epdsim_set_pin(panel, EPDSIM_PIN_CS, 0);
    epdsim_transfer(panel, out, in, count);
    epdsim_set_pin(panel, EPDSIM_PIN_CS, 1);
}

static void send(void *panel, bool is_data, const uint8_t *bytes, size_t count)
{
    transfer(panel, is_data, bytes, NULL, count);
}

static void receive(void *panel, uint8_t *bytes, size_t count)
{
    transfer(panel, true, NULL, bytes, count);
}

static void delay_ms(void *panel, unsigned milliseconds)
{
    epdsim_advance(panel, milliseconds * INT64_C(1000000));
}

/* ---- The tests ---- */

static const struct {
    const char *name;
    const EpdDriver *driver;
} modules[] = {
    {"gdey029t94", &epd_ssd1680},
    {"gdem0266t90", &epd_ssd1680},
    {"gdeh0213b1", &epd_il3895},
    {"gdey075t7", &epd_uc8179},
};

static const char *const conditions[] = {
    "nominal",     "slow-busy", "late-busy", "stuck-busy", "asleep-at-start",
    "dirty-start", "cold",      "hot",       "other-batch"};

enum {
    CONDITIONS = sizeof conditions / sizeof conditions[0],
    TRIALS = sizeof modules / sizeof modules[0] * CONDITIONS,
    MOST_PIXELS = 800 * 480,
};

typedef struct {
    char name[64];
    const char *module, *condition;
    const EpdDriver *driver;
    epdsim_panel *panel;
} Trial;

static int create_panel(void **state)
{
    Trial *trial = *state;
    if (epdsim_create(trial->module, &trial->panel) == EPDSIM_OK &&
        epdsim_configure(trial->panel, "condition", trial->condition) == EPDSIM_OK)
        return 0;
    print_error("%s\n", epdsim_last_error());
    return -1;
}

static int destroy_panel(void **state)
{
    epdsim_destroy(((Trial *)*state)->panel);
    return 0;
}

static void assert_no_warning(epdsim_panel *panel)
{
    for (size_t i = 0; i < epdsim_finding_count(panel, EPDSIM_NOTE); i++) {
        const epdsim_finding *finding = epdsim_finding_at(panel, i);
        if (finding->severity >= EPDSIM_WARNING)
            fail_msg("%s: %s", finding->rule, finding->message);
    }
}

static void assert_shows_gauge(const epdsim_panel *panel, const Epd *epd, unsigned bars)
{
    static uint32_t pixels[MOST_PIXELS];
    assert_int_equal(epdsim_picture(panel, pixels, MOST_PIXELS), EPDSIM_OK);
    for (unsigned y = 0; y < epd->height; y++) {
        for (unsigned x = 0; x < epd->width; x++) {
            unsigned level = pixels[y * epd->width + x] & 0xFF;
            if (gauge_is_black(epd, bars, x, y) ? level > 64 : level < 192)
                fail_msg("the pixel at %u, %u is %u", x, y, level);
        }
    }
}

static void draws_the_gauge_or_gives_up(void **state)
{
    static uint8_t images[2 * MOST_PIXELS / 8];
    const Trial *trial = *state;
    epdsim_panel *panel = trial->panel;
    EpdHal hal = {panel, set_reset, get_busy, send, receive, delay_ms};
    Epd epd = {&hal, trial->driver, epdsim_width(panel), epdsim_height(panel)};

    bool has_drawn = gauge_run(&epd, images);

    assert_int_equal(epdsim_finish(panel), EPDSIM_OK);
    assert_no_warning(panel);
    if (strcmp(trial->condition, "stuck-busy") == 0) {
        assert_false(has_drawn);
        return;
    }
    assert_true(has_drawn);
    assert_shows_gauge(panel, &epd, GAUGE_CHARGED);
    assert_int_equal(epdsim_refresh_count(panel), 3);
    assert_string_equal(epdsim_refresh_at(panel, 2)->kind, "partial");
}

int main(void)
{
    static Trial trials[TRIALS];
    struct CMUnitTest tests[TRIALS];
    for (size_t i = 0; i < TRIALS; i++) {
        Trial *trial = &trials[i];
        trial->module = modules[i / CONDITIONS].name;
        trial->driver = modules[i / CONDITIONS].driver;
        trial->condition = conditions[i % CONDITIONS];
        snprintf(trial->name, sizeof trial->name, "%s, %s", trial->module, trial->condition);
        tests[i] = (struct CMUnitTest){trial->name, draws_the_gauge_or_gives_up, create_panel,
                                       destroy_panel, trial};
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
