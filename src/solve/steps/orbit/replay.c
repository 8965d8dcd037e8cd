#include "solve/steps/orbit/replay.h"

#include <stdlib.h>

#include "base/memory.h"

enum { SHORTEST_JUMP = 32, CAUTION = 6, MOST_TERMS = 400 };
// A leg's steps share one precision, though the orbit may be more sensitive within it than at its ends.
enum { LEG_SPARE_BITS = 8 };
// A jump is made this much more precise than the pass that pays for it needs.
enum { JUMP_SPARE_BITS = 24 };
// The terms of G shrink by at most 2^CAUCHY_BITS times the BLA's error, and |G| is under twice |a|.
enum { CAUCHY_BITS = 1 };

void replayer_init(Replayer *replayer, const BlaTree *tree, long most_bits, const Task *task) {
    *replayer = (Replayer){.tree = tree, .task = task};
    point_init(&replayer->z);
    jump_scratch_init(&replayer->scratch, most_bits);
}

void replayer_clear(Replayer *replayer) {
    for (size_t i = 0; i < replayer->cache_count; i++) {
        if (replayer->cache[i]) jump_clear(&replayer->cache[i]->jump);
        free(replayer->cache[i]);
    }
    free((void *)replayer->cache);
    point_clear(&replayer->z);
    jump_scratch_clear(&replayer->scratch);
}

// NULL for a BLA that cannot be jumped, or without memory. Beside the Ship's axis an orbit is no polynomial in u.
static CachedJump *cached_jump_for(Replayer *replayer, int32_t bla) {
    const BlaTree *tree = replayer->tree;
    int32_t number = tree->prefix_numbers[bla];
    if (number == NO_PREFIX || tree->orbit->blas[bla].steps < SHORTEST_JUMP || tree->rules.on_axis) return NULL;
    CachedJump **cache = (CachedJump **)array_reserve((void *)replayer->cache, &replayer->cache_room,
                                                      (size_t)number + 1, sizeof(void *));
    if (!cache) return NULL;
    replayer->cache = cache;
    while (replayer->cache_count <= (size_t)number) cache[replayer->cache_count++] = NULL;
    if (!cache[number] && (cache[number] = malloc(sizeof **cache)))
        *cache[number] = (CachedJump){.widest = INT64_MIN, .change_size = INT64_MAX};
    return cache[number];
}

static void run_steps(OrbitState *state, int64_t steps, long bits) {
    orbit_state_charge(state, steps, bits);
    stepper_run(&state->stepper, steps, bits);
}

static void walk_leg(OrbitState *state, const Bla *leg) {
    Sensitivity *sensitivity = &state->sensitivity;
    long at_start = sensitivity_bits(sensitivity);
    sensitivity_follow_bla(sensitivity, leg);
    long bits = MAX(at_start, sensitivity_bits(sensitivity)) + LEG_SPARE_BITS;
    run_steps(state, leg->steps - 1, MIN(bits, sensitivity->most_bits));
}

static void walk(Replayer *replayer, OrbitState *state, const Bla *bla, int64_t u_size) {
    if (bla->first == NO_BLA) {
        walk_leg(state, bla);
        return;
    }
    const ReferenceOrbit *orbit = replayer->tree->orbit;
    const Station *middle = &orbit->stations[bla->middle];
    // A long orbit's tree is far larger than the caches.
    __builtin_prefetch(middle);
    __builtin_prefetch(&middle->phase);
    __builtin_prefetch(&orbit->blas[bla->second]);
    __builtin_prefetch(&orbit->blas[bla->second].first);
    __builtin_prefetch(&replayer->tree->prefix_numbers[bla->second]);
    replay(replayer, state, bla->first, u_size);
    FormulaStep step = orbit->formula.steps[middle->phase];
    sensitivity_step(&state->sensitivity, step_derivative_at(step, &middle->at));
    run_steps(state, 1, sensitivity_bits(&state->sensitivity));
    // Only a close pass by 0 can start a repeat.
    bool close = parts_size(middle->at.z) < 0;
    replay(replayer, state, bla->second, close ? size_of_power(parts_joined(middle->at.z), step.power) : 0);
}

static bool try_jump(Replayer *replayer, OrbitState *state, const Bla *bla, const Jump *jump, int64_t u_size) {
    if (!jump->term_count || u_size > jump->plan.radius_size) return false;
    Sensitivity after = state->sensitivity;
    sensitivity_follow_bla(&after, bla);
    long bits = sensitivity_bits(&after);
    if (bits > jump->plan.bits) return false;
    Point *z = &replayer->z;
    const Point *c = after.request->c;
    point_set_bits(z, sensitivity_bits(&state->sensitivity) + ORBIT_GUARD_BITS);
    stepper_get(&state->stepper, z);
    mpfr_sub(z->re, z->re, c->re, MPFR_RNDN);
    mpfr_sub(z->im, z->im, c->im, MPFR_RNDN);
    jump_take(jump, z, bits, &replayer->scratch);
    stepper_set(&state->stepper, z, phase_at(&after.request->formula, bla->steps));
    state->sensitivity = after;
    state->jumps++;
    state->nanoseconds += jump_nanoseconds(&jump->plan, u_size, bits);
    return true;
}

// What a cached jump is made for: the least sensitivity at the prefix's start.
static Sensitivity sensitivity_of_size(const OrbitRequest *request, int64_t size) {
    Sensitivity sensitivity = sensitivity_at_start(request);
    sensitivity.changes[0] = sensitivity.q_changes[0] = (WideComplex){0.5, 0, size};
    return sensitivity;
}

typedef struct {
    Replayer *replayer;
    Sensitivity start;
    int32_t prefix;
    int64_t u_size;
    OrbitState state;
} PrefixSampler;

static bool sample_prefix(void *context, const Point *u, Point *end) {
    PrefixSampler *sampler = context;
    OrbitState *state = &sampler->state;
    const OrbitRequest *request = sampler->start.request;
    state->sensitivity = sampler->start;
    Point *z = &sampler->replayer->z;
    point_set_bits(z, state->sensitivity.most_bits + ORBIT_GUARD_BITS);
    mpfr_add(z->re, u->re, request->c->re, MPFR_RNDN);
    mpfr_add(z->im, u->im, request->c->im, MPFR_RNDN);
    stepper_set(&state->stepper, z, phase_at(&request->formula, 1));
    walk(sampler->replayer, state, &sampler->replayer->tree->orbit->blas[sampler->prefix], sampler->u_size);
    stepper_get(&state->stepper, end);
    return !task_cancelled(sampler->replayer->task);
}

static JumpPlan plan_jump(const Replayer *replayer, Sensitivity sensitivity, int32_t prefix, int64_t radius_size) {
    const Bla *bla = &replayer->tree->orbit->blas[prefix];

    sensitivity_follow_bla(&sensitivity, bla);
    return (JumpPlan){radius_size, bla->a.exponent + 2, replayer->tree->bounds[prefix].error.q.exponent + CAUCHY_BITS,
                      sensitivity_bits(&sensitivity), bla->mirrors};
}

// Nobody knows how often a prefix will come again, so its jump is built once the time forgone is a few times the price.
// An orbit that ends just then has lost only that share.
static void build_if_worthwhile(Replayer *replayer, CachedJump *cached, const Sensitivity *sensitivity, int32_t prefix,
                                int64_t u_size, int64_t change_size, double walked) {
    const OrbitRequest *request = sensitivity->request;
    cached->widest = MAX(cached->widest, u_size + (u_size & 1)); // rounded up, to leave some room
    // Later passes mostly need fewer digits, so the present need is the measure, unless an earlier jump had more.
    change_size = MIN(change_size - JUMP_SPARE_BITS, cached->change_size);
    Sensitivity start = sensitivity_of_size(request, change_size);
    JumpPlan plan = plan_jump(replayer, start, prefix, cached->widest);
    cached->forgone += MAX(walked - jump_nanoseconds(&plan, u_size, sensitivity_bits(sensitivity)), 0);
    int terms = jump_terms_needed(&plan, plan.radius_size, plan.bits);
    if (terms > MOST_TERMS || cached->forgone < CAUTION * ((terms + 1) * walked + jump_build_nanoseconds(&plan)))
        return;
    PrefixSampler sampler = {.replayer = replayer, .start = start, .prefix = prefix, .u_size = cached->widest};
    stepper_init(&sampler.state.stepper, request, sensitivity->most_bits);
    jump_clear(&cached->jump);
    jump_build(&cached->jump, &plan, sample_prefix, &sampler);
    stepper_clear(&sampler.state.stepper);
    cached->forgone = 0;
    cached->change_size = change_size;
}

void replay(Replayer *replayer, OrbitState *state, int32_t prefix, int64_t u_size) {
    const Bla *bla = &replayer->tree->orbit->blas[prefix];
    CachedJump *cached = cached_jump_for(replayer, prefix);
    if (task_cancelled(replayer->task) || (cached && try_jump(replayer, state, bla, &cached->jump, u_size))) return;
    double before = state->nanoseconds;
    int64_t change_size = sensitivity_change(&state->sensitivity).exponent;
    walk(replayer, state, bla, u_size);
    if (cached)
        build_if_worthwhile(replayer, cached, &state->sensitivity, prefix, u_size, change_size,
                            state->nanoseconds - before);
}
