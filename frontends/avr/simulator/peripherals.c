/* Joins the AVR's ports, SPI and UARTs to the board. */
#include <string.h>

#include <avr_timer.h>
#include <avr_uart.h>

#include "frontends/avr/simulator/mcu.h"
#include "frontends/avr/simulator/opcodes.h"

/* The longest that the processor sleeps or skips before the board has its say. */
#define HEARTBEAT (10 * MILLISECOND)

enum { SPCR_CPHA = 2, SPCR_DORD = 5 }; /* bit numbers; CPOL is above CPHA */

static Cycles wake_up(avr_t *avr, Cycles when, void *context)
{
    (void)avr, (void)when, (void)context;
    return 0;
}

/* Reads of the pin go through read_pins; this is for its interrupts. */
static void show_busy(Mcu *mcu)
{
    int pin = mcu->board->wiring.pins[WIRE_BUSY];
    if (pin == NO_PIN)
        return;
    char port = (char)('A' + pin / 8);
    avr_ioport_external_t pull = {port, 1 << pin % 8, mcu->busy_level << pin % 8};
    avr_ioctl(mcu->avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(port), &pull);
    avr_raise_irq(avr_io_getirq(mcu->avr, AVR_IOCTL_IOPORT_GETIRQ(port), pin % 8), mcu->busy_level);
}

static void follow_busy(Mcu *mcu)
{
    const Bench *bench = mcu->board->bench;
    Nanos change = bench_next_busy_change(bench);
    if (mcu->busy_level != bench_busy_level(bench)) {
        mcu->busy_level = !mcu->busy_level;
        show_busy(mcu);
    }
    if (change == mcu->busy_change && avr_cycle_timer_status(mcu->avr, wake_up, mcu))
        return;
    mcu->busy_change = change;
    Nanos wait = CLAMPED(change - time_of(mcu->avr, mcu->avr->cycle), 1, HEARTBEAT);
    mcu->wake_cycle = mcu->avr->cycle + cycles_in(mcu->avr, wait);
    avr_cycle_timer_register(mcu->avr, mcu->wake_cycle - mcu->avr->cycle, wake_up, mcu);
}

/* A byte on its way is given to the panel when it ends, so the board waits for it. */
static bool advance(Mcu *mcu)
{
    Cycles cycle = mcu->spi_is_sending ? mcu->spi_start : mcu->avr->cycle;
    return board_advance(mcu->board, time_of(mcu->avr, cycle));
}

bool mcu_keep_up(Mcu *mcu)
{
    advance(mcu);
    follow_busy(mcu);
    return !mcu->board->is_over;
}

static void write_port(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    static const uint8_t drives[2][2] = {{DRIVE_FLOAT, DRIVE_PULL_UP}, {DRIVE_LOW, DRIVE_HIGH}};
    Mcu *mcu = context;
    const Register *own = &mcu->registers[address];
    own->write(avr, address, value, own->write_context);
    uint8_t outputs = avr->data[own->port->r_ddr], levels = avr->data[own->port->r_port];
    for (int bit = 0; bit < 8; bit++) {
        int pin = pin_at(own->port->name, bit);
        PinDrive drive = drives[outputs >> bit & 1][levels >> bit & 1];
        if (drive == mcu->drives[pin] || !board_advance(mcu->board, time_of(avr, avr->cycle)))
            continue;
        Nanos last_traffic = mcu->board->last_traffic;
        mcu->drives[pin] = drive;
        board_drive(mcu->board, pin, drive);
        mcu->chores += mcu->board->last_traffic == last_traffic;
    }
    follow_busy(mcu);
}

/* A port is read whole. The code that follows shows which bits are wanted, and so tells a wait
 * for a button from one for a BUSY that deep sleep holds high on the same port. */
static uint8_t bits_wanted(const avr_t *avr)
{
    enum { LOOK_AHEAD = 4 };
    unsigned load = opcode_at(avr, avr->pc);
    if (is_opcode(load, SKIP_ON_IO_BIT))
        return 1 << (load & 7);
    unsigned loaded = target_of(load);
    for (int i = 1; i <= LOOK_AHEAD; i++) {
        unsigned next = opcode_at(avr, avr->pc + 2 * i);
        if (is_opcode(next, AND) && (target_of(next) == loaded) != (source_of(next) == loaded))
            return avr->data[target_of(next) == loaded ? source_of(next) : target_of(next)];
        if (is_opcode(next, ANDI) && upper_target_of(next) == loaded)
            return immediate_of(next);
        if (is_opcode(next, TEST_REGISTER_BIT) && target_of(next) == loaded)
            return 1 << (next & 7);
    }
    return 0xFF;
}

static uint8_t read_pins(avr_t *avr, avr_io_addr_t address, void *context)
{
    Mcu *mcu = context;
    const Register *own = &mcu->registers[address];
    const Wiring *wiring = &mcu->board->wiring;
    mcu_keep_up(mcu);
    uint8_t levels = own->read(avr, address, own->read_context);
    uint8_t wanted = bits_wanted(avr);
    for (int bit = 0; bit < 8 && !mcu->board->is_over; bit++) {
        int pin = pin_at(own->port->name, bit);
        bool is_wanted = wanted >> bit & 1, level = levels >> bit & 1;
        Wire wire = wiring->wires[pin];
        if (avr->data[own->port->r_ddr] >> bit & 1)
            continue;
        if (wire == WIRE_SDA || (is_wanted && (wire == WIRE_BUSY || wanted != 0xFF)))
            level = board_read(mcu->board, pin, level, false);
        if (wire == WIRE_BUSY)
            level = mcu->busy_level;
        mcu->busy_reads += is_wanted && wire == WIRE_BUSY;
        levels = (uint8_t)((levels & ~(1 << bit)) | level << bit);
    }
    return levels;
}

static uint8_t read_clock(avr_t *avr, avr_io_addr_t address, void *context)
{
    Mcu *mcu = context;
    const Register *own = &mcu->registers[address];
    mcu->clock_reads++;
    return own->read(avr, address, own->read_context);
}

static unsigned spi_divider(const Mcu *mcu)
{
    static const uint8_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    return dividers[avr_regbit_get_array(mcu->avr, mcu->spi->spr, 3)];
}

static void set_spi_format(Mcu *mcu)
{
    uint8_t control = mcu->avr->data[mcu->spi->r_spcr];
    board_set_spi(mcu->board, (SpiFormat){.hertz = (double)mcu->avr->frequency / spi_divider(mcu),
                                          .mode = control >> SPCR_CPHA & 3,
                                          .lsb_first = control >> SPCR_DORD & 1});
}

static bool spi_is_master(const Mcu *mcu)
{
    return avr_regbit_get(mcu->avr, mcu->spi->spe) && avr_regbit_get(mcu->avr, mcu->spi->mstr);
}

static void write_spi_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    Mcu *mcu = context;
    avr->data[address] = value;
    if (spi_is_master(mcu) && advance(mcu))
        set_spi_format(mcu);
}

static Cycles end_spi_byte(avr_t *avr, Cycles when, void *context)
{
    Mcu *mcu = context;
    uint8_t answer = 0;
    (void)avr, (void)when;
    if (advance(mcu)) {
        set_spi_format(mcu);
        answer = board_transfer(mcu->board, mcu->spi_byte, false);
    }
    mcu->spi_is_sending = false;
    avr_raise_irq(mcu->spi->io.irq + SPI_IRQ_INPUT, answer);
    follow_busy(mcu);
    return 0;
}

/* In place of simavr's, which in version 1.6 takes 100 us whatever the divider. As on the chip, a
 * write during a transfer is lost. */
static void write_spi_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    Mcu *mcu = context;
    (void)address;
    avr_regbit_clear(avr, mcu->spi->spi.raised);
    if (!spi_is_master(mcu) || avr_cycle_timer_status(avr, end_spi_byte, mcu))
        return;
    mcu->spi_is_sending = true;
    mcu->spi_byte = value;
    mcu->spi_start = avr->cycle;
    avr_cycle_timer_register(avr, 8 * spi_divider(mcu) + 1, end_spi_byte, mcu);
}

static void on_uart_byte(avr_irq_t *irq, uint32_t value, void *context)
{
    Mcu *mcu = context;
    (void)irq;
    mcu->chores++;
    if (advance(mcu))
        fputc((uint8_t)value, mcu->board->serial);
}

/* Either handler may be NULL, to keep simavr's. */
static Register *intercept(Mcu *mcu, avr_io_addr_t address, avr_io_read_t read,
                           avr_io_write_t write)
{
    Register *own = &mcu->registers[address];
    int index = AVR_DATA_TO_IO(address);
    if (read) {
        own->read = mcu->avr->io[index].r.c;
        own->read_context = mcu->avr->io[index].r.param;
        mcu->avr->io[index].r.c = read;
        mcu->avr->io[index].r.param = mcu;
    }
    if (write) {
        own->write = mcu->avr->io[index].w.c;
        own->write_context = mcu->avr->io[index].w.param;
        mcu->avr->io[index].w.c = write;
        mcu->avr->io[index].w.param = mcu;
    }
    return own;
}

static void wire_port(Mcu *mcu, avr_io_t *unit)
{
    const avr_ioport_t *port = (avr_ioport_t *)unit;
    intercept(mcu, port->r_port, NULL, write_port)->port = port;
    intercept(mcu, port->r_ddr, NULL, write_port)->port = port;
    intercept(mcu, port->r_pin, read_pins, write_port)->port = port;
}

static void wire_timer(Mcu *mcu, avr_io_t *unit)
{
    avr_timer_t *timer = (avr_timer_t *)unit;
    /* Arduino's init() selects this mode. Without it simavr 1.6 overflows at every count, and no
     * wait could be skipped. */
    if (timer->wgm_op[1].kind == avr_timer_wgm_none)
        timer->wgm_op[1] = (avr_timer_wgm_t)AVR_TIMER_WGM_FCPWM8();
    avr_io_addr_t count = timer->r_tcnt;
    if (count && mcu->avr->io[AVR_DATA_TO_IO(count)].r.c)
        intercept(mcu, count, read_clock, NULL);
}

static void wire_spi(Mcu *mcu, avr_io_t *unit)
{
    mcu->spi = (avr_spi_t *)unit;
    intercept(mcu, mcu->spi->r_spdr, NULL, write_spi_data);
    intercept(mcu, mcu->spi->r_spcr, NULL, write_spi_control);
}

static void wire_uart(Mcu *mcu, avr_io_t *unit)
{
    ((avr_uart_t *)unit)->flags &= ~(AVR_UART_FLAG_STDIO | AVR_UART_FLAG_POLL_SLEEP);
    avr_irq_register_notify(unit->irq + UART_IRQ_OUTPUT, on_uart_byte, mcu);
}

void mcu_wire(Mcu *mcu)
{
    static const struct {
        const char *kind;
        void (*wire)(Mcu *mcu, avr_io_t *unit);
    } kinds[] = {
        {"port", wire_port}, {"timer", wire_timer}, {"spi", wire_spi}, {"uart", wire_uart}};
    for (avr_io_t *unit = mcu->avr->io_port; unit; unit = unit->next)
        for (size_t i = 0; i < COUNT_OF(kinds); i++)
            if (unit->kind && strcmp(unit->kind, kinds[i].kind) == 0)
                kinds[i].wire(mcu, unit);
    mcu->busy_level = bench_busy_level(mcu->board->bench);
    show_busy(mcu);
}
