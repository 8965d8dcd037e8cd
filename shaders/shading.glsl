// The formulas of src/color/shading.h, which explains them.

vec3 toned(vec3 color, vec4 tone) {
    return tone.x + tone.y * sqrt(color) + (tone.z + tone.w * color) * color;
}

vec3 shade_distance(vec3 color, float slope_x, float slope_y) {
    float nearness = length(vec2(slope_x, slope_y));
    float clear = 1.0 / (1.0 + 0.4 * nearness * nearness), crowded = nearness / (nearness + 150.0);
    return toned(color, vec4(0.04 * clear, 0.92 * clear, (1.0 - clear) * (0.03 + 0.35 * crowded), 0.0));
}

uniform vec3 lamp;

vec3 shade_relief(vec3 color, float slope_x, float slope_y) {
    float steepness = length(vec2(slope_x, slope_y)), root = sqrt(steepness);
    float facing = dot(lamp, vec3(slope_x, slope_y, -steepness));
    facing = clamp(facing / ((root + steepness) * (1.0 + steepness / 600.0) + 1e-9), -1.0, 1.0);
    float lit = max(facing, 0.0) * max(facing, 0.0), shadow = max(-facing, 0.0);
    float kept = (1.0 - 0.45 * shadow) * (1.0 - 0.45 * shadow);
    return toned(color, vec4(0.003 * (1.0 - shadow) + 0.3 * lit * lit, lit, (1.0 - lit - shadow) * kept,
                             0.9 * shadow * kept));
}
