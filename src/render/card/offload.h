// A card's part in a view: it is checked against the CPU, computes samples, and hands back those that it doubts.
#pragma once

#include "render/card/card.h"
#include "render/workers.h"

typedef struct {
    CardUse use;
    CardRole role;
    const Workers *workers;
    CardScene scene;
    CardPrecision precision;           // that samples try first
    double speed_share;                // the card's, of its speed and the CPU's together, on the view's test points
    unsigned loaded_orbits;            // the number that the orbits on the card came with; 0 for none
    CardSample *samples;               // CARD_SAMPLES of them
    bool complained;                   // of the last view that the card was given
    _Atomic int64_t computed, vouched; // samples of all passes so far, and the card's among them
} Offload;

void offload_clear(Offload *offload);

typedef struct {
    Scene *scene;
    const SceneRequest *request; // that it was prepared by
    Channels channels;
    const Workers *workers;
    Task *task;
} OffloadView;

// Settles the card's role. If it has one, gives it the scene and computes the survey's points both ways. Where the card
// fails, or they disagree beyond chance, the view is left to the CPU and the card's owner is told why. So this fails
// only if it is cancelled.
bool offload_begin(Offload *offload, const OffloadView *view, Error *error);
// Runs the first `count` of the samples. A card that fails gives up the view, and leaves them doubtful.
void offload_run(Offload *offload, Effort effort, int count);
// As scene_sample, for samples that have been run. The CPU computes the doubtful ones. Any thread may call it.
void offload_collect(Offload *offload, const CardSample *ends, const Scene *scene, Effort effort, Samples *samples,
                     int worker);
