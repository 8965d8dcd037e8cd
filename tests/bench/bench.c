// Prints each kernel's share of the FMA peak, the gain over the textbook loop, and the time for each location file,
// on the CPU and on the GPU.
#include <inttypes.h>
#include <stdlib.h>

#include "base/clock.h"
#include "fma_peak.h"
#include "formats/location_read.h"
#include "gpu_rows.h"
#include "timing.h"

enum { RUNS = 5, OPERATIONS_A_STEP = 4 };

static FmaLoop *fma_loop_for(Isa isa) {
#if defined(__x86_64__)
    if (isa == ISA_SCALAR && __builtin_cpu_supports("fma")) return fma_loop_scalar_fma;
    if (isa != ISA_SCALAR) return isa == ISA_AVX2 ? fma_loop_avx2 : fma_loop_avx512;
#elif defined(__aarch64__)
    if (isa == ISA_NEON) return fma_loop_neon;
#endif
    (void)isa;
    return fma_loop_scalar;
}

static double fma_rate(Isa isa) {
    double best = 0;
    for (int run = 0; run < 2 * RUNS; run++) {
        volatile double opaque = -0.25;
        double start = clock_seconds(), operations = fma_loop_for(isa)(&opaque),
               rate = operations / (clock_seconds() - start);
        best = MAX(best, rate);
    }
    return best;
}

// A view inside the cardioid, where `exact` takes every pixel to the limit.
static void report_kernels(void) {
    Location view;
    location_init(&view);
    view_set_zoom(&view, wide_from(100));
    view.width = view.height = 384;
    view.iterations = 10000;
    puts("kernel          steps/s   share of the FMA peak (one thread, four operations a step)");
    for (Isa isa = ISA_SCALAR; isa < ISA_KINDS; isa++) {
        for (Precision precision = PRECISION_FLOAT; precision <= PRECISION_DOUBLE && isa_available(isa); precision++) {
            double seconds =
                time_view(&view,
                          (RenderOptions){.engine.precision = precision, .isa = isa, .threads = 1, .exact = true},
                          (CardUse){0}, RUNS)
                    .total;
            double rate = (double)view.width * view.height * (double)view.iterations / seconds;
            double peak =
                fma_rate(isa) * (precision == PRECISION_FLOAT && isa != ISA_SCALAR ? 2 : 1) / OPERATIONS_A_STEP;
            printf("%-7s %-6s %6.2f G   %.2f\n", isa_name(isa), precision_name(precision), rate / 1e9, rate / peak);
        }
    }
    location_clear(&view);
}

static double textbook_seconds(const Location *view) {
    float pixel = (float)wide_to_double(view_pixel_size(view));
    float left = mpfr_get_flt(view->centre.re, MPFR_RNDN) - pixel * (float)view->width / 2;
    volatile int count = 0;
    double start = clock_seconds();
    for (int row = 0; row < view->height; row++) {
        for (int column = 0; column < view->width; column++) {
            float cx = left + (float)column * pixel, cy = ((float)row - (float)view->height / 2) * pixel, x = 0, y = 0;
            int step = 0;
            for (; step < view->iterations && x * x + y * y <= 4; step++) {
                float next = x * x - y * y + cx;
                y = 2 * x * y + cy;
                x = next;
            }
            count = step;
        }
    }
    (void)count;
    return clock_seconds() - start;
}

static void report_gain(GpuBench *gpu) {
    Location view;
    location_init(&view);
    view.width = 3840;
    view.height = 2160;
    view.iterations = 255;
    view.escape_radius = 2;
    view_go_home(&view);
    Timing ours = time_view(&view, (RenderOptions){0}, (CardUse){0}, RUNS);
    double textbook = textbook_seconds(&view);
    printf("\nthe whole set at 3840x2160, 255 steps: textbook loop %.3f s, %d threads %.4f s, %.0f times as fast\n",
           textbook, ours.plan.threads, ours.total, textbook / ours.total);
    if (gpu) gpu_bench_report(gpu, &view);
    location_clear(&view);
}

static void report_file(const char *path, GpuBench *gpu) {
    Location view;
    Error error;
    location_init(&view);
    if (!location_read_file(&view, path, NULL, NULL, &error)) stop(&error);
    Timing timing = time_view(&view, (RenderOptions){0}, (CardUse){0}, RUNS);
    printf("%s: %.3f s, of which orbit and limit %.3f s (%dx%d, %s, limit %" PRId64 ")\n", path, timing.total,
           timing.prepare, view.width, view.height, precision_name(timing.plan.precision), timing.plan.limit);
    if (gpu) gpu_bench_report(gpu, &view);
    location_clear(&view);
}

int main(int count, char **words) {
    report_kernels();
    GpuBench *gpu = gpu_bench_open();
    report_gain(gpu);
    for (int i = 1; i < count; i++) report_file(words[i], gpu);
    gpu_bench_close(gpu);
    return EXIT_SUCCESS;
}
