#include "core/chip/plane.h"

#include <string.h>

uint64_t noise_next(uint64_t *state)
{
    uint64_t value = *state += UINT64_C(0x9E3779B97F4A7C15);
    value = (value ^ value >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ value >> 27) * UINT64_C(0x94D049BB133111EB);
    return value ^ value >> 31;
}

void plane_lose(Plane *plane, uint64_t *noise)
{
    int size = plane->stride * plane->rows;
    uint64_t bits = 0;
    for (int i = 0; i < size; i++, bits >>= 8) {
        if (i % 8 == 0)
            bits = noise_next(noise);
        plane->bytes[i] = (uint8_t)bits;
    }
    memset(plane->writers, 0, size * sizeof *plane->writers);
}

void plane_write(Plane *plane, int x, int y, const uint8_t *bytes, size_t count, uint32_t writer)
{
    if (x >= plane->stride || y >= plane->rows)
        return;
    count = LESSER(count, (size_t)(plane->stride - x));
    int start = y * plane->stride + x;
    memcpy(plane->bytes + start, bytes, count);
    for (size_t i = 0; i < count; i++)
        plane->writers[start + i] = writer;
}
