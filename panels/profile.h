/* A panel module, as its YAML profile describes it. Plain data that can be copied. */
#ifndef PANELS_PROFILE_H
#define PANELS_PROFILE_H

#include "core/chip/module.h"

typedef struct {
    double white, black;    /* L* */
    double nominal_celsius; /* where the film has the model's speed */
} FilmProfile;

typedef struct {
    char name[64];
    char title[128];
    char basis[400]; /* where its figures come from */
    Module module;
    FilmProfile film;
    double coldest, hottest; /* the operating range */
    double slowest;          /* the sheet's longest refresh over its typical one */
    double supply_volts, update_ma, sleep_ua, deep_sleep_ua;
    int max_partials; /* partial or fast refreshes in a row; 0 if the sheet names no number */
    struct {
        bool has_ping_pong, ping_pong; /* whether it differs, and how */
    } other_batch;
} Profile;

/* A built-in name in any letter case, or the path of a YAML file. */
bool profile_load(const char *name_or_path, Profile *profile, Error *error);

/* Whether profile_load would take it for a path. */
bool profile_is_path(const char *name_or_path);

/* `name` stands for the file in errors, and `extends` paths are relative to it. */
bool profile_parse(const char *name, const uint8_t *text, size_t size, Profile *profile,
                   Error *error);

size_t profile_builtin_count(void);
const char *profile_builtin_name(size_t index);
/* The YAML text of a built-in profile or family; NULL if there is none. */
const char *profile_builtin_text(const char *name);

#endif
