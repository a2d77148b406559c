/* Turns a sketch, the libraries that it includes and the core into a program for this machine. */
#ifndef FRONTENDS_ARDUINO_COMPILE_BUILD_H
#define FRONTENDS_ARDUINO_COMPILE_BUILD_H

#include "frontends/arduino/compile/files.h"
#include "frontends/board/board.h"

typedef struct {
    TextList libraries, defines;
} BuildOptions;

/* The program's path, or NULL after the compiler's messages have gone to standard error. It gives
 * up when the user interrupts the board. */
const char *build_sketch(Pool *pool, const char *path, const BuildOptions *options,
                         const Board *board, Error *error);

#endif
