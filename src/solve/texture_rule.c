#include "solve/texture_rule.h"

TextureRule texture_rule(const Texture *texture) {
    double turn = texture->trap_angle * (M_PI / 180);
    return (TextureRule){*texture, texture_window(texture), (float)cos(turn), (float)sin(turn)};
}
