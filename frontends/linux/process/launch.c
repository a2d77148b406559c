#include "frontends/linux/process/launch.h"

#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontends/host/processes.h"

typedef enum { NEWS_NONE, NEWS_LISTENING, NEWS_NO_FILTER, NEWS_NOT_STARTED, NEWS_ENDED } NewsKind;

/* What comes up the channel. Down it go signal numbers. */
typedef struct {
    NewsKind kind;
    int value; /* the parent's id, an errno or a wait status */
} News;

typedef union {
    struct cmsghdr header;
    char bytes[CMSG_SPACE(sizeof(int))];
} Enclosure;

typedef struct {
    ProgramPlan plan;
    int channel;
    sigset_t mask; /* as epdsim found them */
    struct sigaction on_child;
} Launch;

static void tell(int channel, News news, int descriptor)
{
    Enclosure enclosure = {{CMSG_LEN(sizeof descriptor), SOL_SOCKET, SCM_RIGHTS}};
    memcpy(CMSG_DATA(&enclosure.header), &descriptor, sizeof descriptor);
    struct msghdr message = {.msg_iov = &(struct iovec){&news, sizeof news},
                             .msg_iovlen = 1,
                             .msg_control = &enclosure,
                             .msg_controllen = descriptor >= 0 ? sizeof enclosure : 0};
    sendmsg(channel, &message, MSG_NOSIGNAL);
}

static News hear(int channel, int *descriptor)
{
    News news = {0};
    Enclosure enclosure = {0};
    struct msghdr message = {.msg_iov = &(struct iovec){&news, sizeof news},
                             .msg_iovlen = 1,
                             .msg_control = &enclosure,
                             .msg_controllen = sizeof enclosure};
    if (recvmsg(channel, &message, MSG_CMSG_CLOEXEC) > 0 && message.msg_controllen > 0)
        memcpy(descriptor, CMSG_DATA(&enclosure.header), sizeof *descriptor);
    return news;
}

static _Noreturn void give_up(const Launch *launch, NewsKind kind)
{
    tell(launch->channel, (News){kind, errno}, -1);
    _exit(127);
}

static _Noreturn void be_program(const Launch *launch)
{
    sigaction(SIGCHLD, &launch->on_child, NULL);
    sigprocmask(SIG_SETMASK, &launch->mask, NULL);
    dup2(launch->plan.output, STDOUT_FILENO);
    int listener = filter_install(launch->plan.traps, launch->plan.trap_count);
    if (listener < 0)
        give_up(launch, NEWS_NO_FILTER);
    tell(launch->channel, (News){NEWS_LISTENING, getppid()}, listener);
    close(listener);
    execvp(launch->plan.arguments[0], launch->plan.arguments);
    give_up(launch, NEWS_NOT_STARTED);
}

static sigset_t set_of(int signal)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, signal);
    return set;
}

static void pass_signal(int channel, pid_t program)
{
    int signal;
    if (recv(channel, &signal, sizeof signal, 0) != sizeof signal)
        _exit(0);
    sigset_t wanted = set_of(signal);
    bool group_had_it = sigtimedwait(&wanted, NULL, &(struct timespec){0}) == signal;
    if (!group_had_it || getpgid(program) != getpgrp())
        kill(program, signal);
}

static _Noreturn void be_parent(const Launch *launch)
{
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* so that the whole program stays below this process */
    sigset_t child = set_of(SIGCHLD);
    struct pollfd watched[] = {{.fd = launch->channel, .events = POLLIN},
                               {.fd = signalfd(-1, &child, SFD_CLOEXEC), .events = POLLIN}};
    pid_t program = watched[1].fd < 0 ? -1 : fork();
    if (program < 0)
        give_up(launch, NEWS_NOT_STARTED);
    if (program == 0)
        be_program(launch);
    for (;;) {
        int status;
        poll(watched, COUNT_OF(watched), -1);
        if (watched[0].revents)
            pass_signal(launch->channel, program);
        sigtimedwait(&child, NULL, &(struct timespec){0});
        for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
            if (ended == program) {
                tell(launch->channel, (News){NEWS_ENDED, status}, -1);
                _exit(0);
            }
        }
    }
}

static _Noreturn void be_keeper(Launch *launch)
{
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &launch->mask);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &launch->on_child);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    pid_t parent = fork();
    if (parent < 0)
        give_up(launch, NEWS_NOT_STARTED);
    if (parent == 0)
        be_parent(launch);
    setpgid(0, 0);
    sigset_t child = set_of(SIGCHLD);
    struct pollfd watched[] = {{.fd = launch->channel}, /* hangs up when epdsim ends */
                               {.fd = signalfd(-1, &child, 0), .events = POLLIN}};
    while (!watched[0].revents && waitpid(parent, NULL, WNOHANG) == 0) {
        poll(watched, COUNT_OF(watched), -1);
        sigtimedwait(&child, NULL, &(struct timespec){0});
    }
    host_end_descendants();
    _exit(0);
}

static bool explain(const Program *program, News news, Error *error)
{
    if (news.kind == NEWS_NOT_STARTED)
        return FAIL(error, "cannot start %s: %s", program->name, strerror(news.value));
    if (news.kind != NEWS_NO_FILTER)
        return FAIL(error, "the process that looks after %s was killed", program->name);
    if (news.value == EBUSY)
        return FAIL(error, "cannot intercept system calls: another supervisor already does, such "
                           "as an outer 'epdsim run', WSL or a container manager");
    return FAIL(error,
                "cannot intercept system calls: %s. 'epdsim run' needs seccomp user notification, "
                "as in Linux 5.19 or later, and a sandbox that allows it",
                strerror(news.value));
}

bool program_start(Program *program, ProgramPlan plan, Error *error)
{
    int ends[2];
    *program = (Program){.name = plan.arguments[0], .listener = -1};
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
        return explain(program, (News){NEWS_NOT_STARTED, errno}, error);
    program->keeper = fork();
    if (program->keeper == 0) {
        close(ends[0]);
        be_keeper(&(Launch){.plan = plan, .channel = ends[1]});
    }
    News news = {NEWS_NOT_STARTED, errno};
    program->channel = ends[0];
    close(ends[1]);
    if (program->keeper > 0)
        news = hear(program->channel, &program->listener);
    if (news.kind != NEWS_LISTENING) {
        program_stop(program);
        return explain(program, news, error);
    }
    program->parent = news.value;
    filter_hurry(program->listener);
    return true;
}

void program_signal(const Program *program, int signal)
{
    send(program->channel, &signal, sizeof signal, MSG_NOSIGNAL | MSG_DONTWAIT);
}

bool program_status(const Program *program, int *status, Error *error)
{
    int none;
    News news = hear(program->channel, &none);
    *status = news.value;
    return news.kind == NEWS_ENDED || explain(program, news, error);
}

void program_stop(Program *program)
{
    close(program->channel);
    if (program->keeper > 0)
        waitpid(program->keeper, NULL, 0);
    if (program->listener >= 0)
        close(program->listener);
}
