// Typed formulas, from their text to their counts. A $ ends each part, and they come in the order of this list.
#include <stdlib.h>

#include "fuzz/checks.h"
#include "platform/memory.h"
#include "solve/solvers.h"
#include "solve/typed/hint.h"

static const char *const settings[] = {"formula", "until", "start", "param", "paint", "paint-inside", "julia"};

enum { LIMIT = 3, SAMPLES = 3 };

static bool read_parts(Location *view, char *text, Error *error) {
    LocationBuilder builder;
    builder_init(&builder, view);
    bool good = true;
    for (int i = 0; good && text && i < COUNT_OF(settings); i++) {
        char *end = strchr(text, '$');
        if (end) *end++ = '\0';
        good = !*text || builder_set(&builder, settings[i], text, error);
        text = end;
    }
    good = good && builder_finish(&builder, view, error);
    builder_clear(&builder);
    return good;
}

static void run(const Location *view, Precision precision) {
    Samples *samples = large_alloc(sizeof *samples);
    samples->size = SAMPLES;
    samples->work = 0;
    for (int i = 0; i < SAMPLES; i++) samples->x[i] = i * view->width / 2.0, samples->y[i] = i * view->height / 2.0;
    const Solver *solver = solver_for(view);
    Scene *scene = solver->create(kernels_for(isa_best()), 1);
    if (!scene_prepare(scene, &(SceneRequest){view, precision, .limit = LIMIT}, NULL, &(Error){0})) abort();
    scene_sample(scene, (Effort){LIMIT, .channels = source_paints(view->source) ? FIELD_PAINTED : FIELD_SMOOTH},
                 samples, 0);
    solver->destroy(scene);
    for (int i = 0; view->typed && i < SAMPLES; i++) {
        double fraction = samples->values[CHANNEL_FRACTION][i];
        if (samples->counts[i] == 0 || samples->counts[i] > LIMIT || !(fraction >= 0 && fraction < 1.001)) abort();
    }
    large_free(samples);
}

// A small frame, since its survey takes a sample for every few pixels.
static void run_at_depth(Location *view) {
    view->width = view->height = 4;
    view_set_zoom(view, wide_power_of_ten(20));
    run(view, PRECISION_PERTURB);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size);
    Location view;
    location_init(&view);
    Error error = {0};
    bool read = read_parts(&view, text, &error);
    check_outcome(&view, read, &error);
    if (read) run(&view, PRECISION_DOUBLE);
    if (read) typed_hint(&view, false);
    if (read && view.typed) run_at_depth(&view);
    location_clear(&view);
    free(text);
    return 0;
}
