#include "color/srgb.h"

#include <math.h>

double srgb_to_light(double level) {
    double value = level / 255;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

void srgb_store_16(Light light, uint8_t *bytes) {
    const float parts[] = {light.r, light.g, light.b};
    for (int i = 0; i < COUNT_OF(parts); i++) {
        float part = CLAMP(parts[i], 0, 1);
        float value = part <= 0.0031308F ? 12.92F * part : 1.055F * powf(part, 1 / 2.4F) - 0.055F;
        long level = lrintf(value * UINT16_MAX);
        *bytes++ = (uint8_t)(level >> 8);
        *bytes++ = (uint8_t)level;
    }
}

void srgb_tables_init(SrgbTables *tables) {
    int step = 0;
    for (int level = 0; level < 256; level++) {
        double last = MIN(srgb_to_light(level + 0.5), 1) * SRGB_STEPS;
        for (; step <= last; step++) tables->level_of_light[step] = (uint8_t)level;
    }
}
