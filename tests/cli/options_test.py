"""The command line: options, their defaults and limits, and the small commands."""
import json
import os
import pty
import re
import signal
import tomllib
from decimal import Decimal

from cli.support import ENDLESS, FIXTURES, ProgramTest, not_on_windows

EVERYTHING = FIXTURES / "format-1" / "everything.mscope"


class Options(ProgramTest):
    def test_the_default_view_fits_the_home_region(self):
        view = self.location()
        self.assertEqual([view[key] for key in ("format", "re", "im", "size", "iterations")], [1, "-0.5", "0", "1280x720", "auto"])
        self.assertAlmostEqual(4 / float(view["zoom"]), 2.4)
        self.assertAlmostEqual(4 / float(self.location("--size", "300x600")["zoom"]), 6)

    def test_order_does_not_matter(self):
        for options in (["--size=300x900", "--formula=tricorn", "--julia=0,1"], ["--bounds=0,2,0,1", "--size=100x200"]):
            self.assertEqual(self.location(*options), self.location(*reversed(options)))
        self.assertEqual(self.location("--bounds=0,2,0,1", "--size=100x200")["zoom"], "1")

    def test_slips_are_named_for_what_they_are(self):
        (self.folder / "shots").mkdir()
        self.fails("render", "--zoom", "-o", "a.png", saying="--zoom needs a value")
        self.fails("render", "--size", "640", "480", "-o", "a.png", saying="--size")
        self.fails("location", "--flip", "false", saying="--flip=false")
        self.fails("location", "--flip", "off", saying="--flip=off")
        self.fails("location", "--zoom", "3", "true", saying="cannot read true")
        self.fails("render", "-o=a.png", saying="after a space")
        self.fails("render", "-o", "shots", saying="is a folder")
        self.fails("rendr", saying="mandelscope render")
        self.fails("help", saying="--help")

    def test_bounds_keep_every_digit(self):
        stem = "0." + "123456789" * 40
        view = self.location("--bounds", f"{stem}1,{stem}2,-{stem}8,-{stem}4")
        self.assertEqual((view["re"], view["im"]), (f"{stem}15", f"-{stem}6"))
        self.assertAlmostEqual(Decimal(view["zoom"]) / Decimal("1e361"), 1, places=14)

    def test_a_value_follows_a_space_or_an_equals_sign(self):
        self.assertEqual(self.location("--re", "-1.25", "--im=-1e-3", "--flip"), self.location("--re=-1.25", "--im", "-0.001", "--flip=true"))

    def test_options_override_the_file_wherever_they_stand(self):
        view = self.location("--zoom=7", "--julia=off", EVERYTHING, "--flip=false", "--iterations=auto")
        expected = self.location(EVERYTHING) | {"zoom": "7", "flip": False, "iterations": "auto"}
        del expected["julia"]
        self.assertEqual(view, expected)

    def test_keys_are_the_options_names(self):
        view = self.location(EVERYTHING)
        self.assertEqual(self.location(*(f"--{key}={value}" for key, value in view.items() if key != "format")), view)

    def test_a_file_may_have_any_name(self):
        self.write("-%s $(x).png", "re = 0.25")
        self.assertEqual(self.location("--", "-%s $(x).png")["re"], "0.25")
        self.assertEqual(self.location("-", input=b"re = 0.25")["re"], "0.25")

    def test_bad_usage_names_its_cause(self):
        for arguments, saying in [
            ("render", "-o"),
            ("render -o a.gif", ".png"),
            ("render -o a.png --zom 3", ["--zom", "--zoom"]),
            ("render -o a.png --zoom", "--zoom needs a value"),
            ("render -o a.png --zoom --flip", "--zoom needs a value"),
            ("render -o a.png -x", "-x"),
            ("render -o a.png --size 1000001x10", ["--size", "1000000"]),
            ("render -o a.png --zoom 1e1000001", ["--zoom", "1e1000000"]),
            ("render -o a.png --iterations 2e15", ["--iterations", "1e15"]),
            ("render -o a.png --rotate nan", ["--rotate", "nan"]),
            ("render -o a.png --threads 0", "--threads"),
            ("render -o a.png --engine fast", ["--engine", "perturb"]),
            ("render -o a.png --palette nope", ["--palette", "viridis"]),
            ("render -o a.png --palette nope.map", ["--palette", "No such file"]),
            ("render -o a.png --pixels 3", "verify"),
            ("render -o a.png --entry one", "--entry"),
            ("render -o a.png missing.kfr", "missing.kfr"),
            ("render -o a.png one two", ["one", "two"]),
            ("location -o a.png", ".mscope"),
            ("location --julia 0,1 -o a.kfr", "Julia"),
            ("rendr -o a.png", "render"),
        ]:
            with self.subTest(arguments):
                self.fails(*arguments.split(), saying=saying)
        self.fails("location", "--isa", "avx2" if os.uname().machine == "aarch64" else "neon", saying="lacks")
        self.fails("location", "--re", "two\nlines", saying="--re")
        self.assertEqual(self.names(), [])

    def test_help_and_version_work_everywhere(self):
        commands = re.findall(r"^  ([a-z]+)  ", self.run_program("--help").stdout.decode().split("Settings")[0], re.M)
        self.assertLessEqual({"render", "location", "find", "verify"}, set(commands))
        for command in commands:
            self.assertIn(f"mandelscope {command} ".encode(), self.run_program(command, "--nonsense", "--help").stdout)
            self.assertRegex(self.run_program(command, "--version").stdout, rb"^mandelscope \d+\.\d+\.\d+\n$")


class Commands(ProgramTest):
    def test_stats_are_one_line_of_json(self):
        done = self.run_program("render", "--size=32x18", "--threads=3", "--isa=scalar", "--engine=double", "--stats", "-o", "-")
        stats = json.loads(done.stderr)
        self.assertEqual((stats["engine"], stats["isa"], stats["threads"]), ("double", "scalar", 3))
        self.assertGreater(stats["seconds"], 0)
        self.assertEqual(len(done.stdout), len(b"P6\n32 18\n255\n") + 32 * 18 * 3)

    def test_a_forced_engine_runs_with_a_warning(self):
        deep = ["render", "--re=0", "--im=1", "--zoom=1e20", "--size=16x9", "--iterations=200", "-o", "a.png"]
        self.assertEqual(self.run_program(*deep).stderr, "")
        self.assertRegex(self.run_program(*deep, "--engine=double").stderr, r"\Amandelscope: warning: .*double.*\n\Z")

    def test_find_prints_a_location_that_reads_back(self):
        text = self.run_program("find", "--re=-1.75", "--zoom=50").stdout
        found = tomllib.loads(text.decode())
        self.assertEqual(found.pop("period"), 3)
        c = Decimal(found["re"])
        self.assertLess(abs((c * c + c) ** 2 + c), 1e-15)
        self.assertEqual(self.location("-", input=text), found)

    def test_find_stops_on_the_way(self):
        """A doubling goes half of the way that is left, in decades."""
        zooms = [Decimal(tomllib.loads(self.run_program("find", "--re=0", "--im=1", "--zoom=1e40", f"--doublings={n}").stdout.decode())["zoom"])
                 for n in range(3)]
        way = (zooms[0] / Decimal("1e40")).log10()
        self.assertAlmostEqual((zooms[0] / zooms[1]).log10(), way / 2, places=6)
        self.assertAlmostEqual((zooms[0] / zooms[2]).log10(), way / 4, places=6)

    def test_unstretch(self):
        """At the Tricorn's c = -1, z_2 moves by -2 conj(dc) + dc, which is three times as far up as across."""
        view = self.location("--formula=tricorn", "--re=-1", "--im=0", "--zoom=1e6", "--stretch=9", "--unstretch")
        self.assertAlmostEqual(view["stretch"], 3 ** 0.5, places=4)
        self.assertAlmostEqual(view.get("stretch-angle", 0), 0, places=3)

    def test_verify_fails_only_for_wrong_pixels(self):
        deep = ["verify", "--re=0", "--im=1", "--zoom=1e40", "--size=32x18", "--iterations=500", "--pixels=40"]
        self.assertRegex(self.run_program(*deep).stdout, rb"^\d\d right, 0 wrong")
        self.assertIn("is wrong", self.run_program(*deep, "--engine=double", status=1).stderr)

    @not_on_windows
    def test_a_terminal_gets_a_progress_bar(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start("render", *ENDLESS, "-o", "a.npy", stderr=terminal)
        os.close(terminal)
        shown = b""
        while not re.search(rb"\[[# ]+\] +\d+%", shown):
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)
