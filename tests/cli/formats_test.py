"""Each format gives the view that its own program shows, or is refused by name."""
import cmath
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
PNG = b"\x89PNG\r\n\x1a\n"


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def turn(degrees):
    return cmath.rect(1, math.radians(degrees))


class FormatTest(ProgramTest):
    def read(self, content, *options):
        return self.location(self.write("file", content), *options)

    def assert_holds(self, view, expected):
        self.assertEqual({key: view.get(key) for key in expected}, expected)

    def refuses(self, content, *saying, **options):
        with self.subTest(content[:200]):
            self.fails("location", self.write("file", content).name, saying=["file", *saying], **options)


class OurFormat(FormatTest):
    def test_files_of_format_1_open_for_ever(self):
        for path in (FIXTURES / "format-1").glob("*.mscope"):
            expected = tomllib.loads(path.read_text())
            expected.pop("period", None)
            self.assert_holds(self.location(path), expected | {"format": 1})
        least = self.location(FIXTURES / "format-1" / "least.mscope", "--size=16x9", "--palette=grey")
        for name in "picture.png", "picture.jpg":
            self.assertEqual(self.location(FIXTURES / "format-1" / name), least)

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
        self.refuses('format = 3\nre = [[\n', "newer")
        self.refuses('re = "0.1"\nim = "0.2\nzoom = "3"\n', "line 2", "quote")
        self.refuses('re = "0.1"\n\nre = "0.2"\n', "line 3", "line 1")
        self.refuses('re = "0.1"\niterations = 100\n5\n', "line 3")
        self.refuses('format = 1\nzoom = "1,500"\n', "line 2", "ambiguous")
        self.refuses("X: -0.75\nY: 0.1\nZoom: 50\n", "line 1", '"X"')
        self.refuses("c = -0.75 + 0.1i\nzoom = 50\n", "line 1", '"c"')
        self.refuses('[image]\nwidth = 5\n[[bin]]\nname = "another program"\n', "line 2", "image.width")
        self.refuses('try this! re = 0.1\nim = 0.2\n', "line 1", "re stands inside")


class OtherFormats(FormatTest):
    def assert_frame(self, view, centre, height, offset):
        """`offset` takes a pixel's place in the frame, x to the right and y up, to its place in the plane."""
        self.assertAlmostEqual(complex(float(view["re"]), float(view["im"])), centre)
        self.assertAlmostEqual(4 / float(view["zoom"]) / height, 1)
        for w in 1, 1j:
            self.assertAlmostEqual(turn(view["rotate"]) * (w.conjugate() if view["flip"] else w), offset(w))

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
        ]:
            with self.subTest(text):
                self.assert_frame(self.read(text), 0.25 + 0.5j, 2, offset)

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
                                "palette": "#000000 #ff0000 #aa0055 #5500aa #0000ff"}),
            ("places.par", ["--entry=second"], {"im": "0.4", "julia": "-0.8,0.156", "iterations": 150}),
            ("places.par", ["--entry=turned LEFT"], {"re": "0.25", "power": 4}),
            ("four.map", [], {"re": "-0.5", "palette": "#000000 #ff8001 #0a14fa #636261"}),
        ]:
            with self.subTest(name):
                self.assert_holds(self.location(FOREIGN / name, *options), expected)
        self.fails("location", FOREIGN / "places.par", "--entry=third", saying="are First, second, Turned left")

    def test_gradients_blend_round_their_cycle(self):
        first = self.location("--palette", FOREIGN / "gradients.ugr")["palette"].split()
        self.assertEqual(first[::100], ["#ff0000", "#800080", "#0000ff", "#800080"])
        second = self.location("--palette", FOREIGN / "gradients.ugr", "--entry=second")["palette"].split()
        self.assertEqual(second[::100], ["#008000", "#000000", "#008000", "#00ff00"])

    def test_a_palette_is_taken_from_a_place_that_is_not(self):
        self.write("gold.kfp", KFR + "FractalType: 3\nColors: 0,200,255,0,0,0,")
        self.assertEqual(self.location("--palette=gold.kfp"), self.location("--palette=#ffc800 #000000"))
        self.fails("location", "--palette", FOREIGN / "ship.f3.toml", saying="no palette")

    def test_what_we_cannot_draw_is_refused_by_name(self):
        self.refuses(KFR + "FractalType: 7", "line 4", "FractalType 7")
        self.refuses(KFR + "FractalType: 4\nPower: 3", "-conj(z)^3")
        self.refuses(KFR + "Power: 9", "power 9")
        self.refuses(KFR + "StretchAmount: 0.5", "skew")
        self.refuses(KFR + "Ratio: 90", "skew")
        self.refuses(KFR + "SeedI: 0.1", "SeedI")
        step = "1|1,1,0,0,2,1,0;0,0,0,0,0,0,0;0"
        self.refuses(KFR + f"UseHybridFormula: 1\nHybridFormula: 0/{step}/{step}", "hybrid")
        self.refuses(F3 + "[[formula]]\n[[formula]]\nabs_x = true", "line 5", "hybrid")
        self.refuses(F3 + "formula = [{power=2}, {power=3}]", "hybrid")
        self.refuses(F3 + "[[formula]]\nabs_x = true", "(|x| + iy)^2")
        self.refuses(F3 + "[[formula]]\nneg_x = true\npower = 3", "(-x + iy)^3")
        self.refuses(F3 + '[[formula]]\nopcodes = "sqr absx add"', "opcodes")
        self.refuses(F3 + "transform.stretch_amount = 12.0", "skew")
        self.refuses(F3 + "transform.exponential_map = true", "exponential")
        self.refuses("(initstate)\n(formula 'newton)", "line 2", "newton")
        self.refuses("(initstate)\n(plane 1)", "plane")
        self.refuses("(initstate)\n(perturbation 0 0.1)", "perturbation")
        self.refuses("(view 0 0 1 1)\n(usleep 100)", "animation")
        self.refuses("a {\n type=lambda }", "line 2", "lambda")
        self.refuses("a { type=mandel params=0/0.1 }", "perturbation")
        self.refuses("a { center-mag=0/0/1/1/0/20 }", "skew")
        self.refuses("a { center-mag=0/0/1/2 }", "stretched")
        self.refuses("a { corners=0/1/0/1/0.3/0 }", "skew")
        self.refuses("a {\nfractal:\n title=x\ngradient:\n index=0 color=0\n}", "Ultra Fractal")

    def test_damage_is_named(self):
        self.refuses("Re: 0.25\nIm: 0.5\nZom: 2", "line 3", "Zoom?")
        self.refuses(KFR + "Colors: 1,2,3,4,5", "line 4", "colour 2")
        self.refuses(F3.replace('"2"', '""'), "line 3", "missing")
        self.refuses('real = "0.25"\nzoom = "2"', "imag")
        self.refuses("(initstate)\n(view 0 0 1", "line 2", ")")
        self.refuses("a { center-mag=0/0/1", "closing")
        self.refuses("a { reset colors=000<3> }", "colors")
        self.refuses("1 2 3\n4 5 6\n7 8 256\n", "line 3", "255")
        self.refuses("nan 2 3\n4 5 6\n7 8 9\n", "line 1")

    def test_colour_settings_that_we_lack_get_a_warning(self):
        for text, name in (KFR + "Slopes: 1", "Slopes"), ("a { reset decomp=256 }", "decomp"), ("(view 0 0 1 1)\n(outcoloring 2)", "outcoloring"):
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
        self.refuses("re = 0\n" + "a = {" * 100000, "nested")
        self.refuses(bytes(range(256)), "not text")
        self.fails("location", ".", saying="directory")
