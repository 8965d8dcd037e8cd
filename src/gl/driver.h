// What the driver of the calling thread's current context is good for.
#pragma once

#include <stdbool.h>

// It runs on the CPU.
bool driver_is_software(void);
// Real ones, and not an emulation.
bool driver_has_doubles(void);
