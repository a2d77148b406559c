/* A UC8179 driver on GPIO v2 and SPI_IOC_MESSAGE. It draws a black band across the top of an
 * 800x480 panel, and spins on BUSY: for as many seconds as its argument says, or else for ever. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { RST = 1 << 0, DC = 1 << 1, CS = 1 << 2, BUSY = 1 << 3, ROW_BYTES = 100, ROWS = 480 };

static int spi, lines;
static long limit;

static void must(int result, const char *what)
{
    if (result < 0) {
        perror(what);
        exit(2);
    }
}

static void set(uint64_t mask, int level)
{
    must(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL,
               &(struct gpio_v2_line_values){.bits = level ? mask : 0, .mask = mask}),
         "set");
}

static void transfer(int is_data, const uint8_t *bytes, uint32_t count)
{
    struct spi_ioc_transfer part = {.tx_buf = (uintptr_t)bytes, .len = count, .speed_hz = 8000000};
    set(DC, is_data);
    set(CS, 0);
    must(ioctl(spi, SPI_IOC_MESSAGE(1), &part), "transfer");
    set(CS, 1);
}

static void command(uint8_t opcode, const char *data, uint32_t count)
{
    transfer(0, &opcode, 1);
    if (count > 0)
        transfer(1, (const uint8_t *)data, count);
}

static time_t seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec;
}

static void wait_until_idle(void)
{
    struct gpio_v2_line_values values = {.mask = BUSY};
    time_t start = seconds();
    do {
        must(ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), "get");
        if (limit && seconds() - start > limit)
            exit(3);
    } while (!values.bits);
}

static void send_plane(uint8_t opcode, int black_rows)
{
    uint8_t row[ROW_BYTES];
    command(opcode, "", 0);
    for (int y = 0; y < ROWS; y++) {
        memset(row, y < black_rows ? 0xFF : 0, sizeof row);
        transfer(1, row, sizeof row);
    }
}

static void open_devices(void)
{
    struct gpio_v2_line_request request = {
        .offsets = {17, 25, 8, 24},
        .num_lines = 4,
        .config = {
            .flags = GPIO_V2_LINE_FLAG_OUTPUT,
            .num_attrs = 2,
            .attrs = {{{.id = GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = GPIO_V2_LINE_FLAG_INPUT}, BUSY},
                      {{.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = RST | CS}, RST | CS}}}};
    spi = open("/dev/spidev0.0", O_RDWR);
    must(spi, "/dev/spidev0.0");
    must(ioctl(open("/dev/gpiochip0", O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request), "request");
    lines = request.fd;
}

int main(int count, char **arguments)
{
    limit = count > 1 ? strtol(arguments[1], NULL, 10) : 0;
    open_devices();
    set(RST, 0);
    usleep(2000);
    set(RST, 1);
    usleep(20000);
    command(0x04, "", 0);
    wait_until_idle();
    command(0x00, "\x1F", 1);
    command(0x61, "\x03\x20\x01\xE0", 4);
    command(0x50, "\x10\x07", 2);
    send_plane(0x10, 0);
    send_plane(0x13, 40);
    command(0x12, "", 0);
    wait_until_idle();
    command(0x02, "", 0);
    wait_until_idle();
    command(0x07, "\xA5", 1);
    return 0;
}
