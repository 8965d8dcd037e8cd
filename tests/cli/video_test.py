"""Zoom videos, as files and as frames."""
import json
import os
import shutil
import signal
import subprocess

import numpy

from cli.picture_test import pixels
from cli.support import ENDLESS, ProgramTest, not_on_windows, wait_until

SHORT = ["--re=0", "--im=1", "--zoom=1e3", "--size=64x36", "--duration=2", "--fps=10"]


def probe(video):
    return json.loads(subprocess.check_output(["ffprobe", "-v", "error", "-show_streams", "-of", "json", video]))["streams"][0]


class VideoTest(ProgramTest):
    def frames(self, *arguments):
        self.run_program("video", *arguments, "-o", "frames/")
        return sorted((self.folder / "frames").glob("frame-*.png"))

    def fake_ffmpeg(self, script):
        """The script can call the real one as $real."""
        self.write("ffmpeg", f"#!/bin/sh\nreal='{shutil.which('ffmpeg')}'\n{script}\n").chmod(0o755)
        return {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"}

    def check_shapes(self, *view):
        """Frames show what a render of their location shows. With a white palette, that is the shape of the set."""
        frames = self.frames(*view, "--rotate=30", "--flip", "--size=160x90", "--palette=#ffffff #ffffff",
                             "--duration=1", "--fps=6")
        self.assertEqual(len(frames), 6)
        for frame in frames:
            shown, still = pixels(frame), self.picture(frame, "--samples=3")
            self.assertTrue(0.001 < (still < 180).mean() < 0.99, frame.name)
            self.assertLess(((shown > 180) != (still > 180)).mean(), 0.01, frame.name)
        return frames

    def test_frames_show_their_locations(self):
        self.check_shapes("--re=-1.7568", "--im=0.01", "--zoom=200", "--iterations=100")

    def test_a_video_of_a_hybrid_eases_into_its_stretch(self):
        frames = self.check_shapes("--formula=mandelbrot,burning-ship", "--re=-1.7568", "--im=0.003", "--zoom=150",
                                   "--iterations=20", "--samples=2", "--stretch=5", "--stretch-angle=70")
        stretches = [self.location(frame).get("stretch", 1) for frame in frames]
        self.assertEqual((stretches[0], stretches[-1]), (1, 5))
        self.assertEqual(stretches, sorted(set(stretches)))

    def test_it_runs_from_home_to_the_location_in_their_colours(self):
        view = ["--re=0", "--im=1", "--zoom=1e30", "--size=96x54", "--samples=2"]
        frames = self.frames(*view, "--duration=1", "--fps=5")
        for frame, still in (frames[0], view[3:]), (frames[-1], view):
            self.assertLess(numpy.median(numpy.abs(pixels(frame).astype(int) - self.picture(*still))), 3)

    def test_only_the_option_asks_for_antialiasing(self):
        self.run_program("location", "--size=8x8", "--samples=3", "-o", "a.mscope")
        self.assertEqual(self.location(self.frames("a.mscope", "--duration=0.1")[0])["samples"], 1)

    def test_nothing_jumps_where_keyframes_change(self):
        for coloring in "smooth", "relief":
            self.run_program("video", "--re=0", "--im=1", "--zoom=100", "--size=96x54", f"--coloring={coloring}",
                             "--duration=4", "-o", f"{coloring}/")
            frames = numpy.array([pixels(path) for path in sorted((self.folder / coloring).glob("*.png"))], float)
            changes = numpy.abs(numpy.diff(frames, axis=0)).mean(axis=(1, 2, 3))
            self.assertLess((changes[1:-1] - 0.6 * (changes[:-2] + changes[2:])).max(), 0.3, coloring)

    def test_a_video_file_has_every_frame_and_join_writes_the_same(self):
        self.run_program("video", *SHORT, "--size=65x37", "-o", "-odd $name:.mp4")
        video = (self.folder / "-odd $name:.mp4").rename(self.folder / "direct.mp4")
        stream = probe(video)
        tags = [stream[f"color_{tag}"] for tag in ("range", "space", "primaries", "transfer")]
        self.assertEqual(tags, ["tv", "bt709", "bt709", "iec61966-2-1"])
        self.assertEqual((stream["width"], stream["height"]), (66, 38))
        self.assertEqual((stream["nb_frames"], stream["r_frame_rate"]), ("20", "10/1"))
        self.frames(*SHORT, "--size=65x37")
        self.run_program("join", "frames", "-o", "joined.mp4")
        self.assertEqual((self.folder / "joined.mp4").read_bytes(), video.read_bytes())

    @not_on_windows
    def test_without_ffmpeg_it_says_how_to_get_it(self):
        environment = {**os.environ, "PATH": str(self.folder)}
        self.fails("video", *SHORT, "-o", "a.mp4", saying="apt install ffmpeg", status=1, env=environment)
        self.assertEqual(self.names(), [])

    @not_on_windows
    def test_a_failure_of_ffmpeg_leaves_the_older_file(self):
        older = self.write("a.mp4", "older")
        for script in "echo out of luck >&2; exit 1", "cat >/dev/null; echo half; echo out of luck >&2":
            environment = self.fake_ffmpeg(f'case "$*" in *"-f null"*) exit 0;; esac; {script}')
            self.fails("video", *SHORT, "-o", "a.mp4", saying=["a.mp4", "out of luck"], status=1, env=environment)
            self.assertEqual((older.read_text(), self.names()), ("older", ["a.mp4", "ffmpeg"]))

    @not_on_windows
    def test_ffmpeg_is_judged_by_its_file_and_not_by_its_words(self):
        for name in "a.mp4", "a.mkv":
            self.run_program("video", *SHORT, "-o", name, env=self.fake_ffmpeg('echo a remark >&2; exec "$real" "$@"'))
            whole = (self.folder / name).read_bytes()
            cut_short = self.fake_ffmpeg(f"cat >/dev/null; head -c {len(whole) - 1} {name}")
            self.fails("video", *SHORT, "-o", name, saying=name, status=1, env=cut_short)
            self.assertEqual((self.folder / name).read_bytes(), whole)

    @not_on_windows
    def test_without_libx264_another_encoder_serves(self):
        environment = self.fake_ffmpeg('case "$*" in *264*) exit 1;; esac; exec "$real" "$@"')
        self.run_program("video", *SHORT, "-o", "a.mp4", env=environment)
        self.assertEqual(probe(self.folder / "a.mp4")["codec_name"], "mpeg4")

    @not_on_windows
    def test_without_any_encoder_it_suggests_webm_before_the_work(self):
        environment = self.fake_ffmpeg("echo Unknown encoder >&2; exit 1")
        self.fails("video", *ENDLESS, "-o", "a.mp4", saying=["Unknown encoder", ".webm"], status=1, env=environment)

    @not_on_windows
    def test_an_interrupted_video_leaves_nothing(self):
        environment = self.fake_ffmpeg("touch started; exec cat >/dev/null")
        process = self.start("video", *SHORT, "--duration=90000", "-o", "a.mp4", env=environment)
        wait_until((self.folder / "started").exists)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)
        self.assertEqual(self.names(), ["ffmpeg", "started"])

    def test_bad_requests_are_refused(self):
        self.fails("video", saying="-o OUT")
        self.fails("video", "-o", "a.avi", saying=".mp4")
        self.fails("video", "--fps=0", "-o", "a.mp4", saying="--fps")
        self.fails("video", "--duration=0.001", "-o", "a.mp4", saying="--duration")
        self.fails("video", "--size=20000x10", "-o", "frames/", saying="16384")
        self.assertEqual(self.names(), [])
