"""The readout, the orbit, stops on the way to a minibrot, the autopilot and stretch."""
import tomllib
from decimal import Decimal

import numpy

from window.desktop import TALL, WindowTest, place, share_apart, wait_until

WIDTH, HEIGHT = 320, 380


def count_of(c, limit=200):
    z = 0
    for n in range(1, limit + 1):
        z = z * z + c
        if abs(z) > 256:
            return str(n)
    return None


class ToolsTest(WindowTest):
    def explore(self, *arguments):
        explorer = super().explore(*arguments, size=TALL)
        explorer.keys("F1", "F1")
        return explorer

    def test_the_readout_has_the_point_and_its_count(self):
        explorer = self.explore("--re=-0.5", "--zoom=1.5", "--iterations=200")
        explorer.drag((100, 100), (73, 131))
        view = explorer.view()
        explorer.rest()
        bare, corners = explorer.pixels()[:100], []
        explorer.keys("r")
        for x, y in (250, 200), (60, 190), (140, 220):
            explorer.point(x, y)
            self.desktop.set_clipboard("waiting")
            explorer.keys("shift+r")
            text = wait_until(lambda: explorer.copied("waiting"), "the point")
            c = complex(float(view["re"]), float(view["im"]))
            c += complex(x + 0.5 - WIDTH / 2, HEIGHT / 2 - y - 0.5) * 4 / 1.5 / HEIGHT
            self.assertAlmostEqual(complex(*map(float, tomllib.loads(text).values())), c, places=5)
            self.assertEqual(text.split()[-1], count_of(c) or "inside")
            wait_until(lambda: all(share_apart(explorer.pixels()[:100], other) > 0.002 for other in (bare, *corners)),
                       "the readout")
            explorer.rest()
            corners.append(explorer.pixels()[:100])

    def test_the_orbit_is_drawn_where_it_goes(self):
        """Near -1 it swings between there and 0, over the black of the inside."""
        explorer = self.explore("--re=-0.5", "--im=-0.6", "--zoom=1.5")
        scale = HEIGHT * 1.5 / 4
        x, y = 85, 100
        c = complex(-0.5, -0.6) + complex(x + 0.5 - WIDTH / 2, HEIGHT / 2 - y - 0.5) / scale
        z = (c * c + c - complex(-0.5, -0.6)) * scale
        spot = int(HEIGHT / 2 - z.imag), int(WIDTH / 2 + z.real)
        explorer.point(x, y)
        explorer.rest()
        self.assertFalse(explorer.pixels()[spot].any())
        explorer.keys("o")
        wait_until(lambda: explorer.pixels()[spot].max() > 200, "the second point")
        explorer.keys("o")
        wait_until(lambda: not explorer.pixels()[spot].any(), "no orbit")

    def test_m_stops_on_the_way(self):
        """The pattern has doubled halfway down to the minibrot, and doubled again three quarters of the way."""
        explorer = self.explore("--re=0", "--im=1", "--zoom=1e20")
        explorer.point(200, 150)
        depths = []
        for key in "2", "4", "m":
            explorer.keys(key)
            wait_until(lambda: Decimal(explorer.view()["zoom"]) > 10 ** 21, "the minibrot")
            depths.append(float(Decimal(explorer.view()["zoom"]).log10()) - 20)
            explorer.keys("ctrl+z")
        self.assertAlmostEqual(depths[0] / depths[2], 1 / 2, delta=0.1)
        self.assertAlmostEqual(depths[1] / depths[2], 3 / 4, delta=0.1)

    def test_the_autopilot_finds_detail_and_dives_until_it_is_touched(self):
        explorer = self.explore("--re=0", "--zoom=6")  # all inside at first
        explorer.keys("d")
        wait_until(lambda: float(explorer.title().split()[3]) > 200, "the dive")
        explorer.click(100, 100)
        explorer.rest()
        counts = self.counts(self.write("view.mscope", explorer.text()), "--size=80x95")
        self.assertGreater((numpy.abs(numpy.diff(counts)) > 1).mean(), 0.03)
        self.assertLess((counts < 0).mean(), 0.7)
        explorer.keys("d", "Escape")
        explorer.rest()

    def test_a_paste_is_summed_up(self):
        explorer = self.explore("--iterations=100")
        explorer.rest()
        bare, changed = explorer.pixels(), []
        for text in "iterations = 100", "re = -0.5\nim = 0\niterations = 100\nformula = mandelbrot\nrotate = 0":
            self.desktop.set_clipboard(text)
            explorer.keys("ctrl+v")
            least = max(changed, default=0.02) * 1.3
            changed.append(wait_until(lambda: (share := share_apart(explorer.pixels(), bare)) > least and share,
                                      "a longer summary"))

    def test_a_drag_with_shift_stretches(self):
        explorer = self.explore(place("seahorse"))
        start = explorer.view()
        explorer.do("keydown", "shift")
        explorer.drag((WIDTH // 2 + 30, HEIGHT // 2), (WIDTH // 2 + 120, HEIGHT // 2))
        explorer.do("keyup", "shift")
        view = explorer.view()
        self.assertSamePlace({**view, "rotate": round(view["rotate"], 9)}, start)
        self.assertAlmostEqual(view["stretch"], 4)
        self.assertAlmostEqual(view["stretch-angle"] % 180, 90)
        self.assertShowsItsLocation(explorer)

    def test_one_key_undoes_a_stretch_that_the_formula_does_not_call_for(self):
        explorer = self.explore(place("seahorse"), "--stretch=30", "--stretch-angle=10")
        explorer.keys("u")
        wait_until(lambda: abs(explorer.view().get("stretch", 1) - 1) < 1e-6, "no stretch")
