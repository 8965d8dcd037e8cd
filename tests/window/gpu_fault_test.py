"""The window on a GPU that runs out of memory, compiles slowly, fails for a moment or is reset."""
import itertools
from pathlib import Path

import numpy

from cli.support import PATIENCE, PROGRAM, read_picture
from window.desktop import CLEAR, TALL, WindowTest, place, wait_until


class GpuFaultTest(WindowTest):
    def explore(self, *arguments, **options):
        environment = self.desktop.environment(self.folder)
        preloaded = f"{environment.get('LD_PRELOAD', '')} {Path(PROGRAM).parent}/tests/window/libfaulty_gpu.so"
        explorer = super().explore(*arguments, size=TALL, **options,
                                   env={**environment, "FAULTS": str(self.folder), "LD_PRELOAD": preloaded})
        explorer.keys("F1", "F1")
        explorer.rest()
        return explorer

    def test_a_shortage_costs_antialiasing_and_then_sharpness(self):
        explorer = self.explore(place("seahorse"))
        self.write("memory", str(12 << 20))
        explorer.paste("samples = 4")
        explorer.wait_to_say("GPU is out of memory")
        explorer.rest()
        expected = self.picture(self.write("view.mscope", explorer.text()), "--samples=1")
        self.assertLess(numpy.abs(explorer.pixels()[CLEAR].astype(int) - expected[CLEAR]).mean(), 12)

        self.write("memory", "0")
        explorer.keys("plus")
        explorer.wait_to_say("no picture can be shown")
        (self.folder / "memory").unlink()
        explorer.keys("minus", "s")
        shot = explorer.saved()
        self.assertSamePicture(read_picture(shot), self.picture(shot))
        explorer.rest()
        self.assertGreater(explorer.pixels()[CLEAR].std(axis=(0, 1)).min(), 10)

    def test_a_missed_draw_costs_nothing(self):
        explorer = self.explore(place("seahorse"))
        for keys in ["p"], ["F1", "F1"]:  # the next draw paints the field, or only shows it
            unready = self.write("unready", "")
            explorer.keys(*keys)
            wait_until(lambda: not unready.exists(), "the missed draw")
            self.assertShowsItsLocation(explorer)
        self.assertNotIn("GPU", explorer.said())

    def test_the_picture_follows_a_resize_that_blocks_the_loop(self):
        explorer = self.explore("--re=2", "--zoom=100", "--palette=#ffffff #ffffff")
        modal = self.write("modal", "")
        wait_until(lambda: (self.folder / "blocked").exists(), "the loop to be blocked")
        widths = itertools.cycle(range(500, 900))
        wait_until(lambda: explorer.do("windowsize", explorer.window, next(widths), 380) or
                   explorer.pixels()[CLEAR, 400:490].min() == 255, "the wider picture")
        modal.unlink()
        self.assertShowsItsLocation(explorer)

    def test_the_cpu_stands_in_for_a_shader_without_memory(self):
        self.write("memory", str(3 << 20))
        explorer = self.explore()
        self.assertIn("The CPU takes over", explorer.said())
        self.assertShowsItsLocation(explorer)

    def test_the_cpu_stands_in_while_shaders_are_compiled(self):
        for arguments, engine in ([], "float"), (["--engine=gpu", "--re=0", "--im=1", "--zoom=1e30"], "perturb"):
            slow = self.write("slow", "")
            with self.explore(*arguments) as explorer:
                explorer.keys("plus")
                self.assertShowsItsLocation(explorer)
                self.assertRegex(explorer.title(), f"- {engine}$")
                slow.unlink()
                explorer.rest_with_title("- gpu")
                explorer.keys("minus", "minus")
                self.assertShowsItsLocation(explorer)
                self.assertNotIn("CPU takes over", explorer.said())

    def test_a_lost_context_is_replaced(self):
        explorer = self.explore(place("seahorse"))
        view = explorer.view()
        for resets, fault in enumerate(["reset", "erased"], 1):
            self.write(fault, "")
            wait_until(lambda: explorer.point(99, 99) or explorer.point(98, 98) or
                       explorer.said().count("GPU was reset") == resets, "the reset")
            explorer.window = wait_until(explorer.find_window, "the new window")
            self.assertEqual(explorer.view(), view)
            self.assertShowsItsLocation(explorer)

        wait_until(lambda: self.write("reset", "") and explorer.keys("F1") or explorer.process.poll(), "the end")
        self.assertEqual(explorer.process.wait(PATIENCE), 1)
        self.assertSamePlace(self.location(".local/state/mandelscope/last-view.mscope"), view)
