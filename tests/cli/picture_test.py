"""Pictures in every format and colouring, small and large."""
import io
import os
import subprocess
import unittest

import numpy
from PIL import Image

from cli.support import SANITIZED, ProgramTest

VALLEY = ["--re=-0.7453", "--im=0.1127", "--zoom=300", "--iterations=150"]
DEEP = ["--re=0", "--im=1", "--zoom=1e400"]
COLORINGS = ["smooth", "bands", "histogram", "distance", "relief"]


def pixels(source):
    with Image.open(source) as image:
        return numpy.asarray(image.convert("RGB"))


def light(levels):
    value = levels / 255
    return numpy.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


class PictureTest(ProgramTest):
    def test_all_formats_hold_the_same_picture(self):
        view = [*VALLEY, "--size=161x133", "--samples=2"]
        png = self.picture(*view)
        for name in "a.ppm", "a.JPG":
            self.run_program("render", *view, "-o", name)
        numpy.testing.assert_array_equal(pixels(self.folder / "a.ppm"), png)
        numpy.testing.assert_array_equal(pixels(io.BytesIO(self.run_program("render", *view, "-o", "-").stdout)), png)
        self.assertLess(numpy.abs(pixels(self.folder / "a.JPG").astype(int) - png).mean(), 5)

    def test_a_picture_reopens_as_itself(self):
        view = [*DEEP, "--size=64x48", "--coloring=relief", "--palette=gilt", "--density=1.5", "--offset=0.3"]
        first = self.picture(*view)
        for name in "a.png", "a.jpg":
            self.run_program("render", *view, "-o", name)
            numpy.testing.assert_array_equal(self.picture(name), first)

    def test_every_colouring_differs_and_none_is_flat_at_depth(self):
        pictures = [self.picture(*DEEP, "--size=64x48", f"--coloring={coloring}") for coloring in COLORINGS]
        self.assertEqual(len({picture.tobytes() for picture in pictures}), len(COLORINGS))
        for picture in pictures:
            self.assertGreater(picture.std(axis=(0, 1)).max(), 10)

    def test_antialiasing_is_the_mean_light_of_a_larger_picture(self):
        view = [*VALLEY, "--coloring=histogram", "--engine=double"]
        large = light(self.picture(*view, "--size=450x300")).reshape(100, 3, 150, 3, 3).mean(axis=(1, 3))
        small = light(self.picture(*view, "--size=150x100", "--samples=3"))
        self.assertLess(numpy.quantile(numpy.abs(small - large), 0.995), 0.01)

    def test_bands_of_rows_leave_no_seams(self):
        """In a picture of several bands, a count has one colour from top to bottom."""
        view = ["--size=2100x1030", "--iterations=30", "--coloring=bands", "--rotate=20", "--engine=double"]
        counts = self.counts(*view).ravel() + 1
        colors = self.picture(*view).reshape(-1, 3)
        table = numpy.zeros((32, 3), numpy.uint8)
        table[counts] = colors
        self.assertTrue((table[counts] == colors).all())
        self.assertGreater(len(numpy.unique(table, axis=0)), 20)

    def test_the_bytes_do_not_depend_on_the_threads(self):
        view = ["--size=310x290", "--samples=3", "--iterations=30"]
        for threads in 1, 3:
            self.run_program("render", *view, f"--threads={threads}", "-o", f"{threads}.png")
        self.assertEqual((self.folder / "1.png").read_bytes(), (self.folder / "3.png").read_bytes())

    def test_a_single_row_or_column(self):
        for width, height in (1, 1), (1, 300), (100000, 1):
            view = [f"--size={width}x{height}", "--zoom=2", "--iterations=20"]
            self.run_program("render", *view, "-o", "a.ppm")
            numpy.testing.assert_array_equal(self.picture(*view), pixels(self.folder / "a.ppm"))

    @unittest.skipIf(SANITIZED, "sanitizers add memory of their own")
    def test_the_widest_picture_streams_in_bounded_memory(self):
        arguments = ["--size=1000000x100", "--zoom=9", "--iterations=2", "--coloring=bands", "-o", "-"]
        process = self.start("render", *arguments, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        self.assertLess(usage.ru_maxrss, 256 * 1024)

    def test_what_cannot_be_written_is_refused_at_once(self):
        self.fails("render", "--size=70000x10", "-o", "a.jpg", saying=["JPEG", "65500"])
        self.fails("render", "--size=60000x60000", "-o", "a.jpg", saying=["JPEG", ".png"])
        self.fails("render", "-o", "a.gif", saying=["a.gif", ".png"])
        self.fails("render", "--size=1000000x1000000", "-o", "missing/a.png", saying="missing/a.png", status=1)
        self.fails("render", "--size=1000000x1000000", "-o", "/dev/full", saying="No space", status=1)
        self.assertEqual(self.names(), [])
