"""A private X display, and the explorer on it as a user has it: keys and mouse in; pixels, title and clipboard out."""
import os
import re
import struct
import subprocess
import tempfile
import tomllib
from pathlib import Path

import numpy

from cli.support import PATIENCE, PROGRAM, ProgramTest, wait_until

WHEEL_IN, WHEEL_OUT = 4, 5
CLEAR = slice(0, 130)  # the rows above the messages and the status line
TALL = "320x380"  # room for long messages
PLACES = sorted((Path(__file__).resolve().parents[2] / "assets/places").iterdir())


def place(word):
    return next(path for path in PLACES if word in path.name)


def share_apart(first, second):
    return (numpy.abs(first.astype(int) - second).max(axis=2) > 4).mean()


def sanitizer_settings():
    here = Path(__file__).parent
    settings = {"TSAN_OPTIONS": f"suppressions={here}/races.txt",
                "LSAN_OPTIONS": f"suppressions={here}/leaks.txt:print_suppressions=0",
                "ASAN_OPTIONS": "verify_asan_link_order=0:quarantine_size_mb=16"}
    if "address" in os.environ.get("MANDELSCOPE_SANITIZE", ""):
        # Preloaded, the driver is still there at the exit, when leaks are put down to their owners.
        patterns = "*/libGLX_mesa.so.0", "*/dri/swrast_dri.so", "*/libgallium*.so"
        settings["LD_PRELOAD"] = " ".join(str(path) for pattern in patterns for path in Path("/usr/lib").glob(pattern))
    return settings


class Desktop:
    def __init__(self, size, *server_options):
        self.folder = tempfile.TemporaryDirectory()
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size}x24", "-fbdir", self.folder.name, "-nolisten", "tcp",
             "-noreset", *server_options], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.name = ":" + self.server.stdout.readline().decode().strip()

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.server.terminate()
        self.server.communicate()
        self.folder.cleanup()

    def environment(self, home):
        """Nothing of the user's own is read or written, but shaders and fonts stay cached."""
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "WAYLAND_"))}
        return {**kept, "DISPLAY": self.name, "HOME": str(home), "XDG_CACHE_HOME": str(Path(PROGRAM).parent / "cache"),
                **sanitizer_settings()}

    def run(self, *command, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, **options}
        done = subprocess.run(list(map(str, command)), env={**os.environ, "DISPLAY": self.name}, timeout=PATIENCE,
                              **options)
        return (done.stdout or b"").decode()

    def clipboard(self):
        return self.run("xclip", "-out", "-selection", "clipboard")

    def set_clipboard(self, text):
        """Tries again if a Ctrl+C that was still on its way takes the clipboard back."""
        def taken():
            self.run("xclip", "-in", "-selection", "clipboard", input=text.encode(), stdout=subprocess.DEVNULL)
            return self.clipboard() == text
        wait_until(taken, "the clipboard")

    def frame(self):
        """The live pixels, as (row, column, blue green red spare). The server keeps them in an XWD file."""
        data = numpy.memmap(Path(self.folder.name) / "Xvfb_screen0", mode="r")
        header = struct.unpack(">25I", data[:100])
        start, width, height = header[0] + 12 * header[19], header[4], header[5]
        return data[start:start + width * height * 4].reshape(height, width, 4)


class Explorer:
    """With no window manager its window is at the top left, so positions on the screen are positions in it."""

    def __init__(self, desktop, home, *arguments, **options):
        self.desktop = desktop
        self.output = tempfile.NamedTemporaryFile()
        options = {"env": desktop.environment(home), **options}
        self.process = subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=home, stdout=self.output,
                                        stderr=self.output, **options)
        self.window = wait_until(self.find_window, "the window")

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        self.process.kill()
        self.process.wait()
        self.output.close()

    def check_running(self):
        assert self.process.poll() is None, f"it ended with {self.process.returncode}: {self.said()}"

    def find_window(self):
        self.check_running()
        return self.do("search", "--all", "--onlyvisible", "--pid", self.process.pid, "--name", "^Mandelscope").strip()

    def do(self, *words):
        return self.desktop.run("xdotool", *words)

    def keys(self, *names):
        self.do("key", "--delay", 4, *names)

    def point(self, x, y):
        self.do("mousemove", x, y)

    def click(self, x, y):
        self.do("mousemove", x, y, "click", "--delay", 0, 1)

    def wheel(self, notches, milliseconds_apart=1):
        button = WHEEL_IN if notches > 0 else WHEEL_OUT
        self.do("click", "--repeat", abs(notches), "--delay", milliseconds_apart, button)

    def drag(self, start, end, button=1):
        self.do("mousemove", *start, "mousedown", button, "mousemove", *end, "mouseup", button)

    def paste(self, text):
        """Returns once the text has been fetched, since the next look at the view takes the clipboard."""
        text += "\n\n"  # unlike anything that the explorer copies
        self.desktop.set_clipboard(text)
        self.keys("ctrl+v", "ctrl+c")
        wait_until(lambda: self.copied(text), "the paste")

    def drop(self, path):
        self.desktop.run(Path(PROGRAM).parent / "tests/window/drop_file", self.window, path, check=True)

    def saved(self, number=1):
        """Waits until it has reported so many files, and returns the last of them."""
        def paths():
            self.check_running()
            return re.findall(r"^Saved (.*)\n", self.said(), re.MULTILINE)[number - 1:]
        return Path(wait_until(paths, "a saved file")[0])

    def wait_to_say(self, words):
        wait_until(lambda: self.check_running() or words in self.said(), repr(words))

    def said(self):
        return Path(self.output.name).read_text(errors="replace")

    def title(self):
        self.check_running()
        return self.do("getwindowname", self.window).strip()

    def text(self):
        """The location text, once all earlier input has been handled."""
        self.desktop.set_clipboard("waiting")
        self.keys("ctrl+c")
        return wait_until(lambda: self.copied("waiting"), "the location")

    def copied(self, before):
        self.check_running()
        text = self.desktop.clipboard()
        return text != before and text

    def view(self):
        """The settings, less those that the window changes by itself, in its own time."""
        return {key: value for key, value in tomllib.loads(self.text()).items() if key not in ("format", "mapping")}

    def rest(self):
        """Waits until the picture is complete, and returns the title."""
        self.text()
        wait_until(lambda: not self.title().endswith("(rendering)"), "the picture")
        return self.title()

    def rest_with_title(self, ending):
        """The card takes a view only once its shaders are compiled."""
        self.text()
        wait_until(lambda: self.title().endswith(ending), f"a title that ends in {ending!r}")

    def pixels(self):
        geometry = dict(line.split("=") for line in self.do("getwindowgeometry", "--shell", self.window).split())
        x, y, width, height = (int(geometry[name]) for name in ("X", "Y", "WIDTH", "HEIGHT"))
        return numpy.array(self.desktop.frame()[y:y + height, x:x + width])[:, :, 2::-1]

    def quit(self, key="ctrl+q"):
        self.keys(key)
        status = self.process.wait(PATIENCE)
        assert status == 0, f"it ended with {status}: {self.said()}"


class WindowTest(ProgramTest):
    """self.folder is the explorer's home."""
    SCREEN = "1024x768"

    @classmethod
    def setUpClass(cls):
        cls.desktop = cls.enterClassContext(Desktop(cls.SCREEN))

    def launch_options(self, options):
        return super().launch_options({"env": self.desktop.environment(self.folder), **options})

    def explore(self, *arguments, size="320x240", samples=1, **options):
        arguments = [*arguments, *(["--size", size] if size else []), *(["--samples", samples] if samples else [])]
        explorer = self.enterContext(Explorer(self.desktop, self.folder, *arguments, **options))
        explorer.point(100, 100)
        return explorer

    def assertSamePicture(self, first, second, share=0.005):
        """All but a share of the pixels, where chaos magnifies rounding, are within a few levels."""
        self.assertEqual(first.shape, second.shape)
        self.assertLessEqual(share_apart(first, second), share)

    def assertShowsItsLocation(self, explorer, share=0.005):
        explorer.rest()
        expected = self.picture(self.write("view.mscope", explorer.text()))
        self.assertSamePicture(explorer.pixels()[CLEAR], expected[CLEAR], share)

    def assertSamePlace(self, view, expected):
        for key in "re", "im", "zoom", "rotate", "formula", "julia":
            self.assertEqual(view.get(key), expected.get(key), key)
