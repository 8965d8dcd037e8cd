// Complex numbers in one of three arithmetics. plus, by_parts and scaled work on each part by itself; scaled takes
// only powers of two, and is exact. ROUNDING bounds what one operation on numbers from the table loses, relatively.
// A "pair" is (re, im) as floats, and then what those leave out.

#if ARITHMETIC == PAIRS

#define Complex vec4
#define RE(z) (z).xxzz
#define IM(z) (z).yyww
#define SWAPPED(z) (z).yxwz
const float ROUNDING = 1.0 / 1048576.0 / 16777216.0;

uniform uint unknown_zero;

// GLSL 3.30 has no `precise`, and a compiler that saw through this would take (a + b) - a for b.
vec2 rounded(vec2 x) {
    return uintBitsToFloat(floatBitsToUint(x) ^ unknown_zero);
}

Complex balanced(vec2 large, vec2 small) {
    vec2 sum = rounded(large + rounded(small));
    return vec4(sum, rounded(small) - rounded(sum - large));
}

// Knuth's two-sum.
Complex plus(Complex a, Complex b) {
    vec2 sum = rounded(a.xy + b.xy), from_b = rounded(sum - a.xy), from_a = rounded(sum - from_b);
    return balanced(sum, rounded(a.xy - from_a) + rounded(b.xy - from_b) + (a.zw + b.zw));
}

vec2 upper_half(vec2 x) {
    return uintBitsToFloat((floatBitsToUint(x) + 0x800u) & 0xfffff000u);
}

// Dekker's product: halves of 12 bits multiply exactly.
Complex by_parts(Complex a, Complex b) {
    vec2 a1 = upper_half(a.xy), a2 = rounded(a.xy - a1), b1 = upper_half(b.xy), b2 = rounded(b.xy - b1);
    vec2 product = rounded(a.xy * b.xy), lost = rounded(rounded(rounded(a1 * b1 - product) + a1 * b2) + a2 * b1);
    return balanced(product, lost + (a2 * b2 + a.xy * b.zw + a.zw * b.xy));
}

Complex scaled(Complex z, vec2 factors) { return z * factors.xyxy; }
Complex from_pair(uvec4 pair) { return uintBitsToFloat(pair); }
uvec4 to_pair(Complex z) { return floatBitsToUint(z); }

#else

#if ARITHMETIC == DOUBLES
#define Complex dvec2
const float ROUNDING = 1.0 / 8388608.0 / 16777216.0;
Complex from_pair(uvec4 pair) { return dvec2(uintBitsToFloat(pair.xy)) + dvec2(uintBitsToFloat(pair.zw)); }
// The last 29 bits are cleared, as a compiler may take a double that went through a float for the same.
double leading(double x) { return packDouble2x32(unpackDouble2x32(x) & uvec2(0xe0000000u, 0xffffffffu)); }
uvec4 to_pair(Complex z) {
    dvec2 large = dvec2(leading(z.x), leading(z.y));
    return floatBitsToUint(vec4(large, z - large));
}
#else
#define Complex vec2
const float ROUNDING = 1.0 / 8388608.0;
Complex from_pair(uvec4 pair) { return uintBitsToFloat(pair.xy); }
uvec4 to_pair(Complex z) { return uvec4(floatBitsToUint(z), 0, 0); }
#endif

#define RE(z) (z).xx
#define IM(z) (z).yy
#define SWAPPED(z) (z).yx
Complex plus(Complex a, Complex b) { return a + b; }
Complex by_parts(Complex a, Complex b) { return a * b; }
Complex scaled(Complex z, vec2 factors) { return z * Complex(factors); }

#endif

// Every bit is kept, so that no result depends on where a draw ends.
#if ARITHMETIC == DOUBLES
uvec4 to_bits(Complex z) { return uvec4(unpackDouble2x32(z.x), unpackDouble2x32(z.y)); }
Complex from_bits(uvec4 bits) { return dvec2(packDouble2x32(bits.xy), packDouble2x32(bits.zw)); }
#else
#define to_bits to_pair
#define from_bits from_pair
#endif

vec2 rough(Complex z) { return vec2(z.xy); }
Complex scaled(Complex z, float factor) { return scaled(z, vec2(factor)); }
Complex conjugate_if(bool conjugate, Complex z) { return scaled(z, vec2(1, conjugate ? -1 : 1)); }

Complex times(Complex a, Complex b) {
    return plus(by_parts(RE(a), b), scaled(by_parts(IM(a), SWAPPED(b)), vec2(-1, 1)));
}
