// Keys as other systems report them, and the wheel as trackpads turn it.
#include "support/testing.h"

#include "app/keyboard.h"
#include "app/mouse.h"

enum { CTRL = GLFW_MOD_CONTROL, ALT = GLFW_MOD_ALT, SUPER = GLFW_MOD_SUPER, SHIFT = GLFW_MOD_SHIFT };

static void keys_mean_what_their_users_expect(void **state) {
    (void)state;
    static const struct {
        int key, mods;
        KeyFacts facts;
        Binding meaning;
    } cases[] = {
        {GLFW_KEY_Y, CTRL, {.name = "z"}, {'z', CTRL}},  // German
        {GLFW_KEY_Z, CTRL, {.name = "я"}, {'z', CTRL}},  // Russian
        {GLFW_KEY_Q, CTRL | ALT, {.name = "q"}, {0, 0}}, // AltGr on Windows, for an @
        {GLFW_KEY_Z, SUPER | SHIFT, {.name = "z", .apple = true}, {'z', CTRL | SHIFT}},
        {GLFW_KEY_Z, SUPER, {.name = "z"}, {0, 0}},
        {GLFW_KEY_TAB, ALT, {0}, {0, 0}},
        {GLFW_KEY_KP_4, 0, {0}, {GLFW_KEY_LEFT, 0}},
        {GLFW_KEY_KP_4, GLFW_MOD_NUM_LOCK, {0}, {GLFW_KEY_KP_4, 0}},
        {GLFW_KEY_KP_4, 0, {.apple = true}, {GLFW_KEY_KP_4, 0}},
        {GLFW_KEY_CAPS_LOCK, 0, {.keysym = 0xffe3}, {0, 0}}, // made a Ctrl, which must not quit
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Event key = {.code = cases[i].key, .action = GLFW_PRESS, .mods = cases[i].mods};
        Binding meaning = key_meaning(&key, cases[i].facts);
        assert_int_equal(meaning.code, cases[i].meaning.code);
        assert_int_equal(meaning.mods, cases[i].meaning.mods);
    }
}

static void characters_count_however_they_were_typed(void **state) {
    (void)state;
    Binding bracket = character_meaning('[', &(Event){.code = GLFW_KEY_8, .mods = CTRL | ALT});
    assert_true(bracket.code == '[' && bracket.mods == 0);
    assert_int_equal(character_meaning(0x44a, &(Event){.code = GLFW_KEY_RIGHT_BRACKET}).code, ']'); // ъ
    assert_int_equal(character_meaning(0xdf, &(Event){.code = GLFW_KEY_MINUS}).code, 0);            // ß
}

static double spin(Mouse *mouse, int events, double notches, double start, double seconds) {
    double counted = 0;
    for (int i = 0; i < events; i++) counted += mouse_spin(mouse, notches, start + seconds * i / events);
    return counted;
}

static void a_wheel_counts_in_full_and_a_flick_does_not(void **state) {
    (void)state;
    Mouse mouse = {0};
    assert_true(spin(&mouse, 300, 1, 0, 20) == 300);
    assert_true(spin(&mouse, 40, 0.25, 30, 1) == 10);
    double flick = spin(&mouse, 60, 3.7, 40, 0.5);
    assert_true(flick > 5 && flick * log10(sqrt(2)) < 4);
    assert_true(spin(&mouse, 10, -1, 40.5, 0.1) == -10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_mean_what_their_users_expect),
        cmocka_unit_test(characters_count_however_they_were_typed),
        cmocka_unit_test(a_wheel_counts_in_full_and_a_flick_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
