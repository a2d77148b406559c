#include <stdlib.h>

#include "tests/support/unit.h"
#include "traces/pins/scan.h"

static uint64_t next_random(uint64_t *seed)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return *seed >> 16;
}

static size_t scan_plainly(const uint8_t *bytes, size_t size, size_t stride, uint64_t mask,
                           uint16_t *offsets)
{
    size_t count = 0;
    for (size_t i = 0; i < size; i++) {
        if ((bytes[i] ^ (bytes - stride)[i]) & (mask >> i % 8 * 8))
            offsets[count++] = (uint16_t)i;
    }
    return count;
}

/* The buffers have just the margins that a scanner may use, so the sanitizer sees any more. */
UNIT_TEST(every_scanner_finds_the_same_changes)
{
    const Scanner scanners[] = {scan_portably, fastest_scanner()};
    uint64_t seed = 1;
    for (int round = 0; round < 1000; round++) {
        size_t stride = 1 + next_random(&seed) % 8;
        size_t size = round % 10 == 0 ? SCAN_MOST_BYTES : next_random(&seed) % 700;
        uint64_t mask = round % 3 == 0 ? UINT64_MAX : next_random(&seed) << 24 ^ next_random(&seed);
        uint64_t rarity = UINT64_C(1) << next_random(&seed) % 10;
        uint8_t *buffer = malloc(stride + size + SCAN_BLOCK);
        for (size_t i = 0; i < stride + size + SCAN_BLOCK; i++) {
            bool changes = i < stride || next_random(&seed) % rarity == 0;
            buffer[i] = changes ? (uint8_t)next_random(&seed) : buffer[i - stride];
        }
        uint16_t expected[SCAN_MOST_BYTES], found[SCAN_MOST_BYTES];
        size_t count = scan_plainly(buffer + stride, size, stride, mask, expected);
        for (size_t i = 0; i < COUNT_OF(scanners); i++) {
            assert_int_equal(scanners[i](buffer + stride, size, stride, mask, found), count);
            assert_memory_equal(found, expected, count * sizeof found[0]);
        }
        free(buffer);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_scanner_finds_the_same_changes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
