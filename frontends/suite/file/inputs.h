/* Whether the files that a case names are there. */
#ifndef FRONTENDS_SUITE_FILE_INPUTS_H
#define FRONTENDS_SUITE_FILE_INPUTS_H

#include "frontends/suite/file/suite.h"

/* A program with a bare name that is not on PATH but beside the suite gets "./" before it.
 * Complaints go to the suite's error. */
bool case_find_inputs(Suite *suite, Case *item, bool with_goldens);

#endif
