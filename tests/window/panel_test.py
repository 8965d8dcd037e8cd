"""The panel's page of the view."""
import os
from unittest import mock

from cli.support import wait_until
from window.desktop import place
from window.panel import FIRST_ROW, ROW, PanelCase

FIELDS = {"re": FIRST_ROW, "im": FIRST_ROW + ROW, "zoom": FIRST_ROW + 2 * ROW, "iterations": 277}


class PanelTest(PanelCase):
    def test_fields_keep_every_digit_and_typing_moves_nothing(self):
        explorer = self.open_page("view")
        digits = "-0.75000000000000000000000000000000000000000000123456789"
        for name, text in ("re", digits), ("zoom", "1e+6"), ("iterations", "1,500"):
            self.enter(explorer, FIELDS[name], text)
        view = explorer.view()
        self.assertEqual((view["re"], view["im"], float(view["zoom"]), view["iterations"]), (digits, "0", 1e6, 1500))

        self.enter(explorer, FIELDS["im"], "+++ ,.[]pjs")
        explorer.wait_to_say("Not changed: im")
        self.enter(explorer, FIELDS["zoom"], "5", key="Escape")
        explorer.wheel(2)
        self.assertEqual(explorer.view(), view)

    def test_a_formula_from_the_list(self):
        explorer = self.open_page("view")
        self.press(explorer, 200, 351)
        self.press(explorer, 200, 351 + 73)
        self.assertEqual(explorer.view()["formula"], "tricorn")

    def test_a_hybrid_is_edited_as_a_list(self):
        def choose(x, y, entry):
            self.press(explorer, x, y)
            self.press(explorer, x, y + 29 + 22 * entry)

        explorer = self.open_page("view")
        choose(200, 351, 7)
        self.assertEqual(explorer.view()["formula"], "mandelbrot,burning-ship")
        self.press(explorer, 170, 351 + 3 * ROW)
        choose(100, 351 + ROW, 5)
        choose(220, 351 + 2 * ROW, 1)
        self.assertEqual(explorer.view()["formula"], "celtic,burning-ship^3,mandelbrot")
        self.press(explorer, 278, 351 + 3 * ROW)
        self.press(explorer, 310, 351 + ROW)
        self.assertEqual(explorer.view()["formula"], "mandelbrot,burning-ship^3")

    def test_stretch_is_set_by_hand(self):
        self.SIZE = "400x760"
        explorer = self.open_page("view")
        self.press(explorer, 280, 445)
        self.enter(explorer, 549, "12.5", x=295)
        self.enter(explorer, 549 + ROW, "-40", x=295)
        view = explorer.view()
        self.assertEqual((view["stretch"], view["stretch-angle"]), (12.5, -40))

    def test_the_gpu_helps_at_depth_once_asked_and_unless_it_is_software(self):
        deep = "--re=0", "--im=1", "--zoom=1e30"
        self.SIZE = "400x760"
        explorer = self.open_page("view", *deep)
        self.press(explorer, 280, 445)
        self.press(explorer, 40, 549 + 3 * ROW)
        wait_until(lambda: any(self.folder.rglob("gpu-helps")), "the switch to be remembered")
        self.assertRegex(explorer.rest(), "perturb$")
        explorer.quit()

        with mock.patch.dict(os.environ, force_gl_renderer="A real card"):
            explorer = self.explore(*deep)
        explorer.rest_with_title("perturb+gpu")
        self.assertShowsItsLocation(explorer)

    def test_the_panel_and_the_help_fit_a_small_window(self):
        explorer = self.explore("--re=-0.1", "--zoom=100", size="300x220")  # all black
        explorer.rest()
        for keys in ["Tab"], ["Tab", "F1"]:
            explorer.keys(*keys)
            explorer.rest()
            drawn = explorer.pixels().any(axis=2)
            self.assertGreater(drawn.mean(), 0.6)
            self.assertFalse(drawn[:, :2].any() or drawn[:, -2:].any() or drawn[:2].any() or drawn[-2:].any())

    def test_the_mouse_opens_and_closes_the_panel(self):
        explorer = self.explore(size=self.SIZE)
        for typed, zoom in ("3", 3), ("5", 3):
            self.press(explorer, 40, 614)
            self.enter(explorer, FIELDS["zoom"], typed)
            self.assertEqual(float(explorer.view()["zoom"]), zoom)

    def test_all_of_the_help_shows_at_800x600(self):
        explorer = self.explore("--re=-0.1", "--zoom=100", size="800x600")  # all black
        explorer.keys("i")
        self.press(explorer, 98, 574)
        explorer.point(400, 200)
        explorer.rest()
        unscrolled = explorer.pixels()[:480]
        self.assertGreater(unscrolled.any(axis=2).mean(), 0.8)
        explorer.wheel(-5)
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[:480], unscrolled, 0)

    def test_a_pasted_limit_keeps_the_place(self):
        explorer = self.explore(place("triple"))
        before = explorer.view()
        explorer.paste("iterations = 500")
        self.assertEqual(explorer.view(), {**before, "iterations": 500})
