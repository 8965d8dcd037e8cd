#include "solve/steps/interior.h"

#include "bignum/precise.h"
#include "solve/steps/cost.h"

// The middle, the middles of the sides, and a corner.
enum { PLACES = 6 };
static const Position places[PLACES] = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}};

// Newton's method for a point z of a cycle. Its multiplier is a difference quotient over 2^-step_bits.
typedef struct {
    const Location *view;
    const Task *task;
    int64_t period;
    long step_bits;
    Point c, z, image, multiplier;
} CycleSolver;

static long bits_for(long step_bits) {
    return 2 * step_bits + 32;
}

static bool go_round(const CycleSolver *solver, WideComplex shift, Point *end) {
    enum { ESCAPED_SIZE = 3 };
    Precise orbit;
    precise_init(&orbit, solver->view->formula, &solver->z, &solver->c, bits_for(solver->step_bits));
    point_add(&orbit.z, shift);
    int64_t step = 0;
    for (; step < solver->period && precise_rounded(&orbit.z).exponent < ESCAPED_SIZE; step++) precise_step(&orbit);
    point_swap(end, &orbit.z);
    precise_clear(&orbit);
    return step == solver->period && !task_cancelled(solver->task);
}

static bool take_multiplier(CycleSolver *solver) {
    Point *multiplier = &solver->multiplier;
    if (!go_round(solver, WIDE_COMPLEX_ZERO, &solver->image) ||
        !go_round(solver, wide_complex_scaled(1, 0, -solver->step_bits), multiplier))
        return false;
    mpfr_sub(multiplier->re, multiplier->re, solver->image.re, MPFR_RNDN);
    mpfr_sub(multiplier->im, multiplier->im, solver->image.im, MPFR_RNDN);
    mpfr_mul_2si(multiplier->re, multiplier->re, solver->step_bits, MPFR_RNDN);
    mpfr_mul_2si(multiplier->im, multiplier->im, solver->step_bits, MPFR_RNDN);
    return true;
}

// Gives 1 - |multiplier|^2. False if there is no cycle near, or one that plainly repels.
static bool solve_cycle(CycleSolver *solver, Wide *margin) {
    enum { BITS_A_TURN = 40, SLOW_TURNS = 48, ROUGH_BITS = 12 };
    for (int turn = 0; turn < SLOW_TURNS + solver->step_bits / BITS_A_TURN && take_multiplier(solver); turn++) {
        *margin = wide_times(precise_excess(&solver->multiplier, 1), -1);
        mpfr_sub_ui(solver->multiplier.re, solver->multiplier.re, 1, MPFR_RNDN);
        WideComplex slope = precise_rounded(&solver->multiplier);
        if (slope.exponent > 4 || slope.exponent < -solver->step_bits) return false;
        WideComplex move = wide_complex_mul(point_difference(&solver->z, &solver->image), wide_complex_inverse(slope));
        if (move.exponent < -solver->step_bits) return true;
        if (move.exponent < precise_rounded(&solver->z).exponent - ROUGH_BITS && wide_to_double(*margin) < -0x1p-5)
            return false;
        point_add(&solver->z, move);
    }
    return false;
}

static bool edge_through(const Wide *margins, ComponentEdge *edge) {
    int64_t top = WIDE_ZERO_EXPONENT;
    double at[PLACES];
    for (int i = 0; i < PLACES; i++) top = MAX(top, margins[i].exponent);
    for (int i = 0; i < PLACES; i++) at[i] = margins[i].mantissa * power_of_two(margins[i].exponent - top);
    double bends =
        fabs(at[1] + at[2] - 2 * at[0]) + fabs(at[3] + at[4] - 2 * at[0]) + fabs(at[5] - at[1] - at[3] + at[0]);
    *edge = (ComponentEdge){at[0], (at[1] - at[2]) / 2, (at[3] - at[4]) / 2, 2 * bends + 0x1p-40};
    return edge->doubt < 0x1p-4 && edge->at_middle + fabs(edge->by_s) + fabs(edge->by_t) > edge->doubt;
}

static bool find_edge(const Location *view, int64_t period, const Task *task, ComponentEdge *edge) {
    CycleSolver solver = {view, task, step_analytic_period(view->formula.steps[0], period),
                          .step_bits = view_precision(view)};
    Point *points[] = {&solver.c, &solver.z, &solver.image, &solver.multiplier};
    for (int i = 0; i < COUNT_OF(points); i++) point_init(points[i]);
    point_refine(&solver.z, bits_for(solver.step_bits));
    Wide margins[PLACES];
    bool solved = true;
    for (int i = 0; solved && i < PLACES; i++) {
        view_point(view, (Position){(1 + places[i].x) * view->width / 2, (1 + places[i].y) * view->height / 2},
                   &solver.c);
        solved = solve_cycle(&solver, &margins[i]);
    }
    for (int i = 0; i < COUNT_OF(points); i++) point_clear(points[i]);
    return solved && edge_through(margins, edge);
}

Interior interior_find(const Location *view, const ReferenceOrbit *orbit, const Task *task) {
    enum { USUAL_ORBITS = 48, FREE_NANOSECONDS = 3000000 };
    Interior interior = {.middle = {view->width / 2.0, view->height / 2.0}};
    if (view->julia || !formula_is_unicritical(&view->formula)) return interior;
    long bits = view_precision(view);
    double budget = FREE_NANOSECONDS + (double)orbit->point_count * step_nanoseconds(bits);
    for (int i = 0; i < MOST_ORBIT_CYCLES && orbit->cycles[i]; i++) {
        double cost = USUAL_ORBITS * (double)orbit->cycles[i] * product_nanoseconds(bits_for(bits));
        if (cost > budget) continue;
        budget -= cost;
        interior.count += find_edge(view, orbit->cycles[i], task, &interior.edges[interior.count]);
    }
    return interior;
}

void interior_sample(const Interior *interior, const StepsRun *run) {
    Samples *samples = run->samples;
    for (const ComponentEdge *edge = interior->edges; edge < interior->edges + interior->count; edge++) {
        for (int id = 0; id < samples->size; id++) {
            double s = samples->x[id] / interior->middle.x - 1, t = samples->y[id] / interior->middle.y - 1;
            if (edge->at_middle + edge->by_s * s + edge->by_t * t <= edge->doubt * MAX(MAX(s * s, t * t), 1)) continue;
            samples->checkpoints[id].stage = STAGE_ENDED;
            run->scratch->batch.counts[id] = COUNT_TRAPPED;
        }
    }
}
