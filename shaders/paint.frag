// Field to colour, as src/color/painter.h describes it and from the same tables. A pixel is the mean of its samples in
// linear light. The program defines the tables' sizes, SAMPLES, BANDS and perhaps SHADE, from shading.glsl.

uniform sampler2D field;   // (count, rest, slopes), as src/gl/level.h packs them
uniform sampler2D palette; // in linear light
uniform sampler2D curve;   // each knot beside the next
uniform vec2 base, limit;  // packed like a count
uniform int first_row; // the row of pixels at which `field` begins
uniform float per_count, density, turn, slope_scale;
uniform vec3 inside_light;

out vec4 color;

float knot_place(float x) {
    float away = float(floatBitsToInt(1.0 + abs(x)) - 0x3f800000) * (float(KNOTS_PER_OCTAVE) / 8388608.0);
    return clamp(float(BASE_KNOT) + sign(x) * away, 0.0, float(KNOTS) - 1.001);
}

vec3 paint(vec4 point) {
    float whole_rest = point.x < 16777216.0 ? 0.0 : floor(point.y);
    float count = (point.x - base.x) + ((BANDS ? whole_rest : point.y) - base.y);
    float place = knot_place(count * per_count);
    vec2 knots = texelFetch(curve, ivec2(place, 0), 0).xy;
    float cycles = turn + density * mix(knots.x, knots.y, fract(place));
    vec3 light = texelFetch(palette, ivec2(int(fract(cycles) * float(PALETTE_SIZE)) & (PALETTE_SIZE - 1), 0), 0).rgb;
#ifdef SHADE
    light = SHADE(light, point.z * slope_scale, point.w * slope_scale);
#endif
    bool inside = point.x < 0.0 || (point.x - limit.x) + (whole_rest - limit.y) > 0.0;
    return inside ? inside_light : light;
}

void main() {
    ivec2 first = (ivec2(gl_FragCoord.xy) - ivec2(0, first_row)) * SAMPLES;
    vec3 light = vec3(0);
    for (int y = 0; y < SAMPLES; y++)
        for (int x = 0; x < SAMPLES; x++)
            light += paint(texelFetch(field, first + ivec2(x, y), 0));
    light = clamp(light / float(SAMPLES * SAMPLES), 0.0, 1.0);
    color = vec4(mix(1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, 12.92 * light, lessThan(light, vec3(0.0031308))), 1);
}
