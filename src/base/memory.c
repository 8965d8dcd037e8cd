#include "base/memory.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/common.h"
#include "base/system_file.h"

size_t memory_budget(void) {
    size_t total = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    long container[1];
    if (system_file_numbers("/sys/fs/cgroup/memory.max", container, 1)) total = MIN(total, (size_t)container[0]);
    return total / 2;
}

void *array_reserve(void *array, size_t *capacity, size_t needed, size_t item_size) {
    if (needed <= *capacity) return array;
    size_t grown = MAX(needed + needed / 2, 1024);
    void *moved = realloc(array, grown * item_size);
    if (moved) *capacity = grown;
    return moved;
}
