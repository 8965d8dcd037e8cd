#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/common.h"
#include "platform/memory.h"
#include "platform/posix/extras.h"
#include "platform/threads.h"

enum { HUGE_PAGE = 2 << 20 };

int usable_processors(void) {
    long count = allowed_processors(sysconf(_SC_NPROCESSORS_ONLN));
    return (int)MAX(1, count);
}

size_t memory_budget(void) {
    return allowed_memory((size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE)) / 2;
}

void *large_alloc(size_t size) {
    size_t alignment = size < HUGE_PAGE / 2 ? LARGE_ALIGNMENT : HUGE_PAGE;
    size = DIVIDE_UP(size, alignment) * alignment;
    void *memory = aligned_alloc(alignment, size);
    if (memory && alignment == HUGE_PAGE) advise_huge_pages(memory, size);
    return memory;
}

void large_free(void *memory) {
    free(memory);
}

// The advice covers the block's whole mapping, which realloc can then still move in one piece.
void prefer_huge_pages(void *memory, size_t size) {
    size_t into_page = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    if (size >= 2 * (size_t)HUGE_PAGE) advise_huge_pages((char *)memory - into_page, size + into_page);
}
