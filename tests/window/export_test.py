"""Exports, videos, Open and Save as."""
from cli.color_test import median_change
from cli.video_test import probe
from cli.support import read_picture
from window.desktop import place, wait_until
from window.panel import FIRST_ROW, ROW, PanelCase


class ExportTest(PanelCase):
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

    def test_a_preset_has_its_size_and_is_the_frame_that_is_shown(self):
        explorer = self.open_page("export", "--re=0", "--im=1", "--zoom=1e3")
        explorer.keys("Tab")
        explorer.rest()
        plain = explorer.pixels()
        explorer.keys("Tab")
        self.press(explorer, 60, FIRST_ROW)
        top, bottom = 208, 433  # of 16:9 in 400x640
        wait_until(lambda: explorer.pixels()[:top - 2, 345:].max() < 90, "the frame")
        self.assertSamePicture(explorer.pixels()[top + 2:bottom - 2, 345:-2], plain[top + 2:bottom - 2, 345:-2])
        self.press(explorer, 90, 275)
        path = explorer.saved()
        self.assertEqual(read_picture(path).shape, (1080, 1920, 3))
        self.assertLess(median_change(self.picture(path, "--size=400x225"), plain[top:bottom]), 25)

    def test_a_video(self):
        explorer = self.open_page("export", "--re=0", "--im=1", "--zoom=100")
        self.enter(explorer, FIRST_ROW + ROW, "40")
        self.press(explorer, 200, 203)
        self.press(explorer, 200, 203 + 117)
        self.enter(explorer, 235, "1", x=295)
        self.press(explorer, 90, 307)
        stream = probe(explorer.saved())
        self.assertEqual((stream["width"], stream["height"], stream["nb_frames"]), (40, 64, "30"))

    def test_print_and_raw_pictures(self):
        explorer = self.open_page("export", "--bits=16", "--dpi=150", "--iterations=50")
        self.enter(explorer, FIRST_ROW + ROW, "40")
        self.enter(explorer, 267, "600")
        explorer.text()
        explorer.quit()
        explorer = self.open_page("export", "--iterations=50")
        self.press(explorer, 90, 332)
        path = explorer.saved()
        self.assertEqual((path.read_bytes()[24], self.location(path)["dpi"]), (16, 600))
        self.press(explorer, 200, 203)
        self.press(explorer, 200, 203 + 95)
        self.press(explorer, 90, 275)
        raw = explorer.saved(2)
        self.assertEqual(raw.suffix, ".exr")
        self.assertSamePicture(self.picture(raw), read_picture(path), 0.02)

    def test_the_settings_are_remembered(self):
        explorer = self.open_page("export")
        self.press(explorer, 36, FIRST_ROW + 3 * ROW)
        self.enter(explorer, FIRST_ROW + ROW, "48")
        self.enter(explorer, FIRST_ROW + 2 * ROW, "20")
        self.press(explorer, 200, 203)
        self.press(explorer, 200, 203 + 51)
        explorer.text()
        explorer.quit()
        explorer = self.open_page("export")
        self.press(explorer, 90, 275)
        path = explorer.saved()
        self.assertEqual((path.suffix, self.location(path)["size"]), (".jpg", "48x20"))

    def test_an_opened_picture_is_shown_whole_and_exports_as_itself(self):
        original = self.folder / "wide.png"
        self.run_program("render", place("elephant"), "--size=210x70", "--coloring=histogram", "-o", original)
        width = 3 / float(self.location(original)["zoom"])

        def check(explorer, window_shape):
            self.assertAlmostEqual(window_shape / float(explorer.view()["zoom"]) / width, 1)
            explorer.rest()
            self.press(explorer, 90, 275)
            path = explorer.saved()
            self.assertEqual(self.location(path), self.location(original))
            self.assertSamePicture(read_picture(path), read_picture(original), 0)
            explorer.quit()

        explorer = self.open_page("export", samples=2)
        explorer.drop(original)
        check(explorer, 400 / 640)
        explorer = self.open_page("export", original, samples=None)
        explorer.do("windowsize", "--sync", explorer.window, 360, 480)
        check(explorer, 360 / 480)

    def name_file(self, explorer, key, name):
        explorer.rest()
        explorer.keys(key)
        explorer.do("type", "--delay", 2, "--", name)
        explorer.keys("Return")

    def test_save_as_asks_before_it_replaces(self):
        explorer = self.explore(place("elephant"), size="400x640")
        self.name_file(explorer, "ctrl+s", "a.kfr")
        self.assertSamePlace(self.location(explorer.saved()), explorer.view())
        older = self.write("b.mscope", "precious")
        self.name_file(explorer, "ctrl+s", "b.mscope")
        text = explorer.text()
        self.assertEqual(older.read_text(), "precious")
        self.press(explorer, 90, FIRST_ROW + ROW)
        self.assertEqual(explorer.saved(2).read_text(), text)
        self.name_file(explorer, "ctrl+s", "c.docx")
        explorer.wait_to_say("Not saved")

    def test_a_name_without_an_extension_is_a_location(self):
        explorer = self.explore(place("elephant"), size="400x640")
        view = explorer.view()
        for number, name in enumerate(["plain", "spiral 1.5e10", "St. Elmo"], 1):
            self.name_file(explorer, "ctrl+s", name)
            self.assertEqual(explorer.saved(number).name, name + ".mscope")
        explorer.keys("Home")
        self.name_file(explorer, "ctrl+o", "plain")
        self.assertSamePlace(explorer.view(), view)
        older = self.write("older.mscope", "precious")
        self.name_file(explorer, "ctrl+s", "older")
        explorer.text()
        self.assertEqual(older.read_text(), "precious")

    def test_open_by_name_and_from_the_list(self):
        (self.folder / "deep").mkdir()
        self.write("deep/a.mscope", place("triple").read_bytes())
        explorer = self.explore(size="400x640")
        self.name_file(explorer, "ctrl+o", place("elephant"))
        self.assertSamePlace(explorer.view(), self.location(place("elephant")))
        self.name_file(explorer, "ctrl+o", "missing")
        explorer.wait_to_say("Not opened")
        for _ in "the folder", "its file":
            self.press(explorer, 100, 188)
        self.assertSamePlace(explorer.view(), self.location(place("triple")))
