/* The gauge as a Linux program, for a module on a Waveshare HAT: linux-gauge MODULE.
 * It knows nothing of epdsim. To read the temperature, SDA must reach MISO too. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): asks glibc for usleep */

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "gauge.h"

enum { RESET_LINE = 17, DC_LINE = 25, BUSY_LINE = 24 };
enum { CLOCK_HZ = 2000000, LONGEST_TRANSFER = 4096 };

typedef struct {
    int spi, reset, dc, busy; /* file descriptors */
} Board;

static int checked(int result, const char *what)
{
    if (result < 0) {
        perror(what);
        exit(EXIT_FAILURE);
    }
    return result;
}

static int request_line(int chip, unsigned line, uint64_t flags)
{
    struct gpio_v2_line_request request = {
        .offsets = {line}, .num_lines = 1, .consumer = "gauge", .config.flags = flags};
    checked(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request), "requesting a GPIO line");
    return request.fd;
}

static void set_line(int line, bool level)
{
    struct gpio_v2_line_values values = {.bits = level, .mask = 1};
    checked(ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), "setting a GPIO line");
}

/* The line is active low, so that requesting it does not reset the panel. */
static void set_reset(void *board, bool level)
{
    set_line(((Board *)board)->reset, !level);
}

static bool get_busy(void *board)
{
    struct gpio_v2_line_values values = {.mask = 1};
    checked(ioctl(((Board *)board)->busy, GPIO_V2_LINE_GET_VALUES_IOCTL, &values), "reading BUSY");
    return values.bits & 1;
}

static void send(void *context, bool is_data, const uint8_t *bytes, size_t count)
{
    const Board *board = context;
    set_line(board->dc, is_data);
    for (size_t done = 0; done < count;) {
        size_t piece = count - done < LONGEST_TRANSFER ? count - done : LONGEST_TRANSFER;
        done += checked((int)write(board->spi, bytes + done, piece), "writing to SPI");
    }
}

static void receive(void *context, uint8_t *bytes, size_t count)
{
    const Board *board = context;
    set_line(board->dc, true);
    checked((int)read(board->spi, bytes, count), "reading from SPI");
}

static void delay_ms(void *board, unsigned milliseconds)
{
    (void)board;
    usleep(milliseconds * 1000);
}

static Board open_board(void)
{
    int chip = checked(open("/dev/gpiochip0", O_RDWR), "/dev/gpiochip0");
    Board board = {.spi = checked(open("/dev/spidev0.0", O_RDWR), "/dev/spidev0.0")};
    checked(ioctl(board.spi, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){CLOCK_HZ}), "setting the clock");
    board.reset =
        request_line(chip, RESET_LINE, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW);
    board.dc = request_line(chip, DC_LINE, GPIO_V2_LINE_FLAG_OUTPUT);
    board.busy = request_line(chip, BUSY_LINE, GPIO_V2_LINE_FLAG_INPUT);
    close(chip);
    return board;
}

static const struct {
    const char *name;
    Epd epd;
} modules[] = {
    {"gdey029t94", {.driver = &epd_ssd1680, .width = 128, .height = 296}},
    {"gdem0266t90", {.driver = &epd_ssd1680, .width = 152, .height = 296}},
    {"gdeh0213b1", {.driver = &epd_il3895, .width = 122, .height = 250}},
    {"gdey075t7", {.driver = &epd_uc8179, .width = 800, .height = 480}},
};

static int draw(Epd epd)
{
    static uint8_t images[2 * 800 * 480 / 8];
    Board board = open_board();
    EpdHal hal = {&board, set_reset, get_busy, send, receive, delay_ms};
    epd.hal = &hal;
    if (gauge_run(&epd, images))
        return EXIT_SUCCESS;
    fputs("the panel stays busy; giving up\n", stderr);
    return EXIT_FAILURE;
}

int main(int count, char **arguments)
{
    for (size_t i = 0; count == 2 && i < sizeof modules / sizeof modules[0]; i++)
        if (strcmp(arguments[1], modules[i].name) == 0)
            return draw(modules[i].epd);
    fputs("usage: linux-gauge gdey029t94|gdem0266t90|gdeh0213b1|gdey075t7\n", stderr);
    return EXIT_FAILURE;
}
