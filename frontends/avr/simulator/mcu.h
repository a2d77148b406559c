/* A simulated AVR on the board. */
#ifndef FRONTENDS_AVR_SIMULATOR_MCU_H
#define FRONTENDS_AVR_SIMULATOR_MCU_H

#include <avr_ioport.h>
#include <avr_spi.h>

#include "frontends/avr/simulator/pinout.h"
#include "frontends/board/board.h"

typedef avr_cycle_count_t Cycles;
typedef struct Mcu Mcu;

/* simavr's own handlers for an I/O register, which ours call. */
typedef struct {
    avr_io_read_t read;
    avr_io_write_t write;
    void *read_context, *write_context;
    const avr_ioport_t *port;
} Register;

struct Mcu {
    avr_t *avr;
    Board *board;
    Register registers[AVR_IO_TO_DATA(MAX_IOs)];
    uint8_t drives[PORT_COUNT * 8]; /* PinDrive */

    avr_spi_t *spi;
    bool spi_is_sending;
    uint8_t spi_byte;
    Cycles spi_start;

    bool busy_level;
    Nanos busy_change;
    Cycles wake_cycle; /* when the board is due again */

    /* What the firmware has done, for telling its waits apart. */
    uint64_t clock_reads; /* of a timer's count */
    uint64_t busy_reads;
    uint64_t chores; /* writes to the UART and to pins that are not the panel's */
};

/* Connects ports, SPI and UARTs to the board. */
void mcu_wire(Mcu *mcu);

/* Brings the board up to the processor's time, and BUSY to its pin. False once the run is over. */
bool mcu_keep_up(Mcu *mcu);

/* Runs until the board says that the run is over. */
void mcu_run(Mcu *mcu);

static inline Nanos time_of(const avr_t *avr, Cycles cycle)
{
    return (Nanos)(cycle / avr->frequency * SECOND +
                   cycle % avr->frequency * SECOND / avr->frequency);
}

/* Rounded up. */
static inline Cycles cycles_in(const avr_t *avr, Nanos duration)
{
    return (Cycles)(duration / SECOND * avr->frequency +
                    (duration % SECOND * avr->frequency + SECOND - 1) / SECOND);
}

static inline unsigned opcode_at(const avr_t *avr, avr_flashaddr_t address)
{
    return address < avr->flashend ? avr->flash[address] | avr->flash[address + 1] << 8 : 0;
}

#endif
