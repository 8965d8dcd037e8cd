#include "solve/typed/find/component.h"

#include "solve/minibrot_query.h"
#include "solve/typed/deep/step/wide_math.h"

enum { MOST_NEWTON_STEPS = 32, SPARE_BITS = 24 };

// The shape below is 0 for the whole set of z^p + c, and from 1/2 to 1 for its bulbs.
static const double bulb_shape = 0.3;

// Three quarters of the way to the last bit, after being raised to that power.
static int64_t hair_for(const TwinSetting *setting, double power) {
    return (int64_t)(-0.75 * (double)setting->bits / power);
}

static bool twins_run(TwinOrbits *twins, int64_t steps) {
    while (steps > 0 && twins_step(twins)) steps--;
    return steps == 0;
}

// The difference after so many steps, of the second orbit and the first. Lost if one of them ends before.
static WideComplex difference_after(TwinSetting *setting, const Point *pixel, TwinsDiffer differ, int64_t hair,
                                    int64_t steps) {
    TwinOrbits twins;
    if (!twins_init(&twins, setting, pixel, differ, hair)) return WIDE_COMPLEX_LOST;
    bool lasts = twins_run(&twins, steps - 1);
    twins_step(&twins);
    WideComplex difference = lasts ? twins_difference(&twins) : WIDE_COMPLEX_LOST;
    twins_clear(&twins);
    return difference;
}

double power_at_start(TwinSetting *setting, const Point *pixel) {
    enum { HAIR = -40, LEAST_BITS = 1024, STEPS_OF_POWER = 1024 };
    TwinSetting fine = *setting;
    fine.bits = MAX(fine.bits, LEAST_BITS);
    WideComplex near = difference_after(&fine, pixel, TWINS_BY_START, HAIR, 1);
    WideComplex far = difference_after(&fine, pixel, TWINS_BY_START, HAIR + 1, 1);
    return round(wide_log2(wide_complex_abs(wide_complex_div(far, near))) * STEPS_OF_POWER) / STEPS_OF_POWER;
}

// Gives the step that it has taken. False if the orbit ends, or is back at its start sooner.
static bool take_newton_step(TwinSetting *setting, TypedComponent *component, WideComplex *step) {
    TwinOrbits twins;
    if (!twins_init(&twins, setting, &component->nucleus, TWINS_BY_PIXEL, hair_for(setting, 1))) return false;
    bool goes_on = true;
    for (int64_t count = 1; goes_on && count <= component->period; count++) {
        goes_on = twins_step(&twins);
        if (count < component->period && component->period % count == 0)
            goes_on &= twins_gap(&twins).exponent - twins_slope(&twins).exponent > twins.hair;
    }
    if (goes_on) *step = twins_newton_step(&twins, &component->nucleus);
    twins_clear(&twins);
    return goes_on && !wide_complex_is_lost(*step);
}

static bool converge(TwinSetting *setting, Wide reach, TypedComponent *component) {
    WideComplex way = WIDE_COMPLEX_ZERO, step;
    point_refine(&component->nucleus, setting->bits);
    for (int i = 0; i < MOST_NEWTON_STEPS && take_newton_step(setting, component, &step); i++) {
        way = wide_complex_add(way, step);
        if (wide_less(reach, wide_complex_abs(way))) return false;
        if (step.exponent < SPARE_BITS - setting->bits) return true;
    }
    return false;
}

// A period takes the start plus w to the start plus gain w^p + slope (pixel - nucleus). Both are times their hairs.
typedef struct {
    WideComplex gain, slope;
} PeriodMap;

static PeriodMap period_map(TwinSetting *setting, const Point *pixel, double power, int64_t period) {
    WideComplex gain = difference_after(setting, pixel, TWINS_BY_START, hair_for(setting, power), period);
    return (PeriodMap){gain, difference_after(setting, pixel, TWINS_BY_PIXEL, hair_for(setting, 1), period)};
}

static double size_in_bits(const TwinSetting *setting, PeriodMap map, double power) {
    double gain = wide_log2(wide_complex_abs(map.gain)) - power * (double)hair_for(setting, power);
    return -gain / (power - 1) - (wide_log2(wide_complex_abs(map.slope)) - (double)hair_for(setting, 1));
}

static Complex relative_change(WideComplex from, WideComplex to, double weight) {
    return complex_narrowed(wide_complex_times(wide_complex_div(wide_complex_sub(to, from), from), weight));
}

// A copy has the same map all over, and a bulb's changes across it by as much as it is.
static bool is_copy(TwinSetting *setting, const TypedComponent *component, PeriodMap map, double power) {
    const double share = 0x1p-12;
    Point beside;
    point_init(&beside);
    point_copy(&beside, &component->nucleus);
    point_add(&beside, wide_complex_of_real(wide_times(component->size, share)));
    PeriodMap other = period_map(setting, &beside, power, component->period);
    point_clear(&beside);
    Complex shape = complex_add(relative_change(map.slope, other.slope, 0.5),
                                relative_change(map.gain, other.gain, 1 / (power - 1)));
    return complex_abs(shape) < bulb_shape * share;
}

// Its size tells how many bits it needs, so it may take a second round with more.
static bool locate(TwinSetting *setting, double power, Wide reach, TypedComponent *component) {
    enum { MOST_ROUNDS = 3 };
    for (int round = 0; round < MOST_ROUNDS && converge(setting, reach, component); round++) {
        PeriodMap map = period_map(setting, &component->nucleus, power, component->period);
        double size = size_in_bits(setting, map, power);
        if (!(fabs(size) < 4.0 * (double)setting->bits)) return false;
        component->size = wide_exp2(size);
        long needed = (long)(-size * 4 / 3) + NUCLEUS_BITS + 2 * SPARE_BITS;
        if (setting->bits >= needed) return is_copy(setting, component, map, power);
        setting->bits = needed + SPARE_BITS;
    }
    return false;
}

bool component_locate(TwinSetting *setting, double power, Wide reach, TypedComponent *component) {
    long bits = setting->bits;
    setting->bits = 2 * bits;
    bool located = locate(setting, power, reach, component);
    setting->bits = bits;
    return located;
}
