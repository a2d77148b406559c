/* Compiled objects, kept between runs. A job's `key` stands for its command. KEY.d lists the files
 * that it last read, and the object is named for the key and those files' contents, so an entry is
 * never stale and never rewritten. */
#ifndef FRONTENDS_ARDUINO_COMPILE_CACHE_H
#define FRONTENDS_ARDUINO_COMPILE_CACHE_H

#include <time.h>

#include "frontends/arduino/compile/files.h"

typedef uint64_t Hash;

Hash hash_text(Hash hash, const char *text);

typedef struct {
    const char *path;
    Hash content;
} KnownFile;

typedef struct {
    Pool *pool;
    const char *folder;
    int lock; /* a descriptor, or -1 */
    struct timespec opened;
    LIST(KnownFile) known;
    TextList scratch;
} Cache;

bool cache_open(Cache *cache, Pool *pool, Error *error);

/* Removes the scratch files and, if it was locked, entries that have not been used for a month. */
void cache_close(Cache *cache);

/* Waits for other builds, so that runs which start together share the work. True if it was not
 * yet locked, and so may hold more than before. */
bool cache_lock(Cache *cache);

const char *cache_scratch(Cache *cache, const char *extension);
const char *cache_entry(const Cache *cache, Hash key, const char *extension);

/* Also marks the entry as used. */
bool cache_has(const char *entry);

/* The object, or NULL. `inputs` gets the files that it was made from. */
const char *cache_find_object(Cache *cache, Hash key, TextList *inputs);

/* Takes over a compiler's object and dependency file, and gives the object's place, or NULL. */
const char *cache_store_object(Cache *cache, Hash key, const char *object, const char *dependencies,
                               TextList *inputs);

#endif
