// Times the views of realistic dives on one thread, with the search for the limit, and prints the slowest.
#include <inttypes.h>
#include <stdlib.h>

#include "base/order.h"
#include "formats/location_write.h"
#include "support/dives.h"
#include "timing.h"

typedef struct {
    double seconds;
    uint64_t seed;
    const char *kind;
    RenderPlan plan;
} DiveTiming;

static DiveTiming time_dive(uint64_t seed) {
    Location view;
    const char *kind = dive_view(seed, &view);
    Timing timing = time_view(&view, (RenderOptions){.threads = 1}, (CardUse){0}, 1);
    location_clear(&view);
    return (DiveTiming){timing.total, seed, kind, timing.plan};
}

static void print_dive(uint64_t seed) {
    Location view;
    const char *kind = dive_view(seed, &view);
    char *text = location_to_text(&view);
    printf("# seed %" PRIu64 ", %s\n%s", seed, kind, text);
    free(text);
    location_clear(&view);
}

static void report(DiveTiming *timings, int count) {
    enum { SHOWN = 10 };
    qsort(timings, (size_t)count, sizeof *timings, by_leading_double);
    printf("%d dives at 160x90 on one thread: median %.4f s, 99th percentile %.3f s, worst %.3f s\n", count,
           timings[count / 2].seconds, timings[(count - 1) * 99 / 100].seconds, timings[count - 1].seconds);
    for (int i = count - 1; i >= MAX(count - SHOWN, 0); i--)
        printf("  %.3f s: seed %" PRIu64 ", %s (%s, limit %" PRId64 ")\n", timings[i].seconds, timings[i].seed,
               timings[i].kind, precision_name(timings[i].plan.precision), timings[i].plan.limit);
}

int main(int count, char **words) {
    if (count == 3 && !strcmp(words[1], "--print")) return print_dive(strtoull(words[2], NULL, 10)), 0;
    int dives = count > 1 ? (int)strtol(words[1], NULL, 10) : 0;
    uint64_t first = count > 2 ? strtoull(words[2], NULL, 10) : 0;
    DiveTiming *timings = dives > 0 ? calloc((size_t)dives, sizeof *timings) : NULL;
    if (!timings) {
        (void)fputs("usage: dives COUNT [FIRST SEED], or dives --print SEED\n", stderr);
        return 2;
    }
    for (int i = 0; i < dives; i++) timings[i] = time_dive(first + (uint64_t)i);
    report(timings, dives);
    free(timings);
    return EXIT_SUCCESS;
}
