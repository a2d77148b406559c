/* The few macros and types that every folder uses. */
#ifndef CORE_BASE_BASE_H
#define CORE_BASE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define LESSER(a, b) ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))
#define CLAMPED(value, low, high) LESSER(GREATER(value, low), high)

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

/* Signed, because a capture's own time axis is negative before its trigger. */
typedef int64_t Nanos;

#define MICROSECOND INT64_C(1000)
#define MILLISECOND INT64_C(1000000)
#define SECOND INT64_C(1000000000)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define NEVER INT64_MAX

/* A century. Inputs stay within it on both sides of 0, so sums of two times cannot overflow. */
#define TIME_LIMIT (HOUR * 24 * 36525)

/* Pixels; empty when the width or the height is 0. */
typedef struct {
    int x, y, width, height;
} Rect;

/* Grows `rect` to hold `other`. */
static inline void rect_include(Rect *rect, Rect other)
{
    if (rect->width == 0 || rect->height == 0) {
        *rect = other;
        return;
    }
    int right = GREATER(rect->x + rect->width, other.x + other.width);
    int bottom = GREATER(rect->y + rect->height, other.y + other.height);
    rect->x = LESSER(rect->x, other.x);
    rect->y = LESSER(rect->y, other.y);
    rect->width = right - rect->x;
    rect->height = bottom - rect->y;
}

#endif
