"""What `cmake --install` gives a user."""
import gzip
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from cli.support import PATIENCE, PROGRAM, SANITIZED, not_on_windows

DOCS = Path(__file__).resolve().parents[2] / "docs"


@unittest.skipIf(SANITIZED, "a sanitized build is not for installing")
@not_on_windows
class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.prefix = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.output("cmake", "--install", Path(PROGRAM).parent, "--prefix", cls.prefix)
        cls.program = cls.prefix / "bin/mandelscope"
        cls.library = next(cls.prefix.rglob("libmandelscope.so"))

    @classmethod
    def output(cls, *command, **variables):
        return subprocess.check_output(command, cwd=cls.prefix, text=True, timeout=PATIENCE, env=os.environ | variables)

    def completions(self, *words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mandelscope "$1" "${@: -1}" "${@: -2:1}"'
        completion = self.prefix / "share/bash-completion/completions/mandelscope"
        return self.output("bash", "-c", script + '; echo "${COMPREPLY[@]}"', completion, self.program, *words).split()

    def test_the_documented_example_builds_and_draws_what_the_program_draws(self):
        source, command = re.findall(r"```(?:c|sh)\n(.*?)```", (DOCS / "library.md").read_text(), re.S)[:2]
        (self.prefix / "example.c").write_text(source)
        strict = command.strip() + " -Wall -Wextra -Werror"
        self.output("sh", "-c", strict, PKG_CONFIG_PATH=str(self.library.parent / "pkgconfig"))
        self.output("./example", LD_LIBRARY_PATH=str(self.library.parent))
        self.output(self.program, "render", "--re=0", "--im=1", "--zoom=1e100", "--size=640x360", "-o", "same.png")
        self.assertEqual((self.prefix / "deep.png").read_bytes(), (self.prefix / "same.png").read_bytes())

    def test_the_library_exports_its_header_and_nothing_else(self):
        declared = re.findall(r"^MS_API .*?(ms_\w+)\(", (self.prefix / "include/mandelscope.h").read_text(), re.M)
        exported = self.output("nm", "--dynamic", "--defined-only", "--format=just-symbols", self.library).split()
        self.assertCountEqual(exported, declared)

    def test_the_manual_has_every_option_of_every_command(self):
        page = self.prefix / "share/man/man1/mandelscope.1.gz"
        manual = gzip.decompress(page.read_bytes()).decode().replace("\\-", "-")
        commands = self.completions("")
        self.assertLessEqual({"render", "video", "join"}, set(commands))
        for command in commands:
            self.assertIn(f".SS {command}\n", manual)
            for option in re.findall(r"^  (?:-o, )?(--[a-z-]+)", self.output(self.program, command, "--help"), re.M):
                self.assertRegex(manual, rf"\n\.B (-o, )?{option}\b")

    def test_bash_completes_options_and_their_choices(self):
        self.assertEqual(self.completions("video", "--du"), ["--duration"])
        self.assertEqual(self.completions("render", "--du"), [])
        self.assertEqual(self.completions("--coloring", "h"), ["histogram"])
        self.assertEqual(self.completions("render", "--bits", ""), ["8", "16"])
        self.assertEqual(self.completions("render", "--palette", "=", "vi"), ["viridis"])
        self.assertEqual(self.completions("render", "-o", ""), [])

    def test_a_library_that_is_missing_or_old_stops_configuring_with_one_line(self):
        old = self.prefix / "old"
        for name, text in ("include/gmp.h", ""), ("include/mpfr.h", "#define MPFR_VERSION_MAJOR 3\n"), ("lib/libmpfr.a", ""):
            (old / name).parent.mkdir(parents=True, exist_ok=True)
            (old / name).write_text(text)
        for option, line in (f"-DGMP_ROOT={old}", "GMP .*libgmp-dev.*-DGMP_ROOT="), (f"-DMPFR_ROOT={old}", "MPFR 4.*older.*libmpfr-dev"):
            command = ["cmake", "-S", DOCS.parent, "-B", self.prefix / "configured", "-UGMP_*", option]
            done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
            self.assertNotEqual(done.returncode, 0)
            self.assertRegex(done.stderr, rf"\n +Install {line}.*\n")
