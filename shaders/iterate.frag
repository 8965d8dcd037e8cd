// Takes every sample of a block up to `steps` further. Orbits rest in textures between draws, so no draw runs long
// whatever the limit. SLOPES, the FOLD_ bits and the formula are defined by the program: its STEPS, each
// (before, power, after), their number PHASES, their LEADS and their MEAN_POWER, as in view/formula.h.
//
// A running sample is (z.x, z.y, 0, 0), with the derivatives of z along the frame's x and y beside it.
// A finished one is (fraction, step, draw, 1), with its slopes beside it: it escaped on that step of that draw, or is
// inside if the step is 0. Counts are put together from these small numbers outside, so floats do not bound them.

uniform sampler2D orbits, derivatives;
uniform int draw, steps, first_phase;
uniform bool julia, shortcuts;
uniform vec2 julia_c;
uniform vec2 corner, corner_rest; // the block's first sample, and what rounding took from it
uniform vec2 right, down;         // one frame pixel, in the plane
uniform float spacing;            // of the samples, in frame pixels
uniform float log_radius, radius_squared;

layout(location = 0) out vec4 orbit;
layout(location = 1) out vec4 derivative;

const vec4 INSIDE = vec4(0, 0, 0, 1);
const float LATE = 65536.0; // past this |z|^2, c no longer bends the smooth count
const float HUGE = HIGHEST_POWER > 8 ? 4096.0 : 16384.0; // past this |z|, a step only multiplies ln|z| by the power, and the next might overflow
const float STEEPEST = 1e15;

vec2 times(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// The fold at z, as a matrix.
mat2 fold_at(int fold, vec2 z) {
    mat2 matrix = mat2((fold & FOLD_ABS_X) != 0 && z.x < 0.0 ? -1 : 1, 0, 0, (fold & FOLD_ABS_Y) != 0 && z.y < 0.0 ? -1 : 1);
    if ((fold & FOLD_SWAP) != 0) matrix = mat2(0, 1, 1, 0) * matrix;
    return mat2((fold & FOLD_NEG_X) != 0 ? -1 : 1, 0, 0, (fold & FOLD_NEG_Y) != 0 ? -1 : 1) * matrix;
}

void advance(inout vec2 z, inout vec4 dz, inout int phase, vec2 c, vec4 dc) {
    ivec3 step = STEPS[PHASES == 1 ? 0 : phase];
    phase = phase + 1 == PHASES ? 0 : phase + 1;
    mat2 before = fold_at(step.x, z);
    z = before * z;
    vec2 lower = z;
    for (int power = 2; power < step.y; power++) lower = times(lower, z);
    z = times(lower, z);
    mat2 after = fold_at(step.z, z);
#if SLOPES
    dz = float(step.y) * vec4(after * times(lower, before * dz.xy), after * times(lower, before * dz.zw)) + dc;
#endif
    z = after * z + c;
}

bool in_cardioid_or_bulb(vec2 c) {
    float x = c.x - 0.25, q = x * x + c.y * c.y;
    return q * (q + x) < 0.25 * c.y * c.y || (c.x + 1.0) * (c.x + 1.0) + c.y * c.y < 0.0625;
}

void finish(vec2 z, vec4 dz, int phase, vec2 c, vec4 dc, float step) {
    float late = 0.0;
    for (; late < 64.0 && dot(z, z) < LATE; late++) advance(z, dz, phase, c, dc);
    z = clamp(z, -1e37, 1e37);
    float larger = max(abs(z.x), abs(z.y)), size = length(z / larger) * larger, log_size = log(size);
    float fraction = late + LEADS[phase] + 1.0 - log(log_size / log_radius) / log(MEAN_POWER);
    float more = log_radius > log(HUGE) ? max(floor(fraction), 0.0) : 0.0;
    orbit = vec4(fraction - more, step + more, draw, 1);
    vec2 slope = -vec2(dot(z / size, dz.xy / size), dot(z / size, dz.zw / size)) / (log_size * log(MEAN_POWER));
    derivative = vec4(all(lessThan(abs(slope), vec2(STEEPEST))) ? slope : vec2(STEEPEST), 0, 0);
}

void main() {
    vec2 cell = floor(gl_FragCoord.xy) * spacing;
    vec2 point = corner + (corner_rest + cell.x * right + cell.y * down);
    vec2 c = julia ? julia_c : point;
    vec4 dc = julia ? vec4(0) : vec4(right, down);

    orbit = vec4(julia ? point : vec2(0), 0, 0);
    derivative = julia ? vec4(right, down) : vec4(0);
#if CLASSIC
    if (shortcuts && !julia && in_cardioid_or_bulb(c)) orbit = INSIDE;
#endif
    if (draw > 0) {
        orbit = texelFetch(orbits, ivec2(gl_FragCoord.xy), 0);
#if SLOPES
        derivative = texelFetch(derivatives, ivec2(gl_FragCoord.xy), 0);
#endif
    }

    vec2 z = orbit.xy, start = z;
    vec4 dz = derivative;
    float bailout = min(radius_squared, HUGE * HUGE);
    bool was_running = orbit.w == 0.0, running = was_running;
    int step = 0, phase = first_phase;
    for (; running && step < steps; step++) {
        advance(z, dz, phase, c, dc);
        // An orbit that comes back to the very same floats will do so for ever.
        running = dot(z, z) <= bailout && !(shortcuts && z == start && phase == first_phase);
    }
    if (running) {
        orbit.xy = z;
        derivative = dz;
    } else if (was_running && dot(z, z) <= bailout) {
        orbit = INSIDE;
    } else if (was_running) {
        finish(z, dz, phase, c, dc, float(step));
    }
}
