/* What the user can ask for, and the keys that do it. One table serves input and help. */
#ifndef FRONTENDS_WINDOW_LOGIC_KEYS_H
#define FRONTENDS_WINDOW_LOGIC_KEYS_H

#include "core/base/base.h"

typedef enum {
    VERB_NONE,
    VERB_PLAY,
    VERB_FRAME,
    VERB_COMMAND,
    VERB_REFRESH,
    VERB_FINDING,
    VERB_JUMP,
    VERB_SPEED,
    VERB_FOLD,
    VERB_LENS,
    VERB_LENS_ALL,
    VERB_ZOOM,
    VERB_FIT,
    VERB_TURN,
    VERB_NEXT_LAYER,
    VERB_LAYER, /* the argument is a Layer */
    VERB_TAB,   /* the argument is a Tab */
    VERB_NEXT_TAB,
    VERB_SIDEBAR,
    VERB_SAVE,
    VERB_HELP,
    VERB_DISMISS,
    VERB_QUIT,
    VERB_COUNT,
} Verb;

typedef struct {
    Verb verb;
    int argument; /* a direction, -1 or 1, unless the verb says otherwise */
} Action;

typedef struct {
    Verb verb;
    /* The text that a key types, or SDL's name for one that types none. One key gives the argument
     * 1, two give -1 and 1, and more count from 0. */
    const char *keys[4];
    const char *label; /* of the keys; NULL for an alternative that help leaves out */
    const char *help;
    const char *brief; /* for the line of keys that is always in view; may be NULL */
} Binding;

extern const Binding bindings[];
extern const size_t binding_count;

/* VERB_NONE if the key does nothing. */
Action key_action(const char *key);
/* NULL if the verb has no key. */
const Binding *binding_of(Verb verb);

#endif
