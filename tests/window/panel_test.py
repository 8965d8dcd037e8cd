"""The panel's page of the view."""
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

    def test_a_pasted_limit_keeps_the_place(self):
        explorer = self.explore(place("triple"))
        before = explorer.view()
        explorer.paste("iterations = 500")
        self.assertEqual(explorer.view(), {**before, "iterations": 500})
