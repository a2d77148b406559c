#include "frontends/replay/feed/live_input.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

/* Harmless by default, and nothing else here sends it. */
#define CUT_SIGNAL SIGURG

static struct sigaction usual_interrupt;

/* The read that the signal has broken off starts again, and finds the end of /dev/null. */
static void on_signal(int number)
{
    int before = errno;
    int nothing = open("/dev/null", O_RDONLY);
    (void)number;
    dup2(nothing, STDIN_FILENO);
    close(nothing);
    errno = before;
}

void live_input_begin(void)
{
    struct sigaction once = {.sa_handler = on_signal, .sa_flags = SA_RESTART | SA_RESETHAND};
    sigaction(CUT_SIGNAL, &once, NULL);
    sigaction(SIGINT, &once, &usual_interrupt);
}

void live_input_finish(void)
{
    sigaction(SIGINT, &usual_interrupt, NULL);
}

void live_input_cut(void)
{
    kill(getpid(), CUT_SIGNAL);
}
