// Memory for arrays whose final length is not known.
#pragma once

#include <stddef.h>

// The bytes that one job may take without driving the machine, or its container, out of memory.
size_t memory_budget(void);

// Makes room for at least `needed` items and returns the array, which may have moved. It returns NULL, with the array
// as it was, if the system refuses. Room that is never written to costs address space only.
void *array_reserve(void *array, size_t *capacity, size_t needed, size_t item_size);
