#include <string.h>

#include "core/base/words.h"
#include "frontends/linux/machine.h"
#include "frontends/linux/time/clocks.h"

/* A Pi's own default is far above what any panel takes, and other boards' are not. */
enum { DEFAULT_SPI_HERTZ = 1000000 };

static bool logical(const Line *line, bool level)
{
    return level != !!(line->flags & GPIO_V2_LINE_FLAG_ACTIVE_LOW);
}

static void on_busy(void *context, Nanos time, bool level)
{
    Machine *machine = context;
    Board *board = &machine->board;
    board->last_change = time;
    if (!board_reports_edges(board))
        return;
    int number = board->wiring.lines[WIRE_BUSY];
    const Line *line = &board->lines[number];
    bool value = logical(line, level);
    if (!(line->flags & (value ? GPIO_V2_LINE_FLAG_EDGE_RISING : GPIO_V2_LINE_FLAG_EDGE_FALLING)))
        return;
    bool is_wall_clock = line->flags & GPIO_V2_LINE_FLAG_EVENT_CLOCK_REALTIME;
    Nanos timestamp = clock_reading(machine, is_wall_clock ? CLOCK_REALTIME : CLOCK_MONOTONIC);
    for (Handle *handle = machine->handles.first; handle; handle = handle->next)
        if (board_reports_edges_to(board, handle))
            handle->node.type->report_edge(handle, number, value, timestamp);
}

static void on_event(void *context, const Bench *bench, const Event *event)
{
    Board *board = &((Machine *)context)->board;
    board->got_command |= event->kind == EVENT_COMMAND;
    if (event->kind == EVENT_COMMAND || event->kind == EVENT_READ)
        board->is_answering = event->kind == EVENT_READ;
    if (event->kind != EVENT_IDLE)
        board->last_change = bench_now(bench);
}

bool board_connect(Machine *machine, const Wiring *wiring, bool three_wire)
{
    Board *board = &machine->board;
    Bench *bench = session_bench(machine->session);
    *board = (Board){
        .port = port_open(bench, three_wire), .wiring = *wiring, .last_change = bench_now(bench)};
    for (size_t i = 0; i < LINE_COUNT; i++)
        board->lines[i].flags = GPIO_V2_LINE_FLAG_INPUT;
    for (size_t i = 0; i < SPI_DEVICE_COUNT; i++)
        board->spi[i] = (SpiDevice){.hertz = DEFAULT_SPI_HERTZ, .word_bits = 8};
    if (wiring->lines[WIRE_CS] == NO_LINE)
        port_set(&board->port, PIN_CS, false); /* tied low */
    return bench_observe(bench, (BenchObserver){machine, .on_event = on_event, .on_busy = on_busy});
}

void board_disconnect(Machine *machine)
{
    bench_unobserve(session_bench(machine->session), machine);
}

void line_claim(Board *board, int line, const char *consumer)
{
    board->lines[line].flags |= GPIO_V2_LINE_FLAG_USED;
    copy_text(board->lines[line].consumer, GPIO_MAX_NAME_SIZE, *consumer ? consumer : "?");
}

/* A line that is let go, or becomes an input, leaves its pin as it was. */
void line_configure(Access access, int line, uint64_t flags, bool value)
{
    Board *board = &access.machine->board;
    uint64_t kept = GPIO_V2_LINE_FLAG_USED | (flags & LINE_DIRECTIONS ? 0 : LINE_DIRECTIONS);
    access.machine->watch.driver = access.thread->tid;
    port_sleep(&board->port, LINE_SETUP_COST);
    board->lines[line].flags = (board->lines[line].flags & kept) | flags;
    if (flags & GPIO_V2_LINE_FLAG_OUTPUT)
        line_set(access, line, value);
}

void line_release(Board *board, int line)
{
    board->lines[line].flags &= LINE_DIRECTIONS;
    board->lines[line].debounce_us = 0;
    board->lines[line].consumer[0] = '\0';
}

void line_set(Access access, int line, bool value)
{
    Board *board = &access.machine->board;
    Line *state = &board->lines[line];
    Pin pin = wiring_pin(&board->wiring, line);
    port_sleep(&board->port, LINE_ACCESS_COST);
    state->level = logical(state, value);
    state->was_driven = true;
    if (!pin)
        return;
    bool is_reset_edge = pin == PIN_RST && port_get(&board->port, pin) != state->level;
    access.machine->watch.driver = access.thread->tid;
    port_set(&board->port, pin, state->level);
    if (is_reset_edge)
        port_sleep(&board->port, RESET_EDGE_COST);
}

static bool input_level(Access access, int line)
{
    Board *board = &access.machine->board;
    Pin pin = wiring_pin(&board->wiring, line);
    if (pin == PIN_BUSY)
        return watch_look(access.machine);
    bool hears_sda = pin == PIN_SDA || (!pin && line == LINE_MISO);
    if (hears_sda && bench_sda(board->port.bench) >= 0) {
        watch_look(access.machine);
        return port_get(&board->port, PIN_SDA);
    }
    return pin ? port_get(&board->port, pin)
               : board->lines[line].flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
}

bool line_get(Access access, int line)
{
    Line *state = &access.machine->board.lines[line];
    port_sleep(&access.machine->board.port, LINE_ACCESS_COST);
    if (state->flags & GPIO_V2_LINE_FLAG_OUTPUT)
        return logical(state, state->level);
    state->was_read = true;
    return logical(state, input_level(access, line));
}

bool board_reports_edges(const Board *board)
{
    int line = board->wiring.lines[WIRE_BUSY];
    return line != NO_LINE && board->lines[line].flags & LINE_EDGES;
}

bool board_reports_edges_to(const Board *board, const Handle *handle)
{
    return board_reports_edges(board) &&
           memchr(handle->lines, board->wiring.lines[WIRE_BUSY], handle->line_count);
}

bool board_has_buttons(const Board *board)
{
    for (int line = 0; line < LINE_COUNT; line++)
        if ((board->lines[line].flags & LINE_EDGES || board->lines[line].was_read) &&
            !wiring_pin(&board->wiring, line))
            return true;
    return false;
}
