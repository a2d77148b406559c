#include "frontends/board/board.h"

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

static void on_event(void *context, const Bench *bench, const Event *event)
{
    Board *board = context;
    if (event->kind == EVENT_DATA) {
        board->repeats = 0;
        board->data_events++;
    }
    if (event->kind != EVENT_COMMAND)
        return;
    bool is_repeat = event->bytes[0] == board->last_command && !bench_busy(bench);
    board->repeats = is_repeat ? board->repeats + 1 : 0;
    board->last_command = event->bytes[0];
    board->has_command = true;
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
                     .serial = session_takes_standard_output(&options->session) ? stderr : stdout,
                     .has_window = options->session.window,
                     .spi.hertz = 1e6,
                     .sram_pin = NO_PIN,
                     .duration = options->duration,
                     .last_look = -TIME_LIMIT,
                     .last_wait = -TIME_LIMIT,
                     .looking_since = NEVER};
    if (!wiring_make(&board->wiring, scheme, &options->pins, three_wire, error) ||
        !connect_sram(board, options->sram, error))
        return false;
    endings_catch_signals(true);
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

int board_close(Board *board)
{
    char text[1000];
    Phrase hint = phrase_over(text, sizeof text);
    Nanos elapsed;
    Reach reach = bench_waveform(board->bench, &elapsed) ? REACHED_GLASS
                  : board->has_command                   ? REACHED_CHIP
                                                         : REACHED_NOTHING;
    habits_hint(&board->habits, &board->wiring, board->program, reach, &hint);
    if (hint.length)
        session_say(board->session, "%s", text);
    fflush(board->serial);
    if (board->has_window)
        endings_catch_signals(false); /* so that Ctrl-C closes it */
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

void board_drive(Board *board, int pin, PinDrive drive)
{
    Wire wire = board->wiring.wires[pin];
    if (pin == board->sram_pin)
        sram_select(&board->sram, drive == DRIVE_LOW);
    else
        habits_note_drive(&board->habits, pin, drive);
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

bool board_look(Board *board, bool may_hurry)
{
    Port *port = &board->port;
    Nanos now = bench_now(board->bench);
    if (board->looking_since == NEVER || port_has_new_traffic(port))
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
    habits_note_read(&board->habits, pin);
    if (wire == WIRE_BUSY)
        return board_look(board, may_hurry);
    if (wire == WIRE_SDA && bench_sda(board->bench) >= 0 && bench_busy(board->bench))
        board_look(board, may_hurry);
    return wire == WIRE_SDA ? port_get(&board->port, PIN_SDA) : own_level;
}
