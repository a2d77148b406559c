/* decode --planes: the chip's RAM as pictures. */
#ifndef FRONTENDS_REPLAY_DECODE_PLANES_H
#define FRONTENDS_REPLAY_DECODE_PLANES_H

#include "sim/bench.h"

/* Writes FOLDER/MOMENT-PLANE.png for both planes: 1 is white, 0 black, and unwritten RAM blue. */
bool planes_save(const Bench *bench, const char *folder, const char *moment, Error *error);

#endif
