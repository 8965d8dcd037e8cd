// Passes only the samples that have not finished, for a query to count.

uniform usampler2D progress;
uniform int running;

void main() {
    if (int(texelFetch(progress, ivec2(gl_FragCoord.xy), 0).w) != running) discard;
}
