"""Each format gives the view that its own program shows, or is refused by name."""
import base64
import cmath
import gzip
import math
import resource
import struct
import tomllib
import zlib

from cli.support import FIXTURES, SANITIZED, ProgramTest

FOREIGN = FIXTURES / "foreign"
SHIP = {"re": "-1.7612345678901234567890123456789", "im": "-0.0281234567890123456789012345678", "zoom": "2.5e12",
        "iterations": 25000, "formula": "burning-ship"}
KFR = "Re: 0.25\nIm: 0.5\nZoom: 2\n"
F3 = 'location.real = "0.25"\nlocation.imag = "0.5"\nlocation.zoom = "2"\n'
FCT = "gnofract4d parameter file\nversion=3.6\nx=0.25\ny=0.5\nsize=2\n"
JULIA_FCT = FCT.replace("x=", "z=").replace("y=", "w=") + "x=-0.8\ny=0.156\nxz=1.5708\nyw=1.5708\n"
UPR = 'a {\nfractal:\n width=40 height=30\nmapping:\n center=0.25/0.5 magn=1.5 %s\nformula:\n filename="Standard.ufm" entry="%s" %s\n}'
FDN = "app=Fractadyne\ncenter_re=0.25\ncenter_im=0.5\nzoom=2\n"
USER = "(initstate)\n(formula 'user)\n(usrform \"%s\")\n"
IMT = "Formula: Mandelbrot\nLocation:\n\tRe: 0.4000000000\n\tIm: 0.8000000000\n\tSize: 1\n\tIterations: 500\n"
HYBRID = KFR + "UseHybridFormula: 1\nHybridFormula: "
SHIP_LINE = "1,1,0,0,2,1,0;0,0,0,0,0,0,0;0"
PNG = b"\x89PNG\r\n\x1a\n"


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def turn(degrees):
    return cmath.rect(1, math.radians(degrees))


def stretched(w, factor, degrees):
    u = w * turn(-degrees)
    return complex(u.real * factor, u.imag / factor) * turn(degrees)


class FormatTest(ProgramTest):
    def read(self, content, *options):
        return self.location(self.write("file", content), *options)

    def assert_holds(self, view, expected):
        self.assertEqual({key: view.get(key) for key in expected}, expected)

    def refuses(self, content, *saying, **options):
        with self.subTest(content[:200]):
            self.fails("location", self.write("file", content).name, saying=["file", *saying], **options)


class OurFormat(FormatTest):
    def test_files_of_every_release_open_for_ever(self):
        for number in 1, 2:
            released = FIXTURES / f"format-{number}"
            for path in released.glob("*.mscope"):
                expected = tomllib.loads(path.read_text())
                expected.pop("period", None)
                self.assert_holds(self.location(path), expected | {"format": number})
            least = self.location(released / "least.mscope", "--size=16x9", "--palette=grey")
            for name in "picture.png", "picture.jpg":
                self.assertEqual(self.location(released / name), least)

    def test_a_picture_reopens_as_the_same_picture(self):
        options = ["--size=48x32", "--rotate=20", "--density=3", "--offset=0.3", "--samples=2", "--coloring=relief",
                   "--palette", FOREIGN / "four.map"]
        self.run_program("render", *options, "-o", "first.png")
        self.run_program("render", "first.png", "-o", "second.png")
        self.assertEqual((self.folder / "first.png").read_bytes(), (self.folder / "second.png").read_bytes())

    def test_mistakes_are_named(self):
        self.refuses('format = 1\nre = "0"\nzom = "5"\n', "line 3", '"zom"', "zoom?")
        self.refuses('itertions = 5\nre = "0"\n', "line 1", "iterations?")
        self.refuses('format = 1\ncolour = "red"\n', "line 2", '"colour"')
        self.refuses('format = 4\nre = [[\n', "newer")
        self.refuses('format = 1\nim = "0.2\nzoom = "3"\n', "line 2", "quote")
        self.refuses('re = "0.1"\n\nre = "0.2"\n', "line 3", "line 1")
        self.refuses('format = 1\niterations = 100\n5\n', "line 3")
        self.refuses('format = 1\nzoom = "1,500"\n', "line 2", "ambiguous")
        self.refuses("c = -0.75 + 0.1i\nformat = 1\n", "line 1", '"c"')
        self.refuses('re = "0.1"\npalette = "none such"\n', "line 2", "none such")
        self.refuses('[image]\nwidth = 5\n[[bin]]\nname = "another program"\n', "no location")
        self.refuses('try this! re = 0.1\nformat = 1\n', "line 1", "re stands inside")


class OtherFormats(FormatTest):
    def assert_frame(self, view, centre, height, offset):
        """`offset` takes a pixel's place in the frame, x to the right and y up, to its place in the plane."""
        self.assertAlmostEqual(complex(float(view["re"]), float(view["im"])), centre)
        self.assertAlmostEqual(4 / float(view["zoom"]) / height, 1)
        for w in 1, 1j:
            v = stretched(w, view.get("stretch", 1), view.get("stretch-angle", 0))
            self.assertAlmostEqual(turn(view["rotate"]) * (v.conjugate() if view["flip"] else v), offset(w))

    def test_orientation(self):
        rust = 'real = "0.25"\nimag = "0.5"\nzoom = "2"\n'
        for text, offset in [
            (KFR + "RotateAngle: 30", lambda w: turn(30) * w.conjugate()),
            (KFR + "RotateAngle: 30\nImagPointsUp: 1", lambda w: turn(-30) * w),
            (KFR + "Rotate: 0.5", lambda w: cmath.exp(-0.5j) * w.conjugate()),
            (F3 + "transform.rotate = 30.0", lambda w: turn(30) * w),
            (F3 + "[transform]\nrotate = 30.0\nreflect = true", lambda w: turn(-30) * w.conjugate()),
            (rust + "rotate = 30", lambda w: turn(30) * w.conjugate()),
            ("(angle 30)\n(view 0.25 0.5 1 2)", lambda w: turn(-30) * w.conjugate()),
            ("a { center-mag=0.25/0.5/1/1/30 }", lambda w: turn(-30) * w),
            ("a { center-mag=0.25/0.5/1/-1 }", lambda w: -w.conjugate()),
            ("a { corners=-1/1.5/-0.5/1.5 }", lambda w: w),
            ("a { corners=-1/1.5/1.5/-0.5 }", lambda w: w.conjugate()),
            ("a { corners=-0.75/1.25/2/-1/1.25/-1 }", lambda w: 1j * w),
            (KFR + "RotateAngle: 30\nStretchAngle: 20\nStretchAmount: 1", lambda w: stretched(turn(30) * w.conjugate(), 2, 20)),
            (KFR + "RotateAngle: 30\nStretchAngle: 20\nStretchAmount: -1\nImagPointsUp: 1",
             lambda w: stretched(turn(30) * w.conjugate(), 0.5, 20).conjugate()),
            (F3 + "transform = {rotate = 30.0, stretch_angle = 20.0, stretch_amount = 100.0, reflect = true}",
             lambda w: turn(-30) * stretched(w.conjugate(), 2, 20)),
            ("a { center-mag=0.25/0.5/0.5/4/30/45 }", lambda w: turn(-30) * 2 * complex(w.real / 4 + w.imag, w.imag)),
            ("a { center-mag=0.25/0.5/2/-0.25 }", lambda w: complex(-2 * w.real, w.imag / 2)),
            ("a { corners=-0.75/1.25/-1.5/2.5/-0.08333333333333/-1.5 }", lambda w: complex(w.real / 2 - w.imag / 3, 2 * w.imag)),
            (FDN, lambda w: w),
            (IMT, lambda w: w),
            (UPR % ("angle=30", "Mandelbrot", ""), lambda w: turn(30) * w),
            (FCT + "xy=0.5", lambda w: cmath.exp(-0.5j) * w),
            (FCT + "xy=0.5\nyflip=True", lambda w: cmath.exp(-0.5j) * w.conjugate()),
            (FCT.replace("3.6", "1.9"), lambda w: w.conjugate()),
            (JULIA_FCT, lambda w: w),
        ]:
            with self.subTest(text):
                self.assert_frame(self.read(text, "--size=50x50" if "gnofract" in text else "--samples=1"), 0.25 + 0.5j, 2, offset)

    def test_a_xaos_view_fits_the_final_frame(self):
        self.assertEqual(self.read("(view 0 0 2 1)", "--size=100x200")["zoom"], "1")

    def test_fixtures(self):
        for name, options, expected in [
            ("ship.kfr", [], SHIP | {"palette": "#030201 #0080fa #3c3228", "offset": 0.25}),
            ("ship.png", [], SHIP),
            ("ship.f3.toml", [], SHIP),
            ("old-hybrid.kfr", [], {"formula": "tricorn", "power": 4}),
            ("tables.f3.toml", [], {"re": "0.25", "im": "0", "zoom": "4", "iterations": 1024, "formula": "tricorn",
                                    "power": 3, "size": "800x600", "escape-radius": 64}),
            ("rust-fractal.toml", [], {"im": "0.65", "zoom": "1500", "iterations": 700, "palette": "#010203 #fa8000"}),
            ("julia.xpf", [], {"julia": "0.4,-0.05", "power": 3, "iterations": 170, "zoom": "8"}),
            ("places.par", [], {"re": "-0.743643887037151", "zoom": "1e9", "iterations": 8000,
                                "palette": "#000000 #ff0000 #aa0055 #5500aa #0000ff" + 251 * " #a2a2a2"}),
            ("places.par", ["--entry=second"], {"im": "0.4", "julia": "-0.8,0.156", "iterations": 150}),
            ("places.par", ["--entry=turned LEFT"], {"re": "0.25", "power": 4}),
            ("ship.fdn", [], SHIP),
            ("post.txt", [], SHIP | {"re": "-1.25", "im": "-0.028", "power": 3, "rotate": 30, "palette": "#102040 #f0c040"}),
            ("ship.imt", [], {"re": "-1.7578125", "im": "-0.00006103515625", "zoom": "4194304", "iterations": 25000, "formula": "burning-ship"}),
            ("places.upr", [], {"re": "-0.743643887037151", "zoom": "4096", "iterations": 8000, "power": 3, "size": "800x600"}),
            ("places.upr", ["--entry=Dragon"], {"julia": "-0.8,0.156", "re": "0", "zoom": "1", "iterations": 100}),
            ("tricorn.fct", ["--size=200x100"], {"re": "-0.123456789012345678", "zoom": "16", "iterations": 900, "formula": "tricorn", "power": 3}),
            ("four.map", [], {"re": "-0.5", "palette": "#000000 #ff8001 #0a14fa #636261"}),
        ]:
            with self.subTest(name):
                self.assert_holds(self.location(FOREIGN / name, *options), expected)
        self.fails("location", FOREIGN / "places.par", "--entry=third", saying="are First, second, Turned left")

    def test_folded_formulas_and_hybrids(self):
        square, abs_x = "0,0,0,0,2,1,0;0,0,0,0,0,0,0;0", "1,0,0,0,1,1,0;0,0,0,0,0,0,0;0"
        for text, formula in [
            (KFR + "FractalType: 3\nPower: 2", "celtic"),
            (KFR + "FractalType: 4\nPower: 3", "negx.pow"),
            (KFR + "FractalType: 17\nPower: 4", "perpendicular"),
            (HYBRID + f"0/2|{square}/1|{square}|{abs_x}/1|{SHIP_LINE}", "mandelbrot,mandelbrot,celtic,burning-ship"),
            (HYBRID + "0/7|1,1,0,0,1,1,0;1,1,0,0,1,1,0;2", "burning-ship"),
            (HYBRID + "0/1|0,0,0,1,3,0,-1;0,0,0,0,0,0,0;0", "swap.pow"),
            (F3 + "[[formula]]\n[[formula]]\nabs_x = true\npower = 3", "mandelbrot,heart^3"),
            (F3 + "formula = [{neg_x = true}, {opcodes = 'sqr absy add'}]", "tricorn,burning-ship"),
            (F3 + "[[formula]]\nopcodes = 'store sqr mul absx absy add'", "buffalo"),
            (FDN + "fractal=Celtic", "celtic"),
            ("a { type=burning-ship params=0/0/3 }", "absx.absy.negy.pow"),
        ]:
            with self.subTest(text):
                self.assertEqual(self.read(text)["formula"], formula)

    def test_a_power_that_kalles_fraktaler_lacks_is_written_as_a_hybrid(self):
        for options, lines in [(["--formula=burning-ship", "--power=5"], ["FractalType: 1", "Power: 5", "Slopes: 0"]),
                               (["--formula=burning-ship", "--power=6"], ["HybridFormula: 0/1|1,1,0,0,6,1,0;0,0,0,0,0,0,0;0"]),
                               (["--formula=tricorn", "--power=3"], ["HybridFormula: 0/1|0,0,0,1,3,1,0;0,0,0,0,0,0,0;0"])]:
            self.run_program("location", *options, "--iterations=9", "-o", "a.kfr")
            self.assertLessEqual(set(lines), set((self.folder / "a.kfr").read_text().splitlines()))

    def test_fractints_whole_powers(self):
        self.assert_holds(self.read("a { type=manzpower params=0/0/5/0 }"), {"power": 5, "julia": None})
        self.assert_holds(self.read("a { type=julzpower params=0.4/-0.1/3 }"), {"power": 3, "julia": "0.4,-0.1"})

    def test_named_formulas_of_other_programs(self):
        function, xaos = "[function]\nfunction=", "(initstate)\n(formula '%s)\n%s"
        for text, *options in [
            (FDN + "fractal=Phoenix", "--formula=phoenix", "--julia=off"),
            (FDN + "fractal=Phoenix\njulia=true\njulia_c_re=0.5\njulia_c_im=0", "--formula=phoenix", "--julia=0.5,0"),
            (FDN + "fractal=Newton", "--formula=newton"),
            (FCT + "w=0.3", "--start=z = 0 + 0.3i"),
            (FCT + "z=1e-10\n" + function + "ManZPower\n@a=(5.0,0.0)", "--power=5"),
            (FCT + function + "ManZPower\n@a=(2.5,-0.5)", "--formula=fractional", "--param=p=2.5 - 0.5i", "--start=z = 0"),
            (FCT + "z=1\n" + function + "Nova\n@c=(3.0,0.0)", "--formula=nova"),
            (FCT + "z=0.5\n" + function + "Lambda", "--formula=lambda"),
            (JULIA_FCT + function + "Newton\n@a=(4.0,0.0)", "--formula=newton", "--param=p=4", "--julia=-0.8,0.156"),
            (xaos % ("newton4", ""), "--formula=newton", "--param=p=4"),
            (xaos % ("newton", "(julia #t)\n(juliaseed 1 0)"), "--formula=nova"),
            (xaos % ("magnet2", ""), "--formula=magnet-2"),
            (xaos % ("mlambda", ""), "--formula=lambda"),
            (xaos % ("barnsley", "(bailout 9)"), "--formula=barnsley", "--start=none", "--julia=-0.6,1.1", "--escape-radius=3"),
        ]:
            with self.subTest(text):
                expected = self.location(*options)
                self.assert_holds(self.read(text), {key: expected.get(key) for key in (
                    "formula", "power", "start", "until", "param", "julia", "escape-radius")})

    def assert_second_z(self, text, z):
        """Of the orbit at the view's centre."""
        until = f"--until=n == 2 and |z - ({z.real!r} + ({z.imag!r})*i)| < 1e-12"
        self.assertEqual(self.counts(self.write("file", text), until, "--size=1x1", "--iterations=3").tolist(), [[2]])

    def test_xaos_planes_and_perturbations_move_the_start(self):
        w, b = complex(0.3, 0.2), complex(0.1, -0.4)
        square, newton = (lambda z, c: z * z + c), (lambda z, c: z - (z**3 - 1) / (3 * z * z) + c)
        planes = [w, 1 / w, 1 / w + 0.25, *(x / 2 - x * x / 4 for x in (w, 1 / w, 1 / w + 1)), 1 / w - 1.40115]
        for commands, step, z, c in [(f"(plane {plane})", square, 0, c) for plane, c in enumerate(planes)] + [
            ("(plane 1)(perturbation 0.1 -0.4)", square, 1 / w + b, 1 / w),
            ("(plane 1)(julia #t)(juliaseed 0.1 -0.4)(perturbation 1 1)", square, 1 / w, b),
            ("(formula 'newton)(perturbation 0.1 -0.4)", newton, w, b),
            ("(formula 'newton)(plane 1)(julia #t)(juliaseed 0.1 -0.4)", newton, b, 1 / w),
            ("(formula 'mlambda)(julia #f)(perturbation 0.1 -0.4)", lambda z, c: c * z * (1 - z), w, w + b),
        ]:
            with self.subTest(commands):
                self.assert_second_z(f"(initstate){commands}(view 0.3 0.2 1 1)", step(step(z, c), c))

    def test_gnofracts_coefficients(self):
        c, start = complex(0.3, 0.2), complex(0.5, 0.1)
        k = (c - 1) * (c - 2)
        for function, step in [
            ("Cubic Mandelbrot\n@a=(0.3,0.1)", lambda z: z * z * (z - 3 * (0.3 + 0.1j)) + c),
            ("Newton\n@a=(4,0)\n@root=(0,2)", lambda z: z - (z**4 - 2j) / (4 * z**3)),
            ("Nova\n@a=(0.5,0)\n@c=(2,1)", lambda z: z - (0.5 * z**3 - 1) / ((2 + 1j) * z * z) + c),
            ("Magnet 2", lambda z: ((z**3 + 3 * (c - 1) * z + k) / (3 * z * z + 3 * (c - 2)**2 + k + 1))**2),
        ]:
            with self.subTest(function):
                head = "gnofract4d parameter file\nx=0.3\ny=0.2\nz=0.5\nw=0.1\n"
                self.assert_second_z(f"{head}[function]\nfunction={function}", step(step(start)))

    def test_xaos_typed_formulas_keep_their_values(self):
        """Its orbits start at the pixel, and end past 2."""
        c = complex(0.3, 0.2)
        for text, step in [
            ("COSH(Z^3+C)SINH(Z^1.2)-0.2P^2", lambda z, p, n: cmath.cosh(z**3 + c) * cmath.sinh(z**1.2) - 0.2 * p**2),
            ("POWD(SIN(Z);2.8)+{0.1;-0.2}(-1)^n", lambda z, p, n: cmath.sin(z)**2.8 + (0.1 - 0.2j) * (-1)**n),
            ("I*LOGN(10;Z)/2Z + RABS(-Z)", lambda z, p, n: 1j * cmath.log(z, 10) / 2 * z + abs(z.real)),
            ("RTNI(Z;4;1)(1-Z)", lambda z, p, n: z**0.25 * 1j * (1 - z)),
        ]:
            with self.subTest(text):
                z, p = c, 0
                for n in 1, 2:
                    z, p = step(z, p, n), z
                self.assert_second_z(USER % text + "(view 0.3 0.2 1 1)", z)
        self.assert_holds(self.read(USER % "Z^2+C" + '(usrformInit "SIN(C)")'), {"start": "z = sin(c)", "escape-radius": 2})

    def test_gnofracts_julia_plane_and_colours(self):
        self.assertEqual(self.read(JULIA_FCT)["julia"], "-0.8,0.156")
        old = self.read(FCT + "[colors]\ncolorlist=[\n0.0=000000ff\n0.5=ff8000ff\n1.0=000000ff\n]\n")
        for view in old, self.location(FOREIGN / "tricorn.fct"):
            colors = view["palette"].split()
            self.assertEqual((colors[0], colors[len(colors) // 2], colors[len(colors) // 5]), ("#000000", "#ff8000", "#663300"))

    def test_packed_text(self):
        head, body = FCT.split("x=")
        packed = base64.encodebytes(gzip.compress(f"x={body}".encode())).decode()
        self.assertEqual(self.read(f"{head}compressed=[\n{packed}\n]\n"), self.read(FCT))
        plain = UPR % ("", "Julia", "")
        data = bytes(4) + zlib.compress(plain[4:-1].encode())
        packed = base64.b64encode((data + bytes(-len(data) % 3))[::-1]).decode()[::-1]  # the lowest bits come first
        self.assertEqual(self.read(f"a {{\n; a remark\n::{packed[:70]}\n  {packed[70:]}\n}}"), self.read(plain))
        self.refuses(f"a {{\n::{packed[:70]}\n}}", "Ultra Fractal", "cut short")

    def test_ultra_fractal_shows_its_first_visible_layer(self):
        layer = 'layer:\n visible=%s\nmapping:\n center=%s/0\nformula:\n filename="Standard.ufm" entry="%s"\ngradient:\n index=0 color=%d\n'
        hidden, shown = layer % ("no", "0.1", "Nova", 0), layer % ("yes", "0.2", "Mandelbrot", 255)
        for layers, warning in ([hidden, shown], ""), ([shown, hidden], ""), ([hidden, shown, shown], "2 visible layers"):
            self.write("file", f"a {{\nfractal:\n numlayers={len(layers)}\n{''.join(layers)}}}")
            done = self.run_program("location", "file")
            view = tomllib.loads(done.stdout.decode())
            self.assertEqual((view["re"], view["palette"][:7]), ("0.2", "#ff0000"))
            self.assertIn(warning, done.stderr) if warning else self.assertEqual(done.stderr, "")

    def test_ultra_fractal_wraps_quoted_strings(self):
        wrapped = UPR % ('title="a; center=1/1 \\\n  } magn=9"', "Jul\\\n  ia", "")
        self.assertEqual(self.read(wrapped), self.read(UPR % ("", "Julia", "")))
        self.refuses(wrapped.replace("Jul", "Nov"), "line 8", "Novia")

    def test_older_fractadyne_shows_a_view_of_three_over_its_zoom(self):
        old = "app=Fractadyne\ncenter_x=0.25\ncenter_y=0.5\nzoom=3\n"
        for text, zoom in ((old, "4"), (old + "version=0.1.16 (build 406)", "4"), (FDN + "version=0.2.20", "2.6666666666666665"),
                           (FDN + "version=0.2.21", "2"), (FDN + "version=0.10.0", "2"), (FDN + "version=1.0.3", "2")):
            self.assert_holds(self.read(text), {"re": "0.25", "im": "0.5", "zoom": zoom})

    def test_xaos_has_colours_of_its_own(self):
        colors = '(palettecolors "102040"\n "F0C040")'
        done = self.run_program("location", self.write("file", f"(palette 2 77 0)\n{colors}\n(view 0.25 0 1 1)"))
        self.assertEqual((tomllib.loads(done.stdout.decode())["palette"], done.stderr), ("#102040 #f0c040", ""))
        self.assertEqual(self.read(colors), self.location("--palette=#102040 #f0c040"))
        self.assertEqual(self.location("--palette", self.write("file", "(formula 'newton)" + colors)), self.read(colors))
        self.refuses('(initstate)\n(palettecolors "102040" "red")', "line 2", "colour 2")

    def test_imaginas_binary_file(self):
        def number(limbs, digits, sign):
            return struct.pack("<i", limbs) + struct.pack(">i", sign * len(digits)) + digits

        file = b"\xffIMPV\r\n\0" + struct.pack("<QQQdqQ", 0, 32, 0, 1.25, -21, 700)
        file += number(1, b"\1\xc0" + bytes(7), -1) + number(-1, b"\x80" + bytes(7), 1)
        view = self.read(file + b"an orbit")
        self.assertEqual((view["re"], view["iterations"]), ("-1.75", 700))
        self.assertEqual((float(view["im"]), float(view["zoom"])), (2.0**-65, 2 / 1.25 * 2**21))
        self.refuses(file[:-3], "Imagina", "cut short")

    def test_imaginas_keys_with_decimals_are_not_hexadecimal(self):
        self.assertEqual(self.read(IMT.replace("\t", ""))["re"], "0.4")

    def test_a_map_may_have_a_level_of_256_and_a_trailer(self):
        self.assertEqual(self.read("0 0 256\n1 2 3\nMade in 1994 for 256 colours\n")["palette"], "#0000ff #010203")
        self.assertEqual(len(self.read("1 2 3\n" * 256 + "1994\n3 12 94\n")["palette"].split()), 256)
        self.refuses("1 2 3\n4 5 6\n7 8 x\n1 2 3\n", "line 3")

    def test_gradients_blend_round_their_cycle(self):
        first = self.location("--palette", FOREIGN / "gradients.ugr")["palette"].split()
        self.assertEqual(first[::100], ["#ff0000", "#800080", "#0000ff", "#800080"])
        second = self.location("--palette", FOREIGN / "gradients.ugr", "--entry=second")["palette"].split()
        self.assertEqual(second[::100], ["#008000", "#000000", "#008000", "#00ff00"])

    def test_a_palette_is_taken_from_a_place_that_is_not(self):
        self.write("gold.kfp", KFR + "FractalType: 42\nColors: 0,200,255,0,0,0,")
        self.assertEqual(self.location("--palette=gold.kfp"), self.location("--palette=#ffc800 #000000"))
        self.assertEqual(self.location("gold.kfp")["palette"], "#ffc800 #000000")
        self.fails("location", "--palette", FOREIGN / "ship.f3.toml", saying="no palette")

    def test_what_we_cannot_draw_is_refused_by_name(self):
        self.refuses(KFR + "FractalType: 14", "line 4", "FractalType 14")
        self.refuses(KFR + "FractalType: 52\nFactorAR: 2", "FactorAR")
        self.refuses(KFR + "StretchAmount: 20", "stretched more")
        self.refuses(HYBRID + "0/1|0,0,0,0,2,1,0;1,1,0,0,2,1,0;2", "line 5", "Kalles Fraktaler", "not a fold")
        self.refuses(HYBRID + f"1/1|{SHIP_LINE}/1|{SHIP_LINE}", "only once")
        self.refuses(HYBRID + f"0/9|{SHIP_LINE}/9|{SHIP_LINE}", "16 steps")
        self.refuses(F3 + '[[formula]]\nopcodes = "sqr absx sqr add"', "line 4", "Fraktaler 3", "not a fold")
        self.refuses(F3 + '[[formula]]\nopcodes = "sqr add sqr add"', "opcodes")
        self.fails("location", "--formula=swap.pow^3", "-o", "a.f3.toml", saying="swaps")
        self.fails("location", "--formula=heart,celtic,heart,celtic,heart", "-o", "a.kfr", saying="4 groups")
        self.refuses(KFR + "FractalType: 0\nPower: 19", "power 19")
        self.refuses(KFR + "Ratio: 90", "skew")
        self.refuses(KFR + "SeedI: 0.1", "SeedI")
        self.refuses(F3 + "transform.exponential_map = true", "exponential")
        self.refuses("(initstate)\n(formula 'octo)", "line 2", "octo")
        self.refuses(USER % "RAND(Z)+C", "line 3", "usrform", "rand")
        self.refuses(USER % "Z^2^3+C", "line 3", "^")
        self.refuses(USER % ("SQR(" * 30 + "Z" + ")" * 30), "line 3", "too long")
        self.refuses("(initstate)\n(plane 7)", "line 2", "plane")
        self.refuses("(initstate)\n(perturbation 0 x)", "line 2", "perturbation")
        self.refuses("(view 0 0 1 1)\n(usleep 100)", "animation")
        self.refuses("a {\n type=lorenz }", "line 2", "lorenz")
        self.refuses("a {\nfractal:\n title=x\ngradient:\n index=0 color=0\n}", "Ultra Fractal")
        self.refuses(UPR % ("", "Nova", ""), "line 7", "Ultra Fractal", "Nova")
        self.refuses(UPR % ("numtransforms=1", "Julia", ""), "Ultra Fractal", "transformations")
        self.refuses(UPR % ("transforms=1", "Julia", ""), "Ultra Fractal", "transformations")
        self.refuses(UPR % ("", "Mandelbrot", "p_start=0/0.1"), "Ultra Fractal", "p_start")
        self.refuses(FDN + "fractal=Lyapunov\npalette=2", "line 5", "Fractadyne", "Lyapunov")
        self.refuses(IMT.replace("Mandelbrot", "Nova"), "Imagina", "Nova")
        self.refuses(FCT + "[function]\nfunction=Buffalo", "Gnofract 4D", "Buffalo")
        self.refuses(FCT + "xz=0.3", "Gnofract 4D", "slices")

    def test_damage_is_named(self):
        self.refuses("Re: 0.25\nIm: 0.5\nZom: 2\nIterDiv: 1", "line 3", "Zoom?")
        self.refuses(KFR + "Colors: 1,2,3,4,5", "line 4", "colour 2")
        self.refuses(F3.replace('"2"', '""'), "line 3", "missing")
        self.refuses('real = "0.25"\nzoom = "2"\nimage_width = 9', "imag")
        self.refuses("(initstate)\n(view 0 0 1", "line 2", ")")
        self.refuses("a { center-mag=0/0/1", "closing")
        self.refuses("a { reset colors=000<3> }", "colors")
        self.refuses("1 2 3\n4 5 6\n7 8 257\n", "line 3", "255")
        self.refuses("nan 2 3\n4 5 6\n7 8 9\n", "line 1")

    def test_colour_settings_that_we_lack_get_a_warning(self):
        for text, name in ((KFR + "MultiColor: 1", "MultiColor"), ("a { reset=2004 distest=1/71 }", "distest"),
                           ("(view 0 0 1 1)\n(outcoloring 2)", "outcoloring")):
            self.assertRegex(self.run_program("location", "-", input=text.encode()).stderr, rf"\Amandelscope: warning: .*{name}\n\Z")
        self.assertEqual(self.run_program("location", FOREIGN / "ship.kfr").stderr, "")

    def test_written_files_hold_what_their_programs_need(self):
        self.run_program("location", "--flip", "--rotate=30", "--formula=tricorn", "-o", "a.f3.toml")
        f3 = tomllib.loads((self.folder / "a.f3.toml").read_text())
        self.assertEqual((f3["transform"], f3["formula"]), ({"reflect": True, "rotate": -30}, [{"neg_y": True, "power": 2}]))
        self.assertIsInstance(f3["transform"]["rotate"], float)
        self.assertIsInstance(f3["bailout"].pop("escape_radius"), float)
        self.assertEqual(list(f3["bailout"].values()), [max(f3["bailout"]["iterations"], 100)] * 4)
        self.run_program("location", "--rotate=30", "--zoom=1e20", "--iterations=99", "--palette=#010203", "-o", "a.KFR")
        kfr = dict(line.split(": ") for line in (self.folder / "a.KFR").read_bytes().decode().split("\r\n")[:-1])
        self.assert_holds(kfr, {"Zoom": "1E20", "Iterations": "99", "RotateAngle": "-30.0", "ImagPointsUp": "1", "Colors": "3,2,1,"})


class PicturesAndLimits(FormatTest):
    def capped(self):
        """The sanitizers need a vast address space."""
        return {} if SANITIZED else {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))}

    def test_text_in_any_chunk_or_in_many_comments(self):
        text, expected = KFR.encode(), self.read(KFR)
        other = chunk(b"tEXt", b"Comment\0Made with a paint program") + chunk(b"IDAT", bytes(20000))
        for carrier in chunk(b"tEXt", b"Comment\0" + text), chunk(b"iTXt", b"Comment\0\1\0en\0\0" + zlib.compress(text)):
            self.assertEqual(self.location("-", input=PNG + other + carrier), expected)
        comments = b"".join(b"\xff\xfe" + struct.pack(">H", len(part) + 2) + part for part in (text[:6], text[6:]))
        self.assertEqual(self.read(b"\xff\xd8\xff\xe0\0\4ab\xff" + comments + b"\xff\xda"), expected)
        self.assertEqual(self.read(PNG + chunk(b"tEXt", b"Fractadyne\0" + FDN.encode())), self.read(FDN))
        exr = b"v/1\1\2\0\0\0channels\0chlist\0\2\0\0\0ab"
        self.assertEqual(self.read(exr + b"Fractadyne\0string\0" + struct.pack("<I", len(FDN)) + FDN.encode()), self.read(FDN))
        self.refuses(exr + b"\0", "no location")
        self.refuses(PNG + other + chunk(b"IEND", b""), "no location")
        self.refuses(PNG + other[:-100], "cut short")
        self.refuses(PNG + chunk(b"tEXt", b"Comment\0" + text).replace(b"0.25", b"0.26"), "damaged")

    def test_a_huge_picture_is_not_read(self):
        with (self.folder / "huge.png").open("wb") as picture:
            picture.write(PNG)
            for _ in range(3):  # holes, which take no room
                picture.write(struct.pack(">I", 1 << 30) + b"IDAT")
                picture.seek((1 << 30) + 4, 1)
            picture.write(chunk(b"tEXt", b"Comment\0" + KFR.encode()))
        self.assertEqual(self.location("huge.png", **self.capped())["re"], "0.25")

    def test_limits(self):
        self.fails("location", "/dev/zero", saying="16 MiB", **self.capped())
        self.refuses(PNG + chunk(b"zTXt", b"Comment\0\0" + zlib.compress(bytes(17 << 20), 1)), "16 MiB", **self.capped())
        self.refuses(PNG + b"\x7f\xff\xff\xfftEXt", "16 MiB", **self.capped())
        self.refuses("Re: 0\nIm: 0\nZoom: 1E999999999999", "line 3", "1e1000000", **self.capped())
        self.refuses(F3 + "image.width = 2000000", "1000000")
        self.refuses("(view 0 0 0 1e-2000000)", "1e1000000")
        self.refuses("a { reset maxiter=1e16 }", "1e15")
        self.refuses("Re: 0\nIm: inf", "finite")
        self.refuses("format = 1\n" + "a = {" * 100000, "nested")
        self.refuses(bytes(range(256)), "not text")
        self.fails("location", ".", saying="directory")
