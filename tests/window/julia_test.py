"""The Julia preview, and dragging the constant."""
from window.desktop import CLEAR, WindowTest, share_apart, wait_until

SIZE = "690x430"  # about the least that has room for the preview
INSET_LEFT, INSET_TOP = 472, 250
INSET = slice(INSET_TOP, INSET_TOP + 140), slice(INSET_LEFT, INSET_LEFT + 200)


def constant(explorer):
    return complex(*map(float, explorer.view()["julia"].split(",")))


class JuliaTest(WindowTest):
    def test_the_preview_follows_the_autopilot(self):
        """The cursor starts far outside the set, whose Julia sets are dust, and is carried to its edge."""
        explorer = self.explore(size=SIZE)
        explorer.point(10, 10)
        explorer.rest()
        wait_until(lambda: explorer.pixels()[INSET_TOP - 3, INSET_LEFT + 100].max() < 40, "the preview")
        explorer.keys("d")
        for _ in range(2):
            before = explorer.pixels()[INSET]
            wait_until(lambda: share_apart(explorer.pixels()[INSET], before) > 0.05, "another preview")
        self.assertRegex(explorer.title(), "rendering")

    def test_the_constant_is_dragged_on_its_map(self):
        """The map is the home view, 2.4 high about -0.5."""
        explorer = self.explore("--julia=0,0", "--iterations=50", size=SIZE)
        explorer.keys("F1", "F1")
        start = explorer.view()
        explorer.point(INSET_LEFT + 100, INSET_TOP + 70)
        wait_until(lambda: explorer.pixels()[INSET_TOP - 3, INSET_LEFT + 195].max() < 40, "the map")
        explorer.rest()
        explorer.drag((INSET_LEFT + 100, INSET_TOP + 70), (INSET_LEFT + 65, INSET_TOP + 56))
        self.assertAlmostEqual(constant(explorer), -0.5 + (-35 + 14j) * 2.4 / 140, places=5)
        self.assertEqual({**explorer.view(), "julia": start["julia"]}, start)
        self.assertShowsItsLocation(explorer, share=0.02)
        explorer.keys("ctrl+z")
        self.assertEqual(constant(explorer), 0)

    def test_ctrl_and_a_drag_move_the_constant_and_the_picture_keeps_up(self):
        explorer = self.explore("--julia=-0.8,0.1", "--zoom=2", "--iterations=50")
        explorer.keys("F1", "F1")
        explorer.rest()
        before = explorer.pixels()[CLEAR]
        self.addCleanup(explorer.do, "mouseup", 1, "keyup", "ctrl")
        explorer.do("keydown", "ctrl", "mousedown", 1, "mousemove", 292, 4)
        wait_until(lambda: share_apart(explorer.pixels()[CLEAR], before) > 0.1, "another Julia set")
        explorer.do("mouseup", 1, "keyup", "ctrl")
        self.assertAlmostEqual(constant(explorer), -0.8 + 0.1j + (192 + 96j) * (2 / 240) / 8)
