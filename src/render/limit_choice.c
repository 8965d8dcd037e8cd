#include "render/limit_choice.h"

// With fewer that escape, others may be far slower.
enum { SCARCE = SURVEY_SAMPLES / 6 };
// From this limit on, the search ends once it is so many times the typical count.
enum { PATIENT_LIMIT = 1 << 19, TIMES_TYPICAL = 1024 };
// Work for each sample: from which a view is dear, and at which the search ends.
enum { DEAR_WORK = 1 << 13, MOST_WORK = 1 << 21 };
// A change of the limit that changes less of the work than this is not worth a pixel.
static const double telling_share = 0.08;

int64_t limit_from(double least) {
    int64_t limit = LEAST_LIMIT;
    while ((double)limit < least && limit < MOST_ITERATIONS) limit *= 2;
    return limit;
}

int limit_open_count(const LimitEvidence *evidence) {
    int open = 0;
    for (int i = 0; i < evidence->count; i++) open += evidence->samples[i].count == COUNT_AT_LIMIT;
    return open;
}

int limit_escaped_after(const LimitEvidence *evidence, int64_t count) {
    int escaped = 0;
    for (int i = 0; i < evidence->count; i++) escaped += evidence->samples[i].count > count;
    return escaped;
}

// By halving the range, which needs no room.
int64_t samples_slowest(const Sample *samples, int count, int64_t limit, int nth) {
    int64_t least = 0, most = limit;
    while (least < most) {
        int64_t middle = least + (most - least) / 2;
        int later = 0;
        for (int i = 0; i < count; i++) later += samples[i].count > middle && samples[i].count <= limit;
        if (later > nth)
            least = middle + 1;
        else
            most = middle;
    }
    return least;
}

static bool is_far_past_typical(const LimitEvidence *evidence, int64_t limit) {
    return limit >= PATIENT_LIMIT &&
           2 * limit_escaped_after(evidence, limit / TIMES_TYPICAL) < limit_escaped_after(evidence, 0);
}

bool limit_stragglers_keep_coming(const LimitEvidence *evidence) {
    enum { STALLED_SHARE = 50, SETTLING_PERIODS = 1024, SETTLING_WORK = 1 << 17 };
    int escaped = limit_escaped_after(evidence, 0), open = limit_open_count(evidence);
    if (open <= UNSEEN) return false;
    if (escaped <= FEW && evidence->limit / SETTLING_PERIODS < evidence->period && evidence->work < SETTLING_WORK)
        return true;
    if (escaped > FEW && is_far_past_typical(evidence, evidence->limit)) return false;
    return limit_escaped_after(evidence, evidence->limit / LIMIT_GROWTH) > MAX(UNSEEN, open / STALLED_SHARE);
}

// With that limit, if the open samples never end; and as if a few more were open, which the survey would miss.
static double steps_to(const LimitEvidence *evidence, int64_t limit) {
    double steps = (double)limit * (limit_open_count(evidence) + UNSEEN);
    for (int i = 0; i < evidence->count; i++) steps += (double)CLAMP(evidence->samples[i].count, 0, limit);
    return steps;
}

static bool is_worth_saving(const LimitEvidence *evidence, int64_t higher) {
    double steps = steps_to(evidence, higher);
    return evidence->work * steps / steps_to(evidence, evidence->limit) >= DEAR_WORK &&
           steps - steps_to(evidence, higher / 2) >= telling_share * steps;
}

// How many samples that would escape may be left black to save work.
static double spare_samples(const LimitEvidence *evidence, int64_t limit) {
    const double of_frame = 0.005, of_escaped = limit < SURE_LIMIT ? 0.01 : 0.04;
    return MIN(of_frame * evidence->count, of_escaped * limit_escaped_after(evidence, 0));
}

static double escapes_a_doubling(const LimitEvidence *evidence) {
    return limit_escaped_after(evidence, evidence->limit / 4) / 2.0;
}

// Before the sure limit, any open sample may be in a gate. Past it, they come out no faster than they have been, until
// the search would end anyway.
static double still_to_win(const LimitEvidence *evidence) {
    int open = limit_open_count(evidence);
    if (evidence->limit < SURE_LIMIT || limit_escaped_after(evidence, 0) <= FEW) return open;
    int64_t horizon = evidence->round;
    while (horizon < MOST_ITERATIONS && !is_far_past_typical(evidence, horizon)) horizon *= LIMIT_GROWTH;
    return MIN(open, 0.8 * escapes_a_doubling(evidence) * log2((double)horizon / (double)evidence->limit));
}

bool limit_is_enough(const LimitEvidence *evidence) {
    return evidence->work >= DEAR_WORK && limit_escaped_after(evidence, 0) > 0 &&
           still_to_win(evidence) <= spare_samples(evidence, evidence->limit) &&
           is_worth_saving(evidence, 2 * evidence->limit);
}

// A view whose every pixel is dear is owed its picture all the same.
static bool many_were_cheap(const LimitEvidence *evidence, int64_t times) {
    return limit_escaped_after(evidence, 0) - limit_escaped_after(evidence, evidence->limit / times) > FEW;
}

bool limit_is_past_budget(const LimitEvidence *evidence) {
    enum { TIMES_THE_FASTEST = 64 };
    return evidence->work >= MOST_WORK && evidence->limit >= SURE_LIMIT && many_were_cheap(evidence, TIMES_THE_FASTEST);
}

// As in noise, where the same small share comes out with every step.
bool limit_is_hopeless(const LimitEvidence *evidence) {
    enum { NOISE_WORK = 1 << 17, WAITING_WORK = 1 << 19, TIMES_THE_FASTEST = 4, TIMES_THE_FASTEST_AT_LAST = 16 };
    int open = limit_open_count(evidence);
    return (evidence->work >= NOISE_WORK && 3 * open > 2 * evidence->count &&
            many_were_cheap(evidence, TIMES_THE_FASTEST)) ||
           (evidence->work >= WAITING_WORK && open > FEW && many_were_cheap(evidence, TIMES_THE_FASTEST_AT_LAST));
}

bool limit_leaves_escapes(const LimitEvidence *evidence) {
    enum { SHOWING = 2 * UNSEEN };
    return evidence->work >= DEAR_WORK && limit_open_count(evidence) > FEW && escapes_a_doubling(evidence) > SHOWING;
}

// What colours all but a few of the pixels that escape by the sure limit, whatever it costs.
static double limit_needed(const LimitEvidence *evidence) {
    int64_t sure = MIN(evidence->limit, SURE_LIMIT);
    int escaped = limit_escaped_after(evidence, 0) - limit_escaped_after(evidence, sure);
    if (!escaped) return 0;
    double slow = (double)samples_slowest(evidence->samples, evidence->count, sure, escaped / MISSED_ONE_IN);
    return MIN(slow * MAX((double)SCARCE / escaped, 1), SURE_LIMIT);
}

// The pixels' slowest are slower than the survey's. They lie above the typical count by a multiple of its spread.
static double limit_wanted(const Survey *survey, int64_t period) {
    enum { HEADROOM = 3 };
    if (!survey->escaped) return (double)period * LIMIT_GROWTH;
    double fastest = survey->smooth_counts[0],
           slow = survey->smooth_counts[MAX(survey->escaped - 1 - UNSEEN, survey->escaped / 2)];
    return MAX(slow + HEADROOM * (slow - fastest), 1.25 * slow);
}

// Samples that never settle run to the limit, so it is held to where they do not take far longer than all the rest.
static double limit_affordable(const LimitEvidence *evidence, const Survey *survey) {
    enum { FREE_STEPS_A_SAMPLE = 2048, TIMES_THE_REST = 8 };
    double steps = (double)FREE_STEPS_A_SAMPLE * SURVEY_SAMPLES;
    for (int i = 0; i < survey->escaped; i++) steps += TIMES_THE_REST * survey->smooth_counts[i];
    double typical = survey->escaped ? survey->smooth_counts[survey->escaped / 2] : 0;
    int open = limit_open_count(evidence) * SURVEY_SAMPLES / evidence->count;
    return open > FEW ? MAX(steps / open, 2 * typical) : INFINITY;
}

int64_t limit_choose(const LimitEvidence *evidence) {
    Survey survey;
    survey_summarise(evidence->samples, evidence->limit, &survey);
    double needed = limit_needed(evidence);
    double generous = MIN(limit_wanted(&survey, evidence->period), limit_affordable(evidence, &survey));
    int64_t limit = MIN(limit_from(MAX(generous, needed)), evidence->highest);
    if (evidence->state == LIMIT_RISING || evidence->stopped_early) limit = MIN(limit, evidence->limit);
    // The survey sees too few of a scarce kind to tell how many a lower limit would lose.
    double unseen = survey.escaped ? still_to_win(evidence) + (survey.escaped <= FEW ? 0.5 : 0) : 0;
    while ((double)limit >= 2 * MAX(needed, LEAST_LIMIT) && is_worth_saving(evidence, limit) &&
           unseen + limit_escaped_after(evidence, limit / 2) <= spare_samples(evidence, limit / 2))
        limit = limit_from((double)limit) / 2;
    return limit;
}
