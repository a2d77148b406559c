/* --expect: the final picture against a PNG. */
#ifndef FRONTENDS_SESSION_EXPECT_H
#define FRONTENDS_SESSION_EXPECT_H

#include <limits.h>

#include "frontends/report/report.h"
#include "frontends/session/session.h"

typedef struct {
    PictureCheck check;
    bool was_checked;
    char default_path[PATH_MAX];
} Expectation;

/* Before the run, so that a bad file wastes none. Does nothing without --expect. */
bool expectation_load(Expectation *expectation, const SessionOptions *options, Error *error);

/* After bench_finish. A wrong picture leaves a finding and a difference image. */
bool expectation_judge(Expectation *expectation, const SessionOptions *options, Bench *bench,
                       Error *error);

void expectation_clear(Expectation *expectation);

#endif
