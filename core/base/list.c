#include "core/base/list.h"

void *list_grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    if ((items && wanted <= *capacity) || wanted > SIZE_MAX / 4 / item_size)
        return items;
    size_t larger = GREATER(GREATER(wanted, 2 * *capacity), 8);
    void *moved = realloc(items, larger * item_size);
    if (!moved)
        return items;
    *capacity = larger;
    return moved;
}
