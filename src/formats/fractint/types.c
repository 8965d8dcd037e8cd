#include "formats/fractint/types.h"

#include "base/common.h"
#include "text/text.h"

#define MANDEL "-2.5,1.5,-1.5,1.5"
#define WIDE "-4,4,-3,3"
#define WIDER "-8,8,-6,6"

#define EITHER_FUNCTION "if(|z|<p2),w=fn1(z),else,w=fn2(z),endif,"
#define TIMES_FUNCTION "if(within),z=c*fn1(z),endif,within"
#define BARNSLEY(test) "if(" test ">=0),w=z-1,else,w=z+1,endif,z=w*c"
#define BARNSLEY_3 "w=sqr(z)-1,if(z<=0),w=w+c*real(z),endif,z=w"
#define MAGNET_1 "z=sqr((sqr(z)+c-1)/(2*z+c-2))"
#define MANOWAR(first) "before=" first ":w=sqr(z)+before+c,before=z,z=w"
#define Z_TO_THE_Z "z=z^z+z^trunc(real(p2))+c"
// The degree picks one of three steps.
#define PHOENIX(degree, p, q)                                                                                          \
    "k=trunc(real(" degree ")),before=0:if(k>=2),w=z^(k-1)*(z+" p "),elseif(k<=-3),w=z^(-k-2)*(sqr(z)+" p "),"         \
    "else,w=sqr(z)+" p ",endif,w=w+" q "*before,before=z,z=w"
// Near a root, z is left as its power.
#define NEWTON(power, root, near, least)                                                                               \
    "w=z^(" power "-1),t=w*z,far=|t-" root "|>=" near "&&|w|>" least ",z=t,"                                           \
    "if(far),z=((" power "-1)*t+" root ")/(" power "*w),endif,far"

static const ParType types[] = {
    {"mandel",
     START_MANDELBROT,
     "z=sqr(z)+c",
     4,
     {0},
     MANDEL,
     "mandelbrot",
     2,
     .restarts_for_bof = true,
     .has_quick_loop = true},
    {"julia",
     START_JULIA,
     "z=sqr(z)+c",
     4,
     {0.3, 0.6},
     NULL,
     "mandelbrot",
     2,
     .numbers_from_zero = true,
     .has_quick_loop = true},
    {"mandel4", START_MANDELBROT, "z=z^4+c", 4, {0}, NULL, "mandelbrot", 4, .restarts_for_bof = true},
    {"julia4", START_JULIA, "z=z^4+c", 4, {0.6, 0.55}, NULL, "mandelbrot", .power = 4},
    {"manzpower", START_MANDELBROT, "z=z^p2+c", 4, {0, 0, 2}, .built_in = "mandelbrot"},
    {"julzpower", START_JULIA, "z=z^p2+c", 4, {0.3, 0.6, 2}, .built_in = "mandelbrot"},
    // Iterated Dynamics's, which stands upright.
    {"burning-ship",
     START_MANDELBROT,
     "z=conj(abs(z))^p2+c",
     4,
     {0, 0, 2},
     "-2.5,1.5,-1.2,1.8",
     .built_in = "absx.absy.negy.pow"},

    {"mandel(fn||fn)", START_MANDELBROT, EITHER_FUNCTION "z=w+c", 64, {0, 0, 0.5}, .bounds = WIDE},
    {"julia(fn||fn)", START_JULIA, EITHER_FUNCTION "z=w+c", 64, {0, 0, 8}, .bounds = WIDE},
    {"manlam(fn||fn)", START_MANDELBROT, EITHER_FUNCTION "z=c*w", 64, {0, 0, 10}, .bounds = WIDE},
    {"lambda(fn||fn)", START_JULIA, EITHER_FUNCTION "z=c*w", 64, {1, 0.1, 1}, .bounds = WIDE},
    {"mandelfn", START_MANDELBROT, TIMES_FUNCTION, 64, {0}, WIDER, .has_test = true, .tests_first = true},
    {"lambdafn", START_JULIA, TIMES_FUNCTION, 64, {1, 0.4}, .has_test = true, .tests_first = true},
    {"fn(z)+fn(pix)", START_MANDELBROT, "z=fn1(z)+p2*fn2(c)", 64, {0, 0, 1}, .bounds = "-3.6,3.6,-2.7,2.7"},
    {"fn*z+z", START_PIXEL, "z=p1*z*fn1(z)+p2*z", 64, {1, 0, 1}, .bounds = WIDE},
    {"fn+fn", START_PIXEL, "z=p1*fn1(z)+p2*fn2(z)", 64, {1, 0, 1}, .bounds = WIDE},
    {"fn*fn", START_PIXEL, "z=fn1(z)*fn2(z)", 64, .bounds = WIDE},
    {"sqr(fn)", START_PIXEL, "z=sqr(fn1(z))", 64, .bounds = WIDE},
    {"sqr(1/fn)", START_PIXEL, "z=sqr(1/fn1(z))", 64, .bounds = WIDE},
    {"fn(z*z)", START_PIXEL, "z=fn1(sqr(z))", 4, .bounds = WIDE},
    {"manfn+zsqrd", START_MANDELBROT, "z=fn1(z)+sqr(z)+c", 4, {0}, MANDEL, .restarts_for_bof = true},
    {"julfn+zsqrd", START_JULIA, "z=fn1(z)+sqr(z)+c", 4, .params = {-0.5, 0.5}},
    {"manfn+exp", START_MANDELBROT, "z=fn1(z)+exp(z)+c", 4, .bounds = WIDER},
    {"julfn+exp", START_JULIA, "z=fn1(z)+exp(z)+c", 4, .bounds = WIDE},
    {"marksmandelpwr", START_MANDELBROT, "t=z^(z-1):z=t*fn1(z)+c", 4, .bounds = MANDEL, .restarts_for_bof = true},
    {"tim's_error", START_MANDELBROT, "t=z^(z-1):w=fn1(z),u=real(w*t),z=u+flip(u*imag(t)-imag(w)*real(t))+c", 4,
     .bounds = "-2.9,4.3,-2.7,2.7", .restarts_for_bof = true},
    {"popcornjul",
     START_PIXEL,
     "x=real(z),y=imag(z),z=z-p1*fn1(y+fn2(p2*y))-flip(p1*fn3(x+fn4(p2*x))),|z|<bailout",
     4,
     {0.05, 0, 3},
     "-3,3,-2.25,2.25",
     .functions = "sin tan sin tan",
     .has_test = true},

    {"barnsleym1", START_MANDELBROT, BARNSLEY("z"), .bailout = 4},
    {"barnsleyj1", START_JULIA, BARNSLEY("z"), 4, .params = {0.6, 1.1}},
    {"barnsleym2", START_MANDELBROT, BARNSLEY("imag(z*c)"), .bailout = 4},
    {"barnsleyj2", START_JULIA, BARNSLEY("imag(z*c)"), 4, .params = {0.6, 1.1}},
    {"barnsleym3", START_MANDELBROT, BARNSLEY_3, .bailout = 4},
    {"barnsleyj3", START_JULIA, BARNSLEY_3, 4, .params = {0.6, 1.1}},
    {"sierpinski", START_PIXEL, "if(imag(z)>0.5),z=2*z-(0,1),elseif(z>0.5),z=2*z-1,else,z=2*z,endif", 127,
     .bounds = "-1.3333,2.1333,-0.9,1.7"},
    {"lambda", START_JULIA, "z=c*z*(1-z)", 4, .params = {0.85, 0.6}},
    {"mandellambda", START_MANDELBROT, "z=c*z*(1-z)", 4, {0}, "-3,5,-3,3", .first_z = "0.5", .restarts_for_bof = true},
    {"manowar", START_MANDELBROT, MANOWAR("c"), 4, {0}, MANDEL, .restarts_for_bof = true},
    {"manowarj", START_JULIA, MANOWAR("z"), 4, .bounds = MANDEL},
    {"spider", START_MANDELBROT, "z=sqr(z)+c,c=c/2+z", 4, {0}, MANDEL, .restarts_for_bof = true},
    {"tetrate", START_MANDELBROT, "z=c^z", .bailout = 4},
    {"manzzpwr", START_MANDELBROT, Z_TO_THE_Z, 4, {0, 0, 2}, .bounds = MANDEL},
    {"julzzpwr", START_JULIA, Z_TO_THE_Z, 4, .params = {-0.3, 0.3, 2}},
    {"cmplxmarksmand", START_MANDELBROT, "t=c^(p2-1):z=t*sqr(z)+c", 4, .params = {0, 0, 1}},
    {"cmplxmarksjul", START_JULIA, "t=c^(p2-1):z=t*sqr(z)+c", 4, .params = {0.3, 0.6, 1}},
    {"phoenix", START_JULIA, PHOENIX("p2", "real(c)", "imag(c)"), 4, .params = {0.56667, -0.5}},
    {"mandphoenix", START_MANDELBROT, PHOENIX("p2", "real(c)", "imag(c)"), 4, .bounds = MANDEL},
    {"phoenixcplx", START_JULIA, PHOENIX("p3", "c", "p2"), 4, .params = {0.2, 0, 0.3}},
    {"mandphoenixclx", START_MANDELBROT, PHOENIX("p3", "c", "p2"), 4, {0, 0, 0.5}, .bounds = MANDEL},

    {"magnet1m",
     START_MANDELBROT,
     MAGNET_1,
     100,
     {0},
     WIDE,
     .first_z = "0",
     .restarts_for_bof = true,
     .attracts = true},
    {"magnet1j", START_JULIA, MAGNET_1, 100, {0}, WIDER, .attracts = true},
    {"magnet2m",
     START_MANDELBROT,
     "z=sqr((z^3+3*(c-1)*z+(c-1)*(c-2))/(3*sqr(z)+3*(c-2)*z+(c-1)*(c-2)+1))",
     100,
     {0},
     "-1.5,3.7,-1.95,1.95",
     .first_z = "0",
     .restarts_for_bof = true,
     .attracts = true},
    {"newton",
     START_PIXEL,
     "k=trunc(real(p1)),if(k<2),k=3,endif:" NEWTON("k", "1", "0.3*pi/k", "1.2e-38"),
     0,
     {3},
     .has_test = true},
    {"complexnewton", START_PIXEL, NEWTON("p1", "p2", "0.001", "0"), 0, {3, 0, 1}, .has_test = true},

    {"formula", START_OWN, NULL, 4, .has_test = true},
};

const ParType *par_type_named(const char *name) {
    if (names_match(name, "mandelfp") || names_match(name, "juliafp"))
        name = to_lower(*name) == 'm' ? "mandel" : "julia";
    for (const ParType *type = types; type < types + COUNT_OF(types); type++)
        if (names_match(name, type->name)) return type;
    return NULL;
}
