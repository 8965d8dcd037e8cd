// A texture is a number that each escaping point gets from the last steps of its orbit. These settings shape it, so
// they belong to the field; how it changes the colours belongs to the look. docs/mathematics.md defines it.
#pragma once

#include <stdbool.h>

typedef enum {
    TEXTURE_NONE,
    TEXTURE_STRIPES,
    TEXTURE_TRIANGLE,
    TEXTURE_CELLS,
    TEXTURE_TRAP,
    TEXTURE_KINDS
} TextureKind;
typedef enum { CELL_TILES, CELL_CHECKS, CELL_LINES, CELL_SHAPES } CellShape;
typedef enum { TRAP_RING, TRAP_DISC, TRAP_CROSS, TRAP_SQUARE, TRAP_SHAPES } TrapShape;

enum { LEAST_TEXTURE_STEPS = 4, MOST_TEXTURE_STEPS = 1000, MOST_WAVES = 32, MOST_TRAP_SIZE = 100 };
#define LEAST_TRAP_SIZE 0.01

typedef struct {
    TextureKind kind;
    int steps;          // that it looks back; cells take no notice
    int stripes, cells; // to a turn of z
    CellShape cell_shape;
    TrapShape trap_shape;
    double trap_re, trap_im, trap_size;
    double trap_angle; // degrees
} Texture;

// A step's age is the number of steps, not whole, from there until |z| reaches the radius. Its weight rises from 0 at
// age 0 to 1 at `rise`, and falls to 0 again over the last `fall` of the `length`.
typedef struct {
    double radius, rise, fall, length;
} AgeWindow;

Texture texture_default(void);
bool texture_equal(const Texture *a, const Texture *b);
// Whether the values of a field that `had` one texture do for another. The settings of other kinds do not matter.
bool texture_serves(const Texture *had, const Texture *wanted);
// Whether conjugate orbits have the same value.
bool texture_is_symmetric(const Texture *texture);
AgeWindow texture_window(const Texture *texture);
