/* A subcommand and its options, declared once for parsing, --help, the man page and completion. */
#ifndef FRONTENDS_HOST_ARGUMENTS_H
#define FRONTENDS_HOST_ARGUMENTS_H

#include <stdio.h>

#include "core/base/error.h"
#include "core/base/list.h"

enum { EXIT_CLEAN = 0, EXIT_FINDINGS = 1, EXIT_CANNOT = 2 };

typedef struct {
    const char *name;  /* without the dashes; NULL ends a table */
    const char *value; /* "FILE"; NULL for a flag */
    bool (*set)(void *field, const char *value, Error *error);
    size_t offset; /* of the field in the group's settings */
    const char *help;
    char letter; /* the short form, if it has one */
} Option;

typedef LIST(const char *) TextList;

/* Setters for the usual types of field. */
bool option_flag(void *field, const char *value, Error *error);      /* bool */
bool option_text(void *field, const char *value, Error *error);      /* const char * */
bool option_text_list(void *field, const char *value, Error *error); /* TextList */
bool option_duration(void *field, const char *value, Error *error);  /* Nanos, above 0 */
bool option_frequency(void *field, const char *value, Error *error); /* double */
bool option_count(void *field, const char *value, Error *error);     /* uint64_t */

typedef struct {
    const char *title;
    const Option *options;
    size_t offset; /* of its settings in the subcommand's */
} OptionGroup;

enum { MAX_OPTION_GROUPS = 5, ANY_NUMBER = -1 };

typedef struct {
    const char *name;
    const char *operands; /* "FILE" */
    int least, most;      /* operands. With ANY_NUMBER, the first one ends the options */
    const char *summary;  /* one line */
    const char *details;  /* paragraphs; lines that start with spaces are examples */
    OptionGroup groups[MAX_OPTION_GROUPS];
    size_t settings_size;                        /* they start as zeros */
    int (*run)(void *settings, char **operands); /* NULL-terminated; returns the exit status */
} Subcommand;

/* `arguments` follow the subcommand's name and end with NULL. Returns the exit status. */
int subcommand_main(const Subcommand *subcommand, char **arguments);

void subcommand_help(const Subcommand *subcommand, FILE *out);

/* Prints "epdsim: message" to standard error and returns EXIT_CANNOT. */
int complain(const Error *error);

#endif
