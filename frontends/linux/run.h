/* epdsim run: an unmodified Linux program against a virtual panel. */
#ifndef FRONTENDS_LINUX_RUN_H
#define FRONTENDS_LINUX_RUN_H

#include "frontends/host/pin_list.h"
#include "frontends/session/session.h"

typedef struct {
    SessionOptions session;
    PinList pins;
    Nanos limit;
} RunSettings;

/* `context` is a RunSettings. Returns the exit status. */
int run_linux_program(void *context, char **arguments);

#endif
