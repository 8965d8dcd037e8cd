"""The Windows program's window."""
import os
import shutil
import subprocess
from pathlib import Path

from cli.support import PROGRAM, read_picture, wait_until
from window.desktop import WindowTest, place
from wine.command_test import WINE

DROP_FILE = Path(PROGRAM).parents[1] / "build/tests/window/drop_file"
CLEAR = slice(0, 130)  # the rows above the messages and the status line


class WineWindowTest(WindowTest):
    def setUp(self):
        super().setUp()
        self.user = next(Path(os.environ["MANDELSCOPE_CACHE"]).glob("windows/wine/drive_c/users/*/AppData")).parent
        for ours in self.user.glob("AppData/*/Mandelscope"):
            shutil.rmtree(ours)

    def test_it_shows_takes_and_keeps_views(self):
        explorer = self.explore(place("galaxies"))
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

    def start_on_wines_desktop(self, *command):
        """There Wine manages the windows, and so can minimise one."""
        quietly = {"env": self.desktop.environment(self.folder), "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.enterContext(subprocess.Popen([WINE, "explorer", "/desktop=test,800x600", *command], **quietly))
        self.addCleanup(subprocess.run, [WINE, "wineboot", "--kill"], **quietly)

    def test_full_screen_makes_way_for_another_program(self):
        def is_green(x, y):
            return (self.desktop.frame()[y, x, :3] == (0, 255, 0)).all()
        self.start_on_wines_desktop(f"Z:{PROGRAM}.exe", "--size=320x240", "--re=2", "--zoom=100", "--palette=#00ff00,#00ff00")
        wait_until(lambda: is_green(150, 100), "the window")
        self.desktop.run("xdotool", "mousemove", 150, 100, "click", 1, "key", "F11")
        wait_until(lambda: is_green(790, 300), "full screen")
        self.start_on_wines_desktop("notepad")
        wait_until(lambda: not is_green(790, 300), "it to make way")
