#pragma once

#include <stdbool.h>

// Reads `count` positive numbers from the first line of one of the kernel's small files. False if it has fewer.
bool system_file_numbers(const char *path, long *numbers, int count);
