#define SEGMENT_KERNEL VARIANT(segment_double)
#include "kernel/loops/segment_loop.h"
