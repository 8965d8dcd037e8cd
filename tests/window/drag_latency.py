"""Measures how soon the picture on the screen follows a drag while a slow view is being computed.

    cd tests && MANDELSCOPE=../build/mandelscope /usr/bin/python3 -m window.drag_latency [FILE] [OPTIONS]

The time is from sending a mouse move to the X server until a row of the screen matches its old self best when shifted.
"""
import ctypes
import math
import statistics
import sys
import tempfile
import time

import numpy

from window.desktop import Desktop, Explorer, place, wait_until

SLOW_VIEW = [place("minibrot"), "--exact", "--iterations", "1e9"]
MOVES, STEP, ROW = 100, 24, 300


class Mouse:
    """Starting xdotool would take longer than what is measured."""

    def __init__(self, display):
        self.x11, self.xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
        self.x11.XOpenDisplay.restype = ctypes.c_void_p
        self.display = ctypes.c_void_p(self.x11.XOpenDisplay(display.encode()))

    def move(self, x, y):
        self.xtest.XTestFakeMotionEvent(self.display, -1, x, y, 0)
        self.x11.XFlush(self.display)


def follow_time(mouse, row, x, step):
    before = row[200:1000].astype(int)
    start = time.perf_counter()
    mouse.move(x, ROW)
    while True:
        now = row.astype(int)
        if numpy.abs(now[200 + step:1000 + step] - before).sum() < 0.9 * numpy.abs(now[200:1000] - before).sum():
            return time.perf_counter() - start
        if time.perf_counter() > start + 2:
            return math.inf  # or the picture changed so much that the move cannot be seen
        time.sleep(0.0005)


def main():
    with Desktop("1280x720") as desktop, tempfile.TemporaryDirectory() as home:
        with Explorer(desktop, home, *(sys.argv[1:] or SLOW_VIEW)) as explorer:
            row, mouse, x = desktop.frame()[ROW, :, :3], Mouse(desktop.name), 400
            wait_until(lambda: len(numpy.unique(row, axis=0)) > 100, "a first picture")
            explorer.do("mousemove", x, ROW, "mousedown", 1)
            times, busy = [], 0
            for move in range(MOVES):
                step = STEP if move // 10 % 2 == 0 else -STEP
                x += step
                times.append(1000 * follow_time(mouse, row, x, step))
                busy += explorer.title().endswith("(rendering)")
                time.sleep(0.01 * (move % 7))
    times.sort()
    print(f"median {statistics.median(times):.0f} ms, 95% within {times[MOVES * 95 // 100 - 1]:.0f} ms, "
          f"slowest {times[-1]:.0f} ms; computing during {busy} of {MOVES} moves")


if __name__ == "__main__":
    main()
