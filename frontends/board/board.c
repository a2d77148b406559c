#include "frontends/board/board.h"

#include <string.h>

#include "core/chip/model.h"
#include "frontends/board/endings.h"

const Option board_options[] = {
    {"pins", "LIST", option_pin_list, offsetof(BoardOptions, pins),
     .help = "the wiring, such as rst=8,dc=9,cs=10,busy=7; also pwr, scl, sda"},
    {"for", "DURATION", option_duration, offsetof(BoardOptions, duration),
     .help = "run for this much virtual time, such as 30s or 2h"},
    {0},
};

static FILE *serial_stream(const SessionOptions *options)
{
    const char *paths[] = {options->json, options->junit, options->html,
                           options->gif,  options->png,   options->record};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (paths[i] && strcmp(paths[i], "-") == 0)
            return stderr;
    return stdout;
}

static void on_event(void *context, const Bench *bench, const Event *event)
{
    Board *board = context;
    (void)bench;
    board->has_command |= event->kind == EVENT_COMMAND;
}

bool board_open(Board *board, const BoardOptions *options, const char *source, const char *program,
                const PinScheme *scheme, Error *error)
{
    bool three_wire = options->session.bus == BUS_3WIRE;
    *board = (Board){.program = program,
                     .serial = serial_stream(&options->session),
                     .spi.hertz = 1e6,
                     .duration = options->duration,
                     .last_look = -TIME_LIMIT,
                     .last_wait = -TIME_LIMIT,
                     .looking_since = NEVER};
    if (!wiring_make(&board->wiring, scheme, &options->pins, three_wire, error))
        return false;
    endings_catch_signals();
    board->session = session_open(&options->session, source, true, error);
    if (!board->session)
        return false;
    board->bench = session_bench(board->session);
    bench_observe(board->bench, (BenchObserver){board, .on_event = on_event});
    board->port = port_open(board->bench, three_wire);
    if (board->wiring.pins[WIRE_CS] == NO_PIN)
        port_set(&board->port, PIN_CS, false);
    setvbuf(board->serial, NULL, _IOLBF, BUFSIZ);
    return true;
}

/* A program that leaves a line alone may well do without it; one that also uses other pins, or
 * that draws nothing, was probably written for other wiring. */
static void hint_at_wiring(Board *board)
{
    char wired[200], used[400], neglected[300];
    Phrase wiring = phrase_over(wired, sizeof wired), use = phrase_over(used, sizeof used),
           neglect = phrase_over(neglected, sizeof neglected);
    size_t refreshes;
    bench_refreshes(board->bench, &refreshes);
    wiring_describe(&board->wiring, &wiring);
    wiring_describe_use(&board->wiring, board->has_command, &use);
    wiring_describe_neglect(&board->wiring, &neglect);
    if (board->spi_bytes > 0 && !board->has_command)
        phrase_add(&use, "%ssent SPI data", use.length ? " and " : "");

    if (!board->has_command)
        session_say(board->session,
                    "no command reached the panel: %s %s. The panel is on %s; --pins changes that",
                    board->program, use.length ? used : "used no pin", wired);
    else if (neglect.length && (use.length || refreshes == 0))
        session_say(board->session, "%s %s%s%s. If it is wired otherwise, give --pins",
                    board->program, neglected, use.length ? ", but " : "", used);
}

int board_close(Board *board)
{
    hint_at_wiring(board);
    fflush(board->serial);
    return session_close(board->session);
}

static void note_traffic(Board *board)
{
    board->last_traffic = bench_now(board->bench);
}

/* Modules pull RES# up, and a program that releases CS# counts on the same. The other lines are
 * taken to keep their charge. */
static bool level_of(const Board *board, Pin line, PinDrive drive)
{
    if (drive != DRIVE_FLOAT)
        return drive != DRIVE_LOW;
    return line & (PIN_RST | PIN_CS | board->port.levels);
}

void board_drive(Board *board, int pin, PinDrive drive)
{
    static const uint8_t uses[] = {
        [DRIVE_PULL_UP] = USE_PULLED_UP, [DRIVE_LOW] = USE_DRIVEN, [DRIVE_HIGH] = USE_DRIVEN};
    Wire wire = board->wiring.wires[pin];
    board->wiring.uses[pin] |= uses[drive];
    if (wire == WIRE_COUNT || wire == WIRE_BUSY)
        return;
    Pin line = wires[wire].pin;
    uint8_t before = board->port.levels;
    port_set(&board->port, line, level_of(board, line, drive));
    /* A clock with CS# high is for another chip, or is an Uno's LED. */
    bool is_for_others = line & (PIN_SCL | PIN_SDA) && before & PIN_CS;
    if (board->port.levels != before && !is_for_others)
        note_traffic(board);
}

static bool read_busy(Board *board, bool may_hurry)
{
    Port *port = &board->port;
    Nanos now = bench_now(board->bench);
    if (board->looking_since == NEVER || port->traffic_seen != bench_traffic(board->bench))
        board->looking_since = now;
    board->last_look = now;
    /* Reads that are far enough apart are never hurried. */
    if (may_hurry || now - port->last_poll >= MILLISECOND)
        port_poll(port);
    if (bench_busy(board->bench))
        board->last_wait = now;
    if (port->hung)
        endings_hang(board);
    return bench_busy_level(board->bench);
}

bool board_read(Board *board, int pin, bool own_level, bool may_hurry)
{
    Wire wire = board->wiring.wires[pin];
    board->wiring.uses[pin] |= USE_READ;
    if (wire == WIRE_BUSY)
        return read_busy(board, may_hurry);
    return wire == WIRE_SDA ? port_get(&board->port, PIN_SDA) : own_level;
}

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

uint8_t board_transfer(Board *board, uint8_t byte)
{
    bool is_selected = !(board->port.levels & PIN_CS);
    board->spi_bytes++;
    if (board->spi.lsb_first)
        byte = reversed(byte);
    if (needs_edges(board))
        byte = transfer_by_edges(board, byte);
    else
        port_transfer(&board->port, &byte, &byte, 1, board->spi.hertz, true);
    if (is_selected) {
        tell_of_format(board);
        note_traffic(board);
    }
    return board->spi.lsb_first ? reversed(byte) : byte;
}

bool board_spi_is_silent(const Board *board)
{
    return !needs_edges(board) && board->port.levels & PIN_DC &&
           !chip_drives_sda(bench_chip(board->bench));
}
