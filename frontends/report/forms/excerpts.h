/* The lines of a text input that findings point at. */
#ifndef FRONTENDS_REPORT_FORMS_EXCERPTS_H
#define FRONTENDS_REPORT_FORMS_EXCERPTS_H

#include "core/base/list.h"

typedef struct {
    uint32_t line;
    char text[96]; /* trimmed, and cut with "..." */
} Excerpt;

typedef LIST(Excerpt) Excerpts;

void excerpts_want(Excerpts *excerpts, uint32_t line);

/* In one pass. What cannot be read is simply not quoted. */
void excerpts_read(Excerpts *excerpts, const char *path);

/* NULL if there is nothing to quote. */
const char *excerpts_find(const Excerpts *excerpts, uint32_t line);

#endif
