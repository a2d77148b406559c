/* alarm, setitimer and timerfd, in virtual time. */
#ifndef FRONTENDS_LINUX_TIME_ALARMS_H
#define FRONTENDS_LINUX_TIME_ALARMS_H

#include "frontends/linux/process/filter.h"

typedef struct {
    pid_t process;
    int number; /* of the timerfd in that process; -1 for its SIGALRM */
    int copy;   /* ours of the timerfd */
    Deadline deadline;
    Nanos interval;
} Alarm;

typedef LIST(Alarm) Alarms;

/* Fires those that are due. True if it sent a signal. */
bool alarms_ring(Machine *machine);
void alarms_free(Alarms *alarms);

Handler on_alarm, on_setitimer, on_getitimer, on_timerfd_settime, on_timerfd_gettime,
    on_timer_settime;

#endif
