"""Textures and the colours of the inside, as options and in pictures. tests/unit holds their values against the definitions."""
import json

import numpy

from cli.picture_test import COLORINGS
from cli.support import ProgramTest, read_picture

DENDRITE = ["--re=0", "--im=1", "--zoom=1e1000", "--size=64x48", "--iterations=4000"]
SHAPING = {"texture": "trap", "texture-steps": 30, "stripes": 3, "cells": 5, "cell-shape": "lines", "trap-shape": "cross",
           "trap-centre": "0.5,-1", "trap-size": 2, "trap-angle": 30}
PAINTING = {"texture-density": 2, "texture-strength": -1, "texture-shift": 0.25}
INSIDE = {"inside-coloring": "period", "inside-offset": 0.5}


class TextureTest(ProgramTest):
    def test_each_setting_makes_format_3_and_bad_values_are_refused(self):
        plain = self.location("--texture=none")
        self.assertEqual(plain["format"], 1)
        for key, value in (SHAPING | PAINTING | INSIDE).items():
            self.run_program("location", f"--{key}={value}", "-o", "a.mscope")
            self.assertEqual(self.location("a.mscope"), {**plain, "format": 3, key: value})
            for bad in "nan", "1e99", "1e9,0":
                self.fails("location", f"--{key}={bad}", saying=f"--{key}")

    def test_without_a_texture_its_settings_change_nothing(self):
        settings = [f"--{key}={value}" for key, value in (SHAPING | PAINTING).items() if key != "texture"]
        numpy.testing.assert_array_equal(self.picture(*DENDRITE, *settings), self.picture(*DENDRITE))

    def test_each_texture_has_contrast_at_1e1000_over_each_colouring(self):
        for texture in "stripes", "triangle", "cells", "trap":
            self.assertGreater(self.picture(*DENDRITE, "--palette=#808080", f"--texture={texture}").std(), 20)
        for coloring in COLORINGS:
            view = [*DENDRITE, f"--coloring={coloring}"]
            self.assertGreater(abs(self.picture(*view, "--texture=stripes").astype(int) - self.picture(*view)).mean(), 8)

    def test_threads_and_instruction_sets_change_no_pixel(self):
        view = [*DENDRITE, "--texture=triangle", "--size=200x150"]
        numpy.testing.assert_array_equal(self.picture(*view, "--threads=1"), self.picture(*view, "--threads=5", "--isa=scalar"))

    def test_a_mirrored_picture_is_the_computed_one(self):
        for look in ["--texture=stripes"], ["--texture=cells", "--cell-shape=checks"], ["--texture=trap", "--trap-centre=0,1"]:
            view = [*look, "--size=64x48", "--iterations=50", "--engine=double"]
            numpy.testing.assert_array_equal(self.picture(*view), self.picture(*view, "--exact"))

    def test_a_typed_formula_has_the_texture_of_its_built_in_twin(self):
        for fractal in [], ["--julia=-0.8,0.156"]:
            for texture in "stripes", "trap":
                view = [*fractal, f"--texture={texture}", "--size=64x48", "--iterations=30", "--bounds=-2,2,-1,1",
                        "--palette=#808080"]
                typed = self.picture(*view, "--formula=a = a + 1; z^2 + c + if(a < 0, 1, 0)")
                self.assertGreater(typed.std(), 20)
                self.assertLess(abs(typed.astype(int) - self.picture(*view)).mean(), 0.5)

    def test_the_inside_takes_its_colours_from_its_cycles(self):
        axis = ["--size=8x1", "--bounds=-1.375,0.125,0,0.001", "--coloring=bands", "--inside=#123456"]  # of the periods 4, 2 and 1
        periods = [tuple(color) for color in self.picture(*axis, "--inside-coloring=period")[0]]
        self.assertEqual([periods.index(color) for color in periods], [0, 1, 1, 3, 3, 3, 3, 3])
        self.assertEqual(len({tuple(color) for color in self.picture(*axis, "--inside-coloring=multiplier")[0, 3:]}), 5)
        chaos = ["--size=1x1", "--re=-1.9", "--inside=#123456", "--inside-coloring=period"]
        self.assertEqual(tuple(self.picture(*chaos)[0, 0]), (0x12, 0x34, 0x56))

    def test_a_video_ends_in_its_texture(self):
        view = ["--re=0", "--im=1", "--zoom=1e3", "--size=64x64", "--palette=#808080", "--samples=4", "--texture=triangle"]
        self.run_program("video", *view, "--duration=1", "--fps=2", "-o", "frames/")
        last, still = read_picture(self.folder / "frames/frame-000002.png").astype(int), self.picture(*view)
        self.assertLess(abs(last - still).mean(), still.std() / 8)

    def test_an_exr_is_painted_again_unless_the_texture_is_another(self):
        self.run_program("render", *DENDRITE, "--texture=stripes", "-o", "a.exr")
        for change, iterates in ("--texture-shift=0.2", False), ("--texture=none", False), ("--stripes=2", True):
            said = self.run_program("render", "a.exr", change, "--stats", "-o", "b.png").stderr
            self.assertEqual(json.loads(said.splitlines()[-1])["reference_steps"] > 0, iterates)
            self.assertEqual("another texture" in said, iterates)
            expected = self.picture(*DENDRITE, "--texture=stripes", change).astype(int)
            self.assertLessEqual(abs(read_picture(self.folder / "b.png") - expected).max(), 1)
