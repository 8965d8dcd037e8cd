"""The panel, and what is kept between runs. Its rows are of a fixed height, whatever the font."""
from window.desktop import PLACES, WindowTest, place, read_picture, wait_until

TABS = {"view": 60, "colour": 135, "places": 210, "export": 285}
TAB_ROW, FIRST_ROW, ROW, LIST_ROW = 37, 75, 32, 28
FIELDS = {"re": FIRST_ROW, "im": FIRST_ROW + ROW, "zoom": FIRST_ROW + 2 * ROW, "iterations": 277}


class PanelTest(WindowTest):
    def open_page(self, page, *arguments):
        explorer = self.explore(*arguments, size="400x640")
        explorer.keys("Tab")
        self.press(explorer, TABS[page], TAB_ROW)
        return explorer

    def press(self, explorer, x, y):
        explorer.text()
        explorer.click(x, y)

    def enter(self, explorer, y, text, key="Return", x=200):
        self.press(explorer, x, y)
        explorer.do("type", "--delay", 2, "--", text)
        explorer.keys(key)

    def bookmarks(self):
        return sorted((self.folder / ".local/share/mandelscope/bookmarks").glob("*"))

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

    def test_colours(self):
        explorer = self.open_page("colour")
        start = explorer.view()
        self.press(explorer, 170, FIRST_ROW + ROW)
        self.press(explorer, 250, 277)
        self.press(explorer, 186, 277 + ROW)
        view = explorer.view()
        self.assertNotEqual(view["palette"], start["palette"])
        self.assertGreater(view["density"], 4)
        self.assertAlmostEqual(view["offset"], 0.5, delta=0.05)
        self.assertSamePlace(view, start)

    def test_a_slider_takes_a_typed_value(self):
        explorer = self.open_page("colour")
        for text, density in ("2,125", 2.125), ("nan", 2.125), ("1e9", 16):
            self.enter(explorer, 277, text, x=295)
            self.assertEqual(explorer.view()["density"], density)

    def test_export_has_the_windows_framing(self):
        explorer = self.open_page("export", place("elephant"))
        self.enter(explorer, FIRST_ROW + ROW, "100")
        self.press(explorer, 90, 275)
        path = explorer.saved()
        self.assertEqual(read_picture(path).shape, (160, 100, 3))
        self.assertSamePlace(self.location(path), explorer.view())

    def test_an_export_can_be_cancelled(self):
        explorer = self.open_page("export", "--zoom=1e3", "--re=-0.745", "--im=0.11")
        self.enter(explorer, FIRST_ROW + ROW, "50000")
        self.press(explorer, 90, 275)
        explorer.keys("Escape", "Escape")  # the first closes the panel, and the second must not quit
        self.press(explorer, 330, 35)
        explorer.keys("Tab")
        self.enter(explorer, FIRST_ROW + ROW, "10")
        wait_until(lambda: self.press(explorer, 90, 275) or "Saved" in explorer.said(), "the next export")
        self.assertNotIn("Not saved", explorer.said())
        self.assertTrue(all(name.endswith("-10x16.png") for name in self.names() if name[0] != "."))

    def test_every_place_is_listed_and_has_a_picture(self):
        explorer = self.open_page("places")
        for index, path in enumerate(PLACES):
            with self.subTest(path.name):
                self.press(explorer, 100, FIRST_ROW + index * LIST_ROW)
                self.assertSamePlace(explorer.view(), self.location(path))
                self.assertGreater(len(set(self.counts(path, "--size=32x18").flat)), 20)

    def test_a_flight_arrives(self):
        explorer = self.open_page("places", place("island"), "--zoom=60")
        self.press(explorer, 100, FIRST_ROW + PLACES.index(place("island")) * LIST_ROW)
        explorer.keys("Tab")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[:500], self.picture(place("island"), "--size=400x640")[:500], 0.01)

    def test_bookmarks_of_two_windows_are_all_kept(self):
        first = self.explore(place("triple"))
        first.keys("b", "b")
        kept = first.view()
        second = self.open_page("places")
        second.keys("b")
        second.text()
        self.assertEqual(sorted(float(self.location(path)["zoom"]) > 100 for path in self.bookmarks()), [0, 1, 1])

        oldest = self.bookmarks()[0].rename(self.bookmarks()[0].with_name("z.mscope"))
        row = FIRST_ROW + len(PLACES) * LIST_ROW + 94
        self.press(second, 100, row)
        self.assertSamePlace(second.view(), kept)
        for _ in "remove", "confirm":
            self.assertTrue(oldest.exists())
            self.press(second, 312, row)
        second.text()
        self.assertEqual((oldest.exists(), len(self.bookmarks())), (False, 2))

    def test_enter_in_the_name_makes_a_bookmark(self):
        explorer = self.open_page("places")
        self.enter(explorer, FIRST_ROW + len(PLACES) * LIST_ROW + 30, "dear place")
        self.assertEqual([path.stem for path in wait_until(self.bookmarks, "the bookmark")], ["dear place"])

    def test_a_pasted_limit_keeps_the_place(self):
        explorer = self.explore(place("triple"))
        before = explorer.view()
        explorer.paste("iterations = 500")
        self.assertEqual(explorer.view(), {**before, "iterations": 500})

    def test_the_last_view_is_offered_again(self):
        explorer = self.explore(place("cameo"))
        left = explorer.view()
        for _ in "after it", "in the next run":  # a glance at the home view does not displace it
            explorer.keys("Home", "plus", "Left")
            explorer.quit()
            explorer = self.explore()
        explorer.quit()
        explorer = self.open_page("places")
        self.press(explorer, 100, FIRST_ROW)
        self.assertSamePlace(explorer.view(), left)
