/* JUnit XML, as CI servers read it. Any text may hold any bytes. */
#ifndef FRONTENDS_REPORT_JUNIT_H
#define FRONTENDS_REPORT_JUNIT_H

#include <stdio.h>

#include "core/base/base.h"

typedef enum {
    JUNIT_PASSED,
    JUNIT_FAILED,
    JUNIT_ERROR, /* it could not be run */
    JUNIT_SKIPPED,
    JUNIT_OUTCOME_COUNT,
} JunitOutcome;

typedef struct {
    const char *group, *name; /* `classname` and `name` */
    Nanos duration;
    JunitOutcome outcome;
    /* Each may be NULL. The first three are for a case that did not pass. */
    const char *type;    /* such as a rule id */
    const char *message; /* one line */
    const char *details;
    const char *output;
} JunitCase;

/* A whole document of one suite. Write errors are left on the stream. */
void junit_write(FILE *out, const char *suite, const JunitCase *cases, size_t count);

#endif
