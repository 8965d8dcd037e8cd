#define ESCAPE_KERNEL VARIANT(escape_double)
#include "kernel/loops/escape_loop.h"
