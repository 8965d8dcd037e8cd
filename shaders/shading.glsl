// The formulas of src/color/shading.h. Each returns (gain, glow).

vec2 shade_distance(float slope_x, float slope_y) {
    float nearness = sqrt(slope_x * slope_x + slope_y * slope_y);
    float clear = 1.0 / (1.0 + nearness);
    return vec2(0.8 * clear, 0.2 * clear);
}

vec2 shade_relief(float slope_x, float slope_y) {
    float steepness = sqrt(slope_x * slope_x + slope_y * slope_y);
    float facing = (0.6 * slope_x + 0.8 * slope_y) / (1.0 + steepness);
    float lit = max(facing, 0.0);
    return vec2((1.0 + 0.8 * facing) * (1.0 + 0.8 * facing) * 0.6, 0.1 * lit * lit);
}
