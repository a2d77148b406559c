/* Runs a built sketch in a process of its own, and does on the board what it posts. */
#ifndef FRONTENDS_ARDUINO_RUNNER_H
#define FRONTENDS_ARDUINO_RUNNER_H

#include "frontends/board/board.h"

/* Returns when the run is over and the process is gone. Fails only if it cannot be started. */
bool run_sketch(Board *board, const char *program, Error *error);

#endif
