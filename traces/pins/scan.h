/* Skipping idle samples, which are nearly all that a capture holds. */
#ifndef TRACES_PINS_SCAN_H
#define TRACES_PINS_SCAN_H

#include "core/base/base.h"

enum {
    SCAN_BLOCK = 64,
    SCAN_MOST_BYTES = 1 << 13, /* in one call, so that the offsets stay in the first-level cache */
};

/* Lists, in order, the offsets below `size` where a byte differs from the one `stride` before it
 * in a bit of `mask`, whose eight bytes repeat from offset 0, lowest first. Returns how many.
 * It reads `stride` bytes before the start, and up to SCAN_BLOCK past the end. */
typedef size_t (*Scanner)(const uint8_t *bytes, size_t size, size_t stride, uint64_t mask,
                          uint16_t offsets[SCAN_MOST_BYTES]);

size_t scan_portably(const uint8_t *bytes, size_t size, size_t stride, uint64_t mask,
                     uint16_t offsets[SCAN_MOST_BYTES]);

/* With AVX2 or NEON if this processor has them; else the portable one. */
Scanner fastest_scanner(void);

#endif
