#include "frontends/board/endings.h"

#include <signal.h>

#include "core/base/units.h"
#include "frontends/host/system.h"

/* A run is not cut in mid-transfer, which would look like the driver's mistake: it goes on until
 * the bus has paused, but not for ever. */
#define PAUSE MILLISECOND
#define LONGEST_OVERRUN (5 * SECOND)

/* A program that has not read BUSY for this long is no longer waiting for it. */
#define LONGEST_POLL_INTERVAL MINUTE

/* Of a status command to a panel that is ready. Such a loop would take long to reach any limit. */
enum { MOST_REPEATS = 50000 };

/* Under --speed, the real time between two steps of the bench. */
#define PACE (10 * MILLISECOND)

static volatile sig_atomic_t is_signalled;

static void on_signal(int number)
{
    (void)number;
    is_signalled = 1;
}

void endings_catch_signals(bool is_catching)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    struct sigaction action = {.sa_handler = is_catching ? on_signal : SIG_DFL};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaction(numbers[i], &action, NULL);
}

bool board_is_interrupted(const Board *board)
{
    return is_signalled || session_should_stop(board->session);
}

static Quantity elapsed(const Board *board)
{
    return duration_text(bench_now(board->bench));
}

static Nanos last_activity(const Board *board)
{
    return GREATER(board->last_traffic, board->last_wait);
}

static bool is_looking(const Board *board)
{
    return board->looking_since != NEVER && !port_has_new_traffic(&board->port) &&
           bench_now(board->bench) - board->last_look < LONGEST_POLL_INTERVAL;
}

/* A wait that may be a hang is followed to its outcome, even if loop() returns between reads. */
static Nanos limit_of(const Board *board)
{
    Nanos limit = board->duration ? board->duration : DEFAULT_DURATION;
    if (board->last_wait + LONGEST_POLL_INTERVAL > limit && board->port.polling_since < limit &&
        !port_has_new_traffic(&board->port) && bench_busy_is_endless(board->bench))
        return board->last_wait + LONGEST_POLL_INTERVAL;
    return limit;
}

static void end_in_vain_wait(Board *board)
{
    board->is_over = true;
    session_fail(board->session,
                 "%s hangs: it keeps waiting, though BUSY is %s because the panel is ready. Is it "
                 "written for another controller, or for BUSY on another pin?",
                 board->program, bench_busy_level(board->bench) ? "high" : "low");
}

static void end_at_limit(Board *board)
{
    bool is_long_wait =
        is_looking(board) && bench_now(board->bench) - board->looking_since > QUIET_LIMIT;
    board->is_over = true;
    if (is_long_wait && !bench_busy(board->bench))
        end_in_vain_wait(board);
    else if (!board->duration)
        session_say(board->session, "%s was stopped at the default limit of %s; --for sets another",
                    board->program, duration_text(DEFAULT_DURATION).text);
}

/* Nobody should have to sit through the quiet that ends a run. If more traffic comes after all, it
 * still waits for its real time. */
static bool may_run_ahead(const Board *board)
{
    return !board->has_window && !board->duration &&
           board->last_rest > last_activity(board) + SECOND;
}

static void pace_to(Board *board, Nanos time)
{
    for (Nanos lag; !may_run_ahead(board) && (lag = session_lag(board->session, time)) > PACE;) {
        Nanos now = bench_now(board->bench);
        if (board_is_interrupted(board))
            return;
        host_sleep(PACE);
        bench_advance_to(board->bench, now + (Nanos)((double)(time - now) * PACE / (double)lag));
    }
    bench_advance_to(board->bench, time);
}

bool board_advance(Board *board, Nanos time)
{
    if (board->is_over)
        return false;
    Nanos limit = limit_of(board);
    Nanos pause = bench_busy(board->bench) ? 0 : board->last_traffic + PAUSE;
    Nanos end = CLAMPED(pause, limit, limit + LONGEST_OVERRUN);
    pace_to(board, LESSER(time, end));
    if (bench_failure(board->bench)) {
        board->is_over = true;
    } else if (board->repeats > MOST_REPEATS) {
        end_in_vain_wait(board);
    } else if (time >= end && bench_now(board->bench) >= end) {
        end_at_limit(board);
    } else if (board_is_interrupted(board)) {
        board->is_over = true;
        session_say(board->session, "%s was interrupted after %s", board->program,
                    elapsed(board).text);
    }
    return !board->is_over;
}

void board_rest(Board *board)
{
    board->looking_since = NEVER;
    board->last_rest = bench_now(board->bench);
    if (board->duration || board->is_over ||
        bench_now(board->bench) < last_activity(board) + QUIET_LIMIT)
        return;
    board->is_over = true;
    session_say(board->session,
                "the run ended because %s had left the panel alone for %s; --for runs longer",
                board->program, duration_text(QUIET_LIMIT).text);
}

void board_park(Board *board, const char *how)
{
    if (board->is_over)
        return;
    board->is_over = true;
    session_say(board->session, "the run ended after %s because %s %s", elapsed(board).text,
                board->program, how);
    bench_advance_to(board->bench,
                     board->duration ? board->duration : last_activity(board) + QUIET_LIMIT);
}

void board_give_up(Board *board, const char *how)
{
    if (bench_config(board->bench)->condition == CONDITION_STUCK_BUSY)
        board_park(board, how);
    else
        board_crash(board, how);
}

void board_crash(Board *board, const char *how)
{
    if (!board->is_over)
        session_fail(board->session, "after %s, %s %s", elapsed(board).text, board->program, how);
    board->is_over = true;
}

void endings_hang(Board *board)
{
    board->is_over = true;
    session_say(board->session, "%s was stopped after it had waited %s for BUSY", board->program,
                duration_text(HANG_LIMIT).text);
}
