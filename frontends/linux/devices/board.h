/* The board's GPIO lines and SPI settings, whichever interface the program reaches them by. */
#ifndef FRONTENDS_LINUX_DEVICES_BOARD_H
#define FRONTENDS_LINUX_DEVICES_BOARD_H

#include "frontends/linux/devices/wiring.h"
#include "frontends/linux/files/handles.h"
#include "sim/port.h"

/* What calls take in virtual time: guesses at a C program on a fast Pi, since a driver must work
 * there too. */
#define LINE_ACCESS_COST (2 * MICROSECOND)
#define LINE_SETUP_COST (100 * MICROSECOND)
#define SPI_MESSAGE_COST (10 * MICROSECOND)

/* A real Pi spends time that the program does not ask for and that we do not count. The limits on a
 * reset's pulse and on the pause after it are so short that they would be judged by that alone. */
#define RESET_EDGE_COST MILLISECOND
#define EXEC_COST MILLISECOND

#define LINE_DIRECTIONS (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_OUTPUT)
#define LINE_EDGES (GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING)

typedef struct {
    uint64_t flags; /* GPIO_V2_LINE_FLAG_ bits */
    uint32_t debounce_us;
    bool level; /* electrical, as last driven */
    bool was_driven, was_read;
    char consumer[GPIO_MAX_NAME_SIZE];
} Line;

typedef struct {
    uint32_t mode, hertz;
    uint8_t word_bits;
    bool was_used;
} SpiDevice;

enum { SPI_DEVICE_COUNT = 3 };

typedef struct {
    Port port;
    Wiring wiring;
    Line lines[LINE_COUNT];
    SpiDevice spi[SPI_DEVICE_COUNT];
    Nanos last_change; /* on the bench's clock: the latest thing that the panel saw or did */
    bool got_command;
    bool is_answering;       /* the chip has been read from since its latest command */
    uint32_t wrong_spi_mode; /* 1 or 2 if the panel has been addressed in it */
} Board;

/* False if the bench has no room for another observer. */
bool board_connect(Machine *machine, const Wiring *wiring, bool three_wire);
void board_disconnect(Machine *machine);

/* Values are logical ones, which active-low inverts. Flags with no direction keep the old one. */
void line_claim(Board *board, int line, const char *consumer);
void line_configure(Access access, int line, uint64_t flags, bool value);
void line_release(Board *board, int line);
void line_set(Access access, int line, bool value);
bool line_get(Access access, int line);

/* Edge events have been asked for on BUSY; by this file. */
bool board_reports_edges(const Board *board);
bool board_reports_edges_to(const Board *board, const Handle *handle);

/* The program listens to lines that are not the panel's. */
bool board_has_buttons(const Board *board);

#endif
