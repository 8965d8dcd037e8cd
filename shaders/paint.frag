// Field to colour, as src/color/painter.h describes it and from the same tables. A pixel is the mean of its samples in
// linear light. The program defines the tables' sizes, SAMPLES, the channels' numbers, the look's set of CHANNELS,
// whether it is SMOOTH, PAINTED_OUTSIDE and PAINTED_INSIDE and, if it has any, the statements that apply its SHADES from
// shading.glsl.

uniform sampler2D field;   // in pages, as src/gl/level.h packs them
uniform sampler2D palette; // in linear light
uniform sampler2D curve;   // each knot beside the next
uniform vec2 base, limit;  // packed like a count
uniform int first_row; // the row of pixels at which `field` begins
uniform int page_rows[FIELD_PAGES]; // where each begins in `field`; negative for one that it lacks
uniform float per_count, density, turn, paint_density, paint_turn;
uniform mat2 slopes_to_view; // the field may be of a view of another zoom or angle than the one shown
uniform Shading shading;
uniform vec3 inside_light;

out vec4 color;

float knot_place(float x) {
    float away = float(floatBitsToInt(1.0 + abs(x)) - 0x3f800000) * (float(KNOTS_PER_OCTAVE) / 8388608.0);
    return clamp(float(BASE_KNOT) + sign(x) * away, 0.0, float(KNOTS) - 1.001);
}

bool is_wanted(int channel) {
    return (CHANNELS >> channel & 1) != 0;
}

// Until a look's channels are computed, it paints from a field that lacks them.
float channel_at(ivec2 at, int channel) {
    int row = page_rows[(channel + 1) / 2];
    return row < 0 ? 0.0 : texelFetch(field, at + ivec2(0, row), 0)[(channel + 1) % 2];
}

vec3 palette_at(float cycles) {
    return texelFetch(palette, ivec2(int(fract(cycles) * float(PALETTE_SIZE)) & (PALETTE_SIZE - 1), 0), 0).rgb;
}

float painted_place(ivec2 at) {
    return paint_turn + paint_density * channel_at(at, CHANNEL_PAINT);
}

vec3 paint_inside(ivec2 at) {
    if (bool(PAINTED_INSIDE)) return palette_at(painted_place(at));
    if (!is_wanted(CHANNEL_PERIOD) || channel_at(at, CHANNEL_PERIOD) < 1.0) return inside_light;
    float values[CHANNEL_KINDS];
    for (int channel = CHANNEL_PERIOD; channel <= CHANNEL_MULTIPLIER_IM; channel++) values[channel] = channel_at(at, channel);
    return shade_inside(palette_at(inside_place(values, shading)), values, shading);
}

vec3 paint(ivec2 at) {
    vec2 point = texelFetch(field, at, 0).xy;
    float whole_rest = point.x < 16777216.0 ? 0.0 : floor(point.y);
    float count = (point.x - base.x) + ((bool(SMOOTH) ? point.y : whole_rest) - base.y);
    float place = knot_place(count * per_count);
    vec2 knots = texelFetch(curve, ivec2(place, 0), 0).xy;
    float cycles = bool(PAINTED_OUTSIDE) ? painted_place(at) : turn + density * mix(knots.x, knots.y, fract(place));
    if (is_wanted(CHANNEL_TEXTURE)) cycles += shading.texture_shift * texture_wave(channel_at(at, CHANNEL_TEXTURE), shading);
    vec3 light = palette_at(cycles);
#ifdef SHADES
    float values[CHANNEL_KINDS];
    values[CHANNEL_FRACTION] = point.y - whole_rest;
    for (int channel = CHANNEL_FRACTION + 1; channel < CHANNEL_KINDS; channel++)
        values[channel] = is_wanted(channel) ? channel_at(at, channel) : 0.0;
    vec2 slope = slopes_to_view * vec2(values[CHANNEL_SLOPE_X], values[CHANNEL_SLOPE_Y]);
    values[CHANNEL_SLOPE_X] = slope.x;
    values[CHANNEL_SLOPE_Y] = slope.y;
    SHADES
#endif
    bool inside = point.x < 0.0 || (point.x - limit.x) + (whole_rest - limit.y) > 0.0;
    return inside ? paint_inside(at) : light;
}

void main() {
    ivec2 first = (ivec2(gl_FragCoord.xy) - ivec2(0, first_row)) * SAMPLES;
    vec3 light = vec3(0);
    for (int y = 0; y < SAMPLES; y++)
        for (int x = 0; x < SAMPLES; x++)
            light += paint(first + ivec2(x, y));
    light = clamp(light / float(SAMPLES * SAMPLES), 0.0, 1.0);
    color = vec4(mix(1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, 12.92 * light, lessThan(light, vec3(0.0031308))), 1);
}
