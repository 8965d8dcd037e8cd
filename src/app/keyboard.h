// What keys mean, whatever the layout and the system. GLFW's key codes are positions on a US keyboard.
#pragma once

#include "app/events.h"

typedef struct {
    int code; // a character, in lower case, or the GLFW code of a key that has none; 0 for nothing
    int mods; // GLFW_MOD_CONTROL and GLFW_MOD_SHIFT
} Binding;

// What the system and the layout say of a key.
typedef struct {
    const char *name; // its character, or NULL
    unsigned keysym;  // under X11 and Wayland, for the keys that users swap; else 0
    bool apple;       // shortcuts are made with Cmd, and the keypad has no NumLock
} KeyFacts;

KeyFacts key_facts(const Event *key);
// The code is 0 for a key that will come again as a character.
Binding key_meaning(const Event *key, KeyFacts facts);
// `key` is the one that typed it.
Binding character_meaning(int character, const Event *key);
