"""No failure loses an older file or leaves a temporary one."""
import os
import resource
import shutil
import signal
import stat
import subprocess
import unittest
from pathlib import Path

from cli.support import ENDLESS, PLATFORM, PROGRAM, ProgramTest, not_on_windows, wait_until

SMALL = ["--size=200x150", "--iterations=50"]
BRIEF = [*ENDLESS, "--size=32x32", "--iterations=1e7", "--engine=double"]  # long enough to be caught at work
WRITERS = [("render", f"a.{kind}") for kind in ("png", "jpg", "ppm", "npy")] + [("location", "a.mscope"), ("location", "a.kfr")]
NOBODY = 65534


def open_files(process):
    links = []
    for link in Path(f"/proc/{process.pid}/fd").iterdir():
        try:
            links.append(os.readlink(link))
        except OSError:
            pass  # closed since it was listed
    return links


@not_on_windows
class SafeWriting(ProgramTest):
    def assert_untouched(self, name):
        self.assertEqual(self.names(), [name])
        self.assertEqual((self.folder / name).read_text(), "older")

    def start_writing(self, name, view=ENDLESS):
        process = self.start("render", *view, "-o", name)
        wait_until(lambda: any(link.startswith(str(self.folder.resolve())) for link in open_files(process)), "the output")
        return process

    def test_a_size_limit(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        for command, name in WRITERS:
            with self.subTest(name):
                older = self.write(name, "older")
                self.fails(command, *SMALL, "-o", name, status=1, saying=[name, "too large"], preexec_fn=limit)
                self.assert_untouched(name)
                older.unlink()

    def test_a_full_device_is_written_to_and_stays(self):
        for command, name in WRITERS:
            with self.subTest(name):
                (self.folder / name).symlink_to("/dev/full")
                self.fails(command, *SMALL, "-o", name, status=1, saying=[name, "No space"])
                self.assertTrue((self.folder / name).is_char_device())
        with open("/dev/full", "wb") as full:
            self.fails("location", stdout=full, status=1, saying="No space")

    def test_a_full_disk(self):
        script = 'mount -t tmpfs -o size=8k none "$PWD" && cd "$PWD" && echo older >a.ppm && { "$@"; echo $? $(ls -A; cat a.ppm); }'
        command = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh", PROGRAM, "render", *SMALL, "-o", "a.ppm"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if not done.stdout:
            self.skipTest(f"no small file system can be mounted here: {done.stderr}")
        self.assertEqual(done.stdout, "1 a.ppm older\n")
        self.assertIn("No space", done.stderr)

    def test_what_is_read_only_stays(self):
        user = {}
        if os.getuid() == 0:  # to whom nothing is read-only
            user = {"user": NOBODY, "executable": shutil.copy(PROGRAM, self.folder)}
        self.folder.chmod(0o755)
        for name, folder_mode, file_mode in ("folder", 0o555, 0o666), ("file", 0o777, 0o444):
            (self.folder / name).mkdir()
            older = self.write(f"{name}/a.png", "older")
            older.chmod(file_mode)
            older.parent.chmod(folder_mode)
            self.fails("render", *ENDLESS, "-o", f"{name}/a.png", status=1, saying="Permission denied", **user)
            self.assertEqual([path.read_text() for path in older.parent.iterdir()], ["older"])

    def test_a_bad_path_fails_before_the_work(self):
        self.fails("location", "-o", self.folder, status=1, saying="directory")
        (self.folder / "loop.png").symlink_to("loop.png")
        for name, cause in ("no/a.png", "No such"),  ("loop.png", "links"), ("a" * 5000 + ".png", "long"):
            self.fails("render", *ENDLESS, "-o", name, status=1, saying=cause)

    def render_during(self, change, name):
        """Makes the change while the picture is being rendered, and returns what the program says."""
        process = self.start_writing(name, BRIEF)
        process.send_signal(signal.SIGSTOP)
        change()
        process.send_signal(signal.SIGCONT)
        self.assertEqual(process.wait(), 1)
        return process.stderr.read().decode()

    def test_finished_work_whose_name_is_blocked_takes_another(self):
        self.write("a-2.png", "older")
        self.assertRegex(self.render_during((self.folder / "a.png").mkdir, "a.png"), r"a\.png .* kept as a-3\.png\n")
        self.assertEqual(self.names(), ["a-2.png", "a-3.png", "a.png"])
        self.assertEqual(self.location("a-3.png"), self.location(*BRIEF))

    @unittest.skipIf(PLATFORM == "posix", "there it has a temporary name, and moves with its folder")
    def test_finished_work_whose_folder_has_gone_is_kept_above_it(self):
        folder = self.folder / "first"
        folder.mkdir()
        said = self.render_during(lambda: folder.rename(self.folder / "second"), "first/a.png")
        self.assertRegex(said, r"first/a\.png .* kept as .*mandelscope\.png\n")
        self.assertEqual(self.location("mandelscope.png"), self.location(*BRIEF))

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.fails("render", *SMALL, "-o", "-", stdout=writer, status=1, saying="Broken pipe")

    def test_signals(self):
        self.write("a.png", "older")
        for ending in signal.SIGINT, signal.SIGTERM:
            process = self.start_writing("a.png")
            process.send_signal(ending)
            self.assertEqual((process.wait(), process.stderr.read()), (130, b"mandelscope: interrupted\n"))
            self.assert_untouched("a.png")

    @unittest.skipIf(PLATFORM == "posix", "POSIX has no unnamed files")
    def test_kill_leaves_nothing(self):
        try:
            os.close(os.open(self.folder, os.O_TMPFILE | os.O_RDWR))
        except OSError:
            self.skipTest("this file system has no unnamed files")
        self.write("a.png", "older")
        process = self.start_writing("a.png")
        process.kill()
        process.wait()
        self.assert_untouched("a.png")

    def test_ctrl_c_ends_a_wait_on_a_pipe(self):
        process = self.start("render", "--iterations=20", "-o", "-")
        process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)

    def test_a_pipe_is_written_to(self):
        os.mkfifo(self.folder / "pipe.mscope")
        process = self.start("location", "-o", "pipe.mscope")
        self.assertTrue((self.folder / "pipe.mscope").read_bytes().startswith(b"format = 1\n"))
        self.assertEqual(process.wait(), 0)
        self.assertTrue((self.folder / "pipe.mscope").is_fifo())

    def test_redirected_output_is_not_replaced(self):
        log = self.write("log", "older\n")
        with log.open("ab") as appending:
            self.run_program("location", "-o", "/dev/stdout", stdout=appending)
        self.assertTrue(log.read_text().startswith("older\nformat = 1\n"))

    def test_links_and_permissions_stay(self):
        (self.folder / "real").mkdir()
        (self.folder / "real" / "link.mscope").symlink_to("target")
        target = self.folder / "real" / "target"
        self.run_program("location", "-o", "real/link.mscope", umask=0o027)
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o640)
        target.chmod(0o604)
        self.run_program("location", "--re=0.375", "-o", "real/link.mscope")
        self.assertIn("0.375", target.read_text())
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o604)
        self.assertEqual(sorted(path.name for path in target.parent.iterdir()), ["link.mscope", "target"])
