"""Raw pictures: what an .exr holds, read here by the format's specification, and painting one again."""
import json
import math
import os
import struct
import subprocess
import tomllib
import unittest
import zlib

import numpy

from cli.layers_test import VALLEY
from cli.picture_test import light
from cli.support import FIXTURES, SANITIZED, ProgramTest, not_on_windows

DEEP = ["--re=0", "--im=1", "--zoom=1e40", "--size=150x40"]
INSIDE, BIAS = 0xFFFFFFFF, 1024


def read_exr(path):
    """The attributes as bytes and the channels as arrays, of a file whose rows are deflated one by one."""
    data, at, attributes = path.read_bytes(), 8, {}
    while data[at]:
        name, kind, _ = data[at:at + 300].split(b"\0", 2)
        at += len(name) + len(kind) + 6
        size, = struct.unpack_from("<I", data, at - 4)
        attributes[name.decode()] = data[at:at + size]
        at += size
    _, _, width, height = numpy.frombuffer(attributes["dataWindow"], "<i4") + 1
    fields, listed = [], attributes["channels"]
    while listed[0]:
        name, listed = listed.split(b"\0", 1)
        fields.append((name.decode(), ["<u4", "<f2", "<f4"][listed[0]], (width,)))
        listed = listed[16:]
    row_type, rows = numpy.dtype(fields), b""
    for start in struct.unpack_from(f"<{height}Q", data, at + 1):
        row = data[start + 8:start + 8 + struct.unpack_from("<I", data, start + 4)[0]]
        if len(row) < row_type.itemsize:
            halves = numpy.cumsum(numpy.frombuffer(zlib.decompress(row), "u1").astype(int) - 128) + 128
            row = halves.astype("u1").reshape(2, -1).T.tobytes()
        rows += row
    table = numpy.frombuffer(rows, row_type)
    return attributes, {name: table[name] for name in row_type.names}


class ExrTest(ProgramTest):
    def raw(self, *arguments):
        self.run_program("render", *arguments, "-o", "a.exr")
        return read_exr(self.folder / "a.exr")

    def repaint(self, *arguments, output="b.png"):
        """The statistics, and the warnings."""
        *warnings, stats = self.run_program("render", *arguments, "--stats", "-o", output).stderr.splitlines()
        return json.loads(stats), "".join(warnings)

    def assertSameLevels(self, first, second):
        self.assertLessEqual(abs(first.astype(int) - second).max(), 1)

    def assertAngles(self, turns, radians):
        self.assertTrue(0 <= turns.min() and turns.max() < 1)
        numpy.testing.assert_allclose(numpy.exp(2j * math.pi * turns), numpy.exp(1j * radians), atol=0.01)

    def test_the_final_angle_is_that_of_the_first_z_outside(self):
        y, x = numpy.mgrid[:20, :30]
        c = (x - 14.5 + 1j * (9.5 - y)) / 5
        for option, step in [("--engine=perturb", lambda z: z * z), ("--formula=tricorn^3", lambda z: z.conj() ** 3),
                             ("--formula=z^3 + z/2 + c", lambda z: z ** 3 + z / 2)]:
            _, channels = self.raw("--re=0", "--zoom=1", "--size=30x20", "--iterations=9", "--escape-radius=5", option)
            z = 0 * c
            for _ in range(9):
                z = numpy.where(abs(z) > 5, z, step(z) + c)
            self.assertAngles(channels["T"], numpy.where(abs(z) > 5, numpy.angle(z), 0))

    def test_the_field_of_the_unit_disc_has_its_closed_form(self):
        """The orbit of w under z^p is w^(p^n), and its distance from the set |w| ln|w|."""
        y, x = numpy.mgrid[:40, :50]
        w = (x - 24.5 + 1j * (19.5 - y)) / 10
        outside = abs(w) > 1
        for power in 2, 3:
            attributes, channels = self.raw("--re=0", "--julia=0,0", "--zoom=1", "--size=50x40", "--iterations=99", f"--power={power}")
            self.assertEqual(sorted(channels), ["B", "DEX", "DEY", "G", "N", "NF", "R", "T"])
            self.assertEqual((attributes["Iterations"], attributes["IterationsBias"]), (struct.pack("<i", 99), struct.pack("<i", BIAS)))
            steps = numpy.log(math.log(256) / numpy.log(abs(w[outside]))) / math.log(power)
            numpy.testing.assert_array_equal(channels["N"][outside], numpy.floor(steps) + 1 + BIAS)
            numpy.testing.assert_allclose(channels["NF"][outside], steps % 1, atol=1e-4)
            distance = (channels["DEX"] + 1j * channels["DEY"])[outside]
            numpy.testing.assert_allclose(distance, 10 * w[outside] * numpy.log(abs(w[outside])), atol=0.04)
            self.assertAngles(channels["T"][outside], numpy.angle(w[outside]) * power ** (numpy.floor(steps) + 1))
            for name, value in {"N": INSIDE, "NF": 0, "T": 0, "DEX": 0, "DEY": 0}.items():
                self.assertTrue((channels[name][~outside] == value).all())

    def test_it_has_the_colours_the_counts_and_each_programs_location(self):
        view = [*VALLEY, "--size=50x30", "--samples=3", "--outline=9"]
        attributes, channels = self.raw(*view)
        colors = numpy.dstack([channels[name] for name in "RGB"])
        numpy.testing.assert_allclose(colors, light(self.picture(*view)), atol=0.012)
        counts = self.counts(*view, "--engine=double")
        self.assertGreater((channels["N"] == numpy.where(counts < 0, INSIDE, counts + BIAS)).mean(), 0.99)
        self.assertEqual(len([name for name in channels if name.endswith(".N")]), 8)
        self.assertEqual(self.location("a.exr"), self.location(*view))
        self.assertEqual(tomllib.loads(attributes["Fraktaler3"].decode())["location"]["zoom"], "2200")
        self.assertIn(b"Iterations: 600\r\n", attributes["KallesFraktaler2+"])

    def test_ffmpeg_reads_the_colours(self):
        for view in DEEP, ["--size=150x40", "--re=-0.1", "--zoom=100", "--inside=#804020"]:
            _, channels = self.raw(*view)
            raw = subprocess.check_output("ffmpeg -v error -i a.exr -f rawvideo -pix_fmt gbrpf32le -".split(), cwd=self.folder)
            numpy.testing.assert_allclose(numpy.frombuffer(raw, "<f4").reshape(3, 40, 150), [channels[name] for name in "GBR"], atol=1e-4)
            self.assertSameLevels(self.picture("a.exr"), self.picture(*view))

    def test_a_high_limit_takes_two_words(self):
        view = ["--re=-0.5", "--zoom=2", "--size=5x1", "--iterations=5e9"]
        attributes, channels = self.raw(*view)
        self.assertEqual(attributes["Iterations"], b"5000000000")
        counts = self.counts(*view)
        self.assertTrue(counts.min() < 0 < counts.max())
        numpy.testing.assert_array_equal(channels["N0"], numpy.where(counts < 0, INSIDE, counts + BIAS))
        numpy.testing.assert_array_equal(channels["N1"], numpy.where(counts < 0, INSIDE, 0))
        numpy.testing.assert_array_equal(self.counts("a.exr"), counts)

    def test_rows_that_deflate_to_about_their_own_size_are_whole(self):
        for width in range(1, 9):
            _, channels = self.raw(*VALLEY, f"--size={width}x60")
            self.assertTrue(((channels["N"] <= 600 + BIAS) | (channels["N"] == INSIDE)).all(), width)

    def test_any_look_is_painted_again_without_iterating(self):
        looks = [["--coloring=histogram", "--palette=ember", "--outline=5"], ["--coloring=distance", "--offset=0.3"],
                 ["--coloring=bands", "--relief=2", "--highlight=1", "--rate=9"]]
        for samples, look in enumerate(looks, 1):
            computed, _ = self.repaint(*DEEP, f"--samples={samples}", output="a.exr")
            stats, warnings = self.repaint("a.exr", *look)
            self.assertGreater(computed["reference_steps"], 0)
            self.assertEqual((stats["reference_steps"], stats["iterations"], warnings), (0, computed["iterations"], ""))
            self.assertSameLevels(self.picture("a.exr", *look), self.picture(*DEEP, f"--samples={samples}", *look))

    def test_a_file_of_format_3_is_painted_as_it_was(self):
        path = FIXTURES / "format-3/picture.exr"
        _, channels = read_exr(path)
        self.assertEqual(self.repaint(path)[1], "")
        numpy.testing.assert_allclose(light(self.picture(path)), numpy.dstack([channels[name] for name in "RGB"]), atol=0.012)

    def test_every_output_takes_the_stored_field(self):
        _, before = self.raw(*DEEP)
        for output, *options in ["b.jpg"], ["b.ppm"], ["b.npy"], ["parts/"], ["b.png", "--bits=16", "--dpi=9"], ["a.exr", "--offset=0.5"]:
            stats, warnings = self.repaint("a.exr", *options, output=output)
            self.assertEqual((stats["reference_steps"], warnings), (0, ""), output)
        _, after = read_exr(self.folder / "a.exr")
        self.assertEqual([name for name in before if not numpy.allclose(before[name], after[name], rtol=1e-6)], ["B", "G", "R"])
        numpy.testing.assert_array_equal(numpy.load(self.folder / "b.npy"), before["N"] - BIAS)
        self.assertIn("--exact", self.repaint("a.exr", "--exact")[1])

    def test_many_bands_give_the_same_bytes_on_any_threads(self):
        view = ["--size=700x200", "--samples=4", "--iterations=5", "--rotate=10", "--engine=double"]
        for threads in 1, 3:
            self.run_program("render", *view, f"--threads={threads}", "-o", f"{threads}.exr")
        self.assertEqual((self.folder / "1.exr").read_bytes(), (self.folder / "3.exr").read_bytes())
        self.assertSameLevels(self.picture("3.exr", "--threads=3"), self.picture(*view))

    def test_a_field_that_does_not_serve_is_computed_and_a_line_says_why(self):
        self.raw(*DEEP)
        whole = (self.folder / "a.exr").read_bytes()
        self.write("flat.exr", whole.replace(b"DEX\0", b"DEA\0", 1))
        self.write("cropped.exr", whole.replace(struct.pack("<2i", 149, 39), struct.pack("<2i", 99, 39)))
        self.write("short.exr", whole[:whole.index(b"Fraktaler3")])
        for arguments, cause in [(["a.exr", "--zoom=2e40"], "its zoom is 1e40, not 2e40"), (["a.exr", "--samples=2"], "samples"),
                                 (["flat.exr", "--relief=1"], "lacks channels that this look needs (DEX"),
                                 (["cropped.exr"], "150x40"), (["short.exr"], "header is damaged")]:
            stats, warning = self.repaint(*arguments)
            self.assertGreater(stats["reference_steps"], 0)
            self.assertIn(cause, warning)
        self.assertEqual(self.repaint("flat.exr", "--palette=grey")[0]["reference_steps"], 0)

    def test_a_foreign_one_gives_its_location_and_damaged_rows_are_refused(self):
        self.raw(*DEEP)
        whole = (self.folder / "a.exr").read_bytes()
        stats, warnings = self.repaint(self.write("foreign.exr", whole.replace(b"MandelscopeSurvey", b"MandelbrotsSurvey")))
        self.assertEqual((stats["reference_steps"] > 0, warnings), (True, ""))
        for damaged in whole[:-5000], whole[:-5000] + bytes(100) + whole[-4900:]:
            for output in "c.png", "c.ppm", "c.exr":
                self.fails("render", self.write("damaged.exr", damaged), "-o", output, saying=["damaged.exr", "row "])
                self.assertNotIn(output, self.names())
            self.assertEqual(self.location("damaged.exr"), self.location(*DEEP))

    @not_on_windows
    def test_what_cannot_be_written_is_refused(self):
        self.fails("render", "--size=10000x10", "--samples=16", "-o", "a.exr", saying=["--samples", ".exr"])
        (self.folder / "device.exr").symlink_to("/dev/null")
        self.fails("render", "--size=8x8", "-o", "device.exr", saying="needs a file")
        self.assertEqual(self.names(), ["device.exr"])

    @not_on_windows
    @unittest.skipIf(SANITIZED, "sanitizers add memory of their own")
    def test_a_wide_one_streams_in_bounded_memory(self):
        """Its field and colours would take 336 MB."""
        for arguments in ["--size=1000000x12", "--zoom=1e7", "--re=-0.1", "--iterations=2", "-o", "a.exr"], ["a.exr", "-o", "-"]:
            process = self.start("render", "--threads=2", *arguments, stdout=subprocess.DEVNULL)
            _, status, usage = os.wait4(process.pid, 0)
            self.assertEqual(status, 0)
            self.assertLess(usage.ru_maxrss, 256 * 1024)
