// A graphics card, as a renderer sees it. The library has no OpenGL: gl/shader_engine.h makes one of these.
// docs/gpu.md tells how the work is shared.
#pragma once

#include "solve/solver.h"

enum { CARD_SAMPLES = 1 << 17 };

// Any thread may ask about `software`; only the one that calls the renderer calls the rest.
typedef struct Card {
    bool software; // it runs on the CPU, so it can be of no help to it
    // The scene is used until the next call. Unless its orbits are new, they are those of the last scene that had any.
    // To decline the view without a complaint, it fails with STATUS_OK.
    bool (*load)(struct Card *card, const CardScene *scene, bool new_orbits, Error *error);
    // Computes the doubtful ones among up to CARD_SAMPLES. Those that it cannot vouch for stay so, also if it fails.
    bool (*run)(struct Card *card, CardPrecision precision, Effort effort, CardSample *samples, int count,
                Error *error);
} Card;

// A card that is alone still leaves to the CPU the samples that it cannot vouch for.
// One that leads shares like any other, in a view that is its own.
typedef enum { CARD_IDLE, CARD_SHARING, CARD_LEADING, CARD_ALONE } CardRole;

typedef struct {
    Card *card;        // it leads in the views for which floats do, unless it is to be alone
    CardRole at_depth; // and this is its role in the others
    // Optional: hears why the CPU takes a view from the card. Of several views in a row it hears of the first.
    void (*complain)(void *context, const Error *cause);
    void *context;
} CardUse;
