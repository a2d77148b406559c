#include "traces/pins/scan.h"

#include "traces/io/little_endian.h"

/* `changed` has a bit for each byte of the block at `offset`. */
static inline size_t list_block(uint64_t changed, size_t offset, size_t size, uint16_t *offsets,
                                size_t count)
{
    if (size - offset < SCAN_BLOCK)
        changed &= (UINT64_C(1) << (size - offset)) - 1;
    for (; changed; changed &= changed - 1)
        offsets[count++] = (uint16_t)(offset + (size_t)__builtin_ctzll(changed));
    return count;
}

size_t scan_portably(const uint8_t *bytes, size_t size, size_t stride, uint64_t mask,
                     uint16_t offsets[SCAN_MOST_BYTES])
{
    size_t count = 0;
    for (size_t offset = 0; offset < size; offset += 8) {
        uint64_t changed = (load_u64(bytes + offset) ^ load_u64(bytes + offset - stride)) & mask;
        for (size_t at = offset; changed && at < size; at++, changed >>= 8) {
            offsets[count] = (uint16_t)at;
            count += (changed & 0xFF) != 0;
        }
    }
    return count;
}

#if defined(__x86_64__)
#include <immintrin.h>

/* NOLINTBEGIN(portability-simd-intrinsics): the portable twin is above */
__attribute__((target("avx2"))) static inline __m256i changes_avx2(const uint8_t *bytes,
                                                                   size_t stride, __m256i mask)
{
    __m256i now = _mm256_loadu_si256((const void *)bytes);
    __m256i before = _mm256_loadu_si256((const void *)(bytes - stride));
    return _mm256_and_si256(_mm256_xor_si256(now, before), mask);
}

__attribute__((target("avx2"))) static inline uint64_t nonzero_avx2(__m256i bytes)
{
    return ~(uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256()));
}

__attribute__((target("avx2"))) static size_t scan_avx2(const uint8_t *bytes, size_t size,
                                                        size_t stride, uint64_t mask,
                                                        uint16_t offsets[SCAN_MOST_BYTES])
{
    __m256i masks = _mm256_set1_epi64x((long long)mask);
    size_t count = 0;
    for (size_t offset = 0; offset < size; offset += SCAN_BLOCK) {
        __m256i low = changes_avx2(bytes + offset, stride, masks);
        __m256i high = changes_avx2(bytes + offset + 32, stride, masks);
        __m256i any = _mm256_or_si256(low, high);
        if (!_mm256_testz_si256(any, any))
            count = list_block(nonzero_avx2(low) | nonzero_avx2(high) << 32, offset, size, offsets,
                               count);
    }
    return count;
}
/* NOLINTEND(portability-simd-intrinsics) */

Scanner fastest_scanner(void)
{
    return __builtin_cpu_supports("avx2") ? scan_avx2 : scan_portably;
}

#elif defined(__aarch64__) && defined(__AARCH64EL__)
#include <arm_neon.h>
#include <sys/auxv.h>

/* Each byte that has changed gets its own bit of eight, so that sums of eight make a bitmap. */
static inline uint8x16_t changes_neon(const uint8_t *bytes, size_t stride, uint8x16_t mask)
{
    uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(UINT64_C(0x8040201008040201)));
    return vandq_u8(vtstq_u8(veorq_u8(vld1q_u8(bytes), vld1q_u8(bytes - stride)), mask), bits);
}

static size_t scan_neon(const uint8_t *bytes, size_t size, size_t stride, uint64_t mask,
                        uint16_t offsets[SCAN_MOST_BYTES])
{
    uint8x16_t masks = vreinterpretq_u8_u64(vdupq_n_u64(mask));
    size_t count = 0;
    for (size_t offset = 0; offset < size; offset += SCAN_BLOCK) {
        const uint8_t *block = bytes + offset;
        uint8x16_t low =
            vpaddq_u8(changes_neon(block, stride, masks), changes_neon(block + 16, stride, masks));
        uint8x16_t high = vpaddq_u8(changes_neon(block + 32, stride, masks),
                                    changes_neon(block + 48, stride, masks));
        uint8x16_t sums = vpaddq_u8(low, high);
        uint64_t changed = vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0);
        count = list_block(changed, offset, size, offsets, count);
    }
    return count;
}

Scanner fastest_scanner(void)
{
    return getauxval(AT_HWCAP) & HWCAP_ASIMD ? scan_neon : scan_portably;
}

#else
Scanner fastest_scanner(void)
{
    return scan_portably;
}
#endif
