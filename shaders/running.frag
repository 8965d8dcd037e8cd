// Passes only the samples that iterate.frag has not finished, for a query to count.

uniform sampler2D orbits;

void main() {
    if (texelFetch(orbits, ivec2(gl_FragCoord.xy), 0).w != 0.0) discard;
}
