"""PNG in 16 bits, and a resolution for print. ffmpeg decodes the pixels."""
import subprocess

import numpy
from PIL import Image

from cli.layers_test import VALLEY
from cli.support import ProgramTest, read_picture


class PrintTest(ProgramTest):
    def levels(self, name):
        with Image.open(self.folder / name) as image:
            width, height = image.size
        raw = subprocess.check_output(["ffmpeg", "-v", "error", "-i", self.folder / name, "-f", "rawvideo", "-pix_fmt", "rgb48be", "-"])
        return numpy.frombuffer(raw, ">u2").reshape(height, width, 3).astype(int)

    def described(self, *arguments, name="a.png"):
        """The bits of a PNG's colours, and what the file says of sRGB and its resolution."""
        self.run_program("render", "--size=8x8", *arguments, "-o", name)
        with Image.open(self.folder / name) as image:
            dpi = image.info.get("dpi")
            return (self.folder / name).read_bytes()[24], "srgb" in image.info, dpi and tuple(map(round, dpi))

    def test_the_file_names_its_depth_its_colours_and_its_resolution(self):
        self.assertEqual(self.described(), (8, True, None))
        self.assertEqual(self.described("--dpi=150"), (8, True, (150, 150)))
        self.assertEqual(self.described("--bits=16"), (16, True, (300, 300)))
        self.assertEqual(self.described("a.png", "--dpi=720", name="b.png"), (16, True, (720, 720)))
        self.assertEqual(self.described("b.png", name="a.jpg")[2], (720, 720))
        self.assertEqual(self.location("b.png")["format"], 3)

    def test_bad_values_are_refused_and_an_idle_one_gets_a_warning(self):
        for option in "--bits=12", "--bits=32", "--dpi=0", "--dpi=65536":
            self.fails("render", option, "-o", "a.png", saying=option.split("=")[0])
        self.assertIn("--bits", self.run_program("render", "--size=8x8", "--bits=16", "-o", "a.jpg").stderr)

    def test_it_is_the_picture_of_8_bits(self):
        for look in ["--inside=#123456"], ["--coloring=bands"], ["--samples=3", "--relief=2", "--highlight=1", "--outline=9"]:
            view = [*VALLEY, "--size=150x70", *look]
            self.run_program("render", *view, "--bits=16", "-o", "a.png")
            self.assertLess(abs(self.levels("a.png") / 257 - self.picture(*view)).max(), 1.5, look)

    def test_a_slow_gradient_has_no_steps(self):
        """The row has a hundredth of a cycle, or 40 of the palette's entries."""
        self.run_program("render", "--re=1", "--zoom=4e4", "--size=1000x1", "--palette=grey", "--rate=100", "--offset=0.2",
                         "--engine=double", "--bits=16", "-o", "a.png")
        green = self.levels("a.png")[0, :, 1]
        self.assertLessEqual(abs(numpy.diff(green)).max(), 1)
        self.assertGreater(len(numpy.unique(green)), 100)

    def test_parts_join_to_the_bytes_of_one_run(self):
        view = ["--size=700x400", "--samples=3", "--iterations=9", "--bits=16", "--dpi=600"]
        self.run_program("render", *view, "-o", "whole.png")
        for shard in "1/2", "2/2":
            self.run_program("render", *view, "--shard", shard, "-o", "parts/")
        for name in "joined.png", "joined.ppm":
            self.run_program("join", "parts/", "-o", name)
        self.assertEqual((self.folder / "joined.png").read_bytes(), (self.folder / "whole.png").read_bytes())
        self.assertLessEqual(abs(self.levels("whole.png") / 257 - read_picture(self.folder / "joined.ppm")).max(), 0.51)
        self.fails("render", *view, "--bits=8", "-o", "parts/", saying="its bits is 16, not 8")
        self.fails("join", "parts/", "-o", "joined.exr", saying="parts hold colours")

    def test_a_videos_frames_keep_8_bits(self):
        self.run_program("video", "--size=16x16", "--zoom=4", "--bits=16", "--duration=1", "--fps=1", "-o", "frames/")
        self.assertEqual((self.folder / "frames/frame-000001.png").read_bytes()[24], 8)
