/* Runs the compiler and its kin, without a shell. */
#ifndef FRONTENDS_ARDUINO_COMPILE_TOOL_H
#define FRONTENDS_ARDUINO_COMPILE_TOOL_H

#include <sys/types.h>

#include "frontends/arduino/compile/files.h"

/* The program's path by PATH, or NULL. */
const char *tool_find(Pool *pool, const char *name);

/* All that it prints goes to the file `log`, in English. It cannot outlive epdsim. Returns its
 * process, or -1. */
pid_t tool_start(TextList *command, const char *log);

/* Waits for it; true if it succeeded. */
bool tool_wait(pid_t process);

/* Appends each of the arguments, up to a NULL. */
void command_add(TextList *command, ...) __attribute__((sentinel));

#endif
