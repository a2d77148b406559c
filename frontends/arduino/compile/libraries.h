/* The Arduino libraries that a sketch may use. */
#ifndef FRONTENDS_ARDUINO_COMPILE_LIBRARIES_H
#define FRONTENDS_ARDUINO_COMPILE_LIBRARIES_H

#include "frontends/arduino/compile/files.h"

typedef struct {
    const char *folder;
    const char *headers; /* its src/, or in the 1.0 layout the folder itself */
    size_t rank;         /* of the place where it was found; the lowest wins */
    bool is_used;
} Library;

typedef LIST(Library) Libraries;

/* In each of `places`, which is a library or a folder of them, then in ~/Arduino/libraries. */
bool libraries_find(Libraries *libraries, Pool *pool, const TextList *places, Error *error);

/* The one to use for an #include that nothing else satisfies; NULL if none has it. */
Library *libraries_offering(const Libraries *libraries, Pool *pool, const char *header);

/* The one that has this file among its public headers, or NULL. */
Library *libraries_holding(const Libraries *libraries, const char *path);

void library_list_sources(const Library *library, Pool *pool, TextList *sources);

#endif
