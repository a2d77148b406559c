/* The board as the sketch's process sees it: the virtual clock, and the way to the panel. */
#ifndef EPDSIM_MACHINE_H
#define EPDSIM_MACHINE_H

#include "mailbox.h"

namespace epdsim
{

constexpr int64_t microsecond = 1000, millisecond = 1000 * microsecond, second = 1000 * millisecond;

/* What a call into the core costs: between an Uno's 4 us for digitalWrite and a fast ARM's 50 ns,
 * and long enough for every controller's pin timing. */
constexpr int64_t call_time = microsecond;

extern Mailbox *mailbox;
extern volatile uint64_t calls; /* into the core, so far */

inline int64_t now()
{
    return mailbox->now;
}

void post(PostKind kind, uint8_t pin, uint32_t value);

/* Has epdsim carry out all posts, and returns its answer to the last. */
uint8_t deliver();

/* Time that is spent on the panel's lines, in which no interrupt is taken. */
void work(int64_t duration);

/* Any other time. */
void pass(int64_t duration);

/* Charges for a call that does nothing to the panel. */
void idle();

/* Something went to the panel, so BUSY may change. */
void touch_panel();

bool read_busy(uint8_t pin);

/* The handler, or NULL, is called on those edges of BUSY that `mode` names. */
void watch_busy(uint8_t pin, void (*handler)(), int mode);
void allow_interrupts(bool allowed);

/* For a sketch that spins on a flag. False if no interrupt is enabled. */
bool await_interrupt();

/* Starts the watch for crashes, and for loops that make no calls. */
void start_watchdog();

} // namespace epdsim

#endif
