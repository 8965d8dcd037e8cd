"""What the window shows and saves, and how it behaves at rest and under long work."""
import resource
import signal
import time
import tomllib
import unittest
from pathlib import Path

from cli.support import ENDLESS, PATIENCE, SANITIZED, read_picture
from window.desktop import CLEAR, TALL, WindowTest, place, share_apart, wait_until

# An orbit that creeps past -3/4 for 3e11 steps.
LONG_ORBIT = 'format = 1\nre = "-0.75"\nim = "1e-11"\nzoom = "{zoom}"\niterations = 1000000000000\n'


def shows_the_set(pixels, counts):
    return (pixels.any(axis=2) != (counts > 0)).mean() < 0.005


class PictureTest(WindowTest):
    def explore(self, *arguments, **options):
        explorer = super().explore(*arguments, **options)
        explorer.keys("F1", "F1")  # away with the hint
        return explorer

    def test_every_colouring_is_that_of_a_render(self):
        explorer = self.explore(place("galaxies"), "--density=1.5", "--offset=0.3", samples=2)
        for coloring in "smooth", "bands", "histogram", "distance", "relief":
            with self.subTest(coloring):
                self.assertEqual(explorer.view()["coloring"], coloring)
                self.assertShowsItsLocation(explorer)
                explorer.keys("c", "p")

    def test_the_shader_gives_the_colours_of_the_cpu(self):
        self.assertShowsItsLocation(self.explore(), share=0.02)

    def test_a_texture_and_the_inside_are_those_of_a_render(self):
        look = ["--texture=triangle", "--texture-shift=0.1", "--texture-strength=1.5", "--texture-density=0.7", "--relief=1"]
        self.assertShowsItsLocation(self.explore(place("island"), *look, "--inside-coloring=multiplier", "--inside-offset=0.2", samples=2))

    def test_pans_limits_and_resizing_leave_nothing_stale(self):
        explorer = self.explore(place("embedded"), "--iterations=600", "--rotate=25", samples=3)
        for change in (lambda: [explorer.drag((20, 20), (77, 51)), explorer.keys("Right", "Down", "Down")],
                       lambda: explorer.keys("bracketright"),
                       lambda: explorer.keys("bracketleft", "bracketleft")):
            explorer.rest()
            change()
            self.assertShowsItsLocation(explorer)
        before = explorer.view()
        explorer.do("windowsize", "--sync", explorer.window, 401, 257)
        self.assertShowsItsLocation(explorer)
        self.assertEqual(explorer.view()["size"], "401x257")
        self.assertSamePlace(explorer.view(), before)

    def test_a_screenshot_is_the_window_and_reopens(self):
        explorer = self.explore(place("jewel"), "--screenshot-dir", "new/shots", size=TALL, samples=None)
        explorer.keys("s", "F12")
        paths = [self.folder / explorer.saved(number) for number in (1, 2)]
        self.assertEqual(sorted((self.folder / "new/shots").iterdir()), sorted(paths))
        shot = read_picture(paths[0])
        self.assertEqual(share_apart(shot[CLEAR], explorer.pixels()[CLEAR]), 0)
        self.assertEqual(self.location(paths[0]), tomllib.loads(explorer.text()))
        self.assertEqual(self.location(paths[0])["samples"], 3)
        self.assertSamePicture(shot, self.picture(paths[0]))

    def test_a_screenshot_outlives_its_view_and_the_window(self):
        (self.folder / "Pictures").mkdir()
        explorer = self.explore(place("seahorse"), samples=3)
        explorer.keys("plus")
        view = explorer.view()
        explorer.keys("s", "Home")
        explorer.quit()
        (path,) = (self.folder / "Pictures").iterdir()
        self.assertSamePlace(self.location(path), view)
        self.assertSamePicture(read_picture(path), self.picture(path))

    def test_quitting_keeps_the_location_of_a_screenshot_that_would_never_end(self):
        explorer = self.explore(*ENDLESS)
        explorer.keys("s")
        view = tomllib.loads(explorer.text())
        explorer.process.send_signal(signal.SIGINT)
        explorer.process.wait(PATIENCE)
        (path,) = self.folder.glob("mandelscope-*")
        self.assertEqual((path.suffix, self.location(path)), (".mscope", view))

    def test_a_failed_screenshot_is_reported(self):
        explorer = self.explore("--screenshot-dir", self.write("file", "kept"))
        explorer.keys("s")
        explorer.wait_to_say("Not saved")
        explorer.quit()
        self.assertEqual((self.folder / "file").read_text(), "kept")

    def test_it_comes_to_rest(self):
        explorer = self.explore(samples=None)

        def ticks():
            return Path(f"/proc/{explorer.process.pid}/stat").read_text().split()[13:15]

        def idle():
            before = ticks()
            time.sleep(0.5)
            return ticks() == before

        wait_until(lambda: not explorer.title().endswith("(rendering)") and idle(), "rest")

    def begin_endless_work(self, explorer):
        explorer.rest()
        explorer.paste(explorer.text().replace("iterations = 100", "iterations = 1000000000000000"))

    def test_a_drag_moves_the_picture_during_endless_work(self):
        for engine in "gpu", "double":
            with self.subTest(engine), self.explore("--engine", engine, "--exact", "--iterations=100") as explorer:
                before = self.counts("--size=320x240", "--iterations=100")[CLEAR, :-40]
                self.begin_endless_work(explorer)
                explorer.drag((100, 100), (140, 100))
                wait_until(lambda: shows_the_set(explorer.pixels()[CLEAR, 40:], before), "the drag")
                self.assertRegex(explorer.title(), "rendering")
                explorer.quit()

    def test_a_picture_that_deepens_ends_as_a_render_does(self):
        view = "--formula=burning-ship", "--re=-0.5", "--im=-0.8", "--zoom=5", "--engine=double"
        explorer = self.explore(*view, size="96x200")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[CLEAR], self.picture(*view, "--size=96x200")[CLEAR])

    def test_noise_stops_deepening_and_its_screenshot_says_where(self):
        view = "--formula=burning-ship", "--re=-1.77998579016", "--im=-0.01084692551", "--zoom=5.56e7"
        explorer = self.explore(*view, size="64x200")
        explorer.rest()
        shown = explorer.pixels()[CLEAR]
        self.assertLess(shown.any(axis=2).mean(), 0.5)
        explorer.keys("s")
        self.assertSamePicture(self.picture(explorer.saved())[CLEAR], shown)
        explorer.keys("bracketright")
        explorer.rest()
        self.assertGreater(explorer.pixels()[CLEAR].any(axis=2).mean(), 1.3 * shown.any(axis=2).mean())

    def test_the_last_picture_turns_with_the_view(self):
        for flip, degrees in ([], 90), (["--flip"], -90), (["--stretch=1.6", "--stretch-angle=30"], 90):
            arguments = [*flip, "--im=0.3", "--exact", "--iterations=100"]
            with self.subTest(flip), self.explore(*arguments, size="300x300") as explorer:
                turned = self.counts(*arguments, "--size=300x300", f"--rotate={degrees}", "--stretch-angle=-60")[CLEAR]
                self.begin_endless_work(explorer)
                explorer.keys(*["period"] * 12)
                wait_until(lambda: shows_the_set(explorer.pixels()[CLEAR], turned), "the turn")

    def test_the_last_picture_is_lit_as_the_view_is(self):
        """Else its edges show, as steps of brightness, wherever it lies beside a newer one."""
        arguments = ["--im=0.3", "--exact", "--iterations=100", "--coloring=relief", "--palette=#808080 #808080"]
        for keys, view in (["minus"] * 6, ["--zoom=0.4"]), (["period"] * 12, ["--zoom=3.2", "--rotate=90"]):
            with self.subTest(keys[0]), self.explore(*arguments, "--zoom=3.2", size="300x300") as explorer:
                expected = self.picture(*arguments, *view, "--size=300x300")[CLEAR]
                self.begin_endless_work(explorer)
                explorer.keys(*keys)
                wait_until(lambda: share_apart(explorer.pixels()[CLEAR], expected) < 0.015, "the same light")

    def test_a_wider_picture_is_ready_before_the_view_pulls_back(self):
        """The paste leaves nothing more to be computed, so all that shows was there before."""
        for center, zoom in (["--re=-0.6"], 6), (["--re=-1.7548776662466927", "--engine=perturb"], 400):
            arguments = [*center, "--exact", "--iterations=100"]
            with self.subTest(zoom), self.explore(*arguments, f"--zoom={zoom}", size="640x480") as explorer:
                inside = self.counts(*arguments, "--size=640x480", f"--zoom={zoom / 4}")[:400] < 0
                self.begin_endless_work(explorer)
                explorer.keys(*["minus"] * 4)
                wait_until(lambda: ((explorer.pixels()[:400].max(axis=2) < 24) != inside).mean() < inside.mean() / 6,
                           "the wider picture")

    def test_an_orbit_can_be_stopped_or_left(self):
        explorer = self.explore()
        explorer.paste(LONG_ORBIT.format(zoom="1e9000"))
        explorer.keys("x")
        self.assertRegex(explorer.rest(), "stopped")
        explorer.keys("x", "ctrl+z")
        explorer.rest_with_title("gpu")
        explorer.keys("ctrl+shift+z")
        explorer.quit()

    @unittest.skipIf(SANITIZED, "sanitizers cannot live with a limit on address space")
    def test_an_orbit_that_does_not_fit_is_survived(self):
        explorer = self.explore("--engine=perturb", size=TALL)
        explorer.rest()
        pid = explorer.process.pid
        used = int(Path(f"/proc/{pid}/statm").read_text().split()[0]) * resource.getpagesize()
        resource.prlimit(pid, resource.RLIMIT_AS, (used + (100 << 20), resource.RLIM_INFINITY))
        explorer.paste(LONG_ORBIT.format(zoom="1e30"))
        explorer.wait_to_say("memory")
        explorer.keys("Home")
        self.assertShowsItsLocation(explorer)
