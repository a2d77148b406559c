/* /dev/spidevB.C, as the kernel's spidev behaves on a Pi's SPI controller. */
#include <linux/spi/spidev.h>
#include <math.h>
#include <string.h>

#include "frontends/linux/devices/devices.h"
#include "frontends/linux/machine.h"

enum { BUFFER_SIZE = MAX_FILE_TRANSFER, MAX_TRANSFERS = 511, MAX_WORD_BITS = 32 };

/* LSB first is not among them. Drivers that ask for it and ignore the refusal depend on that. */
#define SUPPORTED_MODES (SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS | SPI_3WIRE)
/* Dropped without complaint. */
#define WIDE_MODES (SPI_TX_DUAL | SPI_TX_QUAD | SPI_RX_DUAL | SPI_RX_QUAD)

/* By minor number. The last device is on another bus. */
static const int select_lines[SPI_DEVICE_COUNT] = {LINE_CE0, LINE_CE1, NO_LINE};

typedef struct {
    const uint8_t *sent; /* NULL sends zeros */
    uint8_t *received;   /* may be NULL */
    size_t size;
    uint32_t hertz, word_bits;
} Transfer;

static SpiDevice *device_of(Access access)
{
    return &access.machine->board.spi[access.handle->node.unit];
}

static size_t word_size(uint32_t word_bits)
{
    return word_bits <= 8 ? 1 : word_bits <= 16 ? 2 : 4;
}

/* The controller drives the panel's CS# unless the program has taken that line for itself. */
static void select_chip(Access access, bool selected)
{
    Board *board = &access.machine->board;
    const uint64_t taken = GPIO_V2_LINE_FLAG_USED | GPIO_V2_LINE_FLAG_OUTPUT;
    uint32_t mode = device_of(access)->mode;
    int line = select_lines[access.handle->node.unit];
    if (selected && line != NO_LINE && board->lines[line].flags & GPIO_V2_LINE_FLAG_USED)
        handles_reap(access.machine);
    port_sleep(&board->port, SPI_MESSAGE_COST / 4);
    if (line != NO_LINE && line == board->wiring.lines[WIRE_CS] && !(mode & SPI_NO_CS) &&
        (board->lines[line].flags & taken) != taken)
        port_set(&board->port, PIN_CS, selected == !!(mode & SPI_CS_HIGH));
    port_sleep(&board->port, SPI_MESSAGE_COST / 4);
}

/* The chip samples as SCL rises, which suits modes 0 and 3. In modes 1 and 2 the data changes on
 * that very edge: the first has yet to show the bit, and the second is about to show the next. */
static bool clock_bit(Port *port, uint32_t mode, bool bit, bool next_bit, Nanos half_period)
{
    if (mode != SPI_MODE_1)
        port_set(port, PIN_SDA, bit);
    port_sleep(port, half_period);
    bool answer = bench_sda(port->bench) == 1;
    port_set(port, PIN_SCL, true);
    if (mode == SPI_MODE_1 || mode == SPI_MODE_2) {
        port_sleep(port, 1);
        port_set(port, PIN_SDA, mode == SPI_MODE_1 ? bit : next_bit);
    }
    port_sleep(port, half_period);
    port_set(port, PIN_SCL, false);
    return answer;
}

/* For words that are not the chip's own, such as 9-bit ones packed into bytes. */
static void send_as_bits(Port *port, uint32_t mode, Transfer transfer)
{
    size_t size = word_size(transfer.word_bits);
    Nanos half_period = (Nanos)ceil(SECOND / 2.0 / transfer.hertz);
    for (size_t at = 0; at < transfer.size; at += size) {
        uint32_t word = 0, answer = 0;
        if (transfer.sent)
            memcpy(&word, transfer.sent + at, size);
        for (uint32_t bit = transfer.word_bits; bit-- > 0;)
            answer |= (uint32_t)clock_bit(port, mode, word >> bit & 1,
                                          word >> (bit ? bit - 1 : 0) & 1, half_period)
                      << bit;
        if (transfer.received)
            memcpy(transfer.received + at, &answer, size);
    }
}

static void send_nine_bit_words(Port *port, Transfer transfer)
{
    for (size_t at = 0; at < transfer.size; at += 2) {
        port_set(port, PIN_DC, !transfer.sent || transfer.sent[at + 1] & 1);
        port_transfer(port, transfer.sent ? transfer.sent + at : NULL,
                      transfer.received ? transfer.received + at : NULL, 1, transfer.hertz, true);
    }
}

static void send_transfer(Access access, Transfer transfer)
{
    Board *board = &access.machine->board;
    Port *port = &board->port;
    uint32_t mode = device_of(access)->mode & SPI_MODE_3;
    bool is_wrong_mode = (mode == SPI_MODE_1 || mode == SPI_MODE_2) && !port_get(port, PIN_CS);
    device_of(access)->was_used = true;
    if (transfer.received)
        memset(transfer.received, 0, transfer.size);
    if (select_lines[access.handle->node.unit] == NO_LINE || transfer.size == 0)
        return;
    if (is_wrong_mode)
        board->wrong_spi_mode = mode;
    if (is_wrong_mode || transfer.word_bits != (port->three_wire ? 9 : 8))
        send_as_bits(port, mode, transfer);
    else if (port->three_wire)
        send_nine_bit_words(port, transfer);
    else
        port_transfer(port, transfer.sent, transfer.received, transfer.size, transfer.hertz, true);
    if (port_get(port, PIN_CS))
        return;
    access.machine->watch.driver = access.thread->tid;
    if (transfer.received && board->is_answering)
        watch_look(access.machine); /* it may be polling the status register */
}

static Answer send_alone(Access access, const uint8_t *sent, uint8_t *received, size_t size)
{
    const SpiDevice *device = device_of(access);
    if (size > BUFFER_SIZE)
        return -EMSGSIZE;
    if (size % word_size(device->word_bits))
        return -EINVAL;
    select_chip(access, true);
    send_transfer(access, (Transfer){sent, received, size, device->hertz, device->word_bits});
    select_chip(access, false);
    return (Answer)size;
}

static Answer read_bytes(Access access, uint8_t *bytes, size_t size)
{
    return send_alone(access, NULL, bytes, size);
}

static Answer write_bytes(Access access, const uint8_t *bytes, size_t size)
{
    return send_alone(access, bytes, NULL, size);
}

/* Fills in defaults and fetches all that is to be sent, so that a bad message sends nothing.
 * Returns its length. */
static Answer prepare_message(Access access, struct spi_ioc_transfer *parts, size_t count,
                              uint8_t sent[BUFFER_SIZE])
{
    const SpiDevice *device = device_of(access);
    size_t sending = 0, receiving = 0, total = 0;
    for (struct spi_ioc_transfer *part = parts; part < parts + count; part++) {
        part->speed_hz = part->speed_hz ? part->speed_hz : device->hertz;
        part->bits_per_word = part->bits_per_word ? part->bits_per_word : device->word_bits;
        receiving += part->rx_buf ? part->len : 0;
        total += part->len;
        if (part->len > BUFFER_SIZE - (part->tx_buf ? sending : 0) || receiving > BUFFER_SIZE)
            return -EMSGSIZE;
        if (part->bits_per_word > MAX_WORD_BITS || part->len % word_size(part->bits_per_word) ||
            (device->mode & SPI_3WIRE && part->tx_buf && part->rx_buf))
            return -EINVAL;
        if (!part->tx_buf)
            continue;
        if (!call_read(&access.thread->call, part->tx_buf, sent + sending, part->len))
            return -EFAULT;
        sending += part->len;
    }
    return (Answer)total;
}

static Answer send_message(Access access, size_t size, uint64_t address)
{
    const Call *call = &access.thread->call;
    struct spi_ioc_transfer parts[MAX_TRANSFERS];
    uint8_t sent[BUFFER_SIZE], received[BUFFER_SIZE];
    size_t count = size / sizeof *parts;
    if (size % sizeof *parts)
        return -EINVAL;
    if (!call_read(call, address, parts, size))
        return -EFAULT;
    Answer answer = prepare_message(access, parts, count, sent);
    if (answer < 0)
        return answer;
    const uint8_t *next = sent;
    for (size_t i = 0; i < count; i++) {
        const struct spi_ioc_transfer *part = &parts[i];
        if (i == 0 || parts[i - 1].cs_change)
            select_chip(access, true);
        send_transfer(access, (Transfer){part->tx_buf ? next : NULL, part->rx_buf ? received : NULL,
                                         part->len, part->speed_hz, part->bits_per_word});
        next += part->tx_buf ? part->len : 0;
        if (part->rx_buf && !call_write(call, part->rx_buf, received, part->len))
            answer = -EFAULT;
        port_sleep(&access.machine->board.port, part->delay_usecs * MICROSECOND);
        /* On the last transfer cs_change means the opposite: stay selected. */
        if (!!part->cs_change != (i == count - 1))
            select_chip(access, false);
    }
    return answer;
}

static Answer change_setting(SpiDevice *device, uint32_t request, uint32_t value)
{
    switch (request) {
    case SPI_IOC_WR_MODE:
    case SPI_IOC_WR_MODE32:
        if (value & ~(SUPPORTED_MODES | WIDE_MODES))
            return -EINVAL;
        device->mode = value & SUPPORTED_MODES;
        return 0;
    case SPI_IOC_WR_LSB_FIRST:
        return value ? -EINVAL : 0;
    case SPI_IOC_WR_BITS_PER_WORD:
        if (value > MAX_WORD_BITS)
            return -EINVAL;
        device->word_bits = value ? value : 8;
        return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ:
        if (value == 0)
            return -EINVAL;
        device->hertz = value;
        return 0;
    default:
        return -ENOTTY;
    }
}

static Answer control(Access access, uint32_t request, uint64_t address)
{
    const Call *call = &access.thread->call;
    SpiDevice *device = device_of(access);
    const struct {
        uint32_t request, value;
    } readings[] = {{SPI_IOC_RD_MODE, device->mode},
                    {SPI_IOC_RD_MODE32, device->mode},
                    {SPI_IOC_RD_LSB_FIRST, 0},
                    {SPI_IOC_RD_BITS_PER_WORD, device->word_bits},
                    {SPI_IOC_RD_MAX_SPEED_HZ, device->hertz}};
    size_t size = _IOC_SIZE(request);
    for (size_t i = 0; i < COUNT_OF(readings); i++)
        if (readings[i].request == request)
            return call_return(call, address, &readings[i].value, size);
    if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_DIR(request) != _IOC_WRITE)
        return -ENOTTY;
    if (_IOC_NR(request) == _IOC_NR(SPI_IOC_MESSAGE(1)))
        return send_message(access, size, address);
    uint32_t value = 0;
    if (!call_read(call, address, &value, LESSER(size, sizeof value)))
        return -EFAULT;
    return change_setting(device, request, value);
}

const FileType spidev_file = {.ioctl = control, .read = read_bytes, .write = write_bytes};
