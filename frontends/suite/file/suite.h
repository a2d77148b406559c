/* A suite file, checked and laid out as one Case for each panel of each of its cases. */
#ifndef FRONTENDS_SUITE_FILE_SUITE_H
#define FRONTENDS_SUITE_FILE_SUITE_H

#include <limits.h>

#include "core/check/rules.h"
#include "frontends/host/arguments.h"
#include "panels/yaml_file.h"
#include "sim/condition.h"

typedef enum { SOURCE_TRACE, SOURCE_PROGRAM, SOURCE_SKETCH, SOURCE_FIRMWARE, SOURCE_COUNT } Source;

typedef struct {
    const char *key;     /* in a suite */
    const char *command; /* of epdsim, which runs it */
} SourceInfo;

extern const SourceInfo sources[SOURCE_COUNT];

/* A text of the suite with {panel} filled in, and where it stands. */
typedef struct {
    const char *text;
    YamlValue place;
} Mention;

typedef LIST(Mention) Mentions;

/* A limit that is not given is the largest of its type. */
typedef struct {
    int refreshes;
    Nanos time;
    double energy_mj;
    bool deep_sleep;
} Budget;

typedef struct {
    const char *name;
    const char *panel; /* its name; empty where the trace says which */
    const char *slug;  /* both, as a file name that no other case has */
    size_t line;

    Source source;
    Mentions operands; /* the file, or the program and its arguments */
    Mentions libraries;
    TextList options;     /* for the source's command */
    TextList environment; /* NAME=VALUE */
    Nanos duration;       /* virtual time, for --for; 0 if not given */
    Nanos timeout;        /* real time; 0 for the default */

    bool conditions[CONDITION_COUNT];
    Mentions goldens;
    bool golden_per_refresh;
    bool allowed[RULE_COUNT], required[RULE_COUNT];
    Budget budget;
} Case;

typedef struct {
    YamlFile file;
    char name[NAME_MAX + 1]; /* the file's, without its extension */
    char folder[PATH_MAX];   /* ends with a slash, or is empty */
    LIST(Case) cases;
    LIST(char *) texts; /* those that the cases point to, beside the file's own */
    size_t texts_size;
} Suite;

/* `error` must last as long as the suite: complaints about a Mention's place go there too. */
Suite *suite_read(const char *path, Error *error);
Suite *suite_parse(const char *path, const uint8_t *text, size_t size, Error *error);
void suite_free(Suite *suite);

/* A path of the suite as seen from the current folder. One that is too long comes out empty. */
void suite_path(const Suite *suite, const char *path, char resolved[PATH_MAX]);

#endif
