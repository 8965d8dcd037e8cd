"""The mapping, fixed rates, the inside and the light, in pictures and videos."""
import os

import numpy

from cli.support import ProgramTest, not_on_windows, read_picture

VALLEY = ["--re=-0.7435575", "--im=0.1318", "--zoom=20000", "--iterations=3000"]
MAPPING = "--mapping=base 25 scale 4 turn 0.7 knee 0.5"


def median_change(first, second):
    return numpy.median(numpy.abs(first.astype(int) - second).sum(axis=2))


class ColorTest(ProgramTest):
    def test_only_a_newer_setting_makes_format_2(self):
        plain = self.location("--mapping=auto", "--rate=auto", "--inside=#000000", "--light-angle=127")
        self.assertEqual((plain["format"], len(plain)), (1, 16))
        newer = {"mapping": "base 3 scale 0.5 turn 0.25 shares 0 10 10 1000", "lock-mapping": True, "rate": 256,
                 "transfer": "log", "inside": "#102030", "light-angle": 30, "light-height": 60,
                 "palette": "#000000@0.1 #ffffff@0.2505"}
        for key, value in newer.items():
            self.run_program("location", f"--{key}={value}", "-o", "a.mscope")
            self.assertEqual(self.location("a.mscope"), {**plain, "format": 2, key: value})

    def test_bad_values_are_refused(self):
        for option in ("--mapping=base 1", "--mapping=base 1 scale nan turn 0 knee 1", "--rate=0", "--inside=#12345",
                       "--light-height=0", "--palette=#000000@0.5 #ffffff@0.5", "--palette=#000000 #ffffff@0.5"):
            self.fails("location", option, saying=option.split("=")[0])

    def test_with_a_mapping_any_shape_has_the_same_colours(self):
        wide, square = (self.picture(*VALLEY, MAPPING, f"--size={width}x40") for width in (200, 40))
        self.assertEqual(median_change(wide[:, 80:120], square), 0)
        self.assertGreater(median_change(square, self.picture(*VALLEY, "--size=40x40")), 40)

    def test_a_fixed_rate_repeats_its_palette_and_the_inside_has_its_colour(self):
        colors = numpy.array([(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)])
        view = ["--size=64x48", "--iterations=200"]
        picture = self.picture(*view, "--coloring=bands", "--rate=4", "--palette=#ff0000 #00ff00 #0000ff #ffffff",
                               "--inside=#123456")
        counts = self.counts(*view)
        expected = numpy.where(counts[..., None] < 0, (0x12, 0x34, 0x56), colors[counts % 4])
        self.assertLessEqual(abs(picture - expected).max(), 1)

    def test_the_side_of_the_set_that_faces_the_light_is_the_lighter(self):
        view = ["--re=0", "--julia=0,0", "--size=40x40", "--coloring=relief", "--palette=#808080"]
        for angle, quarter_turns in (90, 0), (0, 1), (270, 2), (180, 3):
            picture = numpy.rot90(self.picture(*view, f"--light-angle={angle}"), quarter_turns)
            self.assertGreater(picture[:20].mean(), picture[20:].mean() + 20)
        overhead = self.picture(*view, "--light-height=90")
        self.assertAlmostEqual(overhead[:20].mean(), overhead[20:].mean(), delta=1)

    def test_highlights_on_white_leave_no_seam_where_tiles_meet(self):
        lit = self.picture("--size=100x100", "--samples=3", "--coloring=relief", "--palette=#ffffff")[:44, :8]
        self.assertGreater(lit.min(), 250)

    def test_a_video_ends_in_the_locations_colours(self):
        for index, look in enumerate([[MAPPING], [MAPPING, "--lock-mapping"], ["--rate=3", "--transfer=sqrt"]]):
            view = ["--re=0", "--im=1", "--zoom=1e6", "--size=64x36", "--density=1.5", *look]
            self.run_program("video", *view, "--duration=1", "--fps=3", "-o", f"{index}/")
            last = read_picture(self.folder / f"{index}/frame-000003.png")
            self.assertLess(median_change(last, self.picture(*view, "--samples=4")), 8, look)

    def test_other_programs_files_open_at_their_own_rate(self):
        kfr = self.write("a.kfr", "Re: 0\nIm: 1\nZoom: 9\nIterDiv: 0.25\nColorMethod: 1\nColors: 1,2,3,4,5,6,\n"
                                  "InteriorColor: 16,32,48,\n")
        self.run_program("location", kfr, "--iterations=99", "-o", "b.kfr")
        for view in self.location(kfr), self.location("b.kfr"):
            self.assertEqual((view["rate"], view["transfer"], view["inside"]), (256, "sqrt", "#302010"))
        self.assertNotIn("rate", self.location("--palette", kfr))
        par = "a { reset type=mandel center-mag=0/1/9 colors=000<254>zzz %s }"
        self.assertEqual(self.location(self.write("a.par", par % ""))["rate"], 255)
        self.assertNotIn("rate", self.location(self.write("b.par", par % "logmap=40")))

    def test_a_job_begun_with_fitted_colours_goes_on_so(self):
        job = ["render", self.write("a.kfr", "Re: 0\nIm: 1\nZoom: 9\nIterDiv: 2\n"), "--size=8x8", "-o", "parts/"]
        self.run_program(*job, "--rate=auto")
        self.assertIn("fitted", self.run_program(*job).stderr)
        self.fails(*job, "--rate=2048", saying="other settings")

    @not_on_windows
    def test_a_palette_of_ones_own_is_known_by_its_name(self):
        (self.folder / "mandelscope/palettes").mkdir(parents=True)
        self.write("mandelscope/palettes/Deep sea.map", "0 0 64\n0 255 255\n")
        home = {**os.environ, "XDG_DATA_HOME": str(self.folder)}
        self.assertEqual(self.location("--palette=deep-sea", env=home)["palette"], "#000040 #00ffff")
        self.fails("location", "--palette=shallow-sea", saying="is not one of", env=home)
