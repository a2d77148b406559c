/* Through the public header and the shared library alone. */
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <epdsim.h>

#include "tests/support/unit.h"

enum { PIXELS = 122 * 250 };

typedef struct {
    epdsim_panel *panel;
    bool by_pins, three_wire;
} Host;

static int clock_bit(const Host *host, int bit)
{
    epdsim_set_pin(host->panel, EPDSIM_PIN_SDA, bit);
    epdsim_set_pin(host->panel, EPDSIM_PIN_SCL, 1);
    int seen = epdsim_get_pin(host->panel, EPDSIM_PIN_SDA);
    epdsim_set_pin(host->panel, EPDSIM_PIN_SCL, 0);
    return seen;
}

static uint8_t exchange(const Host *host, int is_data, uint8_t byte)
{
    uint8_t seen = 0;
    if (host->by_pins && host->three_wire)
        clock_bit(host, is_data);
    else
        epdsim_set_pin(host->panel, EPDSIM_PIN_DC, is_data);
    for (int bit = 7; host->by_pins && bit >= 0; bit--)
        seen |= clock_bit(host, byte >> bit & 1) << bit;
    if (!host->by_pins)
        epdsim_transfer(host->panel, &byte, &seen, 1);
    return seen;
}

static void send_command(const Host *host, uint8_t opcode, uint8_t first, uint8_t rest, int count)
{
    exchange(host, 0, opcode);
    for (int i = 0; i < count; i++)
        exchange(host, 1, i ? rest : first);
}

static Host open_host(bool by_pins, bool three_wire)
{
    Host host = {NULL, by_pins, three_wire};
    epdsim_create("waveshare-2in13-v4", &host.panel);
    epdsim_configure(host.panel, "bus", three_wire ? "3wire" : "4wire");
    return host;
}

/* White, with `first` as the first byte; BUSY is polled with no delay. */
static void draw(const Host *host, uint8_t first)
{
    epdsim_set_pin(host->panel, EPDSIM_PIN_CS, 0);
    send_command(host, 0x44, 0x00, 0x0F, 2);
    send_command(host, 0x24, first, 0xFF, 4000);
    send_command(host, 0x22, 0xF7, 0, 1);
    send_command(host, 0x20, 0, 0, 0);
    while (epdsim_get_pin(host->panel, EPDSIM_PIN_BUSY))
        continue;
}

static uint8_t first_byte_shown(epdsim_panel *panel)
{
    uint32_t pixels[PIXELS];
    uint8_t byte = 0;
    epdsim_picture(panel, pixels, PIXELS);
    for (int x = 0; x < 8; x++)
        byte = (uint8_t)(byte << 1 | ((pixels[x] & 0xFF) > 128));
    return byte;
}

UNIT_TEST(bytes_and_pins_draw_and_read_alike_on_both_buses)
{
    for (int way = 0; way < 4; way++) {
        Host host = open_host(way & 1, way & 2);
        draw(&host, 0x5A);
        send_command(&host, 0x1B, 0, 0, 0);
        assert_int_equal(exchange(&host, 1, 0), 25);
        assert_int_equal(epdsim_finish(host.panel), EPDSIM_OK);
        assert_int_equal(first_byte_shown(host.panel), 0x5A);
        assert_int_equal(epdsim_finding_count(host.panel, EPDSIM_WARNING), 0);
        assert_string_equal(epdsim_refresh_at(host.panel, 0)->kind, "full");
        assert_null(epdsim_refresh_at(host.panel, 1));
        epdsim_destroy(host.panel);
    }
}

static void *draw_on_own_panel(void *byte)
{
    Host host = open_host(false, false);
    draw(&host, *(uint8_t *)byte);
    *(uint8_t *)byte = (uint8_t)~first_byte_shown(host.panel);
    epdsim_destroy(host.panel);
    return NULL;
}

UNIT_TEST(panels_on_different_threads_do_not_meet)
{
    pthread_t threads[6];
    uint8_t bytes[6];
    for (int i = 0; i < 6; i++) {
        bytes[i] = (uint8_t)(37 * i);
        assert_int_equal(pthread_create(&threads[i], NULL, draw_on_own_panel, &bytes[i]), 0);
    }
    for (int i = 0; i < 6; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(bytes[i], (uint8_t) ~(37 * i));
    }
}

static const epdsim_finding *first_error(epdsim_panel *panel)
{
    const epdsim_finding *finding;
    for (size_t i = 0; (finding = epdsim_finding_at(panel, i)) && finding->severity != EPDSIM_ERROR;
         i++)
        continue;
    assert_non_null(finding);
    return finding;
}

UNIT_TEST(a_driver_that_would_hang_is_failed_instead)
{
    Host host = open_host(false, false);
    assert_int_equal(epdsim_configure(host.panel, "condition", "stuck-busy"), EPDSIM_OK);
    draw(&host, 0);
    assert_string_equal(first_error(host.panel)->rule, "busy-never-released");
    epdsim_destroy(host.panel);
}

UNIT_TEST(pins_that_take_no_time_break_the_timing)
{
    Host host = open_host(true, false);
    assert_int_equal(epdsim_configure(host.panel, "pin-time", "0ns"), EPDSIM_OK);
    draw(&host, 0);
    epdsim_finish(host.panel);
    assert_true(epdsim_finding_count(host.panel, EPDSIM_ERROR) > 0);
    epdsim_destroy(host.panel);
}

UNIT_TEST(time_jumps_to_the_next_event)
{
    epdsim_panel *panel;
    assert_int_equal(epdsim_create("gdey075t7", &panel), EPDSIM_OK);
    assert_true(epdsim_next_event(panel) == EPDSIM_NEVER);
    epdsim_command(panel, 0x04, NULL, 0);
    int64_t release = epdsim_next_event(panel);
    assert_in_range(release, 130000000, 130100000);
    assert_int_equal(epdsim_wait(panel, 1000000), 0);
    assert_int_equal(epdsim_wait(panel, EPDSIM_NEVER), 1);
    assert_int_equal(epdsim_now(panel), release);
    epdsim_destroy(panel);
}

UNIT_TEST(traffic_is_recorded)
{
    char path[] = "recording-XXXXXX", text[512] = "";
    close(mkstemp(path));
    Host host = open_host(false, false);
    assert_int_equal(epdsim_record(host.panel, path), EPDSIM_OK);
    draw(&host, 0x5A);
    epdsim_destroy(host.panel);
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    fclose(file);
    unlink(path);
    assert_non_null(strstr(text, "panel waveshare-2in13-v4"));
    assert_non_null(strstr(text, "cmd 24 5A FF*3999"));
}

UNIT_TEST(misuse_gets_a_code_and_a_reason)
{
    epdsim_panel *panel;
    uint32_t pixel;
    assert_int_equal(epdsim_create("gdey75t7", &panel), EPDSIM_ERROR_PROFILE);
    assert_null(panel);
    assert_non_null(strstr(epdsim_last_error(), "gdey075t7"));
    assert_int_equal(epdsim_advance(NULL, 1), EPDSIM_ERROR_ARGUMENT);
    assert_int_equal(epdsim_create("gdey075t7", &panel), EPDSIM_OK);
    assert_int_equal(epdsim_configure(panel, "allow", "nothing"), EPDSIM_ERROR_ARGUMENT);
    assert_int_equal(epdsim_record(panel, "no/such/folder"), EPDSIM_ERROR_FILE);
    assert_int_equal(epdsim_set_pin(panel, EPDSIM_PIN_BUSY, 1), EPDSIM_ERROR_ARGUMENT);
    assert_int_equal(epdsim_picture(panel, &pixel, 1), EPDSIM_ERROR_ARGUMENT);
    assert_int_equal(epdsim_advance(panel, -1), EPDSIM_ERROR_ARGUMENT);
    assert_int_equal(epdsim_advance(panel, INT64_C(3000000000000000000)), EPDSIM_OK);
    assert_int_equal(epdsim_configure(panel, "seed", "1"), EPDSIM_ERROR_ORDER);
    assert_int_equal(epdsim_advance(panel, INT64_C(3000000000000000000)), EPDSIM_ERROR_RESOURCE);
    epdsim_destroy(panel);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_and_pins_draw_and_read_alike_on_both_buses),
        cmocka_unit_test(panels_on_different_threads_do_not_meet),
        cmocka_unit_test(a_driver_that_would_hang_is_failed_instead),
        cmocka_unit_test(pins_that_take_no_time_break_the_timing),
        cmocka_unit_test(time_jumps_to_the_next_event),
        cmocka_unit_test(traffic_is_recorded),
        cmocka_unit_test(misuse_gets_a_code_and_a_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
