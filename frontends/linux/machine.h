/* The Raspberry Pi that a program believes it runs on. Its system calls come here one at a time. */
#ifndef FRONTENDS_LINUX_MACHINE_H
#define FRONTENDS_LINUX_MACHINE_H

#include "frontends/linux/devices/board.h"
#include "frontends/linux/files/handles.h"
#include "frontends/linux/process/launch.h"
#include "frontends/linux/time/alarms.h"
#include "frontends/linux/time/schedule.h"
#include "frontends/linux/time/watch.h"
#include "frontends/session/session.h"

struct Machine {
    Session *session;
    Program program;
    Threads threads;
    Board board;
    Tree tree;
    Handles handles;
    VirtualTime time;
    Alarms alarms;
    Watch watch;
    const char *refused; /* the register device that the program last asked for */
    Error error;         /* why the run cannot go on; empty while it can */
};

#endif
