#ifndef EPDSIM_UTIL_DELAY_H
#define EPDSIM_UTIL_DELAY_H

#include <Arduino.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): avr-libc's names */
#define _delay_ms(milliseconds) delayMicroseconds((milliseconds)*1000)
#define _delay_us(microseconds) delayMicroseconds(microseconds)
/* NOLINTEND(bugprone-reserved-identifier) */

#endif
