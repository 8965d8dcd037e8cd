// The benchmark's rows for the graphics card.
#pragma once

#include "render/renderer.h"

typedef struct GpuBench GpuBench;

// Says which driver it has found, or why none; NULL then.
GpuBench *gpu_bench_open(void);
void gpu_bench_close(GpuBench *bench);
// Prints the time on the card alone and shared with the CPU, and the work that each does for a pixel.
void gpu_bench_report(GpuBench *bench, const Location *view);
