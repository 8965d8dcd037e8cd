// What must hold whatever the input was. A check that fails aborts, which libFuzzer takes as a finding.
#pragma once

#include <stddef.h>

#include "formats/location_read.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// For a location that began as the default. After a failure it still is, and the message is one line. After a success
// its text reads back as the same text, and the other formats that we write read back too.
void check_outcome(const Location *location, bool succeeded, const Error *error);
// Reads the bytes as a file, and checks the outcome.
void check_reading(const uint8_t *data, size_t size, const ReadOptions *options);
