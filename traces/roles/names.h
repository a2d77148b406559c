/* What channels are called, by the file and by the user, and what that says of their roles. */
#ifndef TRACES_ROLES_NAMES_H
#define TRACES_ROLES_NAMES_H

#include "core/base/words.h"
#include "traces/roles/channels.h"

const char *role_name(Role role);   /* "CS#" */
const char *role_option(Role role); /* "cs", as in --pins */

/* Its number is `channel`. */
void channels_add(Channels *channels, int channel, const char *name);

/* Adds "channel 1 (SCK), channel 2". */
void channels_describe(const Channels *channels, ChannelSet set, Phrase *out);

typedef struct {
    Role role;    /* ROLE_COUNT for none */
    int strength; /* among names for the same role, the higher is the likelier; 0 for none */
    bool is_miso; /* the panel has no such pin, so the line is not worth a look */
} NameHint;

NameHint name_hint(const char *name);

/* "VCI", but not "PWR" or "VCC_EN", which may be switches of either polarity. */
bool names_a_rail(const char *name);

/* "LED" or "IRQ", but not "D5", "GPIO17" or a name in another script. */
bool names_a_purpose(const char *name);

/* The --pins option, taken apart. */
typedef struct {
    char wanted[ROLE_COUNT][CHANNEL_NAME_SIZE]; /* empty where the role is left to detection */
} PinChoice;

/* `text` may be NULL. */
bool pin_choice_parse(const char *text, PinChoice *choice, Error *error);

/* Whether the user wants the role left without a channel. */
bool pin_choice_declines(const PinChoice *choice, Role role);

/* In any letter case, and without as many of its leading scopes ("top.spi.") as the user likes. */
bool name_answers_to(const char *name, const char *wanted);

/* -1 unless it is all digits. */
int wanted_number(const char *wanted);

/* By name, else by number. */
bool channels_find(const Channels *channels, const char *wanted, int *channel, Error *error);

#endif
