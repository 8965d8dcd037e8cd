"""The panel's page of the formula."""
import numpy

from window.desktop import share_apart
from window.panel import PanelCase

NOVA_TILE, STEP, FIRST_PARAMETER, BESIDE_PANEL = (200, 84), (280, 300), 333, (385, 500)
PICTURE = slice(0, 560), slice(345, 400)


class FormulaPageTest(PanelCase):
    def type_at_end(self, explorer, text):
        self.press(explorer, *STEP)
        explorer.do("type", "--delay", 2, "--", text)
        explorer.click(*BESIDE_PANEL)

    def test_the_view_follows_the_text_and_keeps_the_last_that_made_sense(self):
        explorer = self.open_page("formula")
        self.type_at_end(explorer, " + z^3")
        self.assertEqual(explorer.view()["formula"], "z^2 + c + z^3")
        self.assertIn("double", explorer.rest())
        picture = explorer.pixels()
        self.assertSamePicture(picture[PICTURE], self.picture(self.write("view.mscope", explorer.text()))[PICTURE])

        self.type_at_end(explorer, "*k")
        self.assertEqual(explorer.view()["formula"], "z^2 + c + z^3")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[PICTURE], picture[PICTURE])
        field = explorer.pixels()[270:315, 24:324].astype(int)
        self.assertTrue((numpy.abs(field - (255, 146, 128)).max(axis=2) < 8).any(), "the mistake is not underlined")

        self.press(explorer, 170, 497)
        view = explorer.view()
        self.assertEqual((view["formula"], view["param"]), ("z^2 + c + z^3*k", "k = 1"))
        explorer.keys("ctrl+z", "ctrl+z")
        self.assertEqual(explorer.view()["formula"], "mandelbrot")

        self.press(explorer, *STEP)
        explorer.keys("ctrl+a")
        explorer.do("type", "--delay", 2, "spider")
        explorer.click(*BESIDE_PANEL)
        self.press(explorer, 170, 497)
        self.assertEqual(explorer.view()["param"], "d = 2")

    def test_a_tile_brings_its_formula_and_a_parameter_is_dragged_or_typed(self):
        explorer = self.open_page("formula", "--julia=0,1", "--palette=grey")
        self.press(explorer, *NOVA_TILE)
        named = self.location("--formula=nova", f"--size={self.SIZE}")
        self.assertEqual(explorer.view(), {key: value for key, value in named.items() if key != "format"})
        explorer.drag((90, FIRST_PARAMETER), (190, FIRST_PARAMETER))
        explorer.text()
        explorer.drag((150, FIRST_PARAMETER), (100, FIRST_PARAMETER))
        self.assertEqual(explorer.view()["param"], "p = 3.5 - 0.25i; a = 1")
        self.enter(explorer, FIRST_PARAMETER + 32, "2/3", x=250)
        self.enter(explorer, FIRST_PARAMETER, "z", x=250)
        explorer.wait_to_say("unknown name z")
        self.assertEqual(explorer.view()["param"], "p = 3.5 - 0.25i; a = 2/3")

    def test_paints_are_shown_as_a_render_has_them(self):
        explorer = self.explore("--paint=arg(z)/(2pi) + 0.3", "--paint-inside=re(c)", "--iterations=20", "--density=2")
        explorer.rest_with_title("gpu")
        self.assertShowsItsLocation(explorer, share=0.02)
        explorer.paste("format = 3\nformula = 'newton'")
        self.assertShowsItsLocation(explorer, share=0.02)

    def test_a_blank_picture_gets_a_hint(self):
        explorer = self.explore("--formula=z^2 + c/z")
        explorer.rest()
        middle = explorer.pixels()[90:150]
        self.assertGreater(share_apart(middle, explorer.pixels()[5, 5]), 0.02)
