// A graphics card, as a renderer sees it. The library has no OpenGL: gl/shader_engine.h makes one of these.
// docs/gpu.md tells how the work is shared.
#pragma once

#include "render/scene.h"

enum { CARD_SAMPLES = 1 << 17 };

// In place of a count: the card has not vouched for one.
enum { COUNT_DOUBTFUL = -3 };

// A scene of ENGINE_FLOAT is iterated plainly, in floats. One of ENGINE_PERTURB can also have doubles or pairs of
// floats.
typedef enum { CARD_FLOATS, CARD_LONG_FLOATS, CARD_PRECISIONS } CardPrecision;

typedef struct {
    Position at;
    int64_t count;    // as in a Batch, or COUNT_DOUBTFUL
    double x, y, age; // of one that escaped: z, and the step that it is from, less the count
} CardSample;

// Any thread may ask about `software`; only the one that calls the renderer calls the rest.
typedef struct Card {
    bool software; // it runs on the CPU, so it can be of no help to it
    // The scene is used until the next call. Unless its orbits are new, they are those of the last scene that had any.
    bool (*load)(struct Card *card, const Scene *scene, bool new_orbits, Error *error);
    // Computes the doubtful ones among up to CARD_SAMPLES. Those that it cannot vouch for stay so, also if it fails.
    bool (*run)(struct Card *card, CardPrecision precision, Effort effort, CardSample *samples, int count,
                Error *error);
} Card;
