"""The window under Weston, which runs inside Xvfb with two monitors. scripts/test-wayland runs this."""
import ctypes
import re
import signal
import subprocess
import tempfile
from pathlib import Path

from cli.support import PATIENCE, ProgramTest, read_picture, wait_until
from window.desktop import Desktop, place, share_apart

WIDTH, HEIGHT = 640, 480  # of a monitor
SETTINGS = """[core]
idle-time={idle}
[shell]
background-color=0xff00ff00
background-image=
panel-position=none
startup-animation=none
close-animation=none
locking=false
[keyboard]
keymap_options={keymap}
[output]
name=X1
scale={scale}
[output]
name=X2
scale={scale}
"""
LAST_VIEW = ".local/state/mandelscope/last-view.mscope"


class WaylandCheck(ProgramTest):
    def start_weston(self, idle=0, keymap="", scale=1):
        self.desktop = self.enterContext(Desktop(f"{2 * WIDTH * scale}x{HEIGHT * scale}"))
        self.scale, sockets = scale, self.enterContext(tempfile.TemporaryDirectory())
        self.environment = {**self.desktop.environment(self.folder), "XDG_RUNTIME_DIR": sockets}
        settings = self.write("weston.ini", SETTINGS.format(idle=idle, keymap=keymap, scale=scale))
        if keymap:  # nested, it takes the keymap of the X server
            self.desktop.run("setxkbmap", "-option", keymap, check=True)
        weston = self.enterContext(subprocess.Popen(
            ["weston", "--backend=x11-backend.so", "--use-pixman", "--output-count=2", f"--width={WIDTH}",
             f"--height={HEIGHT}", "--socket=wayland", f"--config={settings}"],
            env=self.environment, stderr=subprocess.DEVNULL))
        self.addCleanup(weston.terminate)
        monitors = wait_until(lambda: self.do("search", "--onlyvisible", "--class", "weston").split()[1:], "Weston")
        self.do("windowmove", "--sync", monitors[0], WIDTH * scale, 0)
        wait_until(lambda: self.stir() or max(self.covered(0), self.covered(1)) < 0.01, "the desktop")
        del self.environment["DISPLAY"]

    def do(self, *words):
        return self.desktop.run("xdotool", *words)

    def stir(self):
        """Keeps the compositor awake."""
        self.do("mousemove_relative", 1, 0, "mousemove_relative", "--", -1, 0)

    def pixels(self, monitor):
        width = WIDTH * self.scale
        return self.desktop.frame()[:, monitor * width:(monitor + 1) * width, 2::-1]

    def covered(self, monitor):
        return (self.pixels(monitor) != (0, 255, 0)).any(axis=2).mean()

    def explore(self, *arguments, monitor=0):
        """Weston opens a window on the monitor that has the pointer."""
        self.do("mousemove", (monitor * WIDTH + 5) * self.scale, 5, "mousemove_relative", 5, 5)
        self.log = self.folder / "log"
        process = self.start(*arguments, "--size=400x300", "--samples=1",
                             stderr=self.enterContext(self.log.open("w")),
                             env={**self.environment, "WAYLAND_DISPLAY": "wayland", "WAYLAND_DEBUG": "client"})
        wait_until(lambda: self.assertIsNone(process.poll(), self.log.read_text()[-500:]) or self.stir() or
                   0.3 < self.covered(monitor) < 0.7, "the window")
        return process

    def requests(self, name):
        return re.findall(rf"-> \S+\.{name}\((.*)\)", self.log.read_text(errors="replace"))

    def test_it_has_the_name_of_its_desktop_entry(self):
        if not hasattr(ctypes.CDLL("libglfw.so.3"), "glfwGetPlatform"):
            self.skipTest("GLFW 3.3 cannot name a window")
        self.start_weston()
        self.explore()
        (entry,) = (Path(__file__).resolve().parents[2] / "assets").rglob("*.desktop")
        self.assertEqual(self.requests("set_app_id")[-1], f'"{entry.stem}"')

    def test_full_screen_takes_the_monitor_that_the_window_is_on(self):
        for monitor in 0, 1:
            with self.subTest(monitor):
                self.start_weston()
                process = self.explore(monitor=monitor)
                self.do("key", "F11")
                wait_until(lambda: max(self.covered(0), self.covered(1)) > 0.99, "full screen")
                self.assertLess(self.covered(1 - monitor), 0.01)
                self.do("key", "Escape")
                wait_until(lambda: self.covered(monitor) < 0.7, "the window")
                self.do("key", "Escape")
                self.assertEqual(process.wait(PATIENCE), 0)

    def test_a_dense_monitor_gets_every_pixel_and_the_cursor_is_where_it_seems(self):
        self.start_weston(scale=2)
        process = self.explore(place("seahorse"), "--screenshot-dir=.")
        self.do("key", "F11")
        wait_until(lambda: self.covered(0) > 0.99 and len(set(self.pixels(0)[100, -60:, 0])) > 3, "full screen")
        self.do("mousemove", 300, 200, "mousemove_relative", 20, 40, "click", 4, "click", 4, "key", "F1", "F1", "s")
        shot = process.stdout.readline().decode().split(maxsplit=1)[1].strip()
        before, after = self.location(place("seahorse")), self.location(shot)
        self.assertEqual(after["size"], f"{2 * WIDTH}x{2 * HEIGHT}")
        self.assertAlmostEqual(float(after["zoom"]) / float(before["zoom"]), 2)
        moved = complex(*(float(after[part]) - float(before[part]) for part in ("re", "im")))
        self.assertAlmostEqual(abs(moved) * float(before["zoom"]) / 4 * 2 * HEIGHT, abs(320 + 240j) / 2, delta=2)
        expected = read_picture(self.folder / shot)[300:600]
        wait_until(lambda: share_apart(self.pixels(0)[300:600], expected) < 0.005, "the picture")

    def test_escape_may_be_swapped_with_caps_lock(self):
        self.start_weston(keymap="caps:swapescape")
        process = self.explore(place("seahorse"))
        self.do("key", "Caps_Lock", "Caps_Lock", "period", "Escape")
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertEqual(self.location(LAST_VIEW)["rotate"], self.location(place("seahorse"))["rotate"] + 7.5)

    def test_out_of_sight_it_still_quits_and_keeps_the_view(self):
        """Asleep, the compositor shows no frames, while the cycling colours keep the window making them."""
        self.start_weston(idle=2)
        process = self.explore(place("seahorse"))
        self.do("key", "y")
        wait_until(lambda: not self.pixels(0).any(), "the dark")
        drawn = len(self.requests("attach"))
        wait_until(lambda: len(self.requests("attach")) > drawn + 20, "frames")
        process.send_signal(signal.SIGTERM)
        process.wait(PATIENCE)
        self.assertEqual(self.location(LAST_VIEW)["re"], self.location(place("seahorse"))["re"])
