/* A panel between runs, as it lies on the desk: the ink, and the chip with its RAM and registers.
 * A change to its layout needs a new version, and a reader for the old. */
#ifndef SIM_HISTORY_STATE_H
#define SIM_HISTORY_STATE_H

#include "core/base/list.h"
#include "sim/bench.h"

typedef LIST(uint8_t) StateBytes;

/* After bench_finish. The caller frees the bytes. False if out of memory. */
bool state_save(const Bench *bench, StateBytes *bytes);

/* Into a new bench of the same controller and glass, which is of no use if this fails. */
bool state_load(Bench *bench, const uint8_t *bytes, size_t size, Error *error);

#endif
