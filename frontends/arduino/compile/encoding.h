/* Sketches that an editor has saved as UTF-16, which the compiler does not read. */
#ifndef FRONTENDS_ARDUINO_COMPILE_ENCODING_H
#define FRONTENDS_ARDUINO_COMPILE_ENCODING_H

#include "frontends/arduino/compile/cache.h"

/* The file to compile: `tab` itself, or a copy in UTF-8 that goes by its name. NULL on
 * a failure. */
const char *encoding_for_compiler(const char *tab, const Cache *cache, Error *error);

#endif
