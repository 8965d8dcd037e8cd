"""The panel's page of colours, and the palette editor."""
from cli.color_test import median_change
from window.desktop import wait_until
from window.panel import FIRST_ROW, ROW, PanelCase

ADJUST, DENSITY, BUTTONS = (250, FIRST_ROW), 309, 405
LAYERS = 4 * ROW  # under More, while none is in use
BAR, CODE, TOOLS, NAME = 77, 282, {"remove": 129, "reverse": 161, "random": 193}, 314


def on_bar(place):
    return 30 + round(288 * place), BAR


def mean_around(pixels, x, y):
    return pixels[y - 24:y + 24, x - 64:x + 64].mean(axis=(0, 1))


class ColorPageTest(PanelCase):
    SCREEN = SIZE = "400x1000"  # all of More is in sight

    def open_controls(self, *arguments):
        explorer = self.open_page("colour", *arguments)
        self.press(explorer, *ADJUST)
        return explorer

    def test_each_look_is_one_click_and_has_its_thumbnail(self):
        explorer = self.open_page("colour", "--iterations=100")
        looks = []
        for index in range(8):
            x, y = 97 + 153 * (index % 2), 125 + 92 * (index // 2)
            self.press(explorer, x, y)
            looks.append(explorer.text())
            expected = mean_around(self.picture(self.write("a", looks[-1]), "--size=147x86", "--samples=2"), 73, 31)
            wait_until(lambda: abs(mean_around(explorer.pixels(), x, y) - expected).max() < 8, "its thumbnail")
        self.assertEqual(len(set(looks)), 8)
        self.assertNotIn("texture", looks[0])

    def test_a_texture_and_the_inside_unfold_their_rows(self):
        explorer = self.open_controls("--texture=trap", "--inside-coloring=period", "--iterations=100")
        self.press(explorer, 250, BUTTONS)
        settings = {3: ("trap-size", 2), 6: ("texture-steps", 30), 7: ("texture-strength", -1), 8: ("texture-density", 2),
                    9: ("texture-shift", 0.25), 13: ("inside-offset", 0.5)}
        before = explorer.view()
        for row, (_, value) in settings.items():
            self.enter(explorer, BUTTONS + row * ROW, str(value), x=295)
        self.assertEqual(explorer.view(), before | dict(settings.values()))
        explorer.keys("Tab")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[:500], self.picture(self.write("a", explorer.text()))[:500], 0.02)

    def test_colours(self):
        explorer = self.open_controls()
        start = explorer.view()
        self.press(explorer, 170, FIRST_ROW + 2 * ROW)
        self.press(explorer, 250, DENSITY)
        self.press(explorer, 186, DENSITY + ROW)
        view = explorer.view()
        self.assertNotEqual(view["palette"], start["palette"])
        self.assertGreater(view["density"], 4)
        self.assertAlmostEqual(view["offset"], 0.5, delta=0.05)
        self.assertSamePlace(view, start)

    def test_a_slider_takes_a_typed_value(self):
        explorer = self.open_controls()
        for text, density in ("2,125", 2.125), ("nan", 2.125), ("1e9", 16):
            self.enter(explorer, DENSITY, text, x=295)
            self.assertEqual(explorer.view()["density"], density)

    def test_the_inside_and_the_light_show_as_in_a_render(self):
        explorer = self.open_controls("--coloring=relief", "--iterations=100")
        self.enter(explorer, DENSITY + 2 * ROW, "300", x=295)
        self.enter(explorer, DENSITY + 3 * ROW, "70", x=295)
        self.press(explorer, 250, BUTTONS + 2 * ROW)
        self.enter(explorer, BUTTONS + LAYERS + 4 * ROW, "#804020")
        view = explorer.view()
        self.assertEqual((view["light-angle"], view["light-height"], view["inside"]), (300, 70, "#804020"))
        explorer.keys("Tab")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[:500], self.picture(self.write("a", explorer.text()))[:500], 0.02)

    def test_layers_unfold_their_rows_and_show_as_in_a_render(self):
        explorer = self.open_controls("--coloring=bands", "--iterations=100")
        self.press(explorer, 250, BUTTONS)
        layers = {"relief": 2, "highlight": 0.75, "light-angle": 30, "light-height": 60, "outline": 4, "outline-color": "#ff4000"}
        for row, value in enumerate(layers.values(), 2):
            self.enter(explorer, BUTTONS + row * ROW, str(value), x=295)
        self.assertLessEqual(layers.items(), explorer.view().items())
        explorer.keys("Tab")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[:500], self.picture(self.write("a", explorer.text()))[:500], 0.02)

    def test_a_fixed_rate_starts_in_the_same_colours_until_they_are_fitted_again(self):
        explorer = self.open_controls("--re=0", "--im=1", "--zoom=1e6")
        explorer.rest()
        before = explorer.pixels()[:, 340:]
        self.press(explorer, 250, BUTTONS)
        self.press(explorer, 36, BUTTONS + LAYERS + 3 * ROW)
        explorer.rest()
        self.assertGreater(explorer.view()["rate"], 10)
        self.assertLess(median_change(explorer.pixels()[:, 340:], before), 25)
        self.enter(explorer, BUTTONS + LAYERS + 5 * ROW, "700", x=295)
        explorer.rest()
        self.assertEqual(explorer.view()["rate"], 700)
        self.assertLessEqual(median_change(explorer.pixels()[:, 340:], self.picture(self.write("a", explorer.text()))[:, 340:]), 3)
        self.press(explorer, 275, BUTTONS + LAYERS + 2 * ROW)
        self.assertNotIn("rate", explorer.view())

    def stops(self, explorer):
        return [(stop[:7], round(float(stop[8:]), 1)) for stop in explorer.view()["palette"].split()]

    def test_stops_are_added_moved_recoloured_reversed_and_removed(self):
        explorer = self.open_controls("--palette=#000000 #ffffff")
        self.press(explorer, 90, BUTTONS + ROW)  # a palette that is not listed has a swatch of its own
        self.press(explorer, *on_bar(0.2))
        self.enter(explorer, CODE, "#ff0000")
        self.assertEqual(self.stops(explorer), [("#000000", 0), ("#ff0000", 0.2), ("#ffffff", 0.5)])
        explorer.do("mousemove", *on_bar(0.2), "mousedown", 1, "mousemove", *on_bar(0.7))
        wait_until(lambda: self.stops(explorer)[2] == ("#ff0000", 0.7), "the stop to move")
        explorer.do("mouseup", 1)
        self.press(explorer, 266, TOOLS["reverse"])
        self.assertEqual(self.stops(explorer), [("#000000", 0), ("#ff0000", 0.3), ("#ffffff", 0.5)])
        self.press(explorer, *on_bar(0.5))
        self.press(explorer, 266, TOOLS["remove"])
        self.assertEqual(self.stops(explorer), [("#000000", 0), ("#ff0000", 0.3)])
        explorer.keys("ctrl+z")
        self.assertEqual(len(self.stops(explorer)), 3)

    def test_a_gradient_of_ultra_fractal_has_a_handle_for_each_of_its_colours(self):
        self.write("a.ugr", "a {\ngradient:\n index=0 color=0 index=100 color=255 index=200 color=65280 index=300 color=16777215\n}")
        explorer = self.open_controls("--palette", self.folder / "a.ugr")
        before = explorer.view()["palette"].split()
        self.press(explorer, 90, BUTTONS + ROW)
        self.press(explorer, *on_bar(0.26))
        self.assertEqual(explorer.view()["palette"].split(), before)
        self.enter(explorer, CODE, "#0000c8")
        after = explorer.view()["palette"].split()
        self.assertEqual(after[:200:50], ["#000000", "#000064", "#0000c8", "#008064"])
        self.assertEqual(after[200:], before[200:])
        explorer.do("mousemove", *on_bar(0.25), "mousedown", 1, "mousemove", *on_bar(0.4))
        wait_until(lambda: "#0000c8" in explorer.view()["palette"].split()[158:163], "the handle to move")
        explorer.do("mouseup", 1)

    def test_a_random_palette_is_saved_listed_and_deleted(self):
        explorer = self.open_controls()
        self.press(explorer, 90, BUTTONS)
        self.press(explorer, 266, TOOLS["random"])
        self.enter(explorer, NAME, "Ember")
        explorer.wait_to_say("built-in")
        self.enter(explorer, NAME, "my own")
        colors = explorer.view()["palette"]
        self.assertEqual(self.location("--palette=my own")["palette"], colors)
        explorer.keys("p")
        self.assertEqual(explorer.view()["palette"], "dawn")
        explorer.keys("shift+p")
        self.assertEqual(explorer.view()["palette"], colors)
        for _ in "delete", "confirm":
            self.location("--palette=my own")
            self.press(explorer, 173, NAME + ROW)
        explorer.text()
        self.fails("location", "--palette=my own", saying="is not one of")
