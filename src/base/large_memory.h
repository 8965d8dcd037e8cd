// Buffers of megabytes, for which page faults would cost more than filling them.
#pragma once

#include <stdlib.h>
#include <sys/mman.h>

#include "base/common.h"

// As malloc, but in huge pages where the system offers them. Release it with free.
static inline void *large_alloc(size_t size) {
    const size_t huge_page = (size_t)2 << 20;
    if (size < huge_page / 2) return malloc(size);
    size = DIVIDE_UP(size, huge_page) * huge_page;
    void *memory = aligned_alloc(huge_page, size);
#ifdef MADV_HUGEPAGE
    if (memory) madvise(memory, size, MADV_HUGEPAGE);
#endif
    return memory;
}
