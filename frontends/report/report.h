/* A finished run, in each form that people and programs read. */
#ifndef FRONTENDS_REPORT_REPORT_H
#define FRONTENDS_REPORT_REPORT_H

#include <stdio.h>

#include "frontends/report/compare.h"
#include "sim/history/journal.h"

/* What --expect found. */
typedef struct {
    const char *expected;
    const char *difference; /* where the image was saved; NULL if the picture is right */
    Picture picture;        /* the expected one */
    Comparison comparison;
} PictureCheck;

typedef struct {
    const char *source;  /* the file or program */
    bool source_is_file; /* and findings may quote its lines */
    const Bench *bench;
    Journal *journal;     /* only for the forms that replay the run: GIF and HTML */
    char *const *remarks; /* choices that were made for the user */
    size_t remark_count;
    const PictureCheck *check;      /* NULL if there was none */
    const char *failure;            /* how the program failed; NULL if it did not */
    bool with_notes, findings_only; /* for the text */
} Report;

/* There is an error finding, or the program failed. */
bool report_has_failed(const Report *report);

/* Write errors are left on the stream for its owner to find. */
void report_text(const Report *report, FILE *out);
bool report_json(const Report *report, FILE *out, Error *error);
bool report_junit(const Report *report, FILE *out, Error *error);
bool report_gif(const Report *report, FILE *out, Error *error);
bool report_html(const Report *report, FILE *out, Error *error);

#endif
