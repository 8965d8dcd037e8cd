#include "video/counter.h"

// Lengths are in heights of a digit, and y is upward.
#define FRAME_HEIGHT 24.0
#define ADVANCE 0.78
#define POINT_ADVANCE 0.34
#define HALF_STROKE 0.07
#define HALO 0.16
#define EXPONENT_SIZE 0.66

enum { MOST_STROKES = 3, ARC_PIECES = 16, MOST_PIECES_OF_GLYPH = MOST_STROKES * ARC_PIECES };

// A line from (x, y) to (a, b); or, if it has angles, the arc between those of an ellipse about (x, y) with these
// radii.
typedef struct {
    double x, y, a, b;
    int from, to; // degrees
} Stroke;

static const char letters[] = "0123456789.x-";
static const Stroke glyphs[][MOST_STROKES] = {
    {{0.28, 0.5, 0.27, 0.5, 0, 360}},
    {{0.34, 0, 0.34, 1, 0, 0}, {0.34, 1, 0.1, 0.8, 0, 0}},
    {{0.28, 0.74, 0.26, 0.26, 165, -38}, {0.485, 0.58, 0.02, 0, 0, 0}, {0.02, 0, 0.55, 0, 0, 0}},
    {{0.27, 0.77, 0.24, 0.23, 155, -90}, {0.27, 0.27, 0.28, 0.27, 90, -155}},
    {{0.43, 0, 0.43, 1, 0, 0}, {0.43, 1, 0, 0.28, 0, 0}, {0, 0.28, 0.58, 0.28, 0, 0}},
    {{0.51, 1, 0.11, 1, 0, 0}, {0.11, 1, 0.065, 0.54, 0, 0}, {0.26, 0.315, 0.28, 0.315, 134, -148}},
    {{0.29, 0.3, 0.27, 0.3, 0, 360}, {0.48, 0.35, 0.46, 0.65, 92, 185}},
    {{0.01, 1, 0.55, 1, 0, 0}, {0.55, 1, 0.18, 0, 0, 0}},
    {{0.28, 0.77, 0.23, 0.23, 0, 360}, {0.28, 0.27, 0.27, 0.27, 0, 360}},
    {{0.27, 0.7, 0.27, 0.3, 0, 360}, {0.08, 0.65, 0.46, 0.65, -88, 5}},
    {{0.06, 0.02, 0.02, 0.02, 0, 360}},
    {{0.06, 0.2, 0.5, 0.64, 0, 0}, {0.06, 0.64, 0.5, 0.2, 0, 0}},
    {{0.08, 0.45, 0.48, 0.45, 0, 0}},
};

typedef struct {
    Position ends[MOST_PIECES_OF_GLYPH][2];
    int count;
} Outline;

static Position point_on(const Stroke *arc, int piece) {
    double angle = (arc->from + (double)(arc->to - arc->from) * piece / ARC_PIECES) * (M_PI / 180);
    return (Position){arc->x + arc->a * cos(angle), arc->y + arc->b * sin(angle)};
}

static void trace(const Stroke strokes[MOST_STROKES], Outline *outline) {
    outline->count = 0;
    for (const Stroke *stroke = strokes; stroke < strokes + MOST_STROKES && stroke->a + stroke->b > 0; stroke++) {
        bool is_line = stroke->from == stroke->to;
        for (int piece = 0; piece < (is_line ? 1 : ARC_PIECES); piece++) {
            Position *ends = outline->ends[outline->count++];
            ends[0] = is_line ? (Position){stroke->x, stroke->y} : point_on(stroke, piece);
            ends[1] = is_line ? (Position){stroke->a, stroke->b} : point_on(stroke, piece + 1);
        }
    }
}

static double distance_to(const Outline *outline, Position at) {
    double least = INFINITY;
    for (int piece = 0; piece < outline->count; piece++) {
        const Position *ends = outline->ends[piece];
        double x = ends[1].x - ends[0].x, y = ends[1].y - ends[0].y, dx = at.x - ends[0].x, dy = at.y - ends[0].y;
        double share = CLAMP((dx * x + dy * y) / (x * x + y * y), 0, 1);
        least = MIN(least, (dx - share * x) * (dx - share * x) + (dy - share * y) * (dy - share * y));
    }
    return sqrt(least);
}

// Its foot is at a position in the frame, and it is so many pixels high. It is drawn either white or as a dark halo.
static void draw_glyph(Raster *frame, char letter, Position foot, double size, bool is_halo) {
    Outline outline;
    trace(glyphs[strchr(letters, letter) - letters], &outline);
    double reach = (HALF_STROKE + HALO) * size + 1;
    for (int y = (int)MAX(foot.y - size - reach, 0); y < MIN(foot.y + reach, frame->height); y++) {
        for (int x = (int)MAX(foot.x - reach, 0); x < MIN(foot.x + ADVANCE * size + reach, frame->width); x++) {
            Position at = {(x + 0.5 - foot.x) / size, (foot.y - y - 0.5) / size};
            double beyond = distance_to(&outline, at) - HALF_STROKE;
            double cover = is_halo ? 0.8 * CLAMP(1.5 * (1 - beyond / HALO), 0, 1) : CLAMP(0.5 - beyond * size, 0, 1);
            uint8_t *rgb = frame->rgb + 3 * ((size_t)y * (size_t)frame->width + (size_t)x);
            for (int part = 0; part < 3; part++)
                rgb[part] = (uint8_t)lround(rgb[part] + ((is_halo ? 0 : 255) - rgb[part]) * cover);
        }
    }
}

// Returns where the next would stand.
static Position draw_text(Raster *frame, const char *text, Position foot, double size, bool is_halo) {
    for (; *text; text++) {
        draw_glyph(frame, *text, foot, size, is_halo);
        foot.x += size * (*text == '.' ? POINT_ADVANCE : ADVANCE);
    }
    return foot;
}

void counter_draw(Raster *frame, Wide zoom) {
    // Decades start where three digits round up to 1.00.
    double decades = wide_log2(zoom) / log2(10), exponent = floor(decades - log10(0.9995));
    double size = MIN(frame->height, frame->width) / FRAME_HEIGHT;
    char digits[32], power[32];
    snprintf(digits, sizeof digits, "%.2fx10", pow(10, decades - exponent));
    snprintf(power, sizeof power, "%d", (int)exponent);
    for (int is_halo = 1; is_halo >= 0; is_halo--) {
        Position end = draw_text(frame, digits, (Position){size, frame->height - size}, size, is_halo);
        draw_text(frame, power, (Position){end.x, end.y - 0.6 * size}, EXPONENT_SIZE * size, is_halo);
    }
}
