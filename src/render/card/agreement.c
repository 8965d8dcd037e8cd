// Two right engines differ only where the count changes within a sliver of a pixel. Either both counts then lie among
// the CPU's own at points nearby or, as in dust, each is as likely as the other to lie further from those. A wrong
// card's is nearly always the further.
#include "render/card/agreement.h"

#include "render/card/card.h"

enum { NEIGHBOURS = 4, MOST_DISPUTES = SURVEY_SAMPLES / NEIGHBOURS, DEVIATIONS = 4 };
static const double neighbour_distance = 1.0 / 16, fraction_allowed = 0.5;

static double count_of(const Sample *sample, bool smooth, int64_t limit) {
    return sample->count < 0 ? (double)limit + 1 : smooth ? sample->smooth_count : (double)sample->count;
}

// How far the sample's count or its smooth count lies outside those of the others.
static double distance_from(const Sample *others, int count, const Sample *sample, int64_t limit) {
    double distance = 0;
    for (int smooth = 0; smooth < 2; smooth++) {
        double least = INFINITY, most = -INFINITY, own = count_of(sample, smooth, limit);
        for (int i = 0; i < count; i++) {
            least = fmin(least, count_of(&others[i], smooth, limit));
            most = fmax(most, count_of(&others[i], smooth, limit));
        }
        distance = fmax(distance, fmax(least - own, own - most) - smooth * fraction_allowed);
    }
    return distance;
}

static Sample neighbour_of(Position at, int index) {
    double angle = 2 * M_PI * index / NEIGHBOURS;
    return sample_at((Position){at.x + neighbour_distance * cos(angle), at.y + neighbour_distance * sin(angle)});
}

bool card_agrees(const Scene *scene, Effort effort, const Workers *workers, const Sample *expected,
                 const Sample *answers, Error *error) {
    int disputed[SURVEY_SAMPLES], differing = 0;
    for (int i = 0; i < SURVEY_SAMPLES; i++)
        if (answers[i].count != COUNT_DOUBTFUL && distance_from(&expected[i], 1, &answers[i], effort.limit) > 0)
            disputed[differing++] = i;
    if (differing <= DEVIATIONS * DEVIATIONS) return true;

    int disputes = MIN(differing, MOST_DISPUTES), lost = 0, won = 0;
    Sample neighbours[MOST_DISPUTES][NEIGHBOURS];
    for (int i = 0; i < disputes; i++)
        for (int j = 0; j < NEIGHBOURS; j++) neighbours[i][j] = neighbour_of(expected[disputed[i]].at, j);
    if (!samples_run_all(scene, effort, workers, (Sample *)neighbours, disputes * NEIGHBOURS, error)) return false;
    for (int i = 0; i < disputes; i++) {
        double cards = distance_from(neighbours[i], NEIGHBOURS, &answers[disputed[i]], effort.limit);
        double cpus = distance_from(neighbours[i], NEIGHBOURS, &expected[disputed[i]], effort.limit);
        lost += cards > cpus;
        won += cards < cpus;
    }
    return lost - won <= DEVIATIONS * sqrt(lost + won) ||
           FAIL(error, STATUS_FAILED, "the GPU's counts differ from the CPU's at %d of %d test points", differing,
                SURVEY_SAMPLES);
}
