"""Where the keys and the mouse take the view."""
import cmath
import math
import signal
from decimal import Decimal, localcontext

from window.desktop import PATIENCE, Desktop, Explorer, WindowTest, place, wait_until


def point_at(view, x, y):
    width, height = map(int, view["size"].split("x"))
    offset = complex(x - width / 2, height / 2 - y) * 4 / float(view["zoom"]) / height
    return complex(float(view["re"]), float(view["im"])) + offset * cmath.exp(1j * math.radians(view["rotate"]))


def zoom_ratio(before, after):
    return float(Decimal(after["zoom"]) / Decimal(before["zoom"]))


class NavigationTest(WindowTest):
    def test_mouse(self):
        explorer = self.explore("--rotate=30")
        start = explorer.view()
        explorer.wheel(5)
        explorer.wheel(-1)
        zoomed = explorer.view()
        self.assertAlmostEqual(zoom_ratio(start, zoomed), 4)
        self.assertAlmostEqual(point_at(zoomed, 100, 100), point_at(start, 100, 100))

        explorer.drag((50, 60), (170, 20))
        dragged = explorer.view()
        self.assertAlmostEqual(point_at(dragged, 170, 20), point_at(zoomed, 50, 60))

        explorer.rest()
        explorer.drag((200, 40), (120, 60), button=3)
        boxed = explorer.view()
        self.assertAlmostEqual(zoom_ratio(dragged, boxed), 4)
        self.assertAlmostEqual(point_at(boxed, 160, 120), point_at(dragged, 160, 50))

    def test_keys(self):
        explorer = self.explore("--iterations=100")
        start = explorer.view()
        explorer.keys("plus", "Prior", "KP_Add", "minus", "bracketright", "bracketright", "bracketleft")
        view = explorer.view()
        self.assertAlmostEqual(zoom_ratio(start, view), 2)
        self.assertEqual(view["iterations"], 200)
        explorer.keys("Right", "Right", "Left", "Up", "period", "period", "comma")
        moved = explorer.view()
        self.assertAlmostEqual(point_at(moved, 160, 120), point_at(view, 190, 90))
        self.assertEqual(moved["rotate"], 7.5)
        explorer.keys("Home")
        self.assertSamePlace(explorer.view(), start)

    def test_a_held_key_dives_toward_the_cursor(self):
        explorer = self.explore()
        start = explorer.view()
        explorer.do("keydown", "space")
        self.addCleanup(explorer.do, "keyup", "space")
        wait_until(lambda: float(explorer.title().split()[3]) > 6, "the dive")
        explorer.do("keyup", "space")
        self.assertAlmostEqual(point_at(explorer.view(), 100, 100), point_at(start, 100, 100))

    def test_a_double_click_zooms_and_a_held_button_dives_and_climbs(self):
        explorer = self.explore()
        start = explorer.view()
        explorer.do("click", "--repeat", 2, "--delay", 0, 1)
        self.assertAlmostEqual(zoom_ratio(start, explorer.view()), 4)
        for button, arrived in (1, lambda zoom: zoom > 20), (3, lambda zoom: zoom < 15):
            explorer.do("mousedown", button)
            self.addCleanup(explorer.do, "mouseup", button)
            wait_until(lambda: arrived(float(explorer.title().split()[3])), "the dive")
            explorer.do("mouseup", button)
        self.assertAlmostEqual(point_at(explorer.view(), 100, 100), point_at(start, 100, 100))

    def test_a_flick_is_tamed_and_wheeling_out_stops_at_the_set(self):
        explorer = self.explore("--re=30", "--im=5", "--zoom=1")
        explorer.wheel(-30)
        view = explorer.view()
        self.assertAlmostEqual(float(view["zoom"]), 4 / 2.4 / 8)
        low, high = point_at(view, 0, 240), point_at(view, 320, 0)
        self.assertTrue(low.real < -2 and high.real > 0.5 and low.imag < -1.2 and high.imag > 1.2)
        explorer.wheel(100, 0)
        self.assertTrue(2 ** 20 <= zoom_ratio(view, explorer.view()) < 1e12)

    def test_keys_follow_the_layout(self):
        """Keys are pressed by their X codes, which are places."""
        left_bracket, period, caps_lock, keypad_9 = 34, 60, 66, 81
        explorer = self.explore("--iterations=100")
        start = explorer.view()
        self.addCleanup(self.desktop.run, "setxkbmap", "us", "-option", "")
        self.desktop.run("setxkbmap", "ru,us", "-option", "caps:swapescape", check=True)
        explorer.keys(*map(str, (left_bracket, period, keypad_9)), "Caps_Lock", "Caps_Lock")
        wait_until(lambda: explorer.title().split()[3] == "2.36", "the zoom")
        explorer.quit(str(caps_lock))
        view = self.location(".local/state/mandelscope/last-view.mscope")
        self.assertEqual((view["iterations"], view["rotate"]), (50, 7.5))
        self.assertAlmostEqual(zoom_ratio(start, view), math.sqrt(2))

    def test_engines_hand_over_both_ways_and_no_digit_is_lost(self):
        explorer = self.explore("--re=0", "--im=1", "--zoom=2")
        explorer.point(160, 120)
        explorer.rest_with_title("Mandelscope - zoom 2.00 - gpu")
        for notches, ending in (40, "2.10e6 - double"), (640, "4.48e102 - perturb"):
            explorer.keys(*["Prior"] * notches)
            self.assertEqual(explorer.rest(), "Mandelscope - zoom " + ending)
        explorer.drag((160, 120), (100, 120))
        with localcontext(prec=200):
            view = explorer.view()
            self.assertAlmostEqual(float(Decimal(view["re"]) * Decimal(view["zoom"])), 60 * 4 / 240)
        explorer.keys("Home")
        explorer.rest_with_title("gpu")

    def test_history(self):
        explorer = self.explore()
        views = [explorer.view()]
        explorer.wheel(3)
        views.append(explorer.view())
        explorer.paste(place("seahorse").read_text())
        views.append(explorer.view())
        for keys, index in ("ctrl+z", 1), ("ctrl+z", 0), ("ctrl+z", 0), ("ctrl+shift+z", 1), ("ctrl+shift+z", 2):
            explorer.keys(keys)
            self.assertSamePlace(explorer.view(), views[index])

    def test_julia_set_and_back(self):
        explorer = self.explore("--zoom=3")
        start = explorer.view()
        explorer.keys("j")
        self.assertAlmostEqual(complex(*map(float, explorer.view()["julia"].split(","))), point_at(start, 100, 100))
        explorer.wheel(2)
        explorer.keys("j")
        self.assertSamePlace(explorer.view(), start)

    def test_minibrot(self):
        """The largest on the axis has its nucleus at the real root of c^3 + 2c^2 + c + 1."""
        explorer = self.explore("--re=-1.72", "--zoom=4")
        explorer.point(152, 120)
        explorer.keys("m")
        explorer.rest()
        view = explorer.view()
        self.assertAlmostEqual(point_at(view, 160, 120), -1.7548776662, delta=0.02)
        self.assertGreater(float(view["zoom"]), 20)

    def test_paste_and_drop(self):
        explorer = self.explore()
        explorer.paste("\u22120.75 + 0.1i")
        self.assertEqual(point_at(explorer.view(), 160, 120), -0.75 + 0.1j)
        explorer.drop(self.write("deep.kfr", "Re: 0\r\nIm: 1\r\nZoom: 1e50\r\nIterations: 500\r\n"))
        view = explorer.view()
        self.assertEqual((view["im"], view["zoom"], view["iterations"], view["size"]), ("1", "1e50", 500, "320x240"))

        explorer.paste('format = 1\nzoom = "nan"')
        explorer.drop(self.write("notes.txt", "100%s sure that this is no location"))
        explorer.drop("/dev/zero")
        self.assertEqual(explorer.view(), view)
        self.assertRegex(explorer.said(), "Not pasted.*zoom.*\n.*Not opened.*notes.txt.*\n.*Not opened.*/dev/zero")

    def test_escape_closes_what_is_open_and_then_quits(self):
        explorer = self.explore()
        explorer.keys("F11", "Tab", "question", "Escape", "Escape", "Escape")
        explorer.view()
        explorer.quit("Escape")

    def test_the_window_remembers_the_size_that_it_was_given(self):
        explorer = self.explore()
        explorer.do("windowsize", "--sync", explorer.window, 210, 300)
        explorer.text()
        explorer.quit()
        self.explore(size="200x150").quit()
        explorer = self.explore(size=None)
        self.assertEqual(explorer.view()["size"], "210x300")
        self.assertSamePlace(explorer.view(), self.location("--size=210x300"))

    def test_the_first_size_follows_the_screens_scale(self):
        with Desktop("2200x1300") as desktop:
            desktop.run("xprop", "-root", "-format", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER",
                        "Xft.dpi: 144", check=True)
            with Explorer(desktop, self.folder, "--iterations=2") as explorer:
                self.assertEqual(explorer.pixels().shape, (1080, 1920, 3))

    def test_an_interrupt_closes_the_window(self):
        explorer = self.explore()
        explorer.process.send_signal(signal.SIGINT)
        self.assertEqual(explorer.process.wait(PATIENCE), 130)
