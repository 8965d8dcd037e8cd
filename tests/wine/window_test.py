"""The Windows program's window."""
import os
import shutil
from pathlib import Path

from cli.support import PROGRAM, read_picture, wait_until
from window.desktop import WindowTest, place

DROP_FILE = Path(PROGRAM).parents[1] / "build/tests/window/drop_file"
CLEAR = slice(0, 130)  # the rows above the messages and the status line


class WineWindowTest(WindowTest):
    def setUp(self):
        super().setUp()
        self.user = next(Path(os.environ["MANDELSCOPE_CACHE"]).glob("windows/wine/drive_c/users/*/AppData")).parent
        for ours in self.user.glob("AppData/*/Mandelscope"):
            shutil.rmtree(ours)

    def test_it_shows_takes_and_keeps_views(self):
        explorer = self.explore(place("cameo"))
        explorer.keys("F1", "F1")  # away with the hint
        explorer.wheel(2)
        explorer.point(100, 200)  # Wine draws a pointer into the picture
        explorer.rest()
        expected = self.picture(self.write("view.mscope", explorer.text()))
        self.assertSamePicture(explorer.pixels()[CLEAR], expected[CLEAR])

        explorer.paste('re = "-0.75"\r\nim = "0.125"\r\nzoom = "50"')
        self.assertEqual(explorer.view()["im"], "0.125")
        dropped = self.write("Ωμέγα 曼.mscope", 're = "0.25"\nim = "0.5"\nzoom = "800"\n')
        self.desktop.run(DROP_FILE, explorer.window, dropped, check=True)
        wait_until(lambda: explorer.view()["im"] == "0.5", "the drop")

        older = set((self.user / "Pictures").iterdir())
        explorer.keys("ctrl+alt+q", "b", "s")  # the first is how AltGr+Q, a German @, arrives
        explorer.wait_to_say("Saved C:")
        shot = wait_until(lambda: set((self.user / "Pictures").glob("*.png")) - older, "the screenshot").pop()
        self.addCleanup(shot.unlink)
        self.assertEqual(read_picture(shot).shape, (240, 320, 3))
        explorer.quit()
        for kept in "Roaming/Mandelscope/bookmarks/*.mscope", "Local/Mandelscope/last-view.mscope":
            self.assertIn('im = "0.5"', next(self.user.glob(f"AppData/{kept}")).read_text())
