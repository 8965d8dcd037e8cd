"""Colours stay on the fractal while the view moves, and go with everything that is saved."""
from cli.color_test import VALLEY, median_change
from cli.support import read_picture
from window.desktop import WindowTest


class SteadinessTest(WindowTest):
    def resting_text(self, explorer):
        explorer.rest()
        return explorer.text()

    def painted(self, text, colors_of=None):
        """A small picture of the location, in its own mapping or in another's."""
        mapping = self.location(self.write("colors.mscope", colors_of or text))["mapping"]
        return self.picture(self.write("view.mscope", text), "--size=64x48", "--mapping", mapping)

    def test_a_location_without_a_mapping_has_the_colours_of_a_render(self):
        for coloring in "smooth", "histogram":
            view = [*VALLEY, "--coloring", coloring]
            explorer = self.explore(*view)
            explorer.keys("s")
            shot = read_picture(explorer.saved())
            self.assertLessEqual(median_change(shot, self.picture(*view, "--size=320x240")), 3)
            explorer.quit()

    def test_a_pan_changes_no_colour_and_a_notch_few(self):
        explorer = self.explore(*VALLEY)
        texts = [self.resting_text(explorer)]
        explorer.drag((100, 100), (101, 100))
        explorer.drag((100, 100), (190, 130))
        texts.append(self.resting_text(explorer))
        self.assertEqual(median_change(self.painted(texts[1]), self.painted(texts[1], texts[0])), 0)
        for notches in [1] * 4 + [-1] * 2:
            explorer.wheel(notches)
            texts.append(self.resting_text(explorer))
            self.assertLess(median_change(self.painted(texts[-1]), self.painted(texts[-1], texts[-2])), 40)
        explorer.keys("s")
        path = explorer.saved()
        self.assertEqual(self.location(path), self.location(self.write("copied.mscope", texts[-1])))
        self.assertLessEqual(median_change(explorer.pixels()[:150], self.picture(path)[:150]), 3)

    def test_a_dive_of_a_hundred_decades_is_neither_flat_nor_noisy(self):
        explorer = self.explore("--re=0", "--im=1", size="160x120")
        explorer.rest()
        for _ in range(10):
            explorer.keys(*["plus"] * 67)
            picture = self.painted(self.resting_text(explorer)).astype(int)
            self.assertGreater(picture.std(axis=(0, 1)).sum(), 40)
            self.assertLess(median_change(picture[1:], picture[:-1]), 40)
        self.assertGreater(float(explorer.view()["zoom"]), 1e100)

    def test_lock_and_fit_and_their_undoing(self):
        explorer = self.explore(*VALLEY[:2], "--zoom=2")
        first = self.resting_text(explorer)
        explorer.keys("l", *["plus"] * 24)
        locked = self.resting_text(explorer)
        self.assertEqual(median_change(self.painted(locked), self.painted(locked, first)), 0)
        explorer.keys("f")
        fitted = self.resting_text(explorer)
        plain = self.picture(self.write("plain.mscope", fitted), "--size=64x48", "--mapping=auto")
        self.assertEqual(median_change(self.painted(fitted), plain), 0)
        self.assertGreater(median_change(self.painted(locked), plain), 40)
        explorer.keys("ctrl+z")
        self.assertEqual(self.resting_text(explorer), locked)

    def test_a_pasted_location_keeps_its_mapping_and_a_plain_one_drops_it(self):
        explorer = self.explore(*VALLEY)
        first = self.resting_text(explorer)
        odd = self.run_program("location", *VALLEY, "--zoom=3e4", "--size=320x240", "--inside=#ffffff",
                               "--mapping=base 0 scale 9000 turn 0.5 knee 1").stdout.decode()
        explorer.paste(odd)
        self.assertEqual(self.resting_text(explorer), odd)
        explorer.paste(self.run_program("location", *VALLEY).stdout.decode())
        self.assertEqual(self.resting_text(explorer), first)

    def test_a_palette_and_a_colouring_are_each_a_step_back(self):
        explorer = self.explore(*VALLEY)
        explorer.paste('palette = "#102040 #f0c040"')
        views = [explorer.view()]
        for key in "p", "c", "c":
            explorer.keys(key)
            views.append(explorer.view())
        explorer.rest()
        for view in reversed(views[:-1]):
            explorer.keys("ctrl+z")
            explorer.rest()
            self.assertEqual(explorer.view(), view)
        self.assertEqual(views[0]["palette"], "#102040 #f0c040")
