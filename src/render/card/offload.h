// A card's part in a view: it is checked against the CPU, computes samples, and hands back those that it doubts.
#pragma once

#include "render/card/card.h"
#include "render/workers.h"

typedef struct {
    CardUse use;
    CardRole role;
    Scene scene;                       // the card's
    CardPrecision precision;           // that samples try first
    unsigned loaded_orbits;            // the number that the orbits on the card came with; 0 for none
    CardSample *samples;               // CARD_SAMPLES of them
    bool complained;                   // of the last view that the card was given
    _Atomic int64_t computed, vouched; // samples of all passes so far, and the card's among them
} Offload;

void offload_clear(Offload *offload);
// What the card should do for a view that the CPU computes with this engine.
CardRole offload_role_for(const Offload *offload, Engine engine);
// Leaves the view to the CPU, and tells the card's owner why. False if the cause is that the work was cancelled.
bool offload_give_up(Offload *offload, const Error *cause);

typedef struct {
    const Scene *scene; // the CPU's
    Effort effort;      // for the survey
    Channels channels;
    const Workers *workers;
    unsigned orbits; // a number that changes whenever the orbits of offload->scene do
} OffloadView;

// Gives the card its scene, and computes the survey's points both ways. Fails if they disagree beyond chance.
bool offload_begin(Offload *offload, const OffloadView *view, Error *error);
// Runs the first `count` of the samples. A card that fails gives up the view, and leaves them doubtful.
void offload_run(Offload *offload, Effort effort, int count);
// As scene_sample, for a batch whose samples have been run. The CPU computes the doubtful ones. Any thread may call it.
void offload_collect(Offload *offload, const CardSample *samples, const Scene *scene, Effort effort,
                     SceneScratch *scratch);
