"""Relief, its highlight and the outline, over any colouring."""
import numpy

from cli.picture_test import COLORINGS, light
from cli.support import ProgramTest, read_picture

VALLEY = ["--re=-0.7453", "--im=0.1127", "--zoom=2200", "--iterations=600"]
DISC = ["--re=0", "--julia=0,0", "--zoom=1.5", "--size=80x80"]
SEGMENT = ["--re=0", "--julia=-2,0", "--zoom=8"]  # the set is the real axis
PAPER = ["--palette=#ffffff", "--inside=#ffffff"]
KFR = "Re: 0\nIm: 1\nZoom: 9\nIterations: 99\n"


class LayersTest(ProgramTest):
    def test_a_layer_makes_format_3_and_bad_values_are_refused(self):
        plain = self.location("--relief=0", "--highlight=0", "--outline=0", "--outline-color=#000000")
        self.assertEqual(plain["format"], 1)
        for key, value in {"relief": 1.5, "highlight": 0.25, "outline": 2, "outline-color": "#102030"}.items():
            self.run_program("location", f"--{key}={value}", "-o", "a.mscope")
            self.assertEqual(self.location("a.mscope"), {**plain, "format": 3, key: value})
            for bad in "-1", "nan", "1e9":
                self.fails("location", f"--{key}={bad}", saying=f"--{key}")

    def test_a_depth_of_1_is_the_colouring_and_the_two_add_up(self):
        view = [*VALLEY, "--size=64x48"]
        numpy.testing.assert_array_equal(self.picture(*view, "--relief=1"), self.picture(*view, "--coloring=relief"))
        numpy.testing.assert_array_equal(self.picture(*view, "--relief=3"),
                                         self.picture(*view, "--coloring=relief", "--relief=2"))

    def test_each_layer_shows_over_each_colouring(self):
        layers = ["--relief=1", "--highlight=1", "--outline=20"]
        pictures = {self.picture(*VALLEY, "--size=32x24", f"--coloring={coloring}", *layers[:count]).tobytes()
                    for coloring in COLORINGS for count in range(1, 4)}
        self.assertEqual(len(pictures), 3 * len(COLORINGS))

    def test_bands_keep_their_steps_under_a_layer(self):
        view = ["--size=64x48", "--iterations=50", "--coloring=bands", "--engine=double"]
        numpy.testing.assert_array_equal(self.picture(*view, "--outline=1e-9"), self.picture(*view))

    def test_a_deeper_relief_has_more_contrast_and_its_highlight_faces_the_lamp(self):
        view = [*DISC, "--palette=#606060", "--light-angle=90"]
        pictures = [light(self.picture(*view, f"--relief={depth}")) for depth in (1e-300, 0.3, 1, 3)]
        contrasts = [picture[:40].mean() - picture[40:].mean() for picture in pictures]
        self.assertAlmostEqual(contrasts[0], 0, delta=1e-3)
        self.assertEqual(contrasts, sorted(set(contrasts)))
        gloss = light(self.picture(*view, "--relief=3", "--highlight=1")) - pictures[-1]
        self.assertGreater(gloss[:40].max(), 0.3)
        self.assertEqual((gloss.min(), gloss[40:].max()), (0, 0))

    def test_a_line_is_as_wide_as_it_is_told_and_in_its_colour(self):
        for height, width in (200, 50), (1000, 10), (1000, 50):
            picture = light(self.picture(*SEGMENT, *PAPER, f"--size=4x{height}", f"--outline={width}", "--outline-color=#ff0000"))
            ink = (1 - picture).sum(axis=0).mean(axis=0)
            numpy.testing.assert_allclose(ink, numpy.array([0, 1, 1]) * width * height / 1000, rtol=0.05)

    def test_a_poster_has_the_weight_of_line_of_its_preview(self):
        preview, poster = (255 - self.picture(*VALLEY, *PAPER, "--outline=2", f"--size={size}").mean()
                           for size in ("160x90", "800x450"))
        self.assertGreater(preview, 10)
        self.assertAlmostEqual(poster / preview, 1, delta=0.08)

    def test_a_video_ends_in_its_layers(self):
        view = ["--re=0", "--im=1", "--zoom=1e3", "--size=64x64", "--palette=#808080", "--samples=4"]
        layers = ["--relief=2", "--highlight=1", "--outline=40"]
        self.run_program("video", *view, *layers, "--duration=1", "--fps=2", "-o", "frames/")
        last = read_picture(self.folder / "frames/frame-000002.png").astype(int)
        self.assertLess(abs(last - self.picture(*view, *layers)).mean(), abs(last - self.picture(*view)).mean() / 5)

    def test_kalles_fraktalers_slopes_open_as_relief_and_are_written_back(self):
        for slopes, expected in [("Slopes: 1", (1, 135)), ("Slopes: 0\nSlopePower: 200", (None, None)),
                                 ("Slopes: 1\nSlopePower: 200\nSlopeRatio: 20\nSlopeAngle: 90", (0.8, 90)),
                                 ("Slopes: 1\nSlopePower: 450\nSlopeRatio: 100\nSlopeAngle: -90", (6, 270))]:
            self.assertEqual(self.run_program("location", self.write("a.kfr", KFR + slopes), "-o", "b.kfr").stderr, "")
            for view in self.location("a.kfr"), self.location("b.kfr"):
                self.assertEqual((view.get("relief"), view.get("light-angle")), expected)
        self.run_program("location", "--coloring=relief", "--iterations=9", "-o", "c.kfr")
        self.assertEqual(self.location("c.kfr")["relief"], 1)

    def test_a_job_begun_without_its_files_slopes_goes_on_so(self):
        job = ["render", self.write("a.kfr", KFR), "--size=8x8", "-o", "parts/"]
        self.run_program(*job)
        self.write("a.kfr", KFR + "Slopes: 1")
        self.assertIn("without its file's relief", self.run_program(*job).stderr)
        self.fails(*job, "--relief=1", saying="other settings")
