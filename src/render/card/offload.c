#include "render/card/offload.h"

#include <stdlib.h>

#include "base/clock.h"
#include "render/card/agreement.h"

void offload_clear(Offload *offload) {
    free(offload->samples);
}

static CardRole role_for(const CardUse *use, CardFitness fitness) {
    if (!use->card || fitness == CARD_UNFIT) return CARD_IDLE;
    if (use->at_depth == CARD_ALONE) return CARD_ALONE;
    if (fitness == CARD_PREFERRED) return CARD_LEADING;
    return use->card->software ? CARD_IDLE : use->at_depth;
}

// False if the cause is that the work was cancelled.
static bool give_up(Offload *offload, const Error *cause) {
    offload->role = CARD_IDLE;
    if (cause->status == STATUS_CANCELLED) return false;
    if (cause->status == STATUS_OK) return true;
    if (offload->use.complain && !offload->complained) offload->use.complain(offload->use.context, cause);
    offload->complained = true;
    offload->loaded_orbits = 0;
    return true;
}

static void finish(const Scene *scene, Effort effort, const CardSample *ends, int count, Samples *samples, int worker) {
    for (int i = 0; i < count; i++) {
        samples->x[i] = ends[i].at.x;
        samples->y[i] = ends[i].at.y;
    }
    samples->size = count;
    scene->solver->finish_card(scene, effort, ends, samples, worker);
}

static Effort survey_effort(const OffloadView *view) {
    return (Effort){view->request->limit, .shortcuts = true, .channels = FIELD_SMOOTH, .task = view->task};
}

// Writes the survey's points that the card vouches for at that precision.
static bool survey_on_card(Offload *offload, const OffloadView *view, CardPrecision precision, Sample *answers,
                           int *answered, Error *error) {
    Card *card = offload->use.card;
    CardSample *ends = offload->samples;
    Samples *samples = &view->workers->memories->samples;
    Effort effort = survey_effort(view);
    for (int i = 0; i < SURVEY_SAMPLES; i++)
        ends[i] = (CardSample){.at = scattered_position(view->scene->view, i), .count = COUNT_DOUBTFUL};
    if (!card->run(card, precision, effort, ends, SURVEY_SAMPLES, error)) return false;
    finish(view->scene, effort, ends, SURVEY_SAMPLES, samples, 0);
    *answered = 0;
    for (int i = 0; i < SURVEY_SAMPLES; i++) {
        answers[i] = (Sample){ends[i].at, effort.limit, ends[i].count,
                              (double)ends[i].count + samples->values[CHANNEL_FRACTION][i], NULL};
        *answered += ends[i].count != COUNT_DOUBTFUL;
    }
    return true;
}

// Floats are tried first where they settle enough samples to pay. They have too few digits for slopes.
static bool check(Offload *offload, const OffloadView *view, Error *error) {
    enum { WORTHWHILE = SURVEY_SAMPLES / 4 };
    Effort effort = survey_effort(view);
    Sample expected[SURVEY_SAMPLES], answers[SURVEY_SAMPLES];
    samples_scatter(view->scene->view, expected);
    double start = clock_seconds(), card_seconds = 0;
    if (!samples_run_all(view->scene, effort, view->workers, expected, SURVEY_SAMPLES, error)) return false;
    double cpu_seconds = clock_seconds() - start;
    offload->precision = channels_include(view->channels, FIELD_SLOPES) ? offload->scene.highest : CARD_FLOATS;
    for (CardPrecision precision = offload->precision; precision <= offload->scene.highest; precision++) {
        int answered = 0;
        start = clock_seconds();
        if (!survey_on_card(offload, view, precision, answers, &answered, error)) return false;
        card_seconds += clock_seconds() - start;
        if (!card_agrees(view->scene, effort, view->workers, expected, answers, error)) return false;
        if (answered < WORTHWHILE) offload->precision = offload->scene.highest;
    }
    offload->speed_share = cpu_seconds / (cpu_seconds + card_seconds + 1e-9);
    return true;
}

static bool load(Offload *offload, const OffloadView *view, Error *error) {
    Card *card = offload->use.card;
    CardScene *scene = &offload->scene;
    if (!view->scene->solver->prepare_card(view->scene, view->request, scene, view->task, error)) return false;
    if (!offload->samples) offload->samples = malloc(CARD_SAMPLES * sizeof *offload->samples);
    if (!offload->samples) return FAIL_MEMORY(error);
    bool new_orbits = scene->orbits && scene->orbits != offload->loaded_orbits;
    bool loaded = card->load(card, scene, new_orbits, error);
    if (scene->orbits) offload->loaded_orbits = loaded ? scene->orbits : 0;
    return loaded;
}

bool offload_begin(Offload *offload, const OffloadView *view, Error *error) {
    offload->workers = view->workers;
    offload->role = role_for(&offload->use, view->scene->plan.card);
    if (offload->role == CARD_IDLE) return true;
    if (!load(offload, view, error) || !check(offload, view, error)) return give_up(offload, error);
    offload->complained = false;
    return true;
}

void offload_run(Offload *offload, Effort effort, int count) {
    Card *card = offload->use.card;
    Error error;
    bool good = offload->role != CARD_IDLE;
    for (CardPrecision precision = offload->precision; good && precision <= offload->scene.highest; precision++) {
        good = card->run(card, precision, effort, offload->samples, count, &error);
        if (!good && error.status != STATUS_CANCELLED) give_up(offload, &error);
    }
}

void offload_collect(Offload *offload, const CardSample *ends, const Scene *scene, Effort effort, Samples *samples,
                     int worker) {
    Samples *doubtful = &offload->workers->memories[worker].spare;
    int size = samples->size, count = 0;
    Effort for_doubtful = effort;
    for_doubtful.slope_samples = 0;
    for (int i = 0; i < size; i++) {
        doubtful->x[count] = ends[i].at.x;
        doubtful->y[count] = ends[i].at.y;
        count += ends[i].count == COUNT_DOUBTFUL;
        for_doubtful.slope_samples += ends[i].count == COUNT_DOUBTFUL && i >= size - effort.slope_samples;
    }
    offload->vouched += size - count;
    doubtful->size = count;
    if (count) scene_sample(scene, for_doubtful, doubtful, worker);
    finish(scene, effort, ends, size, samples, worker);
    for (int i = 0, next = 0; next < count; i++) {
        if (ends[i].count != COUNT_DOUBTFUL) continue;
        samples->counts[i] = doubtful->counts[next];
        FOR_EACH_CHANNEL (channel, effort.channels) samples->values[channel][i] = doubtful->values[channel][next];
        next++;
    }
}
