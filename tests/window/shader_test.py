"""The shader engine, through `render --engine gpu`, and what happens where there is no OpenGL."""
import json
import math

from window.desktop import Desktop, WindowTest

SIZE = ["--size", "300x140"]  # not a whole number of tiles
NO_EGL = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/dev/null"}


class ShaderTest(WindowTest):
    def both(self, render, *arguments):
        return (render(*SIZE, *arguments, "--engine", engine) for engine in ("gpu", "double"))

    def test_counts_are_those_of_doubles(self):
        for arguments in (["--escape-radius=2", "--rotate=30", "--flip"],
                          ["--formula=burning-ship", "--power=3"],
                          ["--formula=tricorn", "--power=8", "--escape-radius=1e100"],
                          ["--julia=-0.4,0.6", "--exact"]):
            with self.subTest(arguments):
                shader, doubles = self.both(self.counts, "--iterations=40", *arguments)
                self.assertGreater(len(set(doubles.flat)), 20)
                self.assertLess((shader != doubles).mean(), 0.003)

    def test_fractions_and_slopes_give_the_same_colours(self):
        for arguments in (["--escape-radius=2"],
                          ["--coloring=relief", "--formula=tricorn", "--power=8", "--samples=2"]):
            with self.subTest(arguments):
                self.assertSamePicture(*self.both(self.picture, "--iterations=30", *arguments), share=0.02)

    def test_counts_add_up_over_many_draws(self):
        """Just above -3/4, the count times the distance tends to pi."""
        counts = self.counts("--engine=gpu", "--size=1x1", "--re=-0.75", "--im=0.0005", "--iterations=1e6", "--exact")
        self.assertAlmostEqual(counts[0, 0] * 0.0005, math.pi, delta=0.005)

    def test_the_inside_ends_early_at_any_limit(self):
        counts = self.counts("--engine=gpu", "--size=8x8", "--re=-0.12", "--im=0.75", "--zoom=100", "--iterations=1e15")
        self.assertTrue((counts == -1).all())

    def without_display(self, **more):
        environment = {**self.desktop.environment(self.folder), **more}
        del environment["DISPLAY"]
        return environment

    def test_every_command_uses_the_card_at_depth_with_no_display(self):
        view = ["--re=0", "--im=1", "--zoom=1e40", "--size=32x18", "--iterations=1000", "--engine=gpu", "--stats"]
        for command in (["render", "-o", "a.png"], ["verify", "--pixels=32"],
                        ["video", "--zoom=1e3", "--duration=0.1", "-o", "frames/"]):
            with self.subTest(command):
                stats = json.loads(self.run_program(command[0], *view, *command[1:], env=self.without_display()).stderr)
                self.assertEqual(stats["engine"], "gpu")
                self.assertGreater(stats["gpu_share"], 0.95)

    def test_a_hidden_window_stands_in_for_egl(self):
        environment = {**self.desktop.environment(self.folder), **NO_EGL}
        self.assertEqual(self.counts("--engine=gpu", "--size=1x1", "--re=1", "--escape-radius=2", env=environment), 3)

    def fails_both_ways(self, environment, saying):
        self.fails(status=1, saying=saying, env=environment)
        self.fails("render", "--engine=gpu", "-o", "a.png", status=1, saying=saying, env=environment)
        self.assertEqual(self.names(), [])

    def test_no_display(self):
        environment = self.without_display(**NO_EGL)
        self.fails_both_ways(environment, "display")
        self.fails(status=1, saying="mandelscope render", env=environment)

    def test_no_opengl(self):
        with Desktop("64x64", "-extension", "GLX") as desktop:
            self.fails_both_ways({**desktop.environment(self.folder), **NO_EGL}, "OpenGL 3.3")

    def test_an_old_opengl(self):
        self.fails_both_ways({**self.desktop.environment(self.folder), "MESA_GL_VERSION_OVERRIDE": "2.1"}, "OpenGL 3.3")
