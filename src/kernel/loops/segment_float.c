#define VECTOR_OF_FLOATS
#define SEGMENT_KERNEL VARIANT(segment_float)
#include "kernel/loops/segment_loop.h"
