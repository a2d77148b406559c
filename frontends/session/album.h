/* --marks and --refreshes: the pictures that are saved while the run goes on. */
#ifndef FRONTENDS_SESSION_ALBUM_H
#define FRONTENDS_SESSION_ALBUM_H

#include "frontends/session/session.h"

typedef struct {
    const SessionOptions *options;
    const char *source;
    void *names;    /* a tsearch tree of the files that are saved */
    Error error;    /* about the first picture that could not be saved; else empty */
    Error renaming; /* about the first mark whose file is not named after it; else empty */
} Album;

BenchObserver album_observer(Album *album);
void album_clear(Album *album);

#endif
