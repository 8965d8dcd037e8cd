// Björn Ottosson's OKLab colour space, in which equal steps look equal: https://bottosson.github.io/posts/oklab/
#pragma once

#include <math.h>

#include "color/srgb.h"

typedef struct {
    double part[3]; // lightness, green to red, blue to yellow
} Oklab;

static inline Oklab oklab_from_light(Light light) {
    double l = cbrt(0.4122214708 * light.r + 0.5363325363 * light.g + 0.0514459929 * light.b);
    double m = cbrt(0.2119034982 * light.r + 0.6806995451 * light.g + 0.1073969566 * light.b);
    double s = cbrt(0.0883024619 * light.r + 0.2817188376 * light.g + 0.6299787005 * light.b);
    return (Oklab){{0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
                    1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
                    0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s}};
}

// Clipped to what sRGB can show.
static inline Light oklab_to_light(Oklab color) {
    double l = color.part[0] + 0.3963377774 * color.part[1] + 0.2158037573 * color.part[2];
    double m = color.part[0] - 0.1055613458 * color.part[1] - 0.0638541728 * color.part[2];
    double s = color.part[0] - 0.0894841775 * color.part[1] - 1.2914855480 * color.part[2];
    l *= l * l;
    m *= m * m;
    s *= s * s;
    float r = (float)(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s);
    float g = (float)(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s);
    float b = (float)(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    return (Light){CLAMP(r, 0, 1), CLAMP(g, 0, 1), CLAMP(b, 0, 1)};
}
