#include "solve/steps/bla/series.h"

#include "base/pool.h"
#include "platform/memory.h"
#include "solve/steps/bla/bivariate.h"

// A series costs about as much as this many steps; and a table that outgrows the caches costs more than it saves.
enum { SHORTEST_SERIES = 32, MOST_SERIES = 1 << 17 };
enum { BLAS_A_SHARE = 2048 };
// A linear term that is this much smaller than the other has lost its digits.
enum { LEAST_TERM_SIZE = -300 };

// The offset at a BLA's end, in x = q / 2^q_size and y = dc / 2^dc_size.
typedef struct {
    Bivariate d;
    int32_t q_size, dc_size;
} Expansion;

typedef struct {
    const BlaTree *tree;
    const Task *task;
    int power;
    int64_t shortest; // of the BLAs that keep their series
} Expander;

// Terms of degree k are under e^(k-1) of the linear ones, where e is the linear BLA's error from q and dc together.
static int32_t series_size(const BlaRules *rules, Wide error, Wide edge) {
    int share = -DIVIDE_UP(-rules->tolerance - 1, SERIES_ORDER) - 1;
    return MIN(bla_largest_size(share, error, edge), 0);
}

// (Z + d)^p - Z^p by Horner's rule, in the units of Z.
static void step_exactly(Bivariate *d, WideComplex z, int power) {
    Bivariate factor = *d, sum, product;
    FOR_EACH_TERM factor.of[i][j] = complex_scaled(d->of[i][j], d->exponent - z.exponent);
    Complex z_power = {z.re, z.im};
    factor.of[0][0] = complex_add(z_power, z_power);
    if (power > 2) sum = factor;
    for (int reached = 2; reached < power; reached++) {
        sum.of[0][0] = (Complex){0, 0};
        bivariate_multiply(&product, &sum, &factor);
        FOR_EACH_TERM
        factor.of[i][j] = complex_add(product.of[i][j], complex_times(factor.of[i][j], (Complex){z.re, z.im}));
        z_power = complex_times(z_power, (Complex){z.re, z.im});
        factor.of[0][0] = complex_add(complex_times(factor.of[0][0], (Complex){z.re, z.im}), z_power);
    }
    bivariate_multiply(&product, d, &factor);
    product.exponent = d->exponent + (power - 1) * z.exponent;
    *d = product;
}

// On a leg every number fits a double as it is.
static void expand_leg(const Expander *expander, const Bla *leg, Expansion *to) {
    double dc = power_of_two(to->dc_size);
    to->d = (Bivariate){.of = {[0][1] = {dc, 0}, [1][0] = {power_of_two(to->q_size), 0}}};
    for (int32_t point = leg->middle; point < leg->middle + leg->steps - 1; point++) {
        const double *z = expander->tree->orbit->z[point];
        if (expander->power == 2)
            bivariate_step_square(&to->d, (Complex){z[0], z[1]});
        else
            step_exactly(&to->d, (WideComplex){z[0], z[1], 0}, expander->power);
        to->d.of[0][1].re += dc;
    }
}

// second(q(x, y), y), by Horner's rule in q.
static void substitute(Expansion *to, Expansion *second, const Bivariate *q) {
    int64_t q_shift = second->q_size - q->exponent;
    bivariate_rescale(&second->d, q_shift, (int64_t)second->dc_size - to->dc_size);
    Bivariate inner = {.of = {[0][0] = second->d.of[SERIES_ORDER][0]}};
    for (int i = SERIES_ORDER - 1; i >= 0; i--) {
        bivariate_multiply(&to->d, q, &inner);
        for (int j = !i; i + j <= SERIES_ORDER; j++) to->d.of[0][j] = complex_add(to->d.of[0][j], second->d.of[i][j]);
        inner = to->d;
    }
    to->d.exponent = second->d.exponent;
}

static bool look_up(const Expander *expander, int32_t index, Expansion *to);

static bool expand_join(const Expander *expander, const Bla *bla, Expansion *to) {
    Expansion first, second;

    WideComplex z = parts_joined(expander->tree->orbit->stations[bla->middle].at.z);
    if (z.exponent < INT32_MIN || !look_up(expander, bla->first, &first) || !look_up(expander, bla->second, &second))
        return false;
    bivariate_rescale(&first.d, (int64_t)first.q_size - to->q_size, (int64_t)first.dc_size - to->dc_size);
    step_exactly(&first.d, z, expander->power);
    substitute(to, &second, &first.d);
    return true;
}

static void keep(Series *series, Bla *bla, const Expansion *from) {
    Complex over_q = complex_inverse(from->d.of[1][0]), over_dc = complex_inverse(from->d.of[0][1]);
    bla->series_q_size = from->q_size;
    bla->series_dc_size = from->dc_size;
    FOR_EACH_TERM {
        Complex term = complex_times(from->d.of[i][j], i ? over_q : over_dc);
        memcpy(series->terms[series_place(i, j)], &term, sizeof term);
    }
}

static void recall(Expansion *to, const Series *series, const Bla *bla) {
    int64_t q_exponent = bla->a.exponent + bla->series_q_size, dc_exponent = bla->b.exponent + bla->series_dc_size;
    to->q_size = bla->series_q_size;
    to->dc_size = bla->series_dc_size;
    to->d.exponent = MAX(q_exponent, dc_exponent);
    Complex by_q = complex_scaled((Complex){bla->a.re, bla->a.im}, q_exponent - to->d.exponent);
    Complex by_dc = complex_scaled((Complex){bla->b.re, bla->b.im}, dc_exponent - to->d.exponent);
    FOR_EACH_TERM {
        const double *term = series->terms[series_place(i, j)];
        to->d.of[i][j] = complex_times((Complex){term[0], term[1]}, i ? by_q : by_dc);
    }
}

// False if the series would hold nowhere, or doubles cannot hold it.
static bool expand(const Expander *expander, int32_t index, Expansion *to) {
    const BlaTree *tree = expander->tree;
    const Bla *bla = &tree->orbit->blas[index];
    const BlaBounds *bounds = &tree->bounds[index];
    to->q_size = series_size(&tree->rules, bounds->error.q, bounds->edge.q);
    to->dc_size = series_size(&tree->rules, bounds->error.dc, bounds->edge.dc);
    if (to->q_size == BLA_NO_SIZE) return false;
    if (bla->first == NO_BLA)
        expand_leg(expander, bla, to);
    else if (!expand_join(expander, bla, to))
        return false;
    bivariate_rescale(&to->d, 0, 0);
    return MIN(complex_size(to->d.of[1][0]), complex_size(to->d.of[0][1])) >= LEAST_TERM_SIZE;
}

static bool look_up(const Expander *expander, int32_t index, Expansion *to) {
    const ReferenceOrbit *orbit = expander->tree->orbit;
    const Bla *bla = &orbit->blas[index];
    if (bla->steps < expander->shortest) return expand(expander, index, to);
    if (bla->series != NO_SERIES) recall(to, &orbit->series[bla->series], bla);
    return bla->series != NO_SERIES;
}

// Such a BLA needs no other's series, and these have most of the work.
static bool is_of_short_parts(const Expander *expander, const Bla *bla) {
    const Bla *blas = expander->tree->orbit->blas;
    return bla->first == NO_BLA || MAX(blas[bla->first].steps, blas[bla->second].steps) < expander->shortest;
}

// A BLA's parts come before it.
static void fill_range(const Expander *expander, int64_t begin, int64_t end, bool of_short_parts) {
    ReferenceOrbit *orbit = expander->tree->orbit;
    for (int64_t index = begin; index < MIN(end, orbit->bla_count) && !task_cancelled(expander->task); index++) {
        Bla *bla = &orbit->blas[index];
        if (bla->series == NO_SERIES || is_of_short_parts(expander, bla) != of_short_parts) continue;
        Expansion expansion;
        if (expand(expander, (int32_t)index, &expansion))
            keep(&orbit->series[bla->series], bla, &expansion);
        else
            bla->series = NO_SERIES;
    }
}

static void fill_share(void *context, int64_t share, int worker) {
    (void)worker;
    fill_range(context, share * BLAS_A_SHARE, (share + 1) * BLAS_A_SHARE, true);
}

static int32_t number_series(ReferenceOrbit *orbit, int64_t shortest) {
    int32_t count = 0;
    for (Bla *bla = orbit->blas; bla < orbit->blas + orbit->bla_count; bla++)
        bla->series = bla->steps >= shortest ? count++ : NO_SERIES;
    return count;
}

void series_attach(const BlaTree *tree, int threads, const Task *task) {
    ReferenceOrbit *orbit = tree->orbit;
    if (orbit->formula.count > 1 || formula_folds(&orbit->formula)) return;
    Expander expander = {tree, task, orbit->formula.steps[0].power, SHORTEST_SERIES};
    int32_t count = 0, shares = DIVIDE_UP(orbit->bla_count, BLAS_A_SHARE);
    while ((count = number_series(orbit, expander.shortest)) > MOST_SERIES) expander.shortest *= 2;
    orbit->series = count ? large_alloc((size_t)count * sizeof(Series)) : NULL;
    Pool *pool = orbit->series ? pool_create(CLAMP(threads, 1, shares), &(Error){0}) : NULL;
    if (!pool) {
        number_series(orbit, INT64_MAX);
        return;
    }
    pool_run(pool, shares, fill_share, &expander);
    pool_destroy(pool);
    fill_range(&expander, 0, orbit->bla_count, false);
}
