/* A growing array of any item type. Start from {0}. */
#ifndef CORE_BASE_LIST_H
#define CORE_BASE_LIST_H

#include <stdlib.h>

#include "core/base/base.h"

#define LIST(Type)                                                                             \
    struct {                                                                                   \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot stand in brackets */ \
        size_t count, capacity;                                                                \
    }

/* Returns the array, moved if need be, with room for `wanted` items; unchanged if out of memory. */
void *list_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

/* False if out of memory. */
#define LIST_RESERVE(list, wanted)                                                                \
    ((list)->items = list_grow((list)->items, &(list)->capacity, wanted, sizeof(list)->items[0]), \
     (list)->items && (list)->capacity >= (wanted))

/* False if out of memory. */
#define LIST_PUSH(list, ...)                  \
    (LIST_RESERVE(list, (list)->count + 1) && \
     ((list)->items[(list)->count++] = (__VA_ARGS__), true))

#endif
