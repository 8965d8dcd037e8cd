// Regions against grids of booleans.
#include "support/testing.h"

#include "base/common.h"
#include "gl/region.h"
#include "support/random.h"

enum { LOW = -6, SIDE = 16 };

typedef struct {
    Region region;
    bool grid[SIDE][SIDE];
} Twins;

static bool box_has(Box box, int column, int row) {
    return LOW + column >= box.x1 && LOW + column < box.x2 && LOW + row >= box.y1 && LOW + row < box.y2;
}

// Some are empty.
static Box random_box(Random *random) {
    int x = LOW + random_below(random, SIDE / 2), y = LOW + random_below(random, SIDE / 2);
    return (Box){x, y, x + random_below(random, SIDE / 2 + 2), y + random_below(random, SIDE / 2 + 2)};
}

static void change(Twins *twins, const Twins *other, Box box, int kind) {
    if (kind == 0) region_remove_box(&twins->region, box);
    if (kind == 1) region_clip(&twins->region, box);
    if (kind == 2) region_subtract(&twins->region, &other->region);
    if (kind == 3) region_intersect(&twins->region, &other->region);
    if (kind > 3) region_add_box(&twins->region, box);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            bool own = twins->grid[y][x], in_box = box_has(box, x, y), in_other = other->grid[y][x];
            const bool results[] = {own && !in_box, own && in_box, own && !in_other, own && in_other, own || in_box};
            twins->grid[y][x] = results[MIN(kind, 4)];
        }
}

static void assert_alike(const Twins *twins, Box probe) {
    int area = 0;
    bool holds = true;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            int boxes = 0;
            for (int i = 0; i < twins->region.count; i++) boxes += box_has(twins->region.boxes[i], x, y);
            assert_int_equal(boxes, twins->grid[y][x]);
            area += boxes;
            holds &= boxes || !box_has(probe, x, y);
        }
    assert_int_equal(region_area(&twins->region), area);
    assert_int_equal(region_holds(&twins->region, probe), holds);
}

static void every_operation_agrees_with_a_grid(void **state) {
    (void)state;
    Random random = {1};
    Twins twins[2] = {0};
    for (int step = 0; step < 5000; step++) {
        int which = step % 2;
        change(&twins[which], &twins[!which], random_box(&random), random_below(&random, 16));
        assert_alike(&twins[which], random_box(&random));
    }
    region_clear(&twins[0].region);
    region_clear(&twins[1].region);
}

static void tiles_in_any_order_become_one_box(void **state) {
    (void)state;
    Region region = {0};
    for (int i = 0; i < 100; i++) {
        int tile = i * 37 % 100, x = tile % 10, y = tile / 10;
        region_add_box(&region, box_times((Box){x, y, x + 1, y + 1}, 128));
    }
    assert_int_equal(region.count, 1);
    assert_int_equal(region_area(&region), 1280 * 1280);
    region_clear(&region);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_agrees_with_a_grid),
        cmocka_unit_test(tiles_in_any_order_become_one_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
