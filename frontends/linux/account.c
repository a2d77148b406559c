#include "frontends/linux/account.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

#include "core/base/units.h"
#include "core/base/words.h"

static void tell_exit(const Machine *machine, int status)
{
    Session *session = machine->session;
    const char *name = machine->program.name;
    bool is_stuck = bench_config(session_bench(session))->condition == CONDITION_STUCK_BUSY;
    bool is_signal = WIFSIGNALED(status);
    char how[96];
    if (status == 0)
        return;
    if (is_signal)
        snprintf(how, sizeof how, "signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
    else
        snprintf(how, sizeof how, "exit status %d", WEXITSTATUS(status));
    /* A failed assertion is a way to give up too. */
    if (is_stuck && bench_busy(session_bench(session)) &&
        (!is_signal || WTERMSIG(status) == SIGABRT))
        session_say(session, "%s gave up with %s", name, how);
    else
        session_fail(session, "%s ended with %s", name, how);
}

static void tell_ending(const Machine *machine, Ending ending)
{
    Session *session = machine->session;
    const char *name = machine->program.name;
    if (ending.kind == END_EXITED)
        tell_exit(machine, ending.value);
    else if (ending.kind == END_HUNG && !bench_busy(session_bench(session)))
        session_fail(session,
                     "%s was stopped, since it waits for BUSY to change although the panel is "
                     "ready; BUSY is %s while this chip works, and an edge may have passed already",
                     name, bench_busy_level(session_bench(session)) ? "low" : "high");
    else if (ending.kind == END_STUBBORN)
        session_fail(session, "%s went on after signal %d (%s), and was killed", name, ending.value,
                     strsignal(ending.value));
    else
        session_say(session, "%s was stopped after %s, %s", name,
                    duration_text(time_now(machine)).text,
                    ending.kind == END_HUNG    ? "since it would wait for BUSY for ever"
                    : ending.kind == END_LIMIT ? "the limit that --for sets"
                                               : "when the window was closed");
}

/* The lines that the program used and that lead nowhere. */
static bool list_stray_lines(const Board *board, char *text, size_t size)
{
    Phrase list = phrase_over(text, size);
    for (int number = 0; number < LINE_COUNT; number++) {
        const Line *line = &board->lines[number];
        if ((line->was_driven || line->was_read) && !wiring_pin(&board->wiring, number))
            phrase_item(&list, "%d", number);
    }
    return list.length > 0;
}

static void tell_stray_lines(const Machine *machine)
{
    const Board *board = &machine->board;
    char stray[256], unused[128];
    Phrase list = phrase_over(unused, sizeof unused);
    unsigned needed = PIN_RST | PIN_BUSY | (board->port.three_wire ? 0 : PIN_DC) |
                      (board->got_command ? 0 : PIN_CS);
    for (Wire wire = 0; wire < WIRE_COUNT; wire++) {
        int number = board->wiring.lines[wire];
        if (!(wires[wire].pin & needed) || number == NO_LINE)
            continue;
        const Line *line = &board->lines[number];
        if (wire == WIRE_BUSY ? !line->was_read : !line->was_driven)
            phrase_item(&list, "%s=%d", wires[wire].key, number);
    }
    if (list.length > 0 && list_stray_lines(board, stray, sizeof stray))
        session_say(machine->session,
                    "the program used GPIO %s, where nothing is connected, but not %s; "
                    "if it is wired otherwise, say how with --pins",
                    stray, unused);
}

static const char *why_untouched(const Machine *machine)
{
    const SpiDevice *spi = machine->board.spi;
    if (spi[0].was_used)
        return "it sent to /dev/spidev0.0, but never with CS# and D/C# both low";
    if (spi[1].was_used)
        return "it sent to /dev/spidev0.1; --pins cs=7 puts the panel there";
    if (spi[2].was_used)
        return "it sent to /dev/spidev1.0, and the panel is on /dev/spidev0.0";
    return "it must send to /dev/spidev0.0, or bit-bang through /dev/gpiochip0 or /sys/class/gpio";
}

void account_for_run(const Machine *machine, Ending ending)
{
    const Board *board = &machine->board;
    tell_ending(machine, ending);
    if (!board->got_command)
        session_say(machine->session, "no command reached the panel: %s", why_untouched(machine));
    tell_stray_lines(machine);
    if (machine->refused)
        session_say(machine->session,
                    "the program was refused %s: mapped registers, as bcm2835, wiringPi and "
                    "RPi.GPIO use them, cannot be emulated; use its lgpio or libgpiod back end",
                    machine->refused);
    if (board->wrong_spi_mode)
        session_say(machine->session,
                    "the program used SPI mode %u, in which data changes just as the chip samples "
                    "it; the panel needs mode 0 or 3",
                    board->wrong_spi_mode);
}
