/* One bit plane of display RAM, which remembers who wrote each byte. */
#ifndef CORE_CHIP_PLANE_H
#define CORE_CHIP_PLANE_H

#include "core/check/findings.h"

enum { PLANE_CAPACITY = 100 * 600 };

typedef struct {
    int stride, rows; /* bytes a row; bit 7 is a byte's first pixel */
    uint8_t bytes[PLANE_CAPACITY];
    uint32_t writers[PLANE_CAPACITY]; /* number of the command; 0 if unwritten since it was lost */
} Plane;

/* In `writers`: written before this run, and restored from a saved state. */
#define WRITER_EARLIER UINT32_MAX

/* The next of a seeded sequence (SplitMix64). */
uint64_t noise_next(uint64_t *state);

/* Fills the plane with noise and marks it unwritten. */
void plane_lose(Plane *plane, uint64_t *noise);

/* `count` bytes from byte column x of row y; what falls outside the plane is dropped. */
void plane_write(Plane *plane, int x, int y, const uint8_t *bytes, size_t count, uint32_t writer);

static inline int plane_bit(const Plane *plane, int x, int y)
{
    return plane->bytes[y * plane->stride + x / 8] >> (7 - x % 8) & 1;
}

static inline uint32_t plane_writer(const Plane *plane, int x, int y)
{
    return plane->writers[y * plane->stride + x / 8];
}

#endif
