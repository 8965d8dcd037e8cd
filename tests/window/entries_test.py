"""A file of many entries, and Fractint's pictures in the window."""
from cli.support import FIXTURES
from window.desktop import wait_until
from window.panel import PanelCase

FILE = FIXTURES / "foreign/formulas.par"
SMOOTH = 105, 615


def tile(index):
    return 95 + 150 * (index % 2), 130 + 96 * (index // 2)


class EntriesTest(PanelCase):
    def test_a_dropped_file_offers_its_entries(self):
        explorer = self.explore(size=self.SIZE)
        explorer.drop(FILE)
        self.assertSamePlace(explorer.view(), self.location(FILE, f"--size={self.SIZE}"))
        x, y = tile(0)
        wait_until(lambda: len(set(explorer.pixels()[y - 30:y + 20, x - 60:x + 60].flat)) > 30, "a thumbnail")
        self.press(explorer, *tile(1))
        second = explorer.view()
        self.assertSamePlace(second, self.location(FILE, "--entry=second", f"--size={self.SIZE}"))
        self.press(explorer, *tile(2))
        explorer.wait_to_say("whitesq depends on the screen")
        self.assertEqual(explorer.view(), second)

    def test_one_click_smooths_the_bands(self):
        explorer = self.explore(FILE, "--entry=Twin", size=self.SIZE)
        self.assertShowsItsLocation(explorer, 0.02)
        self.press(explorer, *SMOOTH)
        smoothed = explorer.view()
        self.assertIn("bands = 0", smoothed["param"])
        self.assertShowsItsLocation(explorer, 0.02)
        explorer.do("windowsize", explorer.window, 200, 150)
        wait_until(lambda: float(explorer.view()["zoom"]) > float(smoothed["zoom"]), "its frame to fill the window")

    def test_a_narrower_window_still_shows_the_whole_frame(self):
        explorer = self.explore(FILE, "--entry=second", size="400x300")
        explorer.do("windowsize", explorer.window, 200, 300)
        wait_until(lambda: explorer.view()["zoom"] == "0.5", "the zoom")
