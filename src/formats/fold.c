#include "formats/formats.h"

bool fold_apply(Reading *reading, Fold fold, int line) {
    if (fold.power < MIN_POWER || fold.power > MAX_POWER)
        return REFUSE(reading, line, "cannot draw a formula of power %d, only powers %d to %d", fold.power, MIN_POWER,
                      MAX_POWER);
    // An even power takes no notice of the sign of the whole.
    bool even = fold.power % 2 == 0, neg_x = fold.neg_x && !even, neg_y = fold.neg_y != (fold.neg_x && even);
    if (neg_x || fold.abs_x != fold.abs_y || (fold.abs_x && neg_y))
        return REFUSE(reading, line, "cannot draw the formula (%s%s %c i%s)^%d + c", fold.neg_x ? "-" : "",
                      fold.abs_x ? "|x|" : "x", fold.neg_y ? '-' : '+', fold.abs_y ? "|y|" : "y", fold.power);
    FormulaKind kind = fold.abs_x ? FORMULA_BURNING_SHIP : neg_y ? FORMULA_TRICORN : FORMULA_MANDELBROT;
    reading->builder->location.formula = formula_named(kind, fold.power);
    return true;
}
