/* Holds a run's report to what its case expects. */
#ifndef FRONTENDS_SUITE_RUN_JUDGE_H
#define FRONTENDS_SUITE_RUN_JUDGE_H

#include "frontends/suite/run/trial.h"

/* How the program ended, its findings and the budget. False if the run left no report. */
bool judge_report(Trial *trial);

/* After the pictures, since picture-mismatch can be required too. */
void judge_required_rules(Trial *trial);

#endif
