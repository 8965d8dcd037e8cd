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
    for (size_t i = 0; i < replayer->account_count; i++) {
        if (replayer->accounts[i]) jump_clear(&replayer->accounts[i]->jump);
        free(replayer->accounts[i]);
    }
    free((void *)replayer->accounts);
    point_clear(&replayer->z);
    jump_scratch_clear(&replayer->scratch);
}

// NULL for a BLA that cannot be jumped, or without memory. Beside the Ship's axis an orbit is no polynomial in u.
static JumpAccount *account_for(Replayer *replayer, int32_t bla) {
    const BlaTree *tree = replayer->tree;
    int32_t number = tree->prefix_numbers[bla];
    if (number == NO_PREFIX || tree->orbit->blas[bla].steps < SHORTEST_JUMP || tree->rules.on_axis) return NULL;
    JumpAccount **accounts = (JumpAccount **)array_reserve((void *)replayer->accounts, &replayer->account_room,
                                                           (size_t)number + 1, sizeof(void *));
    if (!accounts) return NULL;
    replayer->accounts = accounts;
    while (replayer->account_count <= (size_t)number) accounts[replayer->account_count++] = NULL;
    if (!accounts[number] && (accounts[number] = malloc(sizeof **accounts)))
        *accounts[number] = (JumpAccount){.widest = INT64_MIN, .change_size = INT64_MAX};
    return accounts[number];
}

static void walk_leg(Traveller *traveller, const Bla *leg) {
    Sensitivity *sensitivity = &traveller->sensitivity;
    long at_start = sensitivity_bits(sensitivity);
    sensitivity_follow_bla(sensitivity, leg);
    long bits = MAX(at_start, sensitivity_bits(sensitivity)) + LEG_SPARE_BITS;
    traveller_step(traveller, leg->steps - 1, MIN(bits, sensitivity->most_bits));
}

static void walk(Replayer *replayer, Traveller *traveller, const Bla *bla, int64_t u_size) {
    if (bla->first == NO_BLA) {
        walk_leg(traveller, bla);
        return;
    }
    replay(replayer, traveller, bla->first, u_size);
    const ReferenceOrbit *orbit = replayer->tree->orbit;
    const Station *middle = &orbit->stations[bla->middle];
    FormulaStep step = orbit->formula.steps[middle->phase];
    sensitivity_step(&traveller->sensitivity, step_derivative_at(step, &middle->at));
    traveller_step(traveller, 1, sensitivity_bits(&traveller->sensitivity));
    // Only a close pass by 0 can start a repeat.
    bool close = parts_size(middle->at.z) < 0;
    replay(replayer, traveller, bla->second, close ? size_of_power(parts_joined(middle->at.z), step.power) : 0);
}

static bool try_jump(Replayer *replayer, Traveller *traveller, const Bla *bla, const Jump *jump, int64_t u_size) {
    if (!jump->term_count || u_size > jump->plan.radius_size) return false;
    Sensitivity after = traveller->sensitivity;
    sensitivity_follow_bla(&after, bla);
    long bits = sensitivity_bits(&after);
    if (bits > jump->plan.bits) return false;
    Point *z = &replayer->z;
    const Point *c = after.request->c;
    point_set_bits(z, sensitivity_bits(&traveller->sensitivity) + ORBIT_GUARD_BITS);
    stepper_get(&traveller->stepper, z);
    mpfr_sub(z->re, z->re, c->re, MPFR_RNDN);
    mpfr_sub(z->im, z->im, c->im, MPFR_RNDN);
    jump_take(jump, z, bits, &replayer->scratch);
    stepper_set(&traveller->stepper, z, phase_at(&after.request->formula, bla->steps));
    traveller->sensitivity = after;
    traveller->jumps++;
    traveller->nanoseconds += jump_nanoseconds(&jump->plan, u_size, bits);
    return true;
}

// What an account's jump is made for: the least sensitivity at the prefix's start.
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
    Traveller traveller;
} Sampling;

static bool sample_prefix(void *context, const Point *u, Point *end) {
    Sampling *sampling = context;
    Traveller *traveller = &sampling->traveller;
    const OrbitRequest *request = sampling->start.request;
    traveller->sensitivity = sampling->start;
    Point *z = &sampling->replayer->z;
    point_set_bits(z, traveller->sensitivity.most_bits + ORBIT_GUARD_BITS);
    mpfr_add(z->re, u->re, request->c->re, MPFR_RNDN);
    mpfr_add(z->im, u->im, request->c->im, MPFR_RNDN);
    stepper_set(&traveller->stepper, z, phase_at(&request->formula, 1));
    walk(sampling->replayer, traveller, &sampling->replayer->tree->orbit->blas[sampling->prefix], sampling->u_size);
    stepper_get(&traveller->stepper, end);
    return !task_cancelled(sampling->replayer->task);
}

static JumpPlan plan_jump(const Replayer *replayer, Sensitivity sensitivity, int32_t prefix, int64_t radius_size) {
    const Bla *bla = &replayer->tree->orbit->blas[prefix];

    sensitivity_follow_bla(&sensitivity, bla);
    return (JumpPlan){radius_size, bla->a.exponent + 2, replayer->tree->bounds[prefix].error.q.exponent + CAUCHY_BITS,
                      sensitivity_bits(&sensitivity), bla->mirrors};
}

// Nobody knows how often a prefix will come again, so its jump is built once the time forgone is a few times the price.
// An orbit that ends just then has lost only that share.
static void settle_account(Replayer *replayer, JumpAccount *account, const Sensitivity *sensitivity, int32_t prefix,
                           int64_t u_size, int64_t change_size, double walked) {
    const OrbitRequest *request = sensitivity->request;
    account->widest = MAX(account->widest, u_size + (u_size & 1)); // rounded up, to leave some room
    // Later passes mostly need fewer digits, so the present need is the measure, unless an earlier jump had more.
    change_size = MIN(change_size - JUMP_SPARE_BITS, account->change_size);
    Sensitivity start = sensitivity_of_size(request, change_size);
    JumpPlan plan = plan_jump(replayer, start, prefix, account->widest);
    account->forgone += MAX(walked - jump_nanoseconds(&plan, u_size, sensitivity_bits(sensitivity)), 0);
    int terms = jump_terms_needed(&plan, plan.radius_size, plan.bits);
    if (terms > MOST_TERMS || account->forgone < CAUTION * ((terms + 1) * walked + jump_build_nanoseconds(&plan)))
        return;
    Sampling sampling = {.replayer = replayer, .start = start, .prefix = prefix, .u_size = account->widest};
    stepper_init(&sampling.traveller.stepper, request, sensitivity->most_bits);
    jump_clear(&account->jump);
    jump_build(&account->jump, &plan, sample_prefix, &sampling);
    stepper_clear(&sampling.traveller.stepper);
    account->forgone = 0;
    account->change_size = change_size;
}

void replay(Replayer *replayer, Traveller *traveller, int32_t prefix, int64_t u_size) {
    const Bla *bla = &replayer->tree->orbit->blas[prefix];
    JumpAccount *account = account_for(replayer, prefix);
    if (task_cancelled(replayer->task) || (account && try_jump(replayer, traveller, bla, &account->jump, u_size)))
        return;
    double before = traveller->nanoseconds;
    int64_t change_size = sensitivity_change(&traveller->sensitivity).exponent;
    walk(replayer, traveller, bla, u_size);
    if (account)
        settle_account(replayer, account, &traveller->sensitivity, prefix, u_size, change_size,
                       traveller->nanoseconds - before);
}
