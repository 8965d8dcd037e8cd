"""What only the Windows program has to get right, as its zip brings it."""
import json
import os
import pty
import select
import struct
import subprocess
import zipfile
from pathlib import Path

from cli.support import ENDLESS, PATIENCE, PROGRAM, ProgramTest, wait_until

BUILD = Path(PROGRAM).parent
WINE = Path(__file__).resolve().parents[2] / "scripts/windows/wine"
WINDOW_PROGRAM, CONSOLE_PROGRAM = 2, 3


def subsystem(path):
    data = path.read_bytes()
    return struct.unpack_from("<H", data, struct.unpack_from("<I", data, 60)[0] + 92)[0]


class CommandTest(ProgramTest):
    def in_terminal(self, *command):
        """Starts it with a terminal of its own, and returns the process and the terminal's far end."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.enterContext(subprocess.Popen(["setsid", "--ctty", "--wait", WINE, *command], cwd=self.folder,
                                                     stdin=terminal, stdout=terminal, stderr=terminal))
        self.addCleanup(process.kill)
        self.addCleanup(os.close, terminal)
        return process, screen

    def wait_to_show(self, screen, words):
        shown = bytearray()

        def has_shown():
            shown.extend(os.read(screen, 4096) if select.select([screen], [], [], 0.1)[0] else b"")
            return words.encode() in shown
        wait_until(has_shown, repr(words))

    def test_the_zip_runs_with_nothing_else_and_has_its_licences(self):
        with zipfile.ZipFile(next(BUILD.glob("mandelscope-*-windows.zip"))) as archive:
            archive.extractall(self.folder / "Prögram Files")
        program = next(self.folder.rglob("mandelscope.exe"))
        self.assertEqual((subsystem(program), subsystem(program.with_suffix(".com"))), (WINDOW_PROGRAM, CONSOLE_PROGRAM))
        licences = {path.stem for path in (program.parent / "licences").iterdir()}
        self.assertLessEqual({"gmp", "mpfr4", "mpclib3", "LGPL-3", "glfw3", "imgui", "zlib", "libpng1.6", "inter"}, licences)
        done = subprocess.run([WINE, program.with_suffix(".com"), "location", "-", "--zoom=1e400"], input=b"re = 0.25\n",
                              capture_output=True, timeout=PATIENCE, env={**os.environ, "WINEPATH": ""})
        self.assertIn(b'\nre = "0.25"\nim = "0"\nzoom = "1e400"\n', done.stdout)

    def test_it_asks_a_laptop_for_its_faster_card(self):
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", BUILD / "mandelscope.exe"], text=True)
        exported = headers.partition("[Ordinal/Name Pointer] Table")[2].split()
        self.assertLessEqual({"NvOptimusEnablement", "AmdPowerXpressRequestHighPerformance"}, set(exported))

    def test_paths_may_hold_any_letter_and_either_slash(self):
        self.run_program("render", "--size=64x64", "--re=0.25", "-o", "Ωμέγα 曼🌀\\")
        self.run_program("join", "Ωμέγα 曼🌀/", "-o", "Ωμέγα 曼🌀\\ü.png")
        self.assertEqual(self.location("Ωμέγα 曼🌀/ü.png")["re"], "0.25")
        self.fails("location", "曼.kfr", saying="曼.kfr")

    def test_a_terminal_gets_the_output_and_the_shell_the_status(self):
        process, screen = self.in_terminal(BUILD / "mandelscope.com", "location", "Ωμέγα")
        self.wait_to_show(screen, "Ωμέγα")
        self.assertEqual(process.wait(PATIENCE), 2)

    def test_ctrl_c_ends_it_and_leaves_the_older_file(self):
        older = self.write("a.png", "older")
        process, screen = self.in_terminal(BUILD / "mandelscope.com", "render", *ENDLESS, "-o", "a.png")
        self.wait_to_show(screen, "0%")
        os.write(screen, b"\x03")
        self.wait_to_show(screen, "interrupted")
        self.assertEqual((process.wait(PATIENCE), self.names(), older.read_text()), (130, ["a.png"], "older"))

    def test_a_killed_one_leaves_nothing(self):
        process = self.start("render", *ENDLESS, "-o", "a.png")
        wait_until(self.names, "the unfinished file")
        self.run_program("--version")  # by when the file is marked to vanish
        process.kill()
        wait_until(lambda: not self.names(), "it to vanish")

    def test_every_instruction_set_gives_the_counts_of_plain_c(self):
        flags = Path("/proc/cpuinfo").read_text()
        for zoom in "1", "1e6", "1e40", "1e400":
            view = ["--re=0", "--im=1", f"--zoom={zoom}", "--size=96x54", "--threads=3"]
            expected = self.counts(*view, "--isa=scalar")
            for isa in [isa for isa in ("avx2", "avx512") if isa in flags]:
                self.assertTrue((self.counts(*view, f"--isa={isa}") == expected).all(), (isa, zoom))

    def test_a_video_goes_through_an_ffmpeg_that_has_no_libx264(self):
        (self.folder / "曼 & co").mkdir()
        for name in "曼 & co/a.mp4", "a.mkv":
            self.run_program("video", "--zoom=9", "--size=64x36", "--duration=1", "--fps=10", "-o", name)
            probe = ["ffprobe", "-v", "error", "-count_frames", "-show_streams", "-of", "json", self.folder / name]
            stream = json.loads(subprocess.check_output(probe))["streams"][0]
            self.assertEqual((stream["nb_read_frames"], stream["color_space"]), ("10", "bt709"))
        self.fails("video", *ENDLESS, "-o", "a.webm", saying=".mp4", status=1)
        self.write("ffmpeg.exe", "the current folder is not searched")
        self.fails("video", *ENDLESS, "-o", "a.mp4", saying="winget", status=1, env={**os.environ, "WINEPATH": ""})
        self.assertEqual(self.names(), ["a.mkv", "ffmpeg.exe", "曼 & co"])
