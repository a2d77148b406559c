/* A microcontroller board with a panel plugged in: what `arduino` and `avr` have in common. The
 * program's side owns the clock, and tells the board when each thing happens. */
#ifndef FRONTENDS_BOARD_BOARD_H
#define FRONTENDS_BOARD_BOARD_H

#include "frontends/board/hints.h"
#include "frontends/board/sram.h"
#include "frontends/session/session.h"
#include "sim/port.h"

typedef struct {
    SessionOptions session;
    PinList pins;
    const char *sram;
    Nanos duration; /* 0 if not given */
} BoardOptions;

extern const Option board_options[];

typedef struct {
    double hertz;
    unsigned mode; /* 0 to 3 */
    bool lsb_first;
} SpiFormat;

typedef struct {
    Session *session;
    Bench *bench;
    Port port;
    Wiring wiring;
    const char *program; /* "the sketch" */
    FILE *serial;
    bool has_window;

    PinHabits habits;
    bool has_command; /* one has reached the chip */
    uint8_t last_command;
    uint32_t repeats; /* of it, with no data and no BUSY between */
    uint32_t data_events;

    SpiFormat spi;
    bool told_of_mode, told_of_order;
    Sram sram;
    int sram_pin;

    Nanos duration;
    Nanos last_traffic;  /* a line to the panel moved */
    Nanos last_look;     /* the program read BUSY */
    Nanos last_wait;     /* it read BUSY and found it asserted */
    Nanos last_rest;     /* it was between two jobs */
    Nanos looking_since; /* it has done nothing but read BUSY since then; NEVER if it has */
    bool is_over;
} Board;

/* From here on, SIGINT and SIGTERM end the run in good order. The board must not be moved. */
bool board_open(Board *board, const BoardOptions *options, const char *source, const char *program,
                const PinScheme *scheme, Error *error);

/* Gives the hints that the run calls for, writes the reports and returns the exit status. */
int board_close(Board *board);

/* Lines and SPI, at the bench's present time. */

void board_drive(Board *board, int pin, PinDrive drive);
void board_set_spi(Board *board, SpiFormat format);

/* A read while the panel is busy counts as a look at BUSY, as in board_read. */
uint8_t board_transfer(Board *board, uint8_t byte, bool may_hurry);

/* Transfers will read zeros until a command is sent with D/C# low. */
bool board_spi_is_silent(const Board *board);

/* The program looks at BUSY, on the pin or in a status register. Returns the pin's level. */
bool board_look(Board *board, bool may_hurry);

/* The program reads a pin: the panel's level for BUSY and SDA, else `own_level`. If it
 * `may_hurry`, the bench's time can move on, as in port_poll. */
bool board_read(Board *board, int pin, bool own_level, bool may_hurry);

/* Time, and the ways in which a run ends. Each sets `is_over` and says why. */

/* How long the bus must be left alone for a run to end by itself. It is over a minute so that
 * high-voltage-left-on can be seen. */
#define QUIET_LIMIT (2 * MINUTE)
#define DEFAULT_DURATION (10 * MINUTE)

/* Keeps to --speed. False once the run is over. */
bool board_advance(Board *board, Nanos time);

/* The program is between two jobs, as when loop() returns, so a quiet bus may mean the end. */
void board_rest(Board *board);

/* The program will do nothing more, which is no fault. `how` follows "the sketch". */
void board_park(Board *board, const char *how);

/* It has ended with a failure, which under stuck-busy is what it should do. */
void board_give_up(Board *board, const char *how);

void board_crash(Board *board, const char *how);

/* The user has pressed Ctrl-C or closed the window. */
bool board_is_interrupted(const Board *board);

#endif
