"""Videos that follow a tour."""
import json
import subprocess
import wave

import numpy

from cli.support import ENDLESS, ProgramTest, not_on_windows, read_picture

SEAHORSES = {"re": "-0.743643887037151", "im": "0.13182590420533"}
DENDRITE = {"re": "0", "im": "1"}


def tour_text(*stops, **top):
    def lines(table):
        return "".join(f"{key.replace('_', '-')} = {json.dumps(value)}\n" for key, value in table.items())
    return lines({"size": "64x36", **top}) + "".join(f"[[stop]]\n{lines(stop)}" for stop in stops)


def options(*stops):
    merged = {key: value for stop in stops for key, value in stop.items() if key != "time"}
    return ["--size=64x36", *(f"--{key.replace('_', '-')}={value}" for key, value in merged.items())]


def distance(a, b):
    return numpy.abs(a.astype(int) - b).mean()


def smooth_distance(a, b):
    """Filigree differs with every sampling, so this is of the smoothest quarter of the pixels."""
    return numpy.percentile(numpy.abs(a.astype(int) - b).max(axis=2), 25)


class TourTest(ProgramTest):
    def frames(self, *arguments, folder="frames"):
        self.run_program("video", *arguments, "-o", f"{folder}/")
        return sorted((self.folder / folder).glob("frame-*.png"))

    def tour(self, *stops, **top):
        return self.write("tour.toml", tour_text(*stops, **top))

    def check_stops(self, *stops, folder="frames"):
        """Each stop's frame is its still, and the frames between reopen as themselves."""
        frames = self.frames(self.tour(*stops, fps=4), "--blur=0", "--samples=2", folder=folder)
        self.assertEqual(len(frames), 4 * stops[-1]["time"])
        for count, stop in enumerate(stops, 1):
            still = self.picture(*options(*stops[:count]), "--samples=2")
            self.assertLess(distance(read_picture(frames[min(4 * stop["time"], len(frames) - 1)]), still), 1.5, stop)
        for frame in frames[1::3]:
            self.assertLess(smooth_distance(read_picture(frame), self.picture(frame)), 3, frame.name)
        return frames

    def test_it_passes_through_its_stops_in_their_colours(self):
        self.check_stops({"time": 0, **SEAHORSES, "zoom": 30},
                         {"time": 1, "zoom": 3e4, "rotate": 400, "offset": 1.3},
                         {"time": 2, **DENDRITE, "zoom": 1e20, "stretch": 2, "palette": "ember", "density": 2},
                         {"time": 3, "rotate": 430, "inside": "#ff0000"},
                         {"time": 4, "zoom": 100, "rate": 9})

    def test_looks_move(self):
        for index, look in enumerate([{"texture": "stripes"}, {"texture": "trap"}, {"coloring": "histogram"},
                                      {"coloring": "bands", "inside_coloring": "multiplier", "escape_radius": 2}]):
            self.check_stops({"time": 0, **DENDRITE, "zoom": 3, "relief": 1, **look},
                             {"time": 1, "zoom": 9, "rotate": 90, "light_angle": 300, "trap_size": 1, "outline": 20},
                             folder=str(index))

    def test_a_light_goes_round_and_a_texture_grows_from_nothing(self):
        tour = self.tour({"time": 0, "relief": 1, "light_angle": 0, "texture": "trap", "texture_density": 0},
                         {"time": 1, "light_angle": 1000, "trap_angle": -1000, "texture_density": 4}, fps=3, size="8x8")
        halfway = self.location(self.frames(tour)[1])
        for key, value in ("light-angle", 500), ("trap-angle", -500), ("texture-density", 2):
            self.assertAlmostEqual(halfway[key], value)
        self.assertEqual([self.location(f"--light-angle={angle}")["format"] for angle in (-360, 361)], [2, 3])

    def test_a_julia_constant_and_parameters_morph(self):
        frames = self.check_stops({"time": 0, "julia": "-0.8,0.2"}, {"time": 1, "julia": "0.4,0.3"}, {"time": 2})
        re, im = map(float, self.location(frames[1])["julia"].split(","))
        self.assertTrue(-0.8 < re < 0.4)
        self.assertAlmostEqual((re + 0.8) / 1.2, (im - 0.2) / 0.1)
        frames = self.check_stops({"time": 0, "formula": "z^p + c + a", "param": "p = 2; a = 0", "re": 0, "zoom": 1},
                                  {"time": 1, "param": "p = 3; a = 0.1 - 0.2i"}, folder="typed")
        self.assertRegex(self.location(frames[1])["param"], r"^p = 2\.\d+; a = 0\.0\d+ - 0\.\d+i$")

    def test_nothing_jumps_between_keyframes_or_at_stops(self):
        tour = self.tour({"time": 0, **DENDRITE, "zoom": 4}, {"time": 3, "zoom": 30, "rotate": 60, "offset": 0.2},
                         {"time": 6, "im": "0.8", "re": "-0.1"}, {"time": 7, "escape_radius": 300}, size="96x54")
        frames = numpy.array([read_picture(frame) for frame in self.frames(tour)], float)
        changes = abs(numpy.diff(frames, axis=0)).mean(axis=(1, 2, 3))
        self.assertLess((changes[1:-1] - 0.6 * (changes[:-2] + changes[2:])).max(), 0.3)

    def test_a_dive_that_turns_and_cycles_iterates_by_depth(self):
        tour = self.tour({"time": 0, **SEAHORSES}, {"time": 4, "zoom": 1e4, "rotate": 90, "offset": 2}, {"time": 5},
                         iterations=500, samples=2, size="192x108")
        work = [json.loads(self.run_program("video", tour, f"--fps={fps}", "--stats", "-o", f"{fps}/").stderr)["work"]
                for fps in (5, 20)]
        self.assertLess(work[1], 1.2 * work[0])

    def test_from_and_hold(self):
        self.run_program("location", *options(DENDRITE), "--zoom=1e9", "--rotate=20", "-o", "deep.mscope")
        dive = [*options(DENDRITE), "--zoom=1e12", "--duration=1", "--fps=5"]
        plain, held = self.frames(*dive), self.frames(*dive, "--hold=0.6", folder="held")
        self.assertEqual([read_picture(frame).tolist() for frame in held],
                         [read_picture(frame).tolist() for frame in plain + 3 * plain[-1:]])
        first, *_, last = self.frames(*dive, "--from=deep.mscope", folder="from")
        self.assertEqual([self.location(first), self.location(last)],
                         [self.location("deep.mscope"), self.location(*dive[:-2])])

    def test_a_dive_opens_in_the_colours_of_home_and_its_frames_reopen(self):
        for zoom in 20, 3e4:
            frames = self.frames(*options(SEAHORSES), f"--zoom={zoom}", "--duration=2", "--fps=3", "--samples=2", folder=str(zoom))
            for frame, still in [(frames[0], ["--size=64x36"])] + [(frame, [frame]) for frame in frames]:
                self.assertLess(smooth_distance(read_picture(frame), self.picture(*still)), 3, frame)

    def test_only_a_fast_zoom_is_blurred_and_only_at_its_rim(self):
        def third_frame(name, *arguments):
            frames = self.frames(*options(SEAHORSES), "--size=320x180", "--duration=1", "--fps=5", *arguments, folder=name)
            return read_picture(frames[2]).astype(int)

        def grain(picture):
            return abs(numpy.diff(picture[:, :60], axis=1)).mean()
        blurred, sharp = third_frame("a", "--zoom=1e10"), third_frame("b", "--zoom=1e10", "--blur=0")
        self.assertLess(grain(blurred), 0.6 * grain(sharp))
        self.assertEqual(blurred[87:93, 157:163].tolist(), sharp[87:93, 157:163].tolist())
        self.assertEqual(third_frame("c", "--zoom=1.8").tolist(), third_frame("d", "--zoom=1.8", "--blur=0").tolist())

    def test_a_keyframe_beside_the_frame_is_passed_over(self):
        tour = self.tour({"time": 0, "zoom": 1e9}, {"time": 1, "re": -2, "zoom": 0.5, "way": "glide"}, iterations=20)
        self.assertEqual(len(self.frames(tour, "--fps=12")), 12)

    def test_the_counter_is_in_a_corner(self):
        view = ["--size=320x180", "--zoom=1e-3", "--palette=#404040", "--duration=1", "--fps=1"]
        plain, counted = (read_picture(self.frames(*view, f"--counter={on}", folder=on)[0]) for on in ("off", "on"))
        rows, columns = numpy.nonzero((plain != counted).any(axis=2))
        self.assertTrue(rows.min() > 150 and columns.max() < 80 and counted.max() > 200)

    def test_shards_make_the_single_runs_frames_and_the_record_is_the_tour(self):
        self.run_program("location", *options(DENDRITE), "--zoom=1e22", "-o", "deep.mscope")
        stops = [{"time": 0, "file": "deep.mscope"}, {"time": 1, "im": "1.00000000000000000004", "offset": 1},
                 {"time": 2, "zoom": 1e16, "rotate": 80}, {"time": 2.5, "escape_radius": 20}]
        tour = self.tour(*stops, fps=8)
        single = [frame.read_bytes() for frame in self.frames(tour, folder="single")]
        self.run_program("video", tour, "-o", "direct.mp4")
        self.frames(tour, "--shard=2/3")
        self.fails("video", tour, "--counter", "-o", "frames/", saying="without --counter")
        self.fails("video", tour, "--quality=best", "-o", "frames/", saying="its quality is normal, not best")
        for change, saying in ({"offset": 2}, "offset is 1, not 2"), ({"time": 1.1}, "stop 2 at another time"):
            self.fails("video", self.tour(stops[0], stops[1] | change, *stops[2:], fps=8), "-o", "frames/", saying=saying)
        (self.folder / "deep.mscope").unlink()
        self.frames("frames/job.mscope", "--shard=3/3")
        self.assertEqual([frame.read_bytes() for frame in self.frames("frames/job.mscope")], single)
        self.run_program("join", "frames", "-o", "joined.mp4")
        self.assertEqual((self.folder / "joined.mp4").read_bytes(), (self.folder / "direct.mp4").read_bytes())

    def test_a_video_carries_its_tour(self):
        typed = self.tour({"time": 1, "formula": "t = z^2\nz = t + a*c", "param": "a = 1"},
                          {"time": 2, "param": "a = 0.5i", "zoom": 2}, fps=3)
        for name, source in ("a.mp4", [typed]), ("a.webm", [*options(DENDRITE), "--zoom=99", "--duration=1", "--fps=3"]):
            self.run_program("video", *source, "-o", name)
            self.assertEqual(subprocess.run(["ffmpeg", "-v", "warning", "-i", self.folder / name, "-f", "null", "-"],
                                            capture_output=True, stdin=subprocess.DEVNULL).stderr, b"")
            again, direct = self.frames(name, folder=f"{name}-again"), self.frames(*source, folder=f"{name}-direct")
            self.assertEqual([frame.read_bytes() for frame in again], [frame.read_bytes() for frame in direct])
        cut = self.write("cut.mp4", (self.folder / "a.mp4").read_bytes()[:-5])
        self.fails("video", cut, "-o", "b.mp4", saying="carries no tour")

    @not_on_windows
    def test_a_sound_is_cut_or_padded_and_its_name_is_only_a_name(self):
        with wave.open(str(self.folder / "-a b:%d;[c].wav"), "wb") as sound:
            sound.setparams((1, 2, 8000, 0, "NONE", ""))
            sound.writeframes((9000 * numpy.sin(numpy.arange(12000) / 3)).astype("<i2").tobytes())
        view, sound = ["--size=32x18", "--fps=5"], "--sound=-a b:%d;[c].wav"
        self.run_program("video", *view, "--duration=1", sound, "--quality=draft", "-o", "1.mp4")
        self.frames(*view, "--duration=2")
        self.run_program("join", "frames", sound, "-o", "2.webm")
        for name in "1.mp4", "2.webm":
            samples = numpy.frombuffer(subprocess.check_output(
                ["ffmpeg", "-v", "error", "-nostdin", "-i", self.folder / name, *"-ac 1 -ar 8000 -f s16le -".split()]), "<i2")
            self.assertAlmostEqual(len(samples) / 8000, int(name[0]), delta=0.05)
            self.assertGreater(samples[:4000].std(), 3000)
        playlist = self.write("list.mp3", "ffconcat version 1.0\nfile 1.mp4\n")
        for bad in playlist, "missing.mp3":
            self.fails("video", *ENDLESS, "--sound", bad, "-o", "a.mp4", saying="--sound")
        self.fails("video", *ENDLESS, sound, "-o", "more/", saying="join")

    def test_files_count_from_the_tour_and_give_way_to_the_top_and_to_options(self):
        (self.folder / "sub").mkdir()
        self.run_program("location", "--zoom=9", "--palette=hsv", "--density=3", "--samples=5", "-o", "sub/a.mscope")
        tour = self.write("sub/tour.toml", tour_text({"time": 0}, {"time": 1, "file": "a.mscope"}, palette="ember"))
        last = self.location(self.frames(tour, "--fps=2", "--size=16x8")[-1])
        self.assertEqual([last[key] for key in ("zoom", "palette", "density", "size", "samples")], ["9", "ember", 3, "16x8", 1])

    def test_a_mapping_is_kept_only_near_its_own_depth(self):
        mapping = "base 900 scale 8 turn 0.5 knee 1"
        self.run_program("location", "--zoom=9", f"--mapping={mapping}", "-o", "a.mscope")
        tour = self.tour({"time": 0, "file": "a.mscope", "zoom": 1e3}, {"time": 1, "file": "a.mscope", "zoom": 20},
                         {"time": 2, "zoom": 1e3}, {"time": 3}, fps=2)
        self.assertEqual([self.location(frame).get("mapping") for frame in self.frames(tour)[::2]], [None, mapping, None])

    def test_a_bad_tour_is_refused_with_its_line_and_cause(self):
        for second, saying in [
                ("time = 2", ["line 5", "out of order"]), ("zoom = 2", ["line 4", "no time"]),
                ("time = 3\nfile = 'lost.mscope'", ["line 6", "lost.mscope"]), ("time = 3\nfile = 'bad.toml'", "is a tour"),
                ("time = 3\njulia = '0,1'", ["line 6", "cannot be joined", "Julia"]),
                ("time = 3\nformula = 'tricorn'", ["line 6", "mandelbrot to tricorn"]),
                ("time = 3\nsize = '9x9'", "one size"), ("time = 3\nzom = 4", ["line 6", "did you mean zoom"]),
                ("time = 3\nzoom = nan", ["line 6", "zoom"]), ("time = 3\nfps = 3", ["line 6", "at the top"]),
                ("time = 3\ntime = 4", ["line 6", "[[stop]] missing"])]:
            tour = self.write("bad.toml", f"iterations = 1e15\n[[stop]]\ntime = 2\n[[stop]]\n{second}\n")
            self.fails("video", tour, "-o", "frames/", saying=["bad.toml", *([saying] if isinstance(saying, str) else saying)])
        self.fails("video", self.tour({"time": 0}), "-o", "frames/", saying="second stop")
        self.fails("video", self.write("bad.toml", "[stop]\ntime = 0\n"), "-o", "frames/", saying="double brackets")
        self.assertEqual(self.names(), ["bad.toml", "tour.toml"])
