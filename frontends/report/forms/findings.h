/* Remarks and findings alone, for a command that has a report of its own around them. */
#ifndef FRONTENDS_REPORT_FORMS_FINDINGS_H
#define FRONTENDS_REPORT_FORMS_FINDINGS_H

#include <cJSON.h>

#include "frontends/report/report.h"

/* Escape sequences, or empty strings where there is to be no colour. */
typedef struct {
    const char *plain, *bold, *faint, *good, *help;
    const char *severities[SEVERITY_ERROR + 1];
} Colours;

const Colours *colours_for(FILE *out);

void print_remarks(const Report *report, FILE *out);

/* As a compiler does. Without `with_times` only the line says where a finding is. */
void print_findings(const Report *report, bool with_times, FILE *out);

/* The fields "remarks" and "findings". */
void json_add_findings(cJSON *root, const Report *report);

#endif
