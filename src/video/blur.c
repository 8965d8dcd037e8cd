#include "video/blur.h"

#include <stdlib.h>

#include "platform/memory.h"

// It takes two passes: a few taps close together, and as many of those means over the whole way. The squares of a
// pixel's levels lie in one word, with room for a pass's sum. Places are in fixed point.
enum { LANE_BITS = 21, MOST_TAP_BITS = 4, FRACTION_BITS = 16 };
#define LANES(value) ((value) * (UINT64_C(1) | UINT64_C(1) << LANE_BITS | UINT64_C(1) << 2 * LANE_BITS))
// In pixels: the longest gap between taps, and a way that needs only the second pass.
#define MOST_GAP 3.0
#define SHORT_WAY 8.0

typedef struct {
    Raster *frame;
    const FrameMap *travel;
    int tap_bits;
    double share; // of the way, that this pass's taps spread over
    const uint64_t *from;
    uint64_t *to;
} BlurPass;

static void load_row(void *context, int64_t y, int worker) {
    (void)worker;
    const BlurPass *pass = context;
    size_t width = (size_t)pass->frame->width;
    const uint8_t *rgb = pass->frame->rgb + 3 * (size_t)y * width;
    uint64_t *row = pass->to + (size_t)y * width;
    for (size_t x = 0; x < width; x++, rgb += 3)
        row[x] = (uint64_t)(rgb[0] * rgb[0]) | (uint64_t)(rgb[1] * rgb[1]) << LANE_BITS |
                 (uint64_t)(rgb[2] * rgb[2]) << 2 * LANE_BITS;
}

static void store_row(void *context, int64_t y, int worker) {
    (void)worker;
    enum { CHUNK = 64 };
    const BlurPass *pass = context;
    int width = pass->frame->width;
    for (int x = 0; x < width; x += CHUNK) {
        const uint64_t *words = pass->from + (size_t)y * (size_t)width + x;
        int32_t squares[3 * CHUNK];
        int length = MIN(CHUNK, width - x);
        for (int i = 0; i < length; i++)
            for (int part = 0; part < 3; part++) squares[3 * i + part] = (uint16_t)(words[i] >> part * LANE_BITS);
        uint8_t *rgb = pass->frame->rgb + 3 * ((size_t)y * (size_t)width + (size_t)x);
        for (int i = 0; i < 3 * length; i++) rgb[i] = (uint8_t)(sqrtf((float)squares[i]) + 0.5F);
    }
}

static int64_t fixed(double pixels) {
    return llround(pixels * (1 << FRACTION_BITS));
}

// Inlined for each number of taps. A tap beyond the frame's edge takes the place of its opposite.
static inline __attribute__((always_inline)) void sweep(const BlurPass *pass, int y, int tap_bits) {
    const FrameMap *travel = pass->travel;
    const int taps = 1 << tap_bits, width = pass->frame->width;
    const int64_t right = fixed(width) - 1, bottom = fixed(pass->frame->height) - 1;
    double half_gap = pass->share / taps / 2;
    Position first = frame_map_apply(travel, (Position){0.5, y + 0.5});
    // The step has 16 bits more, since it adds up along the row.
    int64_t fine_x = fixed(first.x * half_gap * 0x1p16), fine_y = fixed(first.y * half_gap * 0x1p16);
    int64_t change_x = fixed(travel->right.x * half_gap * 0x1p16),
            change_y = fixed(travel->right.y * half_gap * 0x1p16);
    int64_t middle_x = fixed(0.5), middle_y = fixed(y + 0.5);
    uint64_t *row = pass->to + (size_t)y * (size_t)width;
    for (int x = 0; x < width; x++, middle_x += 1 << FRACTION_BITS, fine_x += change_x, fine_y += change_y) {
        int64_t half_x = fine_x >> 16, half_y = fine_y >> 16, reach_x = half_x * (taps - 1),
                reach_y = half_y * (taps - 1);
        int64_t at_x = middle_x - reach_x, at_y = middle_y - reach_y;
        bool within =
            llabs(reach_x) <= MIN(middle_x, right - middle_x) && llabs(reach_y) <= MIN(middle_y, bottom - middle_y);
        uint64_t sum = LANES((uint64_t)taps / 2);
        for (int tap = 0; within && tap < taps; tap++, at_x += 2 * half_x, at_y += 2 * half_y)
            sum += pass->from[(at_y >> FRACTION_BITS) * width + (at_x >> FRACTION_BITS)];
        for (int tap = 0; !within && tap < taps; tap++, at_x += 2 * half_x, at_y += 2 * half_y) {
            bool beyond = at_x < 0 || at_x > right || at_y < 0 || at_y > bottom;
            int64_t column = beyond ? CLAMP(2 * middle_x - at_x, 0, right) : at_x;
            int64_t line = beyond ? CLAMP(2 * middle_y - at_y, 0, bottom) : at_y;
            sum += pass->from[(line >> FRACTION_BITS) * width + (column >> FRACTION_BITS)];
        }
        row[x] = sum >> tap_bits & LANES(UINT64_C(0xffff));
    }
}

static void sweep_row(void *context, int64_t y, int worker) {
    (void)worker;
    const BlurPass pass = *(const BlurPass *)context; // which no store can change
    if (pass.tap_bits == 2)
        sweep(&pass, (int)y, 2);
    else
        sweep(&pass, (int)y, pass.tap_bits);
}

bool blur_apply(Blur *blur, Raster *frame, const FrameMap *travel, Pool *pool, Error *error) {
    Extent ways = frame_map_extent(travel, (Extent){0, 0, frame->width, frame->height});
    double longest = hypot(MAX(-ways.left, ways.right), MAX(-ways.top, ways.bottom));
    if (longest < 1) return true;
    for (int i = 0; i < 2; i++) {
        if (!blur->sums[i])
            blur->sums[i] = large_alloc(sizeof(uint64_t) * (size_t)frame->width * (size_t)frame->height);
        if (!blur->sums[i]) return FAIL_MEMORY(error);
    }
    int tap_bits = (int)CLAMP(ceil(log2(longest / MOST_GAP) / 2), 2, MOST_TAP_BITS);
    double share = MIN(MAX(frame->width, frame->height) / longest, 1);
    BlurPass fine = {frame, travel, tap_bits, ldexp(share, -tap_bits), blur->sums[0], blur->sums[1]};
    BlurPass coarse = {frame, travel, tap_bits, share, blur->sums[1], blur->sums[0]};
    bool is_short = longest <= SHORT_WAY;
    pool_run(pool, frame->height, load_row, is_short ? &fine : &coarse);
    if (!is_short) pool_run(pool, frame->height, sweep_row, &fine);
    pool_run(pool, frame->height, sweep_row, &coarse);
    pool_run(pool, frame->height, store_row, &fine);
    return true;
}

void blur_clear(Blur *blur) {
    for (int i = 0; i < 2; i++) large_free(blur->sums[i]);
    *blur = (Blur){0};
}
