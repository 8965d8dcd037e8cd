#include "base/system_file.h"

#include <stdio.h>
#include <stdlib.h>

bool system_file_numbers(const char *path, long *numbers, int count) {
    char line[128];
    FILE *file = fopen(path, "r");
    if (!file) return false;
    char *rest = fgets(line, sizeof line, file);
    fclose(file);
    for (int i = 0; rest && i < count; i++) {
        numbers[i] = strtol(rest, &rest, 10);
        if (numbers[i] <= 0) return false;
    }
    return rest;
}
