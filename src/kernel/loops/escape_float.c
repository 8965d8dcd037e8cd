#define VECTOR_OF_FLOATS
#define ESCAPE_KERNEL VARIANT(escape_float)
#include "kernel/loops/escape_loop.h"
