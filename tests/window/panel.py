"""Works the panel. Its rows are of a fixed height, whatever the font."""
from window.desktop import WindowTest

TABS = {"view": 48, "formula": 110, "colour": 173, "places": 234, "export": 295}
TAB_ROW, FIRST_ROW, ROW = 37, 75, 32


class PanelCase(WindowTest):
    SIZE = "400x640"

    def open_page(self, page, *arguments, **options):
        explorer = self.explore(*arguments, size=self.SIZE, **options)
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
