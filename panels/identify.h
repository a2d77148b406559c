/* Narrows the built-in modules down to those that some traffic can be meant for: the controller by
 * the fit of the commands to its table, the glass by the sizes that they announce. */
#ifndef PANELS_IDENTIFY_H
#define PANELS_IDENTIFY_H

#include "panels/profile.h"

typedef struct Survey Survey;

enum { MAX_CANDIDATES = 16 };

typedef struct {
    const char *candidates[MAX_CANDIDATES]; /* built-in names, all fitting equally well */
    size_t count;
    char reason[400]; /* why these, or why there is none */
} Shortlist;

/* NULL if out of memory. */
Survey *survey_create(void);
void survey_destroy(Survey *survey);

/* Takes bytes, not pins; other events are ignored. */
void survey_put(Survey *survey, const Event *event);

/* Whether a picture has been written and shown, after which little more is to be learnt. */
bool survey_saw_picture(const Survey *survey);

void survey_conclude(Survey *survey, Shortlist *shortlist);

#endif
