/* A finished run, in each form that people and programs read. */
#ifndef FRONTENDS_REPORT_REPORT_H
#define FRONTENDS_REPORT_REPORT_H

#include <stdio.h>

#include "sim/journal.h"

typedef struct {
    const char *source; /* the file or program */
    const Bench *bench;
    Journal *journal;     /* only for the forms that replay the run */
    char *const *remarks; /* choices that were made for the user */
    size_t remark_count;
    const char *failure;            /* how the program failed; NULL if it did not */
    bool with_notes, findings_only; /* for the text */
} Report;

/* Write errors are left on the stream for its owner to find. */
bool report_text(const Report *report, FILE *out, Error *error);
bool report_json(const Report *report, FILE *out, Error *error);

#endif
