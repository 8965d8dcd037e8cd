// What work takes, in nanoseconds, by a model that was fitted to one recent processor. Choices go by it and never by a
// clock, so that results are the same on every machine.
#pragma once

enum {
    PATCH_STEP_NANOSECONDS = 80,      // a step of a patch's image, less that of its centre
    STEPPER_START_NANOSECONDS = 2000, // setting out on an orbit in full precision
    JUMP_START_NANOSECONDS = 600,     // out of fixed point and back, less a nanosecond for each bit
};

// A step of z^2 + c, to so many binary places.
double step_nanoseconds(long bits);
// A product of complex numbers in MPFR.
double product_nanoseconds(long bits);
