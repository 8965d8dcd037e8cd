// Files of programs that draw other things. Some of their numbers could pass for a place.
#include "formats/programs/programs.h"
#include "text/text.h"

static const char *kind_of(const char *text) {
    static const char *const kinds[][2] = {
        {"<flame", "a flame of Apophysis or flam3"},
        {"# Mandelbulber settings", "a scene of Mandelbulber"},
        {"Mandelbulb3Dv", "a scene of Mandelbulb 3D"},
    };
    for (int kind = 0; kind < COUNT_OF(kinds); kind++)
        if (text_starts_with(text + strspn(text, BLANKS), kinds[kind][0])) return kinds[kind][1];
    return NULL;
}

bool other_fractal_probe(const KeyValues *kv) {
    return kind_of(kv->text);
}

bool other_fractal_read(const KeyValues *kv) {
    return REFUSE(kv->reading, 0, "cannot draw %s", kind_of(kv->text));
}
