#include "frontends/suite/run/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontends/host/processes.h"
#include "frontends/host/system.h"

/* From SIGTERM to SIGKILL: time to write the picture and the trace of a run that hung. */
#define GRACE (3 * SECOND)

typedef struct {
    pid_t pid;
    int pipe, signals; /* the first is -1 after its end */
    size_t length;     /* of the output */
    Ending *ending;
} Child;

static _Noreturn void become(const Launch *launch, int output)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    for (size_t i = 0; i < launch->environment->count; i++)
        putenv((char *)launch->environment->items[i]);
    if (!*launch->folder || chdir(launch->folder) == 0)
        execv(launch->arguments[0], (char *const *)launch->arguments);
    perror(launch->arguments[0]);
    _exit(EXIT_CANNOT);
}

/* When the buffer is full its third quarter goes, so that the start and the end stay. */
static void make_room(Child *child)
{
    static const char gap[] = "\n[...]\n";
    enum { QUARTER = OUTPUT_KEPT / 4 };
    char *middle = child->ending->output + 2 * QUARTER;
    memcpy(middle - strlen(gap), gap, sizeof gap - 1);
    child->length -= QUARTER;
    memmove(middle, middle + QUARTER, child->length - 2 * QUARTER);
}

/* False if there was nothing to read. */
static bool take_output(Child *child)
{
    if (child->length == OUTPUT_KEPT - 1)
        make_room(child);
    char *end = child->ending->output + child->length;
    ssize_t count = read(child->pipe, end, OUTPUT_KEPT - 1 - child->length);
    if (count == 0) {
        close(child->pipe);
        child->pipe = -1;
    }
    for (; end < child->ending->output + child->length + GREATER(count, 0); end++)
        *end = *end ? *end : '?';
    *end = '\0';
    child->length += GREATER(count, 0);
    return count > 0;
}

/* Reaps the orphans that have ended too. */
static bool has_ended(Child *child)
{
    int status;
    for (pid_t pid; (pid = waitpid(-1, &status, WNOHANG)) > 0;) {
        if (pid == child->pid) {
            child->ending->status = status;
            return true;
        }
    }
    return false;
}

/* False at the deadline, or when SIGTERM comes. */
static bool await(Child *child, Nanos deadline)
{
    while (!has_ended(child)) {
        Nanos left = deadline - host_now();
        if (left <= 0)
            return false;
        struct pollfd watched[] = {{child->pipe, POLLIN, 0}, {child->signals, POLLIN, 0}};
        poll(watched, COUNT_OF(watched), (int)(LESSER(left, HOUR) / MILLISECOND) + 1);
        if (watched[0].revents)
            take_output(child);
        struct signalfd_siginfo signal;
        if (watched[1].revents && read(child->signals, &signal, sizeof signal) > 0 &&
            signal.ssi_signo == SIGTERM) {
            child->ending->cancelled = true;
            return false;
        }
    }
    return true;
}

static void supervise(Child *child, Nanos limit)
{
    Ending *ending = child->ending;
    setpgid(child->pid, child->pid); /* whichever of the two comes first */
    if (!await(child, host_now() + limit)) {
        ending->timed_out = !ending->cancelled;
        kill(child->pid, SIGTERM);
        if (!await(child, host_now() + GRACE))
            kill(-child->pid, SIGKILL);
    }
    host_end_descendants();
    while (child->pipe >= 0 && take_output(child))
        continue;
}

bool process_run(const Launch *launch, Ending *ending, Error *error)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    sigaddset(&signals, SIGTERM);
    int ends[2] = {-1, -1};
    Child child = {.pid = -1, .signals = signalfd(-1, &signals, SFD_CLOEXEC), .ending = ending};
    if (child.signals >= 0 && prctl(PR_SET_CHILD_SUBREAPER, 1) == 0 && pipe2(ends, O_CLOEXEC) == 0)
        child.pid = fork();
    if (child.pid == 0)
        become(launch, ends[1]);
    bool started = child.pid > 0 || FAIL(error, "cannot start a process: %s", strerror(errno));
    close(ends[1]);
    child.pipe = ends[0];
    if (started) {
        fcntl(child.pipe, F_SETFL, O_NONBLOCK);
        supervise(&child, launch->limit);
    }
    close(child.pipe);
    close(child.signals);
    return started;
}
