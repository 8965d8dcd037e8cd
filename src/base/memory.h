// Arrays of bytes or items.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Makes room for at least `needed` items and returns the array, which may have moved. It returns NULL, with the array
// as it was, if the system refuses. Room that is never written to costs address space only.
void *array_reserve(void *array, size_t *capacity, size_t needed, size_t item_size);
bool memory_holds(const void *memory, size_t size, const void *part, size_t part_size);
