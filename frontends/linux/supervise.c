#include "frontends/linux/supervise.h"

#include <signal.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "frontends/host/system.h"
#include "frontends/linux/time/clocks.h"
#include "frontends/linux/traps.h"

/* Real times: how long a program may take to end when told to, how soon a second Ctrl-C counts as
 * telling it to, and how long a stream of calls may keep the other threads from being looked at. */
#define GRACE (2 * SECOND)
#define INSISTENCE (2 * SECOND)
#define LONGEST_NEGLECT (2 * MILLISECOND)

/* Without --for: a program that rests for ever must not run the panel's clock out. */
#define LONGEST_RUN (HOUR * 24 * 365)

typedef struct {
    int descriptor;
    sigset_t mask_before;
    Nanos last_interrupt, give_up_at;
    int ending_signal;
} Signals;

static Signals catch_signals(void)
{
    static const int passed_on[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2};
    Signals signals = {.last_interrupt = -INSISTENCE, .give_up_at = NEVER};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(passed_on); i++)
        sigaddset(&set, passed_on[i]);
    sigprocmask(SIG_BLOCK, &set, &signals.mask_before);
    signals.descriptor = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
    return signals;
}

static int next_signal(const Signals *signals)
{
    struct signalfd_siginfo info;
    return read(signals->descriptor, &info, sizeof info) == sizeof info ? (int)info.ssi_signo : 0;
}

static void release_signals(const Signals *signals)
{
    while (next_signal(signals))
        continue;
    close(signals->descriptor);
    sigprocmask(SIG_SETMASK, &signals->mask_before, NULL);
}

/* A program may have its own use for one Ctrl-C, as an interpreter's prompt has. */
static void pass_signals_on(Machine *machine, Signals *signals)
{
    for (int signal; (signal = next_signal(signals));) {
        Nanos now = host_now();
        program_signal(&machine->program, signal);
        if (signal == SIGTERM || (signal == SIGINT && now - signals->last_interrupt < INSISTENCE)) {
            signals->give_up_at = LESSER(signals->give_up_at, now + GRACE);
            signals->ending_signal = signal;
        }
        if (signal == SIGINT)
            signals->last_interrupt = now;
    }
}

static Ending reason_to_stop(Machine *machine, const Signals *signals)
{
    const char *failure = bench_failure(machine->board.port.bench);
    Nanos limit = machine->time.limit == NEVER ? LONGEST_RUN : machine->time.limit;
    if (failure)
        error_set(&machine->error, "%s", failure);
    return (Ending){*machine->error.message                 ? END_FAILED
                    : machine->watch.has_hung               ? END_HUNG
                    : time_now(machine) >= limit            ? END_LIMIT
                    : session_should_stop(machine->session) ? END_WINDOW
                    : host_now() >= signals->give_up_at     ? END_STUBBORN
                                                            : END_NOT_YET,
                    signals->ending_signal};
}

static Ending serve_all(Machine *machine, Signals *signals)
{
    enum { CALLS, EXIT, SIGNALS };
    struct pollfd watched[] = {[CALLS] = {.fd = machine->program.listener, .events = POLLIN},
                               [EXIT] = {.fd = machine->program.channel, .events = POLLIN},
                               [SIGNALS] = {.fd = signals->descriptor, .events = POLLIN}};
    Ending ending = {END_NOT_YET, 0};
    Nanos patience = 0, last_look = 0;
    while (ending.kind == END_NOT_YET) {
        struct timespec limit = timespec_of(patience);
        bool must_look = ppoll(watched, COUNT_OF(watched), &limit, NULL) <= 0;
        if (watched[EXIT].revents) {
            bool ran = program_status(&machine->program, &ending.value, &machine->error);
            return (Ending){ran ? END_EXITED : END_FAILED, ending.value};
        }
        if (watched[SIGNALS].revents)
            pass_signals_on(machine, signals);
        if (watched[CALLS].revents & POLLIN) {
            Answer answer = traps_serve_next(machine);
            must_look = answer == ANSWER_LATER;
            /* Only a call that the kernel runs can block unseen, and short timers are dear. */
            patience = answer == ANSWER_PASS ? SHORTEST_TICK : LONGEST_TICK;
        } else if (watched[CALLS].revents) {
            watched[CALLS].fd = -1; /* its last process is gone, and the status will follow */
        }
        if (must_look || host_now() - last_look > LONGEST_NEGLECT) {
            patience = time_schedule(machine);
            last_look = host_now();
        }
        ending = reason_to_stop(machine, signals);
    }
    return ending;
}

Ending supervise(Machine *machine)
{
    Signals signals = catch_signals();
    prctl(PR_SET_TIMERSLACK, 1000); /* ns; the usual slack would double our shortest tick */
    Ending ending = serve_all(machine, &signals);
    program_stop(&machine->program);
    release_signals(&signals);
    return ending;
}
