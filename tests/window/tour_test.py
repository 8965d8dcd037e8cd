"""The card on which a tour is made."""
import tomllib

from cli.tour_test import smooth_distance, tour_text
from cli.video_test import probe
from window.desktop import CLEAR, wait_until
from window.panel import ROW, PanelCase

LEFT, MIDDLE, RIGHT = 420, 530, 630  # of the card
PLAYER_ROW, FIRST_STOP = 69, 133


def rows(stops):
    """Below a list of so many stops."""
    first = FIRST_STOP + stops * ROW
    return {"rotation": first, "order": first + 2 * ROW, "files": first + 3 * ROW + 8, "undo": first + 4 * ROW + 8}


class TourTest(PanelCase):
    SIZE = "700x480"

    def saved_stops(self, explorer, stops, name):
        self.press(explorer, MIDDLE, rows(stops)["files"])
        explorer.do("type", "--delay", 2, f"{self.folder}/{name}.toml")
        explorer.keys("Return")
        return tomllib.loads(explorer.saved().read_text())["stop"]

    def test_stops_are_added_edited_saved_and_kept(self):
        explorer = self.explore("--re=0", "--im=1", "--zoom=100", "--iterations=30", size=self.SIZE)
        explorer.keys("t")
        for keys in [], ["Down"], ["j"], ["j"]:
            explorer.keys("shift", *keys)
            self.press(explorer, LEFT, PLAYER_ROW)
        explorer.wait_to_say("Not added: the stops cannot be joined")
        self.enter(explorer, rows(3)["rotation"], "720", x=MIDDLE)
        self.enter(explorer, FIRST_STOP + ROW, "5", x=570)
        self.press(explorer, 490, rows(3)["order"])  # down
        stops = self.saved_stops(explorer, 3, "first")
        self.assertEqual([(stop["time"], "im" in stop, stop.get("rotate")) for stop in stops],
                         [(0, True, 0), (5, True, 720), (8, False, 0)])
        self.press(explorer, RIGHT, rows(3)["order"])  # remove
        self.press(explorer, LEFT, rows(2)["undo"])
        explorer.text()
        explorer.quit()
        explorer = self.explore("--iterations=30", size=self.SIZE)
        explorer.keys("t")
        self.assertEqual(self.saved_stops(explorer, 3, "again"), stops)

    def test_a_dropped_video_plays_in_its_colours_and_is_exported(self):
        tour = self.write("tour.toml", tour_text({"time": 0, "re": "0", "im": "1"},
                                                 {"time": 1, "zoom": 1e5, "rotate": 90, "offset": 0.5},
                                                 size="70x48", iterations=60, fps=4))
        self.run_program("video", tour, "-o", "frames/")
        self.run_program("join", "frames", "-o", "a.mkv")
        explorer = self.explore("--iterations=30", size=self.SIZE)
        explorer.drop(self.folder / "a.mkv")
        wait_until(lambda: explorer.view()["iterations"] == 60, "the first stop")
        self.press(explorer, RIGHT, PLAYER_ROW)
        wait_until(lambda: explorer.view()["zoom"] == "100000", "the last stop")
        frame = self.folder / "frames/frame-000002.png"
        expected = self.picture(frame, f"--size={self.SIZE}")[CLEAR, :300]

        def shows_the_frame():
            self.enter(explorer, PLAYER_ROW + ROW, "0.333333333", x=650)
            explorer.rest()
            return smooth_distance(explorer.pixels()[CLEAR, :300], expected) < 3
        wait_until(shows_the_frame, "the video's colours")
        self.press(explorer, RIGHT, rows(2)["files"])
        self.press(explorer, 90, 307)
        stream = probe(explorer.saved())
        self.assertEqual((stream["width"], stream["nb_frames"]), (70, "4"))
