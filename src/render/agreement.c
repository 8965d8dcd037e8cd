// Two right engines differ only where the count changes within a sliver of a pixel. There the CPU's own counts nearby
// differ as much, more often than not: in dust, the card's count and theirs are all draws from one urn. A wrong card
// also differs where they do not.
#include "render/agreement.h"

#include "render/card.h"

enum { NEIGHBOURS = 4, MOST_DISPUTES = SURVEY_SAMPLES / NEIGHBOURS, DEVIATIONS = 3, STRAYS = 2 };
static const double neighbour_distance = 1.0 / 16;

static double gap(const Sample *a, const Sample *b, int64_t limit) {
    if (a->count > 0 && b->count > 0)
        return MAX(fabs((double)(a->count - b->count)), fabs(a->smooth_count - b->smooth_count));
    int64_t escaping = MAX(a->count, b->count);
    return escaping > 0 ? (double)(limit + 1 - escaping) : 0;
}

// Whether the count nearby changes at least half as much.
static bool is_explained(const Sample *expected, const Sample *answer, const Sample *neighbours, int64_t limit) {
    double widest = 0;
    for (int i = 0; i < NEIGHBOURS; i++) widest = MAX(widest, gap(expected, &neighbours[i], limit));
    return widest >= gap(expected, answer, limit) / 2;
}

bool card_agrees(const Scene *scene, Effort effort, const Workers *workers, const Sample *expected,
                 const Sample *answers, Error *error) {
    int disputed[SURVEY_SAMPLES], differing = 0;
    for (int i = 0; i < SURVEY_SAMPLES; i++)
        if (answers[i].count != COUNT_DOUBTFUL && gap(&expected[i], &answers[i], effort.limit) > 0.5)
            disputed[differing++] = i;
    if (differing <= DEVIATIONS * DEVIATIONS) return true;

    int disputes = MIN(differing, MOST_DISPUTES), lead = 0; // of the unexplained over the explained
    Sample neighbours[SURVEY_SAMPLES];
    for (int i = 0; i < disputes * NEIGHBOURS; i++) {
        Position at = expected[disputed[i / NEIGHBOURS]].at;
        double angle = 2 * M_PI * i / NEIGHBOURS;
        neighbours[i] =
            sample_at((Position){at.x + neighbour_distance * cos(angle), at.y + neighbour_distance * sin(angle)});
    }
    if (!samples_run_all(scene, effort, workers, neighbours, disputes * NEIGHBOURS, error)) return false;
    for (int i = 0; i < disputes; i++)
        lead += is_explained(&expected[disputed[i]], &answers[disputed[i]], &neighbours[i * NEIGHBOURS], effort.limit)
                    ? -1
                    : 1;
    return lead <= DEVIATIONS * sqrt(disputes) + STRAYS ||
           FAIL(error, STATUS_FAILED, "the GPU's counts differ from the CPU's at %d of %d test points", differing,
                SURVEY_SAMPLES);
}
