// What samples that have run to some limit tell of the limit that their view needs. docs/mathematics.md gives the
// reasons.
#pragma once

#include "render/scatter.h"

typedef enum {
    LIMIT_SETTLED,
    LIMIT_RISING,    // the search has not ended
    LIMIT_CUT_SHORT, // pixels would go on escaping, but at too high a price
} LimitState;

enum {
    LEAST_LIMIT = 1024,
    LIMIT_GROWTH = 8,
    // Of the samples that escape by the sure limit, no more than one in so many is left black.
    SURE_LIMIT = 1 << 20,
    MISSED_ONE_IN = 150,
    // Counts of samples: so few that nobody sees them; that they are not worth a wait.
    UNSEEN = SURVEY_SAMPLES / 1000,
    FEW = SURVEY_SAMPLES / 50,
    MOST_BORDER_SAMPLES = 4096,
    MOST_LIMIT_SAMPLES = 2 * SURVEY_SAMPLES + MOST_BORDER_SAMPLES,
};

typedef struct {
    Sample samples[MOST_LIMIT_SAMPLES]; // the survey's, then perhaps some of the frame's own pixels
    int count;
    int64_t limit;  // every sample has run at least this far
    int64_t round;  // the limit at which the search next asks whether to go on, a power of LIMIT_GROWTH above its first
    int64_t period; // as in the plan
    int64_t highest; // that the scene allows
    double work;     // for each sample
    LimitState state;
    bool stopped_early; // since more work would win too little
} LimitEvidence;

int64_t limit_from(double least);
// The samples that have neither escaped nor settled.
int limit_open_count(const LimitEvidence *evidence);
int limit_escaped_after(const LimitEvidence *evidence, int64_t count);
// The nth highest count up to the limit, from 0; 0 if there are too few.
int64_t samples_slowest(const Sample *samples, int count, int64_t limit, int nth);

// Whether the last round let out enough samples to be worth another.
bool limit_stragglers_keep_coming(const LimitEvidence *evidence);
// Whether the view is dear, and what a higher limit could win is too little to see or to pay for.
bool limit_is_enough(const LimitEvidence *evidence);
bool limit_is_past_budget(const LimitEvidence *evidence);
// Whether going on would take longer than anyone waits for at a window.
bool limit_is_hopeless(const LimitEvidence *evidence);
// Whether a share of the frame that shows would still escape with each doubling.
bool limit_leaves_escapes(const LimitEvidence *evidence);
// A power of two that leaves hardly an escaping pixel black, as far as the search has come.
int64_t limit_choose(const LimitEvidence *evidence);
