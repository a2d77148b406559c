/* A run under way: its files, and the reasons found so far for failing it. */
#ifndef FRONTENDS_SUITE_RUN_TRIAL_H
#define FRONTENDS_SUITE_RUN_TRIAL_H

#include "core/base/words.h"
#include "frontends/suite/plan.h"

/* Files in the scratch folder. A failure keeps all but those in REFRESHES_FOLDER. */
#define REPORT_FILE "report.json"
#define TRACE_FILE "trace.epdtrace"
#define OUTPUT_FILE "output.txt"
#define ACTUAL_FILE "actual.png"
#define DIFFERENCE_FILE "difference.png"
#define NUMBERED_ACTUAL_FILE "actual-%03zu.png"
#define NUMBERED_DIFFERENCE_FILE "difference-%03zu.png"
#define REFRESHES_FOLDER "refreshes"

typedef struct {
    const Plan *plan;
    const Run *run;
    char scratch[PATH_MAX]; /* absolute */
    Phrase reasons;
} Trial;

typedef struct {
    char text[PATH_MAX];
} Path;

/* Makes the scratch folder. Even if that fails, the trial can be given reasons. */
bool trial_open(Trial *trial, const Plan *plan, const Run *run, Error *error);

/* A file in the scratch folder. */
Path trial_path(const Trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);

void trial_fail(Trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);

static inline bool trial_has_failed(const Trial *trial)
{
    return trial->reasons.length > 0;
}

/* Replaces what the same run left last time by the scratch files if it failed, or by nothing. */
void trial_keep_evidence(Trial *trial);

void trial_close(Trial *trial);

/* The copy appears whole or not at all, and its folder is made. */
bool copy_file(const char *from, const char *to, Error *error);

#endif
