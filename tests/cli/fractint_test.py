"""Fractint's entries, against its rules written out in Python."""
import cmath
import math

from cli.support import FIXTURES, ProgramTest

WIDTH, HEIGHT, LIMIT = 24, 18, 30
SIX_BITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz"
# A colour's red and green spell its index.
COLORS = "".join(SIX_BITS[index % 16 * 4] + SIX_BITS[index // 16 * 4] + "0" for index in range(256))
PIXELS = [complex(-0.31 + (x + 0.5 - WIDTH / 2) * 3.2 / HEIGHT, 0.07 + (HEIGHT / 2 - y - 0.5) * 3.2 / HEIGHT)
          for y in range(HEIGHT) for x in range(WIDTH)]


def entry(keys, formula=None):
    named = "type=formula formulaname=f" if formula else ""
    return (f"a {{ reset=2004 center-mag=-0.31/0.07/0.625 maxiter={LIMIT} inside=0 {named}\n{keys}\ncolors={COLORS} }}\n" +
            (f"frm:f {{ {formula} }}" if formula else ""))


def norm(z):
    return z.real ** 2 + z.imag ** 2


def orbit(z, step, goes_on=lambda z: norm(z) < 4, passes=LIMIT - 1):
    """The start and the values that go on; and the one that does not, or None."""
    path = [z]
    while len(path) <= passes:
        if not goes_on(z := step(z)):
            return path, z
        path.append(z)
    return path, None


def mandel(c):
    return orbit(c, lambda z: z * z + c)


def count(path, end):
    return 0 if end is None else len(path)


class FractintCase(ProgramTest):
    def indices(self, text, *options):
        pixels = self.run_program("render", self.write("a.par", text), f"--size={WIDTH}x{HEIGHT}", *options, "-o", "-").stdout
        levels = [round(level * 63 / 255 / 4) for level in pixels[-3 * len(PIXELS):]]
        return [red + 16 * green for red, green in zip(levels[::3], levels[1::3])]

    def assert_draws(self, keys, index_of, formula=None):
        with self.subTest(keys=keys, formula=formula):
            expected = [index if index < 256 else (index - 1) % 255 + 1 for index in map(index_of, PIXELS)]
            self.assertGreater(len(set(expected)), 1)
            wrong = [pair for pair in zip(self.indices(entry(keys, formula)), expected) if pair[0] != pair[1]]
            self.assertLessEqual(len(wrong), 2, wrong)

    def read(self, text, *options):
        return self.location(self.write("a.par", text), *options)


class Language(FractintCase):
    def assert_values(self, cases, keys="", setup=""):
        """Each pixel's count is the number of the first case that is wrong."""
        tests = "".join(f"k == {number} && cabs(({text}) - ({complex(value).real:.12f},{complex(value).imag:.12f})) < 1e-9 || ("
                        for number, (text, value) in enumerate(cases, 1))
        formula = f"z = pixel, k = 0\n{setup}:\nk = k + 1\n{tests}0{')' * len(cases)}"
        first_wrong = self.counts(self.write("a.par", entry(keys, formula)), "--size=1x1")[0, 0]
        self.assertEqual(cases[first_wrong - 1:], [])

    def test_binding(self):
        self.assert_values([("-a^2", 9), ("2^3^2", 64), ("1 - a - 1", -3), ("12/a/2", 2), ("1 || 1 && 0", 0), ("1 < 2 < 1.5", 1),
                            ("|(3,4)|", 25), ("|(|a|)|", 81), ("(1,5) == (1,6)", 1), ("20 + (-|3|)", -11), ("1 + (--a)", -4),
                            ("b + long na me", 14), ("maxit + ismand", LIMIT), ("p1 + p2", 4 + 2j), ("e*pi", math.e * math.pi),
                            ("center", -0.31 + 0.07j), ("magxmag", 0.625 + 1j)],
                           "params=1/2/3 ismand=n", "a = 3, b = LongName = 7")

    def test_functions(self):
        a = -1.5 + 0.7j
        root = cmath.sqrt(a * a - 1)
        self.assert_values([("cosxx(a)", cmath.cos(a).conjugate()), ("cotan(a)", 1 / cmath.tan(a)), ("cotanh(a)", 1 / cmath.tanh(a)),
                            ("abs(a)", 1.5 + 0.7j), ("flip(a)", 0.7 - 1.5j), ("flip(real(a))", -1.5j), ("imag(a)", 0.7),
                            ("ceil(a)", -1 + 1j), ("trunc(a)", -1), ("round(a)", -1 + 1j), ("trunc(real(a))", -1),
                            ("acos(a)", -1j * cmath.log(a + root)), ("acosh(a)", cmath.log(a + root)), ("fn1(a)", 1 / a),
                            ("fn2(a)", 1), ("fn3(a)", cmath.sinh(a)), ("0*sqr(a) + lastsqr + sqr(2) + lastsqr", 8 + norm(a))],
                           "function=recip/one", "a = (-1.5,0.7)")

    def test_zeros(self):
        self.assert_values([("log(z - pixel)", 0), ("(z - pixel)^(-2)", 0), ("0^0", 0), ("log(-1)", math.pi * 1j),
                            ("log(-a)", -math.pi * 1j), ("(-a*4)^0.5", -2j), ("sqrt(-real(k/k))", -1j)], setup="a = 1")

    def test_names_that_mean_something_else_here(self):
        self.assert_values([("i + n + last + max + index + n_", 21), ("e", 2 * math.e), ("c", 0), ("pixel", 5), ("p1", 3)],
                           "params=2", "i = 1, n = 2, last = 3, max = 4, index = 5, n_ = 6, e = 2*e, pixel = 5, p1 = p1 + 1")

    def test_branches(self):
        def step(z, c):
            if z.real > 0:
                return z * z + c if z.imag > 0 else z * z - 0.5
            return z * c if z.imag > 0.5 else z ** 3 + c
        loop = "if (z > 0)\nif (imag(z) > 0), z = z*z + c\nelse\nz = z*z - .5\nendif\nelseif (p1)\nz = whitesq\n" \
               "ELSEIF (imag(z) > .5)\nz = z*c\nelse\nz = z^3 + c\nendif"
        self.assert_draws("", lambda c: count(*orbit(c, lambda z: step(z, c))), f"z = c = pixel:\n{loop}\n|z| < 4")
        self.assert_draws("", lambda c: count(*orbit(c, lambda z: z * z + c, lambda z: norm(z) < (4 if z.imag > 0 else 50))),
                          "z = c = pixel: z = z*z + c, if (imag(z) > 0), |z| < 4, else, |z| < 50, endif")

    def test_an_overflow_that_the_test_does_not_see_ends_nothing(self):
        self.assert_draws("", lambda c: count(*orbit(c, lambda w: w * w + c)), "z = 9, w = pixel: z = z^99, w = w*w + pixel, |w| < 4")

    def test_an_overflow_that_the_test_sees_late_ends_the_orbit_a_pass_later(self):
        text = entry("", "z = (1e10,2e10): w = z*z*z, z = w*w, |w| > 1")  # 1e60, then 1e360
        self.assertEqual(self.counts(self.write("a.par", text), "--size=1x1")[0, 0], 3)

    def test_a_false_symmetry_is_mirrored_and_a_true_one_changes_nothing(self):
        formula = "z = pixel: z = z*z + pixel + p1, |z| < 4"
        self.assert_draws("params=0/0.3 symmetry=xaxis",
                          lambda c: count(*orbit(w := complex(c.real, abs(c.imag)), lambda z: z * z + w + 0.3j)), formula)
        for word, keys, folds in ("(XAXIS)", "params=0.3", False), ("(YAXIS)", "", True), ("(YAXIS)", "symmetry=none", False), \
                                 ("(XAXIS_NOIMAG)", "params=0/1", False), ("(XAXIS_NOREAL)", "params=0/1", True):
            self.assertEqual("conj" in self.read(entry(keys, formula).replace("frm:f", "frm:f" + word))["start"], folds)
        self.assertIn("conj", self.read(entry("type=julzpower params=0.3/0.5/4 symmetry=xaxis"))["start"])

    def test_a_plain_formula_stays_plain(self):
        view = self.read(entry("params=1/-3", "a = real(p1), z = (a/2)^.5, c = pixel: z = a*z^imag(p1) + c, |z| <= 100"))
        self.assertEqual([view[part].strip() for part in ("start", "formula", "until", "param")],
                         ["a = re(p1)\nz = (a/2)^0.5", "z = a*z^im(p1) + c", "|z|^2 > 100", "p1 = 1 - 3i; bands = 1"])

    def test_what_cannot_be_drawn_is_named(self):
        for loop, cause in [("z = z + scrnpix", "scrnpix"), ("z = z + rand", "rand"), ("z = srand(1)", "srand"),
                            ("z = z*z + old, old = z", "old is read before"), ("z = z^-1", "z=z^-1"), ("z = +3", "z=+3"),
                            ("z = (z,2)", ")"), ("z = ident(z)", "ident"), ("z = z +\n1", "missing"), ("z = 3 + (w = 6)", "assigned"),
                            ("if (z)", "endif"), ("endif", "if"), ("z = 1: z = 2", "colon"), ("z = " + "(" * 300 + "z", "nested")]:
            with self.subTest(loop):
                self.fails("location", self.write("a.par", entry("", f"z = pixel:\n{loop}\n|z| < 4")), saying=["formula f", cause])


class Types(FractintCase):
    def test_steps_and_starts(self):
        p, q = 0.3 + 0.2j, 2.5
        for keys, start, step, bailout in [
            ("type=mandel", lambda c: c + p, lambda z, c: z * z + c, 4),
            ("type=manzpower", lambda c: c + p, lambda z, c: z ** q + c, 4),
            ("type=julzpower params=0.3/0.2/3", lambda c: c, lambda z, c: z ** 3 + p, 4),
            ("type=julzpower invert=0.5/0.1/0", lambda c: 0.1 + 0.5 * (c - 0.1) / norm(c - 0.1), lambda z, c: z ** q + p, 4),
            ("type=mandel(fn||fn)", lambda c: c + p, lambda z, c: (cmath.sin(z) if norm(z) < q else z * z) + c, 64),
            ("type=fn+fn function=cosh bailout=20", lambda c: c, lambda z, c: p * cmath.cosh(z) + q * z * z, 20),
            ("type=barnsleyj2 params=0.6/1.1", lambda c: c, lambda z, c: (z - math.copysign(1, (z * (0.6 + 1.1j)).imag)) * (0.6 + 1.1j), 4),
        ]:
            self.assert_draws("params=0.3/0.2/2.5 " + keys,
                              lambda c: count(*orbit(start(c), lambda z: step(z, c), lambda z: norm(z) < bailout)))

    def test_counts(self):
        self.assert_draws("type=mandel", lambda c: count(*mandel(c)))
        self.assert_draws("type=mandel bailout=2", lambda c: count(*orbit(c, lambda z: z * z + c, lambda z: norm(z) < 2)))
        self.assert_draws("type=mandel bailoutest=manr",
                          lambda c: count(*orbit(c, lambda z: z * z + c, lambda z: (z.real + z.imag) ** 2 < 4)))

        def julia(c):
            path, end = orbit(c, lambda z: z * z + 0.3 + 0.6j, passes=LIMIT)
            return 0 if end is None else max(len(path) - 1, 1)
        self.assert_draws("type=julia", julia)

        def tested_first(z, step, goes_on):
            return count(*orbit((z, True), lambda state: (step(state[0]), True) if goes_on(state[0]) else (0, False),
                                lambda state: state[1]))
        self.assert_draws("type=mandelfn function=cos", lambda c: tested_first(c, lambda z: c * cmath.cos(z), lambda z: abs(z.imag) < 8))
        self.assert_draws("type=newton params=4",
                          lambda c: tested_first(c, lambda z: z - (z ** 4 - 1) / (4 * z ** 3), lambda z: norm(z ** 4 - 1) >= 0.3 * math.pi / 4))

    def test_mandel_keeps_the_engine_of_the_built_in_formulas(self):
        for keys in "potential=255/200/1000", "decomp=256", "biomorph=3", "outside=atan", "ranges=1/5/9", "inside=maxiter logmap=4":
            for name in "mandel", "julia":
                self.assertEqual(self.read(entry(f"type={name} {keys}"))["formula"], "mandelbrot")
        text = entry("type=mandel outside=real logmap=yes inside=maxiter bailout=100")
        self.assertEqual([self.read(text).get(key) for key in ("formula", "iterations", "escape-radius", "paint-inside")],
                         ["mandelbrot", LIMIT, 10, None])
        self.run_program("location", "a.par", "-o", "a.kfr")
        self.assertEqual(self.read("a { reset=2004 type=julia }")["format"], 1)

    def test_colouring_gives_way_where_only_a_built_in_formula_will_do(self):
        for keys in "inside=bof60", "inside=zmag", "outside=tdis", "bailoutest=real", "bailout=2", "symmetry=yaxis":
            self.write("a.par", entry("type=mandel " + keys))
            for command in ["location", "a.par", "-o", "a.kfr"], ["find", "a.par"], ["location", "a.par", "--unstretch", "--size=32x24"]:
                self.assertIn("left out: " + keys.split("=")[0], self.run_program(*command).stderr)
            self.assertEqual(self.location("a.kfr")["re"], "-0.31")


class Colourings(FractintCase):
    def assert_outside(self, keys, index_of):
        def index(c):
            path, end = mandel(c)
            return 0 if end is None else index_of(len(path), end, path)
        self.assert_draws("type=mandel " + keys, index)

    def test_outside(self):
        for mode, index_of in [("real", lambda n, z, path: n + int(z.real) + 7), ("imag", lambda n, z, path: n + int(z.imag) + 7),
                               ("mult", lambda n, z, path: int(n * z.real / z.imag)), ("summ", lambda n, z, path: n + int(z.real + z.imag)),
                               ("atan", lambda n, z, path: int(abs(cmath.phase(z)) * 256 / math.pi)),
                               ("tdis", lambda n, z, path: int(sum(abs(b - a) for a, b in zip(path, path[1:]))))]:
            self.assert_outside(f"outside={mode}", lambda *end: index if 1 <= (index := index_of(*end)) <= LIMIT else 1)
        self.assert_outside("outside=summ reset=1960", lambda n, z, path: max(n + int(z.real + z.imag), 0) % (LIMIT + 1))
        self.assert_outside("outside=77 logmap=yes", lambda *end: 77)
        self.assert_outside("outside=fmod proximity=2",
                            lambda n, z, path: int(128 * ([0] + [norm(w) for w in path[1:] if norm(w) < 2])[-1]))
        for asked, sectors, first in (256, 256, 0), (100, 64, 1), (2, 2, 1):
            self.assert_outside(f"decomp={asked}", lambda n, z, path: int(cmath.phase(z) / math.tau % 1 * sectors) + first)
        self.assert_outside("biomorph=99 bailout=4", lambda n, z, path: 99 if min(abs(z.real), abs(z.imag)) < 2 else n)
        self.assert_outside("potential=200/150", lambda n, z, path: max(int(199.000007 - 150 * math.sqrt(math.log(norm(z)) / 2 ** (n + 2))), 1))

    def test_the_first_z_is_tested_only_where_fractint_does(self):
        def summ(c):
            path, end = orbit(c * c - 0.5 + 0.3j, lambda z: z * z - 0.5 + 0.3j, lambda z: norm(z) < 3)
            return 0 if end is None else index if 1 <= (index := len(path) + int(end.real + end.imag)) <= LIMIT else 1
        self.assert_draws("type=julia params=-0.5/0.3 bailout=3 outside=summ", summ)

        def potential(c):
            path, end = orbit(0, lambda z: z * z + c, passes=LIMIT)
            return 200 if end is None else int(199.000007 - 150 * math.sqrt(math.log(norm(end)) / 2 ** (max(len(path) - 1, 1) + 2)))
        self.assert_draws("type=mandel inside=bof60 potential=200/150", potential)

    def test_maps(self):
        for keys, index_of in [("logmap=yes", lambda n: n), ("logmap=3", lambda n: max(n - 3, 1)),
                               ("logmap=3 reset=2001", lambda n: n - 2 if n > 4 else 1), ("logmap=-3", lambda n: max(n - 2, 1)),
                               ("logmap=old", lambda n: int(255 * math.log(n) / math.log(LIMIT)) + 1),
                               ("ranges=1/-2/8/10", lambda n: 0 if n <= 1 else 3 if n > 8 else 1 + (n - 2) // 2 % 2)]:
            self.assert_outside(keys, lambda n, z, path: index_of(n))
        self.assert_draws("type=mandel logmap=yes maxiter=2000 inside=zmag",
                          lambda c: (lambda index: min(index, int(255 * math.log(index) / math.log(2000)) + 1))(
                              (lambda path, end: int(norm(path[-1]) * 1000 + 1) if end is None else len(path))(
                                  *orbit(c, lambda z: z * z + c, passes=1999))))

    def test_inside(self):
        def least(path):
            return min(map(abs, path[1:]))
        for mode, index_of in [("9", lambda path: 9), ("maxiter", lambda path: LIMIT), ("bof60", lambda path: int(75 * least(path))),
                               ("zmag", lambda path: int(norm(path[-1]) * (LIMIT // 2) + 1)),
                               ("bof61", lambda path: 1 + [abs(z) for z in path].index(least(path), 1)),
                               ("atan", lambda path: int(abs(cmath.phase(path[-1])) * 256 / math.pi)),
                               ("fmod proximity=0.5", lambda path: int(512 * ([0] + [norm(z) for z in path[1:] if norm(z) < 0.5])[-1]))]:
            self.assert_draws(f"inside={mode}", lambda c: count(*mandel(c)) or index_of(mandel(c)[0]), "z = pixel: z = z*z + pixel, |z| < 4")

        def crossing(c):
            near = [2 if abs(z.real) < 0.05 else 6 for z in mandel(c)[0][1:] if min(abs(z.real), abs(z.imag)) < 0.05]
            return near[0] if near else count(*mandel(c)) or LIMIT
        self.assert_draws("type=mandel inside=epsiloncross proximity=0.05", crossing)

    def test_only_the_quick_loop_spares_the_inside_of_a_potential_its_map(self):
        keys = "potential=200/150 logmap=5 inside=20 center-mag=0/0/100 "
        for more, index in ("type=mandel", 20), ("type=mandel bailoutest=real", 15), ("type=manzpower", 15):
            self.assertEqual(set(self.indices(entry(keys + more))), {index})

    def test_one_flat_colour_offers_no_bands(self):
        done = self.run_program("location", self.write("a.par", entry("type=mandel outside=9")))
        self.assertEqual((done.stderr, b"bands" in done.stdout), ("", False))

    def test_an_orbit_that_comes_to_rest_has_crossed_no_axis(self):
        text = entry("type=magnet1j params=0.2/0.4 maxiter=150 center-mag=0/0/100 proximity=1e-9")
        self.assertEqual(self.indices(text.replace("inside=0", "inside=epsiloncross")), self.indices(text))

    def test_periods(self):
        for centre, period in ("0.1/0", 1), ("-1/0.05", 2), ("-0.12/0.74", 3):
            self.assertEqual(set(self.indices(entry(f"type=mandel inside=period maxiter=200 center-mag={centre}/100"))), {period})

    def test_smooth_colour_stays_near_the_bands(self):
        text = entry("type=mandel bailout=10000").replace(COLORS, "000<61>zzz")
        size = f"--size={WIDTH}x{HEIGHT}"
        bands, smooth = (self.picture(self.write("a.par", text), size, *options).astype(int) for options in ([], ["--coloring=smooth"]))
        self.assertLessEqual(abs(bands - smooth).max(), 6)
        self.assertGreater(len(set(smooth.flat)), 1.5 * len(set(bands.flat)))


class Files(FractintCase):
    ENTRY = "a { reset=2004 type=formula formulaname=Cube formulafile=%s colors=@%s }\nfrm:cube { z = pixel: z = z^4, |z| < 4 }"

    def test_named_files_are_sought_beside_it_and_nowhere_else(self):
        (self.folder / "below").mkdir()
        self.write("Mine.frm", "other { z = pixel: z = z^2, |z| < 4 }\nCUBE(XAXIS) { z = pixel: z = z^3, |z| < 4 }")
        self.write("blue.MAP", "0 0 255\n0 0 128\n")
        view = self.read(self.ENTRY % (r"c:\frm\MINE.FRM", "../maps/blue"))
        self.assertEqual((view["formula"], view["palette"][:23]), ("z = z^3", "#0000ff #000080 #a2a2a2"))
        text = self.ENTRY % ("../Mine.frm", self.folder / "blue.MAP")
        for done in self.run_program("location", self.write("below/a.par", text)), self.run_program("location", "-", input=text.encode()):
            self.assertIn(b"z = z^4", done.stdout)
            self.assertIn("blue.MAP, which is not beside it", done.stderr)
        self.fails("location", self.write("below/a.par", text.replace("frm:cube", "frm:other")), saying="put Mine.frm beside")

    def test_a_formula_file_opens_by_itself(self):
        text = "comment { two }\nOne { z = pixel: z = fn1(z), |z| < 4 }\nTwo (ORIGIN) { z = pixel: z = z^3, |z| < 4 }"
        self.assertEqual([self.read(text, *options)["formula"] for options in ([], ["--entry=two"])], ["z = sin(z)", "z = z^3"])

    def test_what_dos_left_after_the_end_is_passed_over(self):
        self.assertEqual(self.read(b"a { type=mandel maxiter=77 }\r\n\x1a\0\xf6{\0x")["iterations"], 77)

    def test_a_saved_entry_is_the_same_picture(self):
        for name in "Twin", "second":
            options = FIXTURES / "foreign/formulas.par", f"--entry={name}", "--size=32x24"
            self.run_program("location", *options, "-o", "a.mscope")
            self.assertEqual(self.picture("a.mscope").tolist(), self.picture(*options).tolist())

    def test_the_whole_frame_is_shown(self):
        for size, zoom in ("160x90", 10), ("160x120", 10), ("100x100", 7.5):
            self.assertEqual(float(self.read("a { center-mag=0/0/5/1.015 }", f"--size={size}")["zoom"]), zoom)
        self.assertEqual(self.read("a { center-mag=0/0/5 }", "--size=100x100", "--zoom=10")["zoom"], "10")
        self.assertAlmostEqual(self.read("a { type=lambda corners=-2/2/-2/2 }")["stretch"] ** 2, 4 / 3)

    def test_what_may_differ_gets_a_warning(self):
        for text, words in [("a { reset=1920 }", "release 1920"), ("a { reset type=mandel }", "release 1730"), ("a { reset=1921 }", None),
                            ("a { type=julia finattract=y inside=startrail }", "startrail, finattract"),
                            (entry("symmetry=pi", "z = pixel: z = z*z + pixel, |z| < 4"), "every pi"),
                            (entry("symmetry=pi", "z = pixel: z = 2*tan(z), |z| < 4"), None),
                            (entry("", "z = pixel: if (|z| > 1), z = z + old, endif, old = z, |z| < 4"), "old is read before")]:
            said = self.run_program("location", self.write("a.par", text)).stderr
            self.assertIn(words or "", said)
            self.assertEqual(bool(said), bool(words))
