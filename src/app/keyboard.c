#include "app/keyboard.h"

#include <ctype.h>

#include "platform/desktop.h"
#include "platform/window_system.h"

enum { ASCII_END = 128, LATIN_END = 0x370, KEYSYM_BACKSPACE = 0xff08, KEYSYM_ESCAPE = 0xff1b };

KeyFacts key_facts(const Event *key) {
    bool swappable = key->code == GLFW_KEY_ESCAPE || key->code == GLFW_KEY_CAPS_LOCK;
    return (KeyFacts){.name = key->code > 0 && key->code < GLFW_KEY_ESCAPE ? glfwGetKeyName(key->code, 0) : NULL,
                      .keysym = swappable && key->action == GLFW_PRESS ? window_system_keysym(key->scancode) : 0,
                      .apple = shortcuts_use_command_key()};
}

static bool is_letter_key(int key) {
    return key >= GLFW_KEY_A && key <= GLFW_KEY_Z;
}

static int without_num_lock(int key) {
    static const int arrows[] = {GLFW_KEY_INSERT, GLFW_KEY_END,     GLFW_KEY_DOWN,  GLFW_KEY_PAGE_DOWN,
                                 GLFW_KEY_LEFT,   GLFW_KEY_KP_5,    GLFW_KEY_RIGHT, GLFW_KEY_HOME,
                                 GLFW_KEY_UP,     GLFW_KEY_PAGE_UP, GLFW_KEY_DELETE};
    return key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_DECIMAL ? arrows[key - GLFW_KEY_KP_0] : key;
}

static int special_key(const Event *key, KeyFacts facts) {
    if (facts.keysym == KEYSYM_ESCAPE) return GLFW_KEY_ESCAPE;
    if (facts.keysym == KEYSYM_BACKSPACE) return GLFW_KEY_BACKSPACE;
    if (facts.keysym || (key->code == GLFW_KEY_ESCAPE && key->action == GLFW_REPEAT)) return 0;
    bool digits = facts.apple || key->mods & (GLFW_MOD_NUM_LOCK | GLFW_MOD_SHIFT);
    return digits ? key->code : without_num_lock(key->code);
}

// What the key says on the user's keyboard, if that is Latin.
static int shortcut_letter(int key, const char *name) {
    if (name && (unsigned char)*name < ASCII_END) return tolower(*name);
    return is_letter_key(key) ? tolower(key) : 0;
}

Binding key_meaning(const Event *key, KeyFacts facts) {
    int shortcut = facts.apple ? GLFW_MOD_SUPER | GLFW_MOD_CONTROL : GLFW_MOD_CONTROL;
    Binding binding = {.mods = key->mods & GLFW_MOD_SHIFT};
    // These are the desktop's, or type a character: Windows reports AltGr as Ctrl+Alt.
    if (key->mods & (GLFW_MOD_ALT | GLFW_MOD_SUPER) & ~shortcut) return binding;
    if (key->mods & shortcut) binding.mods |= GLFW_MOD_CONTROL;
    if (key->code >= GLFW_KEY_ESCAPE)
        binding.code = special_key(key, facts);
    else if (key->mods & shortcut)
        binding.code = shortcut_letter(key->code, facts.name);
    return binding;
}

// Under another script a key does what its place does on a US keyboard.
Binding character_meaning(int character, const Event *key) {
    bool by_place = character >= LATIN_END ? key->code > 0 && key->code < ASCII_END : is_letter_key(key->code);
    int code = character < ASCII_END ? character : by_place ? key->code : 0;
    return (Binding){key->mods & GLFW_MOD_SUPER ? 0 : tolower(code), key->mods & GLFW_MOD_SHIFT};
}
