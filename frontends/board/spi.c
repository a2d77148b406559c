/* The board's SPI master. */
#include "frontends/board/board.h"

/* The chip samples SDA as SCL rises, which suits modes 0 and 3. */
static bool mode_suits(SpiFormat format)
{
    return format.mode == 0 || format.mode == 3;
}

/* Whole bytes are much faster, but cannot show what a wrong mode or a ninth bit does. */
static bool needs_edges(const Board *board)
{
    return board->port.three_wire || !mode_suits(board->spi);
}

void board_set_spi(Board *board, SpiFormat format)
{
    board->spi = format;
    port_set(&board->port, PIN_SCL, needs_edges(board) && format.mode >= 2);
}

static uint8_t transfer_by_edges(Board *board, uint8_t byte)
{
    enum { OUTPUT_DELAY = 5 }; /* ns from a master's clock edge to its data; a guess */
    Port *port = &board->port;
    bool idle = board->spi.mode & 2, is_late = board->spi.mode & 1;
    Nanos start = bench_now(board->bench);
    double half_period = SECOND / board->spi.hertz / 2;
    bool own_level = port->levels & PIN_SDA;
    uint8_t answer = 0;
    for (int half = 0; half < 16; half++) {
        bool is_second = half % 2;
        port_set(port, PIN_SCL, idle ^ is_late ^ is_second);
        if (is_second) {
            answer = (uint8_t)(answer << 1 | (bench_sda(board->bench) == 1));
        } else {
            port_sleep(port, LESSER(OUTPUT_DELAY, (Nanos)half_period));
            port_set(port, PIN_SDA, byte >> (7 - half / 2) & 1);
        }
        bench_advance_to(board->bench, start + (Nanos)(half_period * (half + 1)));
    }
    port_set(port, PIN_SCL, idle);
    port_set(port, PIN_SDA, own_level); /* for a host that bit-bangs the ninth bit */
    return answer;
}

static uint8_t reversed(uint8_t byte)
{
    uint8_t result = 0;
    for (int bit = 0; bit < 8; bit++)
        result = (uint8_t)(result << 1 | (byte >> bit & 1));
    return result;
}

static void tell_of_format(Board *board)
{
    if (board->spi.lsb_first && !board->told_of_order) {
        board->told_of_order = true;
        session_say(board->session, "SPI is set to LSB first, so the panel, which takes the MSB "
                                    "first, gets each byte reversed");
    }
    if (!mode_suits(board->spi) && !board->told_of_mode) {
        board->told_of_mode = true;
        session_say(board->session,
                    "SPI is in mode %u, so SDA changes just as the panel samples it; use mode 0",
                    board->spi.mode);
    }
}

uint8_t board_transfer(Board *board, uint8_t byte, bool may_hurry)
{
    bool is_selected = !(board->port.levels & PIN_CS);
    bool is_read =
        is_selected && board->port.levels & PIN_DC && chip_drives_sda(bench_chip(board->bench));

    if (board->spi.lsb_first)
        byte = reversed(byte);
    uint8_t sent = byte;
    if (needs_edges(board))
        byte = transfer_by_edges(board, byte);
    else
        port_transfer(&board->port, &byte, &byte, 1, board->spi.hertz, true);
    if (is_selected) {
        tell_of_format(board);
        board->last_traffic = bench_now(board->bench);
    }
    if (is_read && bench_busy(board->bench))
        board_look(board, may_hurry);
    if (board->sram.is_selected)
        byte = sram_transfer(&board->sram, sent);
    else
        habits_note_byte(&board->habits, is_selected);
    return board->spi.lsb_first ? reversed(byte) : byte;
}

bool board_spi_is_silent(const Board *board)
{
    return !needs_edges(board) && board->port.levels & PIN_DC &&
           !chip_drives_sda(bench_chip(board->bench));
}
