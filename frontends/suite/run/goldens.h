/* A run's pictures against the expected ones. */
#ifndef FRONTENDS_SUITE_RUN_GOLDENS_H
#define FRONTENDS_SUITE_RUN_GOLDENS_H

#include "frontends/suite/run/trial.h"

/* Compares those that are not this run's to write. */
void goldens_check(Trial *trial);

/* Writes those that are, if they are missing or no longer match and the run has not failed. */
void goldens_update(Trial *trial);

#endif
