#include "render/card/offload.h"

#include <stdlib.h>

#include "render/card/agreement.h"

void offload_clear(Offload *offload) {
    free(offload->samples);
}

CardRole offload_role_for(const Offload *offload, Engine engine) {
    const CardUse *use = &offload->use;
    if (!use->card) return CARD_IDLE;
    if (engine == ENGINE_FLOAT || use->at_depth == CARD_ALONE) return CARD_ALONE;
    return use->card->software ? CARD_IDLE : use->at_depth;
}

bool offload_give_up(Offload *offload, const Error *cause) {
    offload->role = CARD_IDLE;
    if (cause->status == STATUS_CANCELLED) return false;
    if (offload->use.complain && !offload->complained) offload->use.complain(offload->use.context, cause);
    offload->complained = true;
    offload->loaded_orbits = 0;
    return true;
}

static CardPrecision highest_precision(const Offload *offload) {
    return offload->scene.engine == ENGINE_PERTURB ? CARD_LONG_FLOATS : CARD_FLOATS;
}

// Leaves the counts and fractions of the samples in the batch.
static void smooth(const Scene *scene, const CardSample *samples, int count, Batch *batch) {
    for (int i = 0; i < count; i++) {
        batch->cx[i] = samples[i].at.x;
        batch->cy[i] = samples[i].at.y;
    }
    batch->size = count;
    scene_place_orbits(scene, batch);
    for (int i = 0; i < count; i++) {
        batch->counts[i] = samples[i].count;
        batch->x[i] = samples[i].x;
        batch->y[i] = samples[i].y;
        batch->fractions[i] = samples[i].age;
    }
    scene->kernels->smooth(&scene->view->formula, scene->view->escape_radius, batch);
}

// Writes the survey's points that the card vouches for at that precision.
static bool survey_on_card(Offload *offload, const OffloadView *view, CardPrecision precision, Sample *answers,
                           int *answered, Error *error) {
    Card *card = offload->use.card;
    CardSample *samples = offload->samples;
    Batch *batch = &view->workers->memories->scratch.batch;
    for (int i = 0; i < SURVEY_SAMPLES; i++)
        samples[i] = (CardSample){.at = scattered_position(view->scene->view, i), .count = COUNT_DOUBTFUL};
    if (!card->run(card, precision, view->effort, samples, SURVEY_SAMPLES, error)) return false;
    smooth(view->scene, samples, SURVEY_SAMPLES, batch);
    *answered = 0;
    for (int i = 0; i < SURVEY_SAMPLES; i++) {
        answers[i] = (Sample){samples[i].at, view->effort.limit, samples[i].count,
                              (double)samples[i].count + batch->fractions[i]};
        *answered += samples[i].count != COUNT_DOUBTFUL;
    }
    return true;
}

// Floats are tried first where they settle enough samples to pay. They have too few digits for slopes.
static bool check(Offload *offload, const OffloadView *view, Error *error) {
    enum { WORTHWHILE = SURVEY_SAMPLES / 4 };
    Sample expected[SURVEY_SAMPLES], answers[SURVEY_SAMPLES];
    samples_scatter(view->scene->view, expected);
    if (!samples_run_all(view->scene, view->effort, view->workers, expected, SURVEY_SAMPLES, error)) return false;
    offload->precision = channels_include(view->channels, FIELD_SLOPES) ? highest_precision(offload) : CARD_FLOATS;
    for (CardPrecision precision = offload->precision; precision <= highest_precision(offload); precision++) {
        int answered = 0;
        if (!survey_on_card(offload, view, precision, answers, &answered, error) ||
            !card_agrees(view->scene, view->effort, view->workers, expected, answers, error))
            return false;
        if (answered < WORTHWHILE) offload->precision = highest_precision(offload);
    }
    return true;
}

bool offload_begin(Offload *offload, const OffloadView *view, Error *error) {
    Card *card = offload->use.card;
    if (!offload->samples) offload->samples = malloc(CARD_SAMPLES * sizeof *offload->samples);
    if (!offload->samples) return FAIL_MEMORY(error);
    bool perturbed = offload->scene.engine == ENGINE_PERTURB;
    bool loaded = card->load(card, &offload->scene, perturbed && view->orbits != offload->loaded_orbits, error);
    if (perturbed) offload->loaded_orbits = loaded ? view->orbits : 0;
    if (!loaded || !check(offload, view, error)) return false;
    offload->complained = false;
    return true;
}

void offload_run(Offload *offload, Effort effort, int count) {
    Card *card = offload->use.card;
    Error error;
    bool good = offload->role != CARD_IDLE;
    for (CardPrecision precision = offload->precision; good && precision <= highest_precision(offload); precision++) {
        good = card->run(card, precision, effort, offload->samples, count, &error);
        if (!good && error.status != STATUS_CANCELLED) offload_give_up(offload, &error);
    }
}

void offload_collect(Offload *offload, const CardSample *samples, const Scene *scene, Effort effort,
                     SceneScratch *scratch) {
    Batch *batch = &scratch->batch;
    int64_t counts[BATCH_SAMPLES];
    double fractions[BATCH_SAMPLES];
    int size = batch->size, doubtful = 0;
    for (int i = 0; i < size; i++) {
        batch->cx[doubtful] = samples[i].at.x;
        batch->cy[doubtful] = samples[i].at.y;
        doubtful += samples[i].count == COUNT_DOUBTFUL;
    }
    offload->vouched += size - doubtful;
    batch->size = doubtful;
    if (doubtful) scene_sample(scene, effort, scratch);
    memcpy(counts, batch->counts, (size_t)doubtful * sizeof *counts);
    memcpy(fractions, batch->fractions, (size_t)doubtful * sizeof *fractions);

    batch->size = size;
    if (effort.smooth) smooth(scene, samples, size, batch);
    for (int i = 0, next = 0; i < size; i++) {
        bool from_card = samples[i].count != COUNT_DOUBTFUL;
        batch->counts[i] = from_card ? samples[i].count : counts[next];
        if (!from_card) batch->fractions[i] = fractions[next++];
    }
}
