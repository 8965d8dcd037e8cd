// Every text format, through the door that files and pasted text take.
#include "fuzz/checks.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ReadOptions options = {.entry = size % 4 == 1 ? "second" : NULL, .palette_only = size % 8 == 3};
    check_reading(data, size, &options);
    return 0;
}
