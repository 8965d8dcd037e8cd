// The reference orbits, as gl/orbit_table.c lays them out. Everything is known by the number of its first texel.

uniform usampler2D table;
uniform int dc_size;

// The BLAs that begin at step 0 also stand in a row, from the shortest. The last of them is there to end the orbit: it
// never holds, its middle is the last station, and it has no second half.
struct Orbit {
    int first_station, shortest, ending;
    int settled_size; // an offset of up to this size at the last station is trapped
};
uniform ivec4 orbits[PHASES + 1]; // the orbit of 0 from each phase, and then the one that samples set out on

Orbit orbit_at(int index) {
    ivec4 orbit = orbits[index];
    return Orbit(orbit.x, orbit.y, orbit.z, orbit.w);
}

struct Station {
    Anchor at;
    Number excess; // |Z|^2 - R^2
};

struct Validity {
    int q_size, dc_size, first;
    bool mirrors, on_axis;
};

struct Links {
    int middle, second; // for a leg, `middle` is its second point
    ivec2 steps;
};

int fetches = 0, turn = 0;

uvec4 fetch(int texel) {
    fetches++;
    return texelFetch(table, ivec2(texel & ((1 << TABLE_WIDTH_BITS) - 1), texel >> TABLE_WIDTH_BITS), 0);
}

const Parts ZERO_PARTS = Parts(Complex(0), ivec2(ZERO_EXPONENT));
const Anchor ORIGIN = Anchor(Number(Complex(0), ZERO_EXPONENT), ZERO_PARTS, ZERO_PARTS);

Anchor anchor_at(int point) {
    Complex z = from_pair(fetch(point));
    ivec4 exponents = ivec4(fetch(point + 1));
    int top = max(exponents.x, exponents.y);
    Complex power = POINT_TEXELS > 2 ? from_pair(fetch(point + 2)) : Complex(0);
    return Anchor(Number(scaled(z, powers_of_two(exponents.xy - top)), top), Parts(z, exponents.xy), Parts(power, exponents.zw));
}

// Without absolute values a leg's points need no exponents, though their high powers might.
Anchor anchor_on_leg(int point) {
    if (POINT_TEXELS > 1) return anchor_at(point);
    Complex z = from_pair(fetch(point));
    int size = HIGHEST_POWER > 2 ? size_of(z) : 0;
    return Anchor(Number(scaled(z, power_of_two(-size)), size), ZERO_PARTS, ZERO_PARTS);
}

Station station_at(int station) {
    uvec4 excess = fetch(station);
    return Station(anchor_at(station + 1), Number(from_pair(uvec4(excess.x, 0, excess.z, 0)), int(excess.y)));
}

Validity validity_of(int bla) {
    ivec4 texel = ivec4(fetch(bla));
    return Validity(texel.x, texel.y, texel.z, (texel.w & 1) != 0, (texel.w & 2) != 0);
}

Links links_of(int bla) {
    ivec4 texel = ivec4(fetch(bla + 1));
    return Links(texel.x, texel.y, texel.zw);
}

// The terms of higher order, as corrections to the q and dc that the linear terms then take. See kernel/loops/series_step.h.
void correct_to_higher_order(int bla, Validity validity, inout Offset q, inout Offset dc) {
    ivec4 linear = ivec4(fetch(bla + 5));
    bool needed = linear.z != NO_SERIES && (q.exponent > linear.x || dc_size > linear.y);
    Complex x = scaled(q.mantissa, power_of_two(q.exponent - validity.q_size));
    Complex y = JULIA ? Complex(0) : scaled(dc.mantissa, power_of_two(dc.exponent - validity.dc_size));
    Complex sum = Complex(0), row = Complex(0);
    for (int term = linear.z, i = needed ? SERIES_ORDER : -1, j = 0; i >= 0; term++, turn++) {
        row = plus(times(row, y), from_pair(fetch(term)));
        if (j-- > int(i == 0)) continue;
        if (i > 0) sum = plus(times(sum, x), row), row = Complex(0);
        j = SERIES_ORDER - --i;
    }
    if (!needed) return;
    q = times(Number(sum, 0), false, q);
    dc = times(Number(row, 0), false, dc);
}

// a q + b dc + b_mirrored conj(dc)
Offset bla_image(int bla, Validity validity, Offset q, Offset dc) {
    if (SERIES != 0) correct_to_higher_order(bla, validity, q, dc);
    ivec4 exponents = ivec4(fetch(bla + 2));
    Offset d = times(Number(from_pair(fetch(bla + 3)), exponents.x), FOLDS != 0 && validity.mirrors, q);
    if (!JULIA) d = plus(d, times(Number(from_pair(fetch(bla + 4)), exponents.y), false, dc));
    if (!JULIA && FOLDS != 0) d = plus(d, times(Number(from_pair(fetch(bla + 5)), exponents.z), true, dc));
    return d;
}

bool is_small_enough(Validity validity, Offset q) {
    return q.exponent <= validity.q_size && dc_size <= validity.dc_size;
}
