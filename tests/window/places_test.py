"""Places, bookmarks and their thumbnails, and what is kept between runs."""
import shutil
import time

from cli.color_test import median_change
from window.desktop import PLACES, place, wait_until
from window.panel import FIRST_ROW, ROW, TAB_ROW, TABS, PanelCase

NAME = FIRST_ROW
FIRST_BOOKMARK, BOOKMARK_HEIGHT = NAME + 62, 56
THREE = {name: f'# {name}\nformat = 1\nzoom = "2"\niterations = 20\n' for name in "abc"}
BARE = 15, 18, 28  # the window's colour where it has nothing to show


def tile(index):
    """While there are no bookmarks."""
    return 72 + 101 * (index % 3), 164 + 66 * (index // 3)


class PlacesTest(PanelCase):
    SIZE = "400x760"

    def bookmarks(self):
        return sorted((self.folder / ".local/share/mandelscope/bookmarks").glob("*"))

    def with_bookmarks(self, texts, *arguments):
        folder = self.folder / ".local/share/mandelscope/bookmarks"
        folder.mkdir(parents=True)
        for name, text in texts.items():
            (folder / f"{name}.mscope").write_text(text)
        return self.open_page("places", *arguments)

    def test_every_place_is_listed_and_has_a_picture(self):
        explorer = self.open_page("places")
        for index, path in enumerate(PLACES):
            with self.subTest(path.name):
                self.press(explorer, *tile(index))
                self.assertSamePlace(explorer.view(), self.location(path))
                self.assertGreater(len(set(self.counts(path, "--size=32x18").flat)), 20)

    def test_a_flight_arrives(self):
        explorer = self.open_page("places", place("island"), "--zoom=60")
        self.press(explorer, *tile(PLACES.index(place("island"))))
        explorer.keys("Tab")
        explorer.rest()
        self.assertSamePicture(explorer.pixels()[:500], self.picture(place("island"), "--size=400x760")[:500], 0.01)

    def test_a_flight_that_outruns_its_pictures_leaves_no_part_of_the_window_bare(self):
        """Nothing of the way can be computed, so it comes to the end of what was known before."""
        text = 'format = 1\nre = "0.25"\nzoom = "1"\niterations = 1000000000000000\n'
        explorer = self.with_bookmarks({"endless": text}, "--re=0.25", "--zoom=1e4", "--iterations=500", "--exact")
        explorer.rest()
        self.press(explorer, 150, FIRST_BOOKMARK)
        explorer.keys("Tab")
        self.assertEqual(explorer.view()["zoom"], "1")
        screen = self.desktop.frame()[:600:8, :400:8, 2::-1]
        for _ in range(100):
            self.assertLess((screen == BARE).all(axis=2).mean(), 0.02)
            time.sleep(0.02)

    def test_bookmarks_of_two_windows_are_all_kept(self):
        first = self.explore(place("triple"))
        first.keys("b", "b")
        kept = first.view()
        second = self.open_page("places")
        second.keys("b")
        second.text()
        self.assertEqual(sorted(float(self.location(path)["zoom"]) > 100 for path in self.bookmarks()), [0, 1, 1])

        oldest = self.bookmarks()[0].rename(self.bookmarks()[0].with_name("z.mscope"))
        self.press(second, 150, FIRST_BOOKMARK)
        self.assertSamePlace(second.view(), kept)
        self.press(second, 310, FIRST_BOOKMARK + 28)
        self.press(second, 170, FIRST_BOOKMARK + 2 * ROW + 26)
        second.text()
        self.assertEqual((oldest.exists(), len(self.bookmarks())), (False, 2))

    def test_enter_in_the_name_makes_a_bookmark(self):
        explorer = self.open_page("places")
        self.enter(explorer, NAME, "dear place")
        self.assertEqual([path.stem for path in wait_until(self.bookmarks, "the bookmark")], ["dear place"])

    def test_a_bookmark_is_renamed_and_replaces_no_other(self):
        explorer = self.open_page("places", place("triple"))
        for name in "a", "b":
            self.enter(explorer, NAME, name)
        explorer.text()
        text = self.bookmarks()[1].read_text()
        self.press(explorer, 310, FIRST_BOOKMARK + 28)
        self.enter(explorer, FIRST_BOOKMARK + ROW + 26, "a")
        explorer.text()
        self.assertEqual([path.stem for path in self.bookmarks()], ["a-2", "a"])
        self.assertEqual(self.bookmarks()[0].read_text(), text)

    def test_removals_are_undone_the_last_first(self):
        explorer = self.with_bookmarks(THREE)
        texts = {path: path.read_text() for path in self.bookmarks()}

        def names():
            explorer.text()
            return "".join(path.stem for path in self.bookmarks())

        for left, row in ("ac", 1), ("a", 0):
            top = FIRST_BOOKMARK + row * BOOKMARK_HEIGHT
            self.press(explorer, 300, top + 28)
            self.press(explorer, 170, top + 2 * ROW + 26)
            self.assertEqual(names(), left)
        for left in "ac", "abc":
            self.press(explorer, 285, FIRST_BOOKMARK)
            self.assertEqual(names(), left)
        self.assertEqual({path: path.read_text() for path in self.bookmarks()}, texts)

    def test_a_menu_at_the_foot_opens_in_sight_and_the_tabs_stay(self):
        self.SIZE = "400x300"
        explorer = self.with_bookmarks(THREE)
        self.press(explorer, 300, FIRST_BOOKMARK + BOOKMARK_HEIGHT + 28)
        self.press(explorer, 170, 223)
        explorer.text()
        self.assertEqual([path.stem for path in self.bookmarks()], ["a", "c"])
        explorer.wheel(-20)
        self.press(explorer, TABS["view"], TAB_ROW)
        self.enter(explorer, FIRST_ROW, "0.25")
        self.assertEqual(explorer.view()["re"], "0.25")

    def test_places_and_bookmarks_have_their_own_pictures(self):
        def shows(x, y, path, width, height):
            picture = self.picture(path, f"--size={width}x{height}", "--samples=4")[:40]
            wait_until(lambda: median_change(explorer.pixels()[y:y + 40, x:x + width], picture) < 30, path.name)

        explorer = self.open_page("places", place("elephant"))
        shows(24, 134, PLACES[0], 96, 60)
        explorer.keys("b")
        explorer.text()
        shutil.copy(place("island"), self.bookmarks()[0].with_name("z.mscope"))
        explorer.point(101, 101)
        shows(24, FIRST_BOOKMARK - 11, place("island"), 80, 50)

    def test_the_last_view_is_offered_again(self):
        explorer = self.explore(place("galaxies"))
        left = explorer.view()
        for _ in "after it", "in the next run":  # a glance at the home view does not displace it
            explorer.keys("Home", "plus", "Left")
            explorer.quit()
            explorer = self.explore()
        explorer.quit()
        explorer = self.open_page("places")
        self.press(explorer, *tile(0))
        self.assertSamePlace(explorer.view(), left)

    def test_a_restart_offers_the_last_view_unless_it_is_given_another(self):
        explorer = self.explore(place("elephant"))
        left = explorer.view()
        explorer.quit()
        explorer = self.explore()
        self.press(explorer, 140, 31)
        self.assertSamePlace(explorer.view(), left)
        explorer.quit()
        explorer = self.explore(place("triple"))
        self.press(explorer, 140, 31)
        self.assertSamePlace(explorer.view(), self.location(place("triple")))
