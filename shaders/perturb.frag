// Perturbation, for about `turns` steps and fetches of BLAs more. As in kernel/loops/sweep.c, a sample goes from station
// to station by the longest BLAs that hold for it, walks the legs where none does, and rebases when it strays.

uniform int unit_exponent; // of the points
uniform float pixel;       // in that unit
uniform float near_circle; // a little under the escape radius

// A count that the error leaves open stands if the error is this share of the spread: it is that of a point so near.
const float LARGEST_SHIFT = 1.0 / 4096.0;
const float LARGEST_ERROR = 1.0 / 16.0; // relative to d; a larger one no longer grows in proportion
// An orbit that has only just passed 2 can stay there a while, and its smooth count then needs more digits of z.
const float LINGERING_RADIUS = 2.004;
const float LARGEST_SIZE = 1073741824.0;
const float TRAP_DISTANCE = 1.0 / 16384.0, TRAP_ECHO = 1.0 / 256.0;

// The sample.
Offset d, dc;
ivec2 count;
int status;
int orbit;   // that it follows
ivec2 place; // the steps that it has come along it
int reach;   // the one of that orbit's first BLAs that it is in
int sweeps, mark_orbit, mark_exponent;
vec2 mark;
int steps = 0, leaps = 0;

// The last eight BLAs whose first half it has entered and not left. Earlier ones are found again from `reach`.
ivec4 inner = ivec4(NO_BLA), outer = ivec4(NO_BLA);

void push(int bla) {
    outer = ivec4(inner.w, outer.xyz);
    inner = ivec4(bla, inner.xyz);
}

int pop() {
    int bla = inner.x;
    inner = ivec4(inner.yzw, outer.x);
    outer = ivec4(outer.yzw, NO_BLA);
    return bla;
}

// The links of the BLA whose middle is at the sample's place.
Links links_here() {
    int bla = pop();
    bool found = bla != NO_BLA;
    ivec2 rest = place;
    if (!found) bla = reach;
    Links links = links_of(bla);
    for (; !found; turn++) {
        // Past the end of `reach`, the next in the row has it as its first half.
        bool beyond = !count_less(rest, links.steps);
        int first = beyond ? bla : validity_of(bla).first;
        ivec2 past_middle = carried(rest - (beyond ? links.steps : links_of(first).steps));
        found = past_middle == ivec2(0);
        if (beyond) {
            bla = reach += BLA_TEXELS;
        } else if (past_middle.x < 0) {
            push(bla);
            bla = first;
        } else if (!found) {
            rest = past_middle;
            bla = links.second;
        }
        links = links_of(bla);
    }
    return links;
}

// Rebasing: z itself becomes the offset from the start of the orbit of 0.
void start_again(Anchor at) {
    d = normal(plus(offset_from(at.z, 0.0), d));
    orbit = phase_at(count);
    place = ivec2(0);
    inner = outer = ivec4(NO_BLA);
}

// |Z + d|^2 - R^2 = excess + d . (2Z + d), which keeps its digits where Z grazes the circle.
int test_escape(Station station, Sum sum) {
    Complex across = by_parts(d.mantissa, plus(sum.z, sum.reference));
    Complex excess = scaled(station.excess.mantissa, powers_of_two(ivec2(station.excess.exponent - d.exponent - sum.exponent)));
    float beyond = rough(plus(plus(across, SWAPPED(across)), excess)).x;
    float error = d.sizes.ERROR + 2.0 * ROUNDING * larger_part(d.mantissa);
    bool certain = error < LARGEST_ERROR && abs(beyond) > 2.0 * error * length(rough(sum.z));
    if (!certain && !(error <= LARGEST_SHIFT * d.sizes.SPREAD)) return DOUBTFUL;
    if (beyond <= 0.0) return RUNNING;
    bool may_linger = length(rough(sum.z)) * power_of_two(sum.exponent) < LINGERING_RADIUS;
    return ARITHMETIC == FLOATS && may_linger ? DOUBTFUL : ESCAPED;
}

// Brent's method on the offsets at step 0. One that comes back, by a way that draws its neighbours in, is on a cycle.
bool came_back() {
    if (d.exponent < ZERO_EXPONENT / 2) return true; // an offset that squares itself towards 0 never repeats
    vec2 gap = abs(rough(d.mantissa) - mark * power_of_two(mark_exponent - d.exponent));
    bool back = orbit == mark_orbit && gap.x + gap.y < TRAP_DISTANCE && d.sizes.ECHO < TRAP_ECHO;
    sweeps++;
    if ((sweeps & (sweeps - 1)) == 0) {
        mark = rough(d.mantissa);
        mark_exponent = d.exponent;
        mark_orbit = orbit;
        d.sizes.ECHO = 1.0;
    }
    return back;
}

// Floats do once the next pixel is so far from z that their rounding is a small shift.
void offer_station(Anchor at) {
    const float rounding = 1.0 / 8388608.0, largest_shift = 1.0 / 64.0;
    Offset z = normal(plus(offset_from(at.z, 0.0), d));
    if (z.sizes.ERROR + rounding <= largest_shift * z.sizes.SPREAD) offer_waypoint(rough(z.mantissa), z.exponent, count);
}

// Ends the sample's run, or leaves it ready to go on from `at`.
void sift(Station station, bool last, out Anchor at) {
    // Once the spread is far beyond d, only the error's ratio to it matters.
    d.sizes.xy *= min(LARGEST_SIZE / d.sizes.SPREAD, 1.0);
    d.sizes.ECHO = min(d.sizes.ECHO, LARGEST_SIZE);
    at = station.at;
    Sum sum = sum_of(at.z, d);
    status = test_escape(station, sum);
    if (status == RUNNING && last && d.exponent <= orbit_at(orbit).settled_size) status = TRAPPED;
    if (status == RUNNING && !count_less(count, limit)) status = AT_LIMIT;
    if (WAYPOINTS != 0 && status == RUNNING) offer_station(at);
    if (status == ESCAPED || last || (strayed(sum) && place != ivec2(0))) {
        start_again(at);
        at = ORIGIN;
    }
    if (status == RUNNING && shortcuts && place == ivec2(0) && orbit < PHASES && came_back()) status = TRAPPED;
}

bool holds(int bla, Validity validity, Offset q) {
    bool small = is_small_enough(validity, q);
    if (!ON_AXIS || !small || !validity.on_axis) return small;
    return rough(bla_image(bla, validity, q, dc).mantissa).y >= 0.0;
}

// The longest of the orbit's first BLAs that q is small enough for, or else the shortest.
int first_bla(Offset q) {
    int low = orbit_at(orbit).shortest, left = (orbit_at(orbit).ending - low) / BLA_TEXELS;
    for (; left > 1; turn++) {
        int half_way = left / 2, bla = low + half_way * BLA_TEXELS;
        bool small = is_small_enough(validity_of(bla), q);
        low = small ? bla : low;
        left = small ? left - half_way : half_way;
    }
    return low;
}

void count_steps(ivec2 taken) {
    count = carried(count + taken);
    place = carried(place + taken);
}

Offset with_dc(Offset q) {
    return normal(JULIA ? q : plus(q, dc));
}

// An offset too large for the leg's promise rebases where it strays or nears the circle, and is sifted at step 0.
void walk_leg(Links leg, int phase, Offset q) {
    bool watched = d.exponent > LEG_OFFSET_SIZE || dc_size > LEG_DC_SIZE;
    Anchor at = ORIGIN;
    int taken = 1;
    d = with_dc(q);
    for (int point = leg.middle; taken < leg.steps.y; taken++, point += POINT_TEXELS) {
        at = anchor_on_leg(point);
        Sum sum = sum_of(at.z, d);
        if (watched && (strayed(sum) || length(rough(sum.z)) * power_of_two(sum.exponent) > near_circle)) break;
        phase = phase_after(phase);
        d = with_dc(step_to_q(step_at(phase), at, d));
    }
    steps += taken;
    turn += taken;
    count_steps(ivec2(0, taken));
    if (taken < leg.steps.y) start_again(at);
}

// Takes the BLA if it holds, or else the first of its parts that does.
void advance(int bla, Anchor at) {
    int phase = phase_at(count);
    Offset q = normal(step_to_q(step_at(phase), at, d));
    if (place == ivec2(0)) bla = reach = first_bla(q);
    Validity validity;
    bool leaping;
    for (;; turn++) {
        validity = validity_of(bla);
        leaping = holds(bla, validity, q);
        if (leaping || validity.first == NO_BLA) break;
        push(bla);
        bla = validity.first;
    }
    Links links = links_of(bla);
    if (leaping) {
        d = normal(bla_image(bla, validity, q, dc));
        leaps++;
        count_steps(links.steps);
    } else {
        walk_leg(links, phase, q);
    }
}

void follow() {
    for (; status == RUNNING && turn < turns; turn += 4) {
        Orbit followed = orbit_at(orbit);
        Links links = Links(followed.first_station, followed.shortest == followed.ending ? NO_BLA : followed.shortest, place);
        if (place != ivec2(0)) links = links_here();
        Anchor at;
        sift(station_at(links.middle), links.second == NO_BLA, at);
        if (status == RUNNING) advance(links.second, at);
    }
}

void set_out(Offset point) {
    d = JULIA ? normal(point) : Offset(Complex(0), ZERO_EXPONENT, vec3(0));
    status = RUNNING;
    orbit = PHASES;
    place = ivec2(0);
    sweeps = 0;
    mark_orbit = -1;
}

void main() {
    ivec4 progress = ivec4(SAVED(planes[PLANE_PROGRESS])), walk = ivec4(SAVED(planes[PLANE_WALK]));
    uvec4 number = SAVED(planes[PLANE_NUMBER]), sizes = SAVED(planes[PLANE_SIZES]), marked = SAVED(planes[PLANE_MARK]);
    dc = offset_from(Number(from_pair(SAVED(points)), unit_exponent), pixel);
    d = Offset(from_bits(number), progress.z, uintBitsToFloat(sizes.xyz));
    count = progress.xy, status = progress.w;
    place = walk.xy, orbit = walk.z, reach = walk.w;
    sweeps = int(sizes.w), mark = uintBitsToFloat(marked.xy), mark_exponent = int(marked.z), mark_orbit = int(marked.w);
    if (status == FRESH)
        set_out(dc);
    else
        load_waypoints();

    follow();

    state[PLANE_NUMBER] = progress.w > RUNNING ? number : status == RUNNING ? to_bits(d.mantissa) : to_pair(d.mantissa);
    state[PLANE_PROGRESS] = uvec4(count, d.exponent, status);
    state[PLANE_WALK] = uvec4(place, orbit, reach);
    state[PLANE_SIZES] = uvec4(floatBitsToUint(d.sizes), sweeps);
    state[PLANE_MARK] = uvec4(floatBitsToUint(mark), mark_exponent, mark_orbit);
    state[PLANE_WORK] = (progress.w == FRESH ? uvec4(0) : SAVED(planes[PLANE_WORK])) + uvec4(steps, leaps, fetches, progress.w <= RUNNING);
    save_waypoints();
}
