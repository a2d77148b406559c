/* The files that make up a sketch. */
#ifndef FRONTENDS_ARDUINO_COMPILE_SKETCH_H
#define FRONTENDS_ARDUINO_COMPILE_SKETCH_H

#include "frontends/arduino/compile/files.h"

typedef struct {
    const char *folder;
    TextList tabs;    /* the .ino files: the main one, then the rest by name */
    TextList sources; /* C and C++ beside them and under src/ */
} Sketch;

/* `path` is one of the .ino files, or their folder. Free the sketch even after a failure. */
bool sketch_find(Sketch *sketch, Pool *pool, const char *path, Error *error);
void sketch_free(Sketch *sketch);

/* In its tabs or the headers beside them. */
bool sketch_mentions(const Sketch *sketch, Pool *pool, const char *word);

#endif
