// Plain iteration in floats, up to `turns` steps further. A sample that escapes keeps the z of the step before.

uniform vec2 julia_c;
uniform float radius_squared;

vec2 take_step(ivec3 step, vec2 z, vec2 c) {
    z = folded(step.x, z);
    vec2 power = times(z, z);
    for (int reached = 2; reached < HIGHEST_POWER; reached++) power = reached < step.y ? times(power, z) : power;
    return folded(step.z, power) + c;
}

bool in_cardioid_or_bulb(vec2 c) {
    float x = c.x - 0.25, q = x * x + c.y * c.y;
    return q * (q + x) < 0.25 * c.y * c.y || (c.x + 1.0) * (c.x + 1.0) + c.y * c.y < 0.0625;
}

// By the bits, as drivers differ on comparing the NaN that an overflow may leave.
bool escapes(vec2 z) {
    return floatBitsToUint(dot(z, z)) > floatBitsToUint(radius_squared);
}

void main() {
    ivec4 progress = ivec4(SAVED(planes[PLANE_PROGRESS]));
    vec2 point = from_pair(SAVED(points)), z = from_bits(SAVED(planes[PLANE_NUMBER])), c = JULIA ? julia_c : point;
    int status = progress.w;
    if (status == FRESH) {
        z = JULIA ? point : vec2(0);
        status = CLASSIC && !JULIA && shortcuts && in_cardioid_or_bulb(c) ? TRAPPED : RUNNING;
    } else {
        load_waypoints();
    }
    ivec2 to_limit = carried(limit - progress.xy);
    int steps = to_limit.x > 0 ? turns : min(turns, to_limit.y), taken = 0;
    int first_phase = phase_at(progress.xy), phase = first_phase;
    for (vec2 start = z; status == RUNNING && taken < steps; taken++) {
        offer_waypoint(z, 0, carried(progress.xy + ivec2(0, taken)));
        vec2 next = take_step(step_at(phase), z, c);
        phase = phase_after(phase);
        // An orbit that comes back to the very same floats will do so for ever.
        status = escapes(next) ? ESCAPED : shortcuts && next == start && phase == first_phase ? TRAPPED : RUNNING;
        z = status == ESCAPED ? z : next;
    }
    ivec2 count = carried(progress.xy + ivec2(0, taken));
    state[PLANE_NUMBER] = to_bits(z);
    state[PLANE_PROGRESS] = uvec4(count, 0, status == RUNNING && count == limit ? AT_LIMIT : status);
    save_waypoints();
}
