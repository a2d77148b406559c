#include <signal.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "frontends/linux/machine.h"
#include "frontends/linux/process/procfs.h"
#include "frontends/linux/time/clocks.h"

enum { SIGNAL_ALARM = -1 };

typedef struct {
    Nanos first, interval; /* a `first` of 0 is off */
} Setting;

static void drop(Alarms *alarms, size_t index)
{
    if (alarms->items[index].copy >= 0)
        close(alarms->items[index].copy);
    alarms->items[index] = alarms->items[--alarms->count];
}

void alarms_free(Alarms *alarms)
{
    while (alarms->count > 0)
        drop(alarms, 0);
    free(alarms->items);
}

static const Alarm *find(const Alarms *alarms, pid_t process, int number)
{
    for (size_t i = 0; i < alarms->count; i++)
        if (alarms->items[i].process == process && alarms->items[i].number == number)
            return &alarms->items[i];
    return NULL;
}

static Setting what_is_left(const Machine *machine, const Alarm *alarm)
{
    return (Setting){GREATER(alarm->deadline.at - time_now(machine), 1), alarm->interval};
}

static Answer return_itimerval(const Call *call, uint64_t address, Setting setting)
{
    struct itimerval value = {timeval_of(setting.interval), timeval_of(setting.first)};
    return call_return(call, address, &value, sizeof value);
}

static Answer return_itimerspec(const Call *call, uint64_t address, Setting setting)
{
    struct itimerspec value = {timespec_of(setting.interval), timespec_of(setting.first)};
    return call_return(call, address, &value, sizeof value);
}

/* Returns the setting before. */
static Setting set(Machine *machine, pid_t process, int number, int copy, Setting setting)
{
    Alarms *alarms = &machine->alarms;
    Setting before = {0};
    const Alarm *old = find(alarms, process, number);
    if (old) {
        before = what_is_left(machine, old);
        drop(alarms, (size_t)(old - alarms->items));
    }
    Alarm alarm = {process, number, copy, time_deadline(machine, LESSER(setting.first, TIME_LIMIT)),
                   LESSER(setting.interval, TIME_LIMIT)};
    if ((setting.first == 0 || !LIST_PUSH(alarms, alarm)) && copy >= 0)
        close(copy);
    return before;
}

static void fire(const Alarm *alarm)
{
    static const struct itimerspec long_ago = {.it_value.tv_nsec = 1};
    if (alarm->number == SIGNAL_ALARM) {
        kill(alarm->process, SIGALRM);
    } else if (timerfd_settime(alarm->copy, TFD_TIMER_ABSTIME, &long_ago, NULL) == 0) {
        /* It fires from an interrupt, and no more time may pass before it has. */
        poll(&(struct pollfd){.fd = alarm->copy, .events = POLLIN}, 1, 1);
    }
}

bool alarms_ring(Machine *machine)
{
    Alarms *alarms = &machine->alarms;
    bool signalled = false;
    for (size_t i = alarms->count; i-- > 0;) {
        Alarm *alarm = &alarms->items[i];
        Nanos late = time_now(machine) - alarm->deadline.at;
        bool has_owner = threads_find(&machine->threads, alarm->process);
        if (has_owner && late < 0)
            continue;
        if (has_owner) {
            fire(alarm);
            signalled |= alarm->number == SIGNAL_ALARM;
        }
        if (has_owner && alarm->interval > 0)
            alarm->deadline = time_deadline(machine, alarm->interval - late % alarm->interval);
        else
            drop(alarms, i);
    }
    return signalled;
}

Answer on_alarm(Machine *machine, Thread *thread)
{
    Setting setting = {.first = (uint32_t)thread->call.args[0] * SECOND};
    return (set(machine, thread->process, SIGNAL_ALARM, -1, setting).first + SECOND - 1) / SECOND;
}

Answer on_setitimer(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    struct itimerval value;
    if ((int)call->args[0] != ITIMER_REAL || !call_read(call, call->args[1], &value, sizeof value))
        return ANSWER_PASS;
    Setting setting = {nanos_of_timeval(value.it_value), nanos_of_timeval(value.it_interval)};
    if (setting.first < 0 || setting.interval < 0)
        return -EINVAL;
    setting = set(machine, thread->process, SIGNAL_ALARM, -1, setting);
    return call->args[2] ? return_itimerval(call, call->args[2], setting) : 0;
}

Answer on_getitimer(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    const Alarm *alarm = find(&machine->alarms, thread->process, SIGNAL_ALARM);
    if ((int)call->args[0] != ITIMER_REAL || !alarm)
        return ANSWER_PASS;
    return return_itimerval(call, call->args[1], what_is_left(machine, alarm));
}

/* One that the kernel keeps. Virtual time must not run ahead of it. */
Answer on_timer_settime(Machine *machine, Thread *thread)
{
    (void)machine;
    uint64_t first = thread->call.args[2] + offsetof(struct itimerspec, it_value);
    thread->has_real_timer = read_timespec(&thread->call, first) > 0;
    return ANSWER_PASS;
}

Answer on_timerfd_settime(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    int number = (int)call->args[0];
    struct itimerspec value;
    char about[256];
    proc_read(proc_path(thread->tid, "fdinfo/%d", number), about, sizeof about);
    clockid_t clock = (clockid_t)proc_field(about, "\nclockid:", 10);
    if (!clock_is_virtual(clock) || !call_read(call, call->args[2], &value, sizeof value))
        return ANSWER_PASS;
    Setting setting = {nanos_of_timespec(value.it_value), nanos_of_timespec(value.it_interval)};
    if (setting.first < 0 || setting.interval < 0)
        return -EINVAL;
    if (setting.first > 0 && call->args[1] & TFD_TIMER_ABSTIME)
        setting.first = GREATER(clock_time_until(machine, clock, setting.first), 1);

    int copy = proc_borrow(thread->process, number);
    if (copy < 0)
        return on_timer_settime(machine, thread);
    if (timerfd_settime(copy, 0, &(struct itimerspec){0}, NULL) != 0) {
        close(copy);
        return -EINVAL;
    }
    setting = set(machine, thread->process, number, copy, setting);
    return call->args[3] ? return_itimerspec(call, call->args[3], setting) : 0;
}

Answer on_timerfd_gettime(Machine *machine, Thread *thread)
{
    const Call *call = &thread->call;
    int number = (int)call->args[0];
    const Alarm *alarm = find(&machine->alarms, thread->process, number);
    if (number < 0 || !alarm)
        return ANSWER_PASS;
    return return_itimerspec(call, call->args[1], what_is_left(machine, alarm));
}
