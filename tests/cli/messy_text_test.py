"""Files as people save and type them give the same view as clean ones."""
import re

from cli.support import FIXTURES, ProgramTest

CLEAN = ["format-1/everything.mscope", "foreign/ship.kfr", "foreign/ship.f3.toml", "foreign/rust-fractal.toml",
         "foreign/julia.xpf", "foreign/places.par", "foreign/gradients.ugr", "foreign/four.map",
         "foreign/ship.fdn", "foreign/places.upr", "foreign/tricorn.fct"]


def upper_case(text):
    return re.sub(r"(colors=\S*)|.", lambda match: match[1] or match[0].upper(), text)  # there, case is the colour


CHANGES = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: ("Vallée\n" + re.sub(r"-(?=\d)", "\u2013", text)).encode("cp1252"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "upper case": upper_case,
    "spaces and blank lines": lambda text: "\n \n" + text.replace(": ", " :\t").replace("=", " = ").replace("\n", " \t\n\n\u00a0 "),
    "a title": lambda text: "Found on 3 May: my best {so far}\n" + text,
    "a mail's subject": lambda text: "Re: deep spirals\n\n" + text,
    "a fence and the end of a DOS file": lambda text: f"```toml\n{text}```\n\x1a",
    "typography": lambda text: re.sub(r"-(?=\d)", "\u2212", re.sub(r'"([^"\n]+)"', "\u201c\\1\u201d", text)),
    "a terminal's colours": lambda text: f"\x1b[32m{text}\x1b[0m",
    "wrapped digits": lambda text: re.sub(r"(\.\d{16})(\d\d)", "\\1\n  \\2", text),
    "decimal commas": lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text),
}


class MessyText(ProgramTest):
    def read(self, content):
        return self.location("-", input=content.encode() if isinstance(content, str) else content)

    def test_every_format_in_every_guise(self):
        for name in CLEAN:
            text = (FIXTURES / name).read_text()
            expected = self.read(text)
            for guise, change in CHANGES.items():
                with self.subTest(name=name, guise=guise):
                    self.assertEqual(self.read(change(text)), expected)

    def test_typed_locations(self):
        expected = self.location("--re=-0.75", "--im=0.1", "--zoom=1.5e10", "--iterations=1000000")
        for text in [
            "Re = -0.75, Im = 0.1, Zoom = 1.5E+10, Iterations = 1,000,000",
            "> re = -0,75;\n> im = 0,1 # above the axis\n> zoom 1,5e10\n> iterations = 1 000 000",
            "z = z^2 + c\nre=\n-0.75\nim='0.1'\nzoom=15 000 000 000\niterations=1e6",
        ]:
            with self.subTest(text):
                self.assertEqual(self.read(text), expected)

    def test_digits_wrapped_among_other_numbers(self):
        for text in "(view 0.1234567890\n  123 0.5\n0.5 0.5)", "a { center-mag=0.1234567890\n  123/0.5/4\n reset }":
            view = self.read(text)
            self.assertEqual((view["re"], view["im"], view["zoom"]), ("0.1234567890123", "0.5", "8"))

    def test_bare_points(self):
        expected = self.location("--re=-0.75", "--im=0.1")
        for text in ["-0.75 + 0.1i", "\u22120,75 + 0,1 i\r\n", "c = -0.75+0.1j", "(-0.75, 0.1)", "The neck\n-0.75\n0.1\n",
                     "-0.7500000000000000\n0000 +\n0.1i"]:
            with self.subTest(text):
                self.assertEqual(self.read(text), expected)
        for text, saying in ("-0,5", "ambiguous"), ("1920 1080", "far"), ("-0.75", "not a point"), ("Dear all,", "no location"):
            self.fails("location", "-", input=text.encode(), saying=saying)
