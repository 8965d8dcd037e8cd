#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

#include "base/common.h"

void *array_reserve(void *array, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) return array;
    size_t grown = MAX(needed + needed / 2, 1024);
    void *moved = realloc(array, grown * item_size);
    if (moved) *capacity = grown;
    return moved;
}

bool memory_holds(const void *memory, size_t size, const void *part, size_t part_size) {
    for (size_t at = 0; at + part_size <= size; at++)
        if (memcmp((const char *)memory + at, part, part_size) == 0) return true;
    return false;
}
