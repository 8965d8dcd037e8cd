#include "formats/programs/step_match.h"

// A fold is linear between creases. Those of steps up to MAX_POWER lie at least a degree apart, so a sample every half
// degree meets every piece.
enum { SAMPLES = 720 };

static Complex step_value(const void *context, Complex z) {
    return step_without_c(*(const FormulaStep *)context, z);
}

typedef struct {
    Complex at[SAMPLES], value[SAMPLES];
} StepSamples;

static bool agrees(const StepSamples *samples, FormulaStep step) {
    for (int index = 0; index < SAMPLES; index++) {
        Complex value = step_value(&step, samples->at[index]), wanted = samples->value[index];
        if (!(fabs(value.re - wanted.re) + fabs(value.im - wanted.im) < 1e-9)) return false;
    }
    return true;
}

// Not every program has a swap, nor a fold after the power.
static int cost(FormulaStep step) {
    if (step_kind(step) < FORMULA_KINDS) return 0;
    int sum = (step.before | step.after) & FOLD_SWAP ? 100 : 0;
    for (int part = 1; part < FOLD_KINDS; part *= 2)
        sum += (step.before & part ? 4 : 0) + (step.after & part ? 9 : 0) +
               ((step.before | step.after) & part & FOLD_NEG_X ? 1 : 0);
    return sum;
}

bool step_match(FormulaStep *step, StepFunction *function, const void *context) {
    StepSamples samples;
    for (int index = 0; index < SAMPLES; index++) {
        // Successive samples lie far apart, so that a wrong step fails soon.
        double angle = (index * 277 % SAMPLES + 0.37) * (2 * M_PI / SAMPLES), radius = 0.9 + 0.1 * (index % 4);
        samples.at[index] = (Complex){radius * cos(angle), radius * sin(angle)};
        samples.value[index] = function(context, samples.at[index]);
    }
    double power = round(log(hypot(samples.value->re, samples.value->im)) / log(hypot(samples.at->re, samples.at->im)));
    if (!(power >= MIN_POWER && power <= MAX_POWER)) return false;
    bool found = false;
    for (int folds = 0; folds < FOLD_KINDS * FOLD_KINDS; folds++) {
        FormulaStep trial = {folds % FOLD_KINDS, (uint8_t)power, folds / FOLD_KINDS, false};
        if ((found && cost(trial) >= cost(*step)) || !agrees(&samples, trial)) continue;
        *step = trial;
        found = true;
    }
    return found;
}

Formula formula_plainest(const Formula *formula) {
    Formula plain = *formula;
    for (int index = 0; index < plain.count; index++)
        step_match(&plain.steps[index], step_value, &formula->steps[index]);
    return formula_shortest(&plain);
}

bool formula_add_match(Formula *formula, StepFunction *function, const void *context, int repeats, Reading *reading,
                       const char *program, int line) {
    FormulaStep step;
    if (!step_match(&step, function, context))
        return REFUSE(reading, line,
                      "cannot draw this formula of %s: it is not a fold, a power from %d to %d and a fold", program,
                      MIN_POWER, MAX_POWER);
    if (repeats > MOST_FORMULA_STEPS - formula->count)
        return REFUSE(reading, line, "cannot draw %s's hybrid of more than %d steps", program, MOST_FORMULA_STEPS);
    if (formula->count == 0) formula->usual_power = step.power;
    step.own_power = step.power != formula->usual_power;
    while (repeats-- > 0) formula->steps[formula->count++] = step;
    return true;
}
