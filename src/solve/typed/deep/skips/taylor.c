// Multiplying each term of a series by its degree is a derivation, E. So E y is the sum of slope * E operand, and the
// terms of degree n need the slopes only below n. That one rule serves every operation, in any arithmetic.
#include "solve/typed/deep/skips/taylor.h"

#include <stdlib.h>

// Linear terms that have lost more than this in doubles are worked out again.
enum { CANCELLED_BITS = 10 };

typedef struct SeriesPass {
    TaylorTable *table;
    const StepValues *step;
    const PreciseOrbit *orbit;
    int order;
    // Terms are named by their place in the table.
    void (*set)(const struct SeriesPass *pass, int term, NodeId id, Complex unit); // the node's value, or else the unit
    bool (*is_zero)(const struct SeriesPass *pass, int term);
    void (*add_product)(const struct SeriesPass *pass, int term, int a, int b, int weight);
    void (*finish)(const struct SeriesPass *pass, int term, int divisor, SlopeForm form);
    WideComplex *terms;
} SeriesPass;

static void set_wide(const SeriesPass *pass, int term, NodeId id, Complex unit) {
    pass->terms[term] = id ? step_value(pass->step, id) : complex_widened(unit);
}

static bool wide_is_zero(const SeriesPass *pass, int term) {
    return wide_complex_is_zero(pass->terms[term]);
}

static void add_wide(const SeriesPass *pass, int term, int a, int b, int weight) {
    WideComplex x = pass->terms[a], y = pass->terms[b];
    WideComplex product = {(x.re * y.re - x.im * y.im) * weight, (x.re * y.im + x.im * y.re) * weight,
                           x.exponent + y.exponent};
    pass->terms[term] = wide_complex_add(pass->terms[term], product);
}

static void finish_wide(const SeriesPass *pass, int term, int divisor, SlopeForm form) {
    WideComplex sum = pass->terms[term];
    double im = form == SLOPE_REAL_PART ? sum.re * 0 : form == SLOPE_CONJUGATE ? -sum.im : sum.im;
    pass->terms[term] = wide_complex_scaled(sum.re / divisor, im / divisor, sum.exponent);
}

// What each part would be if nothing cancelled.
static void add_size(const SeriesPass *pass, int term, int a, int b, int weight) {
    (void)weight;
    WideComplex x = pass->terms[a], y = pass->terms[b], sum = pass->terms[term];
    WideComplex product = {fabs(x.re * y.re) + fabs(x.im * y.im), fabs(x.re * y.im) + fabs(x.im * y.re),
                           x.exponent + y.exponent};
    pass->terms[term] = wide_complex_add(sum, product);
}

static void set_precise(const SeriesPass *pass, int term, NodeId id, Complex unit) {
    if (id)
        mpc_set(pass->table->precise[term], pass->orbit->values[id], MPC_RNDNN);
    else
        mpc_set_d_d(pass->table->precise[term], unit.re, unit.im, MPC_RNDNN);
}

static bool precise_is_zero(const SeriesPass *pass, int term) {
    return value_is_zero(pass->table->precise[term]);
}

static int table_terms(const TaylorTable *table) {
    return table->form->expanded.count * table->form->monomials.count;
}

static void add_precise(const SeriesPass *pass, int term, int a, int b, int weight) {
    mpc_t *terms = pass->table->precise;
    mpc_ptr product = terms[table_terms(pass->table)];
    mpc_mul(product, terms[a], terms[b], MPC_RNDNN);
    mpc_mul_ui(product, product, (unsigned long)weight, MPC_RNDNN);
    mpc_add(terms[term], terms[term], product, MPC_RNDNN);
}

static void finish_precise(const SeriesPass *pass, int term, int divisor, SlopeForm form) {
    mpc_ptr sum = pass->table->precise[term];
    mpc_div_ui(sum, sum, (unsigned long)divisor, MPC_RNDNN);
    if (form == SLOPE_REAL_PART) mpfr_set_zero(mpc_imagref(sum), 1);
    if (form == SLOPE_CONJUGATE) mpc_conj(sum, sum, MPC_RNDNN);
}

static int first_term(const TaylorTable *table, NodeId id) {
    return table->rows[id] * table->form->monomials.count;
}

// The terms up to the pass's order: the node's value, and an input's own unknowns.
static void begin_series(const SeriesPass *pass, NodeId id) {
    const DeepForm *form = pass->table->form;
    const Node *node = form_node(form, id);
    int first = first_term(pass->table, id), parts = form_unknowns_a_slot(form);
    pass->set(pass, first, id, (Complex){0, 0});
    for (int term = 1; term < form->monomials.below[pass->order + 1]; term++)
        pass->set(pass, first + term, ZERO_NODE, (Complex){0, 0});
    for (int part = 0; form->facts[id].moves && node_is_input(node) && part < parts; part++)
        pass->set(pass, first + 1 + parts * form_slot_of(form, node) + part, ZERO_NODE, (Complex){!part, part});
}

static void add_operand(const SeriesPass *pass, int degree, int result, NodeId slope, NodeId operand) {
    const Monomials *monomials = &pass->table->form->monomials;
    int slopes = first_term(pass->table, slope), operands = first_term(pass->table, operand);
    int highest = pass->table->form->facts[slope].moves ? degree - 1 : 0;
    for (int p = 0; p < monomials->below[highest + 1]; p++) {
        int rest = degree - monomials->degrees[p];
        if (pass->is_zero(pass, slopes + p)) continue;
        for (int q = monomials->below[rest]; q < monomials->below[rest + 1]; q++)
            if (!pass->is_zero(pass, operands + q))
                pass->add_product(pass, result + monomials->products[p][q], slopes + p, operands + q, rest);
    }
}

static void add_degree(const SeriesPass *pass, int degree, NodeId id) {
    const DeepForm *form = pass->table->form;
    const Node *node = form_node(form, id);
    const NodeSlopes *slopes = &form->facts[id].slopes;
    int first = first_term(pass->table, id);
    for (int i = 0; i < NODE_OPERANDS; i++)
        if (slopes->by[i] != ZERO_NODE && form->facts[node->operands[i]].moves &&
            (node->kind != NODE_IF || i == step_branch(pass->step, node)))
            add_operand(pass, degree, first, slopes->by[i], node->operands[i]);
    for (int term = form->monomials.below[degree]; term < form->monomials.below[degree + 1]; term++)
        if (!pass->is_zero(pass, first + term)) pass->finish(pass, first + term, degree, slopes->form);
}

static void expand(const SeriesPass *pass) {
    const DeepForm *form = pass->table->form;
    FOR_EACH_NODE (id, form->expanded) begin_series(pass, id);
    for (int degree = 1; degree <= pass->order; degree++)
        FOR_EACH_NODE (id, form->expanded)
            if (form->facts[id].moves && !node_is_input(form_node(form, id))) add_degree(pass, degree, id);
}

static bool has_cancelled(const TaylorTable *table) {
    const DeepForm *form = table->form;
    for (int slot = 0; slot < form->moving; slot++) {
        int first = first_term(table, form_variable(form, slot)->next);
        for (int term = first + 1; term <= first + form->monomials.unknowns; term++)
            if (table->terms[term].exponent + CANCELLED_BITS < table->sizes[term].exponent &&
                !wide_complex_is_lost(table->sizes[term]))
                return true;
    }
    return false;
}

static bool reserve_precise(TaylorTable *table) {
    if (table->precise) return true;
    table->precise = malloc((size_t)(table_terms(table) + 1) * sizeof *table->precise);
    for (int i = 0; table->precise && i <= table_terms(table); i++) mpc_init2(table->precise[i], table->bits);
    return table->precise;
}

bool taylor_expand(TaylorTable *table, const StepValues *step, const PreciseOrbit *orbit, WideComplex *series) {
    const DeepForm *form = table->form;
    int order = form->monomials.order, count = form->monomials.count;
    expand(&(SeriesPass){table, step, orbit, 1, set_wide, wide_is_zero, add_size, finish_wide, table->sizes});
    expand(&(SeriesPass){table, step, orbit, order, set_wide, wide_is_zero, add_wide, finish_wide, table->terms});
    bool cancelled = has_cancelled(table), precise = cancelled && reserve_precise(table);
    if (precise)
        expand(
            &(SeriesPass){table, step, orbit, order, set_precise, precise_is_zero, add_precise, finish_precise, NULL});
    for (int slot = 0; slot < form->moving; slot++) {
        int first = first_term(table, form_variable(form, slot)->next);
        for (int term = 0; term < count; term++)
            series[slot * count + term] = !term       ? WIDE_COMPLEX_ZERO
                                          : precise   ? wide_complex_from_mpc(table->precise[first + term])
                                          : cancelled ? WIDE_COMPLEX_LOST
                                                      : table->terms[first + term];
    }
    return cancelled;
}

bool taylor_init(TaylorTable *table, const DeepForm *form, long bits) {
    *table = (TaylorTable){form, calloc((size_t)form->recurrence.graph.count, sizeof(int)), .bits = bits};
    size_t terms = (size_t)table_terms(table);
    table->terms = malloc((2 * terms + 1) * sizeof *table->terms);
    if (!table->rows || !table->terms) return false;
    table->sizes = table->terms + terms;
    for (int row = 0; row < form->expanded.count; row++) table->rows[form->expanded.ids[row]] = row;
    return true;
}

void taylor_clear(TaylorTable *table) {
    for (int i = 0; table->precise && i <= table_terms(table); i++) mpc_clear(table->precise[i]);
    free(table->precise);
    free(table->terms);
    free(table->rows);
}
