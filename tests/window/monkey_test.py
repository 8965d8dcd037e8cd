"""Thousands of seeded random inputs and resizes. Under AddressSanitizer, leaks fail the exit too."""
import os
import random
from pathlib import Path

from cli.support import wait_until
from window.desktop import PLACES, WindowTest

ROUNDS, INPUTS_A_ROUND = 5, 500
# Not Esc and Ctrl+Q, which quit, nor F11, which needs a window manager.
KEYS = ("Left Right Up Down plus minus Prior Next space shift+space comma period bracketleft bracketright Home ctrl+z "
        "ctrl+shift+z ctrl+c ctrl+v p shift+p c y a x j m b i Tab question F1 Return BackSpace 1 7 e s").split()


def random_input(chance, window):
    spot = ["mousemove", chance.randrange(300), chance.randrange(220)]
    return chance.choices([
        ["key", "--delay", 0, chance.choice(KEYS)],
        spot,
        ["click", "--delay", 0, "--repeat", chance.randint(1, 6), chance.choice([4, 4, 5])],
        [chance.choice(["mousedown", "mouseup", "mouseup"]), chance.randint(1, 3)],
        [*spot, "click", "--delay", 0, chance.choice([1, 1, 3, 8, 9])],
        ["windowsize", window, chance.choice([1, 17, 340, 700]), chance.choice([1, 9, 240, 450])],
    ], weights=[30, 20, 20, 10, 6, 4])[0]


class MonkeyTest(WindowTest):
    def settle(self, explorer):
        """Back to one plain state, whatever was being typed, dragged or listed. Returns the resident bytes."""
        explorer.do("mouseup", 1, "mouseup", 2, "mouseup", 3, "windowsize", explorer.window, 400, 240)
        explorer.click(395, 235)
        explorer.click(395, 235)
        explorer.text()
        status = Path(f"/proc/{explorer.process.pid}/status").read_text()
        return int(status.split("RssAnon:")[1].split()[0]) << 10

    def test_it_survives_and_does_not_grow(self):
        explorer = self.explore(samples=2)
        chance, sizes = random.Random(2), []
        for _ in range(ROUNDS):
            explorer.drop(chance.choice(PLACES))
            for _ in range(INPUTS_A_ROUND // 25):
                script = [" ".join(map(str, random_input(chance, explorer.window))) for _ in range(25)]
                self.desktop.run("xdotool", "-", input="\n".join(script).encode())
            sizes.append(self.settle(explorer))
        # ThreadSanitizer keeps a history of every thread that has ever run, so there the size says nothing.
        if os.environ.get("MANDELSCOPE_SANITIZE") != "thread":
            self.assertLess(min(sizes[-2:]), max(sizes[:2]) + (48 << 20), sizes)
        # A Ctrl+C among the inputs can answer for settle's own, so a slow window may still be behind.
        wait_until(lambda: len(list(self.folder.glob(".local/share/mandelscope/bookmarks/*"))) > 5, "the keys to arrive")
        explorer.quit()
