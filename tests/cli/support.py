"""Runs the program named by $MANDELSCOPE. A test class derives from ProgramTest, which gives it a scratch folder."""
import os
import subprocess
import tempfile
import time
import tomllib
import unittest
from pathlib import Path

PROGRAM = os.path.abspath(os.environ["MANDELSCOPE"])
SANITIZED = bool(os.environ.get("MANDELSCOPE_SANITIZE"))
PLATFORM = os.environ.get("MANDELSCOPE_PLATFORM", "linux")  # the form of src/platform; "windows" runs under Wine
ON_WINDOWS = PLATFORM == "windows"
FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"
ENDLESS = ["--re=-0.1", "--zoom=100", "--iterations=1e15", "--exact"]  # a render inside the cardioid
PATIENCE = 120  # seconds after which something has hung
not_on_windows = unittest.skipIf(ON_WINDOWS, "it needs what only POSIX has")


def wait_until(condition, what="the condition"):
    """The condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.005)
    return value


def read_picture(path):
    import numpy
    from PIL import Image

    with Image.open(path) as image:
        return numpy.asarray(image.convert("RGB"))


class ProgramTest(unittest.TestCase):
    """The program runs in self.folder, so arguments may be bare file names. Keywords go to subprocess."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def launch_options(self, options):
        return {"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}

    def start(self, *arguments, **options):
        """A running process, which is killed at the end of the test."""
        process = self.enterContext(subprocess.Popen([PROGRAM, *map(str, arguments)], **self.launch_options(options)))
        self.addCleanup(process.kill)
        return process

    def run_program(self, *arguments, status=0, **options):
        """The finished process, with stdout as bytes and stderr as text."""
        done = subprocess.run([PROGRAM, *map(str, arguments)], timeout=PATIENCE, **self.launch_options(options))
        done.stderr = (done.stderr or b"").decode(errors="replace")
        self.assertEqual(done.returncode, status, f"{arguments}: {done.stderr}")
        return done

    def fails(self, *arguments, saying, status=2, **options):
        """Expects one line on stderr that holds `saying`, a string or a list of them."""
        message = self.run_program(*arguments, status=status, **options).stderr
        self.assertRegex(message, r"\Amandelscope: [^\n]+\n\Z")
        for words in [saying] if isinstance(saying, str) else saying:
            self.assertIn(words, message)

    def location(self, *arguments, **options):
        """What `location` prints, as a dictionary."""
        return tomllib.loads(self.run_program("location", *arguments, **options).stdout.decode())

    def counts(self, *arguments, **options):
        """What `render` writes to a .npy file."""
        import numpy

        self.run_program("render", *arguments, "-o", "counts.npy", **options)
        return numpy.load(self.folder / "counts.npy")

    def picture(self, *arguments, **options):
        """What `render` writes to a PNG file, as an array of shape (height, width, 3)."""
        self.run_program("render", *arguments, "-o", "picture.png", **options)
        return read_picture(self.folder / "picture.png")
