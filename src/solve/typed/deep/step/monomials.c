#include "solve/typed/deep/step/monomials.h"

#include <string.h>

#include "base/common.h"

static void add_degree(Monomials *monomials, int degree) {
    monomials->below[degree] = monomials->count;
    for (int parent = monomials->below[degree - 1]; parent < monomials->below[degree]; parent++) {
        for (int unknown = monomials->factors[parent]; unknown < monomials->unknowns; unknown++) {
            int term = monomials->count++;
            monomials->degrees[term] = (uint8_t)degree;
            monomials->parents[term] = (uint8_t)parent;
            monomials->factors[term] = (uint8_t)unknown;
            memcpy(monomials->powers[term], monomials->powers[parent], MOST_UNKNOWNS);
            monomials->powers[term][unknown]++;
        }
    }
    monomials->below[degree + 1] = monomials->count;
}

static uint8_t product_of(const Monomials *monomials, int a, int b) {
    uint8_t powers[MOST_UNKNOWNS];
    for (int i = 0; i < MOST_UNKNOWNS; i++) powers[i] = monomials->powers[a][i] + monomials->powers[b][i];
    for (int term = 0; term < monomials->count; term++)
        if (!memcmp(powers, monomials->powers[term], sizeof powers)) return (uint8_t)term;
    return 0;
}

void monomials_init(Monomials *monomials, int unknowns) {
    static const int orders[] = {MOST_ORDER, MOST_ORDER, 4, 3, 3, 2};
    *monomials = (Monomials){.count = 1};
    if (unknowns > MOST_UNKNOWNS) return;
    monomials->unknowns = unknowns;
    monomials->order = orders[MIN(unknowns, COUNT_OF(orders) - 1)];
    for (int degree = 1; degree <= monomials->order; degree++) add_degree(monomials, degree);
    for (int a = 0; a < monomials->count; a++)
        for (int b = 0; b < monomials->below[monomials->order - monomials->degrees[a] + 1]; b++)
            monomials->products[a][b] = product_of(monomials, a, b);
}
