"""Typed formulas, through every command."""
import json
import tomllib

import numpy

from cli.support import ProgramTest

SMALL = ["--size=48x36", "--iterations=100"]
PHOENIX = ["--formula", "t = z^2 + c + p*y\ny = z; z = t", "--param", "p=-0.5", "--julia=0.5667,0", "--until", "|z| > 64"]


def plane(view):
    width, height = map(int, view["size"].split("x"))
    y, x = numpy.mgrid[:height, :width]
    offset = (x + 0.5 - width / 2) + 1j * (height / 2 - y - 0.5)
    return complex(float(view["re"]), float(view["im"])) + offset * 4 / (float(view["zoom"]) * height)


class TypedFormulas(ProgramTest):
    def stats(self, *options):
        return json.loads(self.run_program("render", *options, "--stats", "-o", "a.png").stderr.splitlines()[-1])

    def test_counts_are_those_of_numpy(self):
        z = plane(self.location(*PHOENIX, *SMALL))
        y, expected = 0, numpy.full(z.shape, -1)
        for n in range(1, 31):
            z, y = numpy.where(expected < 0, z * z + 0.5667 - 0.5 * y, 0), z
            expected[(expected < 0) & (abs(z) > 64)] = n
        numpy.testing.assert_array_equal(self.counts(*PHOENIX, *SMALL, "--iterations=30"), expected)

    def test_a_location_and_a_picture_keep_every_part(self):
        options = [*PHOENIX, "--start=reset = 1", "--paint=arg(y)/(2pi)", "--paint-inside=|z|", "--param=q = min(1, 2)", *SMALL]
        view = self.location(*options)
        self.assertEqual((view["format"], view["param"]), (3, "p = -0.5; q = min(1, 2)"))
        self.assertEqual(view["formula"].splitlines(), ["t = z^2 + c + p*y", "y = z; z = t"])
        picture = self.picture(*options)
        self.run_program("render", "picture.png", "-o", "raw.exr")
        self.assertEqual(self.location("picture.png")["formula"], view["formula"])
        numpy.testing.assert_array_equal(self.picture("raw.exr"), picture)
        self.assertEqual(self.location("--paint=n/9", "--paint=none")["format"], 1)

    def test_line_ends_in_toml(self):
        for value in r'"a = z^3\nz = a + c"', "'''\n  a = z^3\n  z = a + c'''":
            self.write("f.mscope", f'formula = {value}\nparam = ["b=1", "d=2"]\n')
            numpy.testing.assert_array_equal(self.counts("f.mscope", *SMALL), self.counts("--power=3", *SMALL))

    def test_a_name_brings_what_was_not_chosen(self):
        chosen = ["--palette=grey", "--param=p=4", "--start=z = 0.5"]
        view = self.location(*chosen, "--formula=nova")
        self.assertEqual(view, self.location("--formula=Nova", *chosen))
        self.assertEqual((view["palette"], view["start"], view["until"]), ("grey", "z = 0.5", "|z - last| < 1e-6"))
        self.assertIn("p = 4", view["param"])
        self.run_program("location", "--formula=nova", "-o", "nova.mscope")
        self.assertEqual(self.location("nova.mscope", "--formula=z^3 + c")["start"], "z = 1")
        self.assertFalse({"start", "until", "param"} & set(self.location("nova.mscope", "--formula=tricorn")))

    def test_a_parameter_may_use_an_earlier_one_and_have_the_name_of_a_formula(self):
        options = ["--param=a=1", "--param=heart=2a", "--param=a=1.5", "--formula=heart^0*z^heart + c", "--zoom=1"]
        self.run_program("location", *options, *SMALL, "-o", "a.mscope")
        numpy.testing.assert_array_equal(self.counts("a.mscope"), self.counts("--power=3", "--zoom=1", *SMALL))
        self.assertEqual(self.location("--formula=nova", "--param=q=2", "--param=p=2q")["param"], "a = 1; q = 2; p = 2q")
        self.fails("location", "--param=a=1", "--param=b=2a + q", saying="--param: column 8: unknown name q")

    def test_a_built_in_formula_keeps_its_engine(self):
        deep = ["--re=0", "--im=1", "--zoom=1e100", "--size=32x18"]
        numpy.testing.assert_array_equal(self.counts("--formula=z*z + c", *deep), self.counts(*deep))
        self.assertEqual(self.stats("--formula=z*z + c", "--paint=arg(z) + n", *deep)["engine"], "perturb")
        self.run_program("location", "--formula=z*z + c", "--iterations=9", "-o", "a.kfr")

    def test_the_other_parts_go_with_a_named_step_as_with_a_typed_one(self):
        view = ["--re=0", "--im=0", "--zoom=1", *SMALL]
        numpy.testing.assert_array_equal(self.counts("--until=z = z/2; |z| > 4", *view),
                                         self.counts("--formula=(z^2 + c)/2", "--escape-radius=4", *view))
        hybrid = ["--formula=tricorn,mandelbrot", *view]
        numpy.testing.assert_array_equal(self.counts(*hybrid, "--param=phase=1", "--paint=phase"), self.counts(*hybrid))

    def test_other_engines_say_that_they_cannot(self):
        for engine in "gpu", "float":
            said = self.run_program("render", "--formula=nova", *SMALL, f"--engine={engine}", "--stats", "-o", "a.png").stderr
            self.assertRegex(said, rf'(?s)--engine {engine} cannot draw a typed formula.*"engine": "double"')

    def test_perturbation_takes_over_past_doubles(self):
        deep = ["render", "--formula=nova", *SMALL, "--zoom=1e20", "--stats", "-o", "a.png"]
        self.assertRegex(self.run_program(*deep).stderr, r'\A{"engine": "perturb"')
        self.assertIn("past the precision of --engine double", self.run_program(*deep, "--engine=double").stderr)

    def test_a_paint_is_the_place_on_the_palette(self):
        palette = ["--palette=#ff0000 #00ff00 #0000ff #ffff00", "--offset=0", "--relief=0", "--formula=newton", "--param=p=4",
                   "--size=3x3", "--re=0", "--im=0", "--zoom=1.3"]
        picture = self.picture(*palette, "--paint=arg(z)/(2pi)", "--paint-inside=0.5").astype(int)
        for (row, column), colour in {(1, 2): (255, 0, 0), (0, 1): (0, 255, 0), (1, 0): (0, 0, 255), (2, 1): (255, 255, 0)}.items():
            self.assertLess(abs(picture[row, column] - colour).max(), 12)
        inside = self.picture(*palette, "--until=0", "--re=0.1", "--iterations=99", "--paint-inside=n/396", "--offset=0.25")
        self.assertLess(abs(inside.astype(int) - (0, 0, 255)).max(), 12)

    def test_verify_says_that_it_is_an_agreement(self):
        report = self.run_program("verify", "--formula=nova", *SMALL, "--pixels=24").stdout.decode()
        self.assertRegex(report, r"\A2\d right, 0 wrong, \d undecided, by agreement")
        # In doubles the 1e20 swallows c.
        self.fails("verify", "--formula=z^2 + (c + 1e20 - 1e20)", *SMALL, "--pixels=24", saying="is wrong", status=1)

    def test_find_frames_a_minibrot_or_says_why_not(self):
        # Nova takes 1 to 1 + c, and that back to 1 where 5(1 + c)^3 - 6(1 + c)^2 + 1 = 0, which has the factor c.
        found = tomllib.loads(self.run_program("find", "--formula=nova").stdout.decode())
        self.assertEqual((found["period"], found["im"]), (2, "0"))
        self.assertAlmostEqual(float(found["re"]), (1 - 21 ** 0.5) / 10 - 1, 14)
        for formula, cause in {"magnet-1": "critical point", "spider": "another variable", "newton": "does not use c",
                               "z^2 + conj(z)/5 + c": "analytic"}.items():
            self.fails("find", f"--formula={formula}", saying=cause)

    def test_a_video_ends_at_the_location(self):
        options = ["--formula=nova", "--re=-0.6", "--im=0.01", "--zoom=20", "--size=32x18", "--iterations=100"]
        self.run_program("video", *options, "--duration=1", "--fps=3", "-o", "frames/")
        self.assertEqual(self.location("frames/frame-000003.png")["formula"], self.location(*options)["formula"])

    def test_refusals_are_one_line(self):
        self.fails("render", "--formula=z^2 + sinn(c)", "-o", "a.png", saying="--formula: column 7: unknown function sinn; did you mean sin?")
        self.fails("location", "--param=a=1", "--until=|z| > b", saying="--until: column 7")
        self.fails("location", "--formula=newton", "--power=5", saying="--power")
        self.fails("location", self.write("bad.mscope", 'format = 3\nformula = "z^2 + c"\nstart = "z = ("\n'), saying="line 3: start: column 6")
        self.fails("location", "--formula=nova", "-o", "a.kfr", saying="no typed formulas")
        self.assertEqual(self.names(), ["bad.mscope"])

    def test_what_would_puzzle_gets_a_warning(self):
        for saying, *options in [
            ("divides by zero", "--formula=z^3 + c/z"),
            ("a constant of the step", "--formula=z^2 + c/(a - 1)*(1/(a - 2))", "--param=a=2"),
            ("never leaves its start", "--formula=c*z*(1 - z)"),
            ("the same orbit", "--formula=z^2 + 0.3"),
            ("come to rest", "--formula=z - (z^3 - 1)/(3z^2)", "--start=z = pixel"),
            ("parameter q", "--formula=nova", "--param=q=4"),
            ("", "--formula=z^2/10 + c"),
            ("", "--formula=z^a + c", "--param=k = 2; a = k + 0.5"),
        ]:
            with self.subTest(options):
                said = self.run_program("render", *options, *SMALL, "-o", "a.png").stderr
                self.assertIn(saying, said) if saying else self.assertEqual(said, "")
