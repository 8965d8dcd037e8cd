#include "solve/typed/agreement.h"

#include <stdlib.h>

#include "view/typed_formula.h"

enum { UNKNOWN_COUNT = 0, MOST_DOUBLINGS_OF_BITS = 4, RIM_POINTS = 8 };

typedef struct {
    const Location *view;
    Recurrence recurrence;
    int64_t limit;
    const Task *task;
} Inquiry;

bool precise_orbit_at(PreciseOrbit *orbit, const Recurrence *recurrence, const Location *view, Position position,
                      long bits) {
    Point pixel;
    point_init(&pixel);
    view_point_finely(view, position, bits, &pixel);
    bool started = precise_orbit_init(orbit, recurrence, &pixel, bits);
    point_clear(&pixel);
    return started;
}

static Point borrowed_point(mpc_srcptr z) {
    return (Point){{*mpc_realref(z)}, {*mpc_imagref(z)}};
}

// In all that a step reads.
static bool is_back_at(const PreciseOrbit *orbit, mpc_t *mark) {
    const Graph *graph = &orbit->recurrence->graph;
    for (NodeId id = 0; id < graph->count; id++) {
        int variable = graph->nodes[id].variable;
        if (!orbit->in_step[id] || graph->nodes[id].kind != NODE_BEFORE) continue;
        if (!value_is_finite(mark[variable]) || !value_is_finite(orbit->variables[variable]) ||
            mpc_cmp(mark[variable], orbit->variables[variable]) != 0)
            return false;
    }
    return true;
}

// Brent's method finds an orbit that has come to repeat itself exactly.
static int64_t follow(PreciseOrbit *orbit, mpc_t *mark, const Inquiry *inquiry) {
    for (int64_t count = 1; count <= inquiry->limit; count++) {
        if (task_cancelled(inquiry->task)) return UNKNOWN_COUNT;
        for (int i = 0; (count & (count - 1)) == 0 && i < inquiry->recurrence.variable_count; i++)
            mpc_set(mark[i], orbit->variables[i], MPC_RNDNN);
        if (precise_orbit_step(orbit)) return count;
        if (is_back_at(orbit, mark)) break;
    }
    return PROOF_INSIDE;
}

static int64_t count_with_bits(const Inquiry *inquiry, Position position, long bits) {
    int variables = inquiry->recurrence.variable_count;
    mpc_t *mark = calloc((size_t)variables, sizeof *mark);
    PreciseOrbit orbit;
    if (!mark || !precise_orbit_at(&orbit, &inquiry->recurrence, inquiry->view, position, bits))
        return free(mark), UNKNOWN_COUNT;
    for (int i = 0; i < variables; i++) mpc_init2(mark[i], bits);
    int64_t count = follow(&orbit, mark, inquiry);
    for (int i = 0; i < variables; i++) mpc_clear(mark[i]);
    free(mark);
    precise_orbit_clear(&orbit);
    return count;
}

static int64_t agreed_count(const Inquiry *inquiry, Position position) {
    long bits = agreement_bits(inquiry->view);
    int64_t count = count_with_bits(inquiry, position, bits);
    for (int doublings = 1; doublings <= MOST_DOUBLINGS_OF_BITS; doublings++) {
        int64_t finer = count_with_bits(inquiry, position, bits << doublings);
        if (finer == count) return count;
        count = finer;
    }
    return UNKNOWN_COUNT;
}

static int64_t distance_between(const PreciseOrbit *a, const PreciseOrbit *b) {
    Point one = borrowed_point(a->variables[VARIABLE_Z]), other = borrowed_point(b->variables[VARIABLE_Z]);
    return point_difference(&one, &other).exponent;
}

enum { AT_CENTRE, NEAR_CENTRE, ON_RIM, PROBE_ORBITS };

// In chaos a point far nearer than the rim comes to be as far from the centre's orbit, unless one of them escapes
// first.
static bool orbits_scatter(const Inquiry *inquiry, PreciseOrbit *orbits, long bits) {
    enum { STILL_NEARER_BITS = 4, LONGEST = 1 << 20 };
    for (int64_t count = 1; count <= MIN(inquiry->limit, LONGEST) && !task_cancelled(inquiry->task); count++) {
        bool ended[PROBE_ORBITS], any = false, all = true;
        for (int i = 0; i < PROBE_ORBITS; i++) any |= ended[i] = precise_orbit_step(&orbits[i]);
        for (int i = 0; any && i < PROBE_ORBITS; i++) all &= ended[i] || precise_orbit_step(&orbits[i]);
        if (any) return !all;
        int64_t near = distance_between(&orbits[AT_CENTRE], &orbits[NEAR_CENTRE]);
        if (near > -bits * 3 / 4 && near + STILL_NEARER_BITS > distance_between(&orbits[AT_CENTRE], &orbits[ON_RIM]))
            return true;
    }
    return false;
}

// Then the rim may well stay inside while other points of the disc escape.
static bool is_chaotic(const Inquiry *inquiry, Position position, double spread) {
    const double aside[PROBE_ORBITS] = {0, spread * 0x1p-12, spread};
    long bits = 2 * agreement_bits(inquiry->view);
    PreciseOrbit orbits[PROBE_ORBITS];
    int started = 0;
    while (started < PROBE_ORBITS &&
           precise_orbit_at(&orbits[started], &inquiry->recurrence, inquiry->view,
                            (Position){position.x + 0.8 * aside[started], position.y + 0.6 * aside[started]}, bits))
        started++;
    bool chaotic = started < PROBE_ORBITS || orbits_scatter(inquiry, orbits, bits);
    while (started) precise_orbit_clear(&orbits[--started]);
    return chaotic;
}

CountRange agreed_counts(const Location *view, int64_t limit, Position position, double spread, const Task *task) {
    Inquiry inquiry = {view, .limit = limit, .task = task};
    bool knowable = view_recurrence(view, &inquiry.recurrence, &(Error){0}) &&
                    !(spread > 0 && is_chaotic(&inquiry, position, spread));
    int64_t count = knowable ? agreed_count(&inquiry, position) : UNKNOWN_COUNT;
    CountRange range = {count, count};
    bool is_alone = spread > 0; // the centre, with its count
    // One edge between two bands may cross the disc. Anything more is dust or a thread, in which any count may hide.
    const int64_t own = count;
    for (int i = 0; spread > 0 && count != UNKNOWN_COUNT && i < RIM_POINTS; i++) {
        count = agreed_count(&inquiry, position_around(position, spread, i, RIM_POINTS));
        is_alone &= count != own;
        range = (CountRange){MIN(range.least, count), MAX(range.most, count)};
        if (range.most - range.least > 1) count = UNKNOWN_COUNT;
    }
    recurrence_clear(&inquiry.recurrence);
    return count == UNKNOWN_COUNT || is_alone ? (CountRange){1, PROOF_INSIDE} : range;
}

// A start that is the same for every pixel is left out.
static void visit_orbit(PreciseOrbit *orbit, int64_t limit, OrbitVisitor *visit, void *context) {
    const Recurrence *recurrence = orbit->recurrence;
    mpc_srcptr z = orbit->variables[VARIABLE_Z];
    bool shown = !recurrence->graph.nodes[recurrence->variables[VARIABLE_Z].start].constant, ended = false;
    for (int64_t count = 0; value_is_finite(z); count++, shown = true) {
        Point point = borrowed_point(z);
        if ((shown && !visit(context, &point)) || ended || count == limit) return;
        ended = precise_orbit_step(orbit);
    }
}

void trace_in_full_precision(const Location *view, Position position, OrbitVisitor *visit, void *context) {
    Inquiry inquiry = {.view = view};
    PreciseOrbit orbit;
    if (view_recurrence(view, &inquiry.recurrence, &(Error){0}) &&
        precise_orbit_at(&orbit, &inquiry.recurrence, view, position, view_precision(view))) {
        visit_orbit(&orbit, view->iterations, visit, context);
        precise_orbit_clear(&orbit);
    }
    recurrence_clear(&inquiry.recurrence);
}
