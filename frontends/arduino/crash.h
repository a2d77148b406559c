/* Where a sketch crashed. */
#ifndef FRONTENDS_ARDUINO_CRASH_H
#define FRONTENDS_ARDUINO_CRASH_H

#include "core/base/words.h"

/* Adds " at FILE:LINE" for the innermost of the frames that is the user's code, if addr2line is
 * there and knows one. `frames` is as backtrace() gave it in the signal's handler, then zeros. */
void crash_describe_place(const char *program, const uint64_t *frames, size_t count,
                          Phrase *phrase);

#endif
