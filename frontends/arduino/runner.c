#include "frontends/arduino/runner.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontends/arduino/core/src/mailbox.h"
#include "frontends/arduino/crash.h"

/* How soon a closed window is noticed while the sketch computes. */
static const struct timeval patience = {.tv_usec = 50000};

typedef struct {
    Board *board;
    Mailbox *mailbox;
    int doorbell;
    pid_t process;
    bool told_of_spi;
} Runner;

_Static_assert((int)MAILBOX_PINS == (int)BOARD_PINS, "a post can name any of the board's pins");

static void take_pin(Runner *runner, const Post *post)
{
    static const PinDrive drives[] = {[PIN_IS_HIGH] = DRIVE_PULL_UP,
                                      [PIN_IS_OUTPUT] = DRIVE_LOW,
                                      [PIN_IS_OUTPUT | PIN_IS_HIGH] = DRIVE_HIGH};
    board_drive(runner->board, post->pin, drives[post->value % COUNT_OF(drives)]);
}

static void take_read(Runner *runner, const Post *post)
{
    runner->mailbox->answer = board_read(runner->board, post->pin, post->value, true);
}

static void take_spi_format(Runner *runner, const Post *post)
{
    board_set_spi(runner->board, (SpiFormat){.hertz = GREATER(post->value, 1),
                                             .mode = post->pin & 3,
                                             .lsb_first = post->pin & SPI_IS_LSB_FIRST});
}

static void take_spi(Runner *runner, const Post *post)
{
    runner->mailbox->answer = board_transfer(runner->board, (uint8_t)post->value, true);
}

static void take_spi_while_off(Runner *runner, const Post *post)
{
    (void)post;
    if (!runner->told_of_spi)
        session_say(runner->board->session,
                    "the sketch called SPI.transfer() while SPI was off, so nothing was sent; "
                    "call SPI.begin() first");
    runner->told_of_spi = true;
    runner->mailbox->answer = 0;
}

static void take_serial(Runner *runner, const Post *post)
{
    fputc((uint8_t)post->value, runner->board->serial);
}

static void take_rest(Runner *runner, const Post *post)
{
    (void)post;
    board_rest(runner->board);
}

static void (*const handlers[POST_KINDS])(Runner *, const Post *) = {
    [POST_PIN] = take_pin,
    [POST_READ] = take_read,
    [POST_SPI_FORMAT] = take_spi_format,
    [POST_SPI] = take_spi,
    [POST_SPI_WHILE_OFF] = take_spi_while_off,
    [POST_SERIAL] = take_serial,
    [POST_REST] = take_rest,
};

/* It grows with all that the chip is told, status commands aside. */
static uint32_t count_news(const Board *board)
{
    return bench_traffic(board->bench) + board->data_events;
}

/* A sketch with a stray pointer can write anything into the mailbox, so nothing in it
 * is trusted. */
static void empty_mailbox(Runner *runner)
{
    Board *board = runner->board;
    Mailbox *mailbox = runner->mailbox;
    uint32_t news = count_news(board);
    for (uint32_t i = 0; i < mailbox->count && i < MAILBOX_POSTS; i++) {
        Post post = mailbox->posts[i];
        if (!board_advance(board, CLAMPED(post.time, 0, TIME_LIMIT)))
            break;
        if (post.kind < POST_KINDS && handlers[post.kind])
            handlers[post.kind](runner, &post);
    }
    mailbox->count = 0;
    mailbox->time = bench_now(board->bench);
    mailbox->busy_level = bench_busy_level(board->bench);
    mailbox->busy_change = bench_next_busy_change(board->bench);
    mailbox->is_silent = board_spi_is_silent(board);
    mailbox->was_in_vain = bench_busy_is_endless(board->bench) && count_news(board) == news;
}

/* False if the process ended before the run did. */
static bool serve(Runner *runner)
{
    Board *board = runner->board;
    while (board_advance(board, bench_now(board->bench))) {
        char bell;
        ssize_t length = recv(runner->doorbell, &bell, 1, 0);
        if (length < 0 && (errno == EAGAIN || errno == EINTR))
            continue;
        if (length != 1)
            return false;
        empty_mailbox(runner);
        if (!board->is_over)
            send(runner->doorbell, &bell, 1, MSG_NOSIGNAL);
    }
    return true;
}

static void tell_of_exit(Runner *runner, const char *program, int status)
{
    Board *board = runner->board;
    const Mailbox *mailbox = runner->mailbox;
    char text[512];
    Phrase how = phrase_over(text, sizeof text);
    empty_mailbox(runner);
    board_advance(board, CLAMPED(mailbox->now, 0, TIME_LIMIT));
    if (WIFSIGNALED(status)) {
        phrase_add(&how, "crashed (%s)", strsignal(WTERMSIG(status)));
        crash_describe_place(program, mailbox->frames, MAILBOX_FRAMES, &how);
        (WTERMSIG(status) == SIGABRT ? board_give_up : board_crash)(board, text);
    } else if (WEXITSTATUS(status) != 0) {
        phrase_add(&how, "exited with status %d", WEXITSTATUS(status));
        board_give_up(board, text);
    } else if (mailbox->halt == HALT_NO_CALLS) {
        phrase_add(&how, "computed for %d s without a call into the core", LONGEST_COMPUTATION);
        board_park(board, text);
    } else {
        board_park(board, mailbox->halt ? "entered an endless loop" : "exited");
    }
}

/* In the child, which epdsim alone ends: Ctrl-C is not for it. */
static _Noreturn void become_sketch(const char *program, int memory, int doorbell, int serial)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    signal(SIGHUP, SIG_IGN);
    memory = fcntl(memory, F_DUPFD_CLOEXEC, DOORBELL_DESCRIPTOR + 1);
    doorbell = fcntl(doorbell, F_DUPFD_CLOEXEC, DOORBELL_DESCRIPTOR + 1);
    dup2(serial, STDOUT_FILENO);
    if (dup2(memory, MAILBOX_DESCRIPTOR) >= 0 && dup2(doorbell, DOORBELL_DESCRIPTOR) >= 0)
        execl(program, program, NULL);
    _exit(EXIT_CANNOT);
}

static void set_roles(Mailbox *mailbox, const Board *board)
{
    static const uint8_t roles[WIRE_COUNT + 1] = {
        [WIRE_RST] = ROLE_TO_PANEL, [WIRE_DC] = ROLE_DC,        [WIRE_CS] = ROLE_TO_PANEL,
        [WIRE_BUSY] = ROLE_BUSY,    [WIRE_PWR] = ROLE_TO_PANEL, [WIRE_SCL] = ROLE_TO_PANEL,
        [WIRE_SDA] = ROLE_SDA,      [WIRE_COUNT] = ROLE_SPARE};
    for (int pin = 0; pin < BOARD_PINS; pin++)
        mailbox->roles[pin] = pin == board->sram_pin ? ROLE_SRAM : roles[board->wiring.wires[pin]];
}

static bool start(Runner *runner, const char *program)
{
    int sockets[2] = {-1, -1};
    int memory = memfd_create("mailbox", MFD_CLOEXEC);
    if (memory >= 0 && ftruncate(memory, sizeof(Mailbox)) == 0)
        runner->mailbox =
            mmap(NULL, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    if (runner->mailbox != MAP_FAILED && access(program, X_OK) == 0 &&
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) == 0) {
        set_roles(runner->mailbox, runner->board);
        runner->process = fork();
        if (runner->process == 0)
            become_sketch(program, memory, sockets[1], fileno(runner->board->serial));
        runner->doorbell = sockets[0];
        setsockopt(runner->doorbell, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
        close(sockets[1]);
    }
    if (memory >= 0)
        close(memory);
    return runner->process > 0;
}

bool run_sketch(Board *board, const char *program, Error *error)
{
    Runner runner = {.board = board, .mailbox = MAP_FAILED, .doorbell = -1};
    bool ok =
        start(&runner, program) || FAIL(error, "%s: cannot run: %s", program, strerror(errno));
    if (ok) {
        int status = 0;
        bool ended_itself = !serve(&runner);
        kill(runner.process, SIGKILL);
        while (waitpid(runner.process, &status, 0) < 0 && errno == EINTR)
            continue;
        if (ended_itself)
            tell_of_exit(&runner, program, status);
    }
    if (runner.mailbox != MAP_FAILED)
        munmap(runner.mailbox, sizeof(Mailbox));
    if (runner.doorbell >= 0)
        close(runner.doorbell);
    return ok;
}
