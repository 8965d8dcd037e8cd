// Shows a rectangle of a texture that wraps round. Positions are in texels, and nothing past `bounds` is blended in.

uniform sampler2D colors;
uniform vec4 bounds;
uniform vec2 start, per_texel; // the texel at position 0, and 1 / the texture's size
uniform float opacity;

in vec2 position;
out vec4 color;

void main() {
    color = vec4(texture(colors, (clamp(position, bounds.xy + 0.5, bounds.zw - 0.5) + start) * per_texel).rgb, opacity);
}
