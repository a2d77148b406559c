#include "frontends/board/board.h"

#include <string.h>

#include "frontends/board/endings.h"

const Option board_options[] = {
    {"pins", "LIST", option_pin_list, offsetof(BoardOptions, pins),
     .help = "the wiring, such as rst=8,dc=9,cs=10,busy=7; also pwr, scl, sda"},
    {"sram", "PIN", option_text, offsetof(BoardOptions, sram),
     .help = "add the SRAM of Adafruit's boards, with its CS on this pin"},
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

static bool connect_sram(Board *board, const char *pin, Error *error)
{
    const PinScheme *scheme = &board->wiring.scheme;
    if (!pin)
        return true;
    bool ok = scheme->parse(scheme->context, pin, &board->sram_pin, error) &&
              (board->wiring.wires[board->sram_pin] == WIRE_COUNT ||
               FAIL(error, "pin %s goes to the panel", pin));
    if (!ok)
        error_locate(error, "--sram");
    return ok;
}

bool board_open(Board *board, const BoardOptions *options, const char *source, const char *program,
                const PinScheme *scheme, Error *error)
{
    bool three_wire = options->session.bus == BUS_3WIRE;
    *board = (Board){.program = program,
                     .serial = serial_stream(&options->session),
                     .spi.hertz = 1e6,
                     .sram_pin = NO_PIN,
                     .last_lowered = NO_PIN,
                     .other_chip = NO_PIN,
                     .duration = options->duration,
                     .last_look = -TIME_LIMIT,
                     .last_wait = -TIME_LIMIT,
                     .looking_since = NEVER};
    if (!wiring_make(&board->wiring, scheme, &options->pins, three_wire, error) ||
        !connect_sram(board, options->sram, error))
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
    else if (board->other_chip != NO_PIN)
        session_say(board->session,
                    "%s also talked to a chip on pin %s, which is not there and reads as zeros; "
                    "--sram adds an SRAM",
                    board->program, wiring_name(&board->wiring, board->other_chip).text);
}

int board_close(Board *board)
{
    hint_at_wiring(board);
    fflush(board->serial);
    return session_close(board->session);
}

/* Modules pull RES# up, and a program that releases CS# counts on the same. The other lines are
 * taken to keep their charge. */
static bool level_of(const Board *board, Pin line, PinDrive drive)
{
    if (drive != DRIVE_FLOAT)
        return drive != DRIVE_LOW;
    return line & (PIN_RST | PIN_CS | board->port.levels);
}

static void drive_spare_pin(Board *board, int pin, bool is_low)
{
    if (pin == board->sram_pin) {
        board->sram_is_selected = is_low;
        board->sram.header_bytes = 0;
    } else if (is_low || pin == board->last_lowered) {
        board->last_lowered = is_low ? pin : NO_PIN;
    }
}

void board_drive(Board *board, int pin, PinDrive drive)
{
    static const uint8_t uses[] = {
        [DRIVE_PULL_UP] = USE_PULLED_UP, [DRIVE_LOW] = USE_DRIVEN, [DRIVE_HIGH] = USE_DRIVEN};
    Wire wire = board->wiring.wires[pin];
    board->wiring.uses[pin] |= uses[drive];
    if (wire == WIRE_COUNT)
        drive_spare_pin(board, pin, drive == DRIVE_LOW);
    if (wire == WIRE_COUNT || wire == WIRE_BUSY)
        return;
    Pin line = wires[wire].pin;
    uint8_t before = board->port.levels;
    port_set(&board->port, line, level_of(board, line, drive));
    /* A clock with CS# high is for another chip, or is an Uno's LED. */
    bool is_for_others = line & (PIN_SCL | PIN_SDA) && before & PIN_CS;
    if (board->port.levels != before && !is_for_others)
        board->last_traffic = bench_now(board->bench);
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
