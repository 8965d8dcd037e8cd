// What a sample keeps between draws, and the formula. The program defines all that is in capitals and not declared in
// a shader; gl/shader_program.c lists it. STEPS holds the formula's (before, power, after) for each of its PHASES.

uniform usampler2D points, planes[PLANES];
uniform int turns;   // that a sample's loops may take in this draw
uniform ivec2 limit; // a count
uniform bool shortcuts;

layout(location = 0) out uvec4 state[PLANES];

#define SAVED(texture) texelFetch(texture, ivec2(gl_FragCoord.xy), 0)

// A count outgrows an int, so it is (high, low) and stands for high 2^LOW_BITS + low.
ivec2 carried(ivec2 count) {
    return ivec2(count.x + (count.y >> LOW_BITS), count.y & ((1 << LOW_BITS) - 1));
}

bool count_less(ivec2 a, ivec2 b) {
    return carried(a - b).x < 0;
}

// As in kernel/waypoints.h. Each is z's mantissa and exponent, and a count, so only early ones are kept.
uniform int look_back;
uvec4 earlier = uvec4(0), later = uvec4(0);

void offer_waypoint(vec2 z, int exponent, ivec2 count) {
    if (WAYPOINTS == 0 || count.x > 0 || count.y - int(later.w) < look_back) return;
    earlier = later;
    later = uvec4(floatBitsToUint(z), exponent, count.y);
}

void load_waypoints() {
    if (WAYPOINTS != 0) earlier = SAVED(planes[PLANES - 2]), later = SAVED(planes[PLANES - 1]);
}

void save_waypoints() {
    if (WAYPOINTS != 0) state[PLANES - 2] = earlier, state[PLANES - 1] = later;
}

int phase_at(ivec2 count) {
    return (count.x % PHASES * ((1 << LOW_BITS) % PHASES) + count.y) % PHASES;
}

int phase_after(int phase) {
    return phase + 1 == PHASES ? 0 : phase + 1;
}

ivec3 step_at(int phase) {
    return STEPS[PHASES == 1 ? 0 : phase];
}

// Tests of FOLDS, which has every fold of the formula, leave no code for the others.
bool folds(int fold, int part) {
    return (FOLDS & part) != 0 && (fold & part) != 0;
}

bvec2 absolute_parts(int fold) {
    return bvec2(folds(fold, FOLD_ABS_X), folds(fold, FOLD_ABS_Y));
}

vec2 signs(bvec2 negative) {
    return mix(vec2(1), vec2(-1), negative);
}

// The part of a fold that follows its absolute values.
Complex turned(int fold, Complex z) {
    return scaled(folds(fold, FOLD_SWAP) ? SWAPPED(z) : z, signs(bvec2(folds(fold, FOLD_NEG_X), folds(fold, FOLD_NEG_Y))));
}

Complex folded(int fold, Complex z) {
    return turned(fold, scaled(z, mix(vec2(1), signs(lessThan(rough(z), vec2(0))), absolute_parts(fold))));
}
