/* Serves a program's system calls until its run is over. */
#ifndef FRONTENDS_LINUX_SUPERVISE_H
#define FRONTENDS_LINUX_SUPERVISE_H

#include "frontends/linux/machine.h"

typedef struct {
    enum {
        END_NOT_YET,
        END_EXITED,   /* `value` is its wait status */
        END_HUNG,     /* on a BUSY that will not change */
        END_LIMIT,    /* of --for */
        END_WINDOW,   /* the user closed it */
        END_STUBBORN, /* it went on after the signal in `value` */
        END_FAILED,   /* the machine's error says why */
    } kind;
    int value;
} Ending;

/* None of the program's processes is left afterwards. */
Ending supervise(Machine *machine);

#endif
