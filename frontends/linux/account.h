/* What the reports say about the program itself: how it ended, and why it drew nothing. */
#ifndef FRONTENDS_LINUX_ACCOUNT_H
#define FRONTENDS_LINUX_ACCOUNT_H

#include "frontends/linux/supervise.h"

void account_for_run(const Machine *machine, Ending ending);

#endif
