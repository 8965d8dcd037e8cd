// The machine's memory.
#pragma once

#include <stddef.h>

enum { LARGE_ALIGNMENT = 64 };

// The bytes that one job may take without driving the machine, or its container, out of memory.
size_t memory_budget(void);

// As malloc, but aligned for any vector, and in huge pages where the system offers them: for a buffer of megabytes,
// page faults cost more than filling it. Only large_free may release it; NULL is allowed there.
void *large_alloc(size_t size);
void large_free(void *memory);
// The same advice for a block from malloc, before it is filled.
void prefer_huge_pages(void *memory, size_t size);
