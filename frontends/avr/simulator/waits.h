/* simavr runs at a few times real speed, and e-paper firmware waits nearly all the time. So waits
 * are recognised and skipped, while timers, interrupts and BUSY keep their times. */
#ifndef FRONTENDS_AVR_SIMULATOR_WAITS_H
#define FRONTENDS_AVR_SIMULATOR_WAITS_H

#include "frontends/avr/simulator/mcu.h"

typedef enum {
    WAIT_NONE,
    WAIT_FOR_TIME,  /* a delay */
    WAIT_FOR_EVENT, /* a loop that only an interrupt or a pin can end */
} WaitKind;

/* Runs a few instructions to see what the processor is doing, and skips ahead if it only waits. */
WaitKind skip_wait(Mcu *mcu);

#endif
