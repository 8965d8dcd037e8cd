#include "timing.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/clock.h"

static void discard_tile(void *context, const FieldTile *tile, int worker) {
    (void)context, (void)tile, (void)worker;
}

void stop(const Error *error) {
    fprintf(stderr, "bench: %s\n", error->message);
    exit((int)error->status);
}

Timing time_view(const Location *view, RenderOptions options, CardUse card, int runs) {
    Timing best = {.total = INFINITY};
    Pass pass = {.width = view->width, .height = view->height, .sink = discard_tile};
    for (int run = 0; run < runs; run++) {
        Error error;
        double start = clock_seconds();
        Renderer *renderer = renderer_create(&options, &error);
        if (!renderer) stop(&error);
        renderer_use_card(renderer, card);
        if (!renderer_prepare(renderer, view, FIELD_COUNTS, NULL, &error)) stop(&error);
        double prepared = clock_seconds();
        if (!renderer_run(renderer, &pass, NULL, &error)) stop(&error);
        Timing timing = {prepared - start, clock_seconds() - start, renderer_card_share(renderer),
                         renderer_plan(renderer)};
        if (timing.total < best.total) best = timing;
        renderer_destroy(renderer);
    }
    return best;
}
