// An offset d from the reference orbit, with a bound on its error, and one exact step of it. The step is that of
// kernel/loops/perturbed_step.h, and docs/gpu.md derives the bound.

// mantissa 2^exponent
struct Number {
    Complex mantissa;
    int exponent;
};

// The sizes are in units of 2^exponent too, and every step multiplies them as it does a small change in d.
struct Offset {
    Complex mantissa;
    int exponent;
    vec3 sizes;
};
#define ERROR x  // how far d may be from the true offset
#define SPREAD y // how far the next pixel's is
#define ECHO z   // what is left of a change as large as d, made at the last mark

// Where a step folds, each part matters on its own, however much smaller than the other it is.
struct Parts {
    Complex mantissas;
    ivec2 exponents;
};

// A point Z of the reference orbit, and before(Z)^p for a step that takes an absolute value after its power.
struct Anchor {
    Number z;
    Parts parts, power;
};

// Z and d in one unit, 2^exponent, and their sum z.
struct Sum {
    Complex reference, offset, z;
    int exponent;
};

// 0 below the range of floats, and 2^127 above it.
float power_of_two(int exponent) {
    return intBitsToFloat((clamp(exponent, -127, 127) + 127) << 23);
}

// Capped where it dwarfs any mantissa anyway.
vec2 powers_of_two(ivec2 exponents) {
    return vec2(power_of_two(min(exponents.x, 100)), power_of_two(min(exponents.y, 100)));
}

float larger_part(Complex z) {
    return max(abs(rough(z).x), abs(rough(z).y));
}

// The least e with |re| < 2^e and |im| < 2^e. It has a floor, so that the sizes of an offset of 0 stay finite.
int size_of(Complex z) {
    return max((floatBitsToInt(larger_part(z)) >> 23) - 126, -40);
}

Offset in_unit(Offset d, int exponent) {
    float scale = power_of_two(d.exponent - exponent);
    return Offset(scaled(d.mantissa, scale), exponent, d.sizes * scale);
}

Offset normal(Offset d) {
    d = in_unit(d, d.exponent + size_of(d.mantissa));
    d.exponent = max(d.exponent, ZERO_EXPONENT);
    return d;
}

Offset offset_from(Number z, float spread) {
    return Offset(z.mantissa, z.exponent, vec3(ROUNDING * length(rough(z.mantissa)), spread, 0));
}

// The rounding of a sum is counted with that of its terms.
Offset plus(Offset a, Offset b) {
    int top = max(a.exponent, b.exponent);
    a = in_unit(a, top);
    b = in_unit(b, top);
    return Offset(plus(a.mantissa, b.mantissa), top, a.sizes + b.sizes);
}

Offset times(Number factor, bool conjugate, Offset d) {
    d.sizes.ERROR += 2.0 * ROUNDING * length(rough(d.mantissa));
    return Offset(times(factor.mantissa, conjugate_if(conjugate, d.mantissa)), factor.exponent + d.exponent,
                  d.sizes * length(rough(factor.mantissa)));
}

Sum sum_of(Number z, Offset d) {
    int top = max(z.exponent, d.exponent);
    Complex reference = scaled(z.mantissa, power_of_two(z.exponent - top));
    Complex offset = scaled(d.mantissa, power_of_two(d.exponent - top));
    return Sum(reference, offset, plus(reference, offset), top);
}

// Whether z is nearer to 0 than to Z.
bool strayed(Sum sum) {
    return larger_part(sum.z) < larger_part(sum.offset);
}

// fold(Z + d) - fold(Z). |X + x| - |X| is +-x, or that less 2X if x crosses the axis, so nothing cancels. A fold moves
// no two points apart, so the sizes stay.
Offset folded_offset(int fold, Parts z, Offset d) {
    if ((FOLDS & (FOLD_ABS_X | FOLD_ABS_Y)) != 0) {
        Complex part = scaled(z.mantissas, powers_of_two(z.exponents - d.exponent));
        vec2 absolute = vec2(absolute_parts(fold));
        vec2 side_before = signs(lessThan(rough(z.mantissas) * absolute, vec2(0)));
        vec2 side = signs(lessThan(rough(plus(part, d.mantissa)) * absolute, vec2(0)));
        d.mantissa = plus(scaled(d.mantissa, side), scaled(part, side - side_before));
    }
    d.mantissa = turned(fold, d.mantissa);
    return d;
}

// The next offset, less dc: d times the sum of (Z + d)^k Z^(p-1-k), by Horner's rule.
Offset step_to_q(ivec3 step, Anchor at, Offset d) {
    d = folded_offset(step.x, at.parts, d);
    Sum sum = sum_of(Number(folded(step.x, at.z.mantissa), at.z.exponent), d);
    Complex factor = plus(sum.z, sum.reference), z_power = sum.reference;
    // The derivative, and the largest term of the sum, each over p.
    float z_abs = length(rough(sum.z));
    vec2 bases = vec2(z_abs, max(z_abs, length(rough(sum.reference)))), powers = bases;
    for (int reached = 2; reached < HIGHEST_POWER; reached++) {
        if (reached >= step.y) continue;
        z_power = times(z_power, sum.reference);
        factor = plus(times(factor, sum.z), z_power);
        powers *= bases;
    }
    float p = float(step.y), rounding = p * ROUNDING * powers.y * length(rough(d.mantissa));
    Offset q = Offset(times(d.mantissa, factor), d.exponent + (step.y - 1) * sum.exponent,
                      p * (powers.x * d.sizes + vec3(rounding, 0, 0)));
    return folded_offset(step.z, at.power, q);
}
