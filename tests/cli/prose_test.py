"""Locations as people write them: each spelling gives the view that it states, or says what it left out."""
import json
import math
import random
import re
import resource
import tomllib
from decimal import Decimal
from urllib.parse import urlencode

from cli.support import ProgramTest

A, B = "-0.743643887037151", "0.13182590420533"
POINT = {"re": A, "im": B}
VIEW = POINT | {"zoom": "2.5e9"}
FULL = VIEW | {"iterations": 8000}
JULIA = {"julia": "-0.8,0.156", "re": "0"}
BOUNDS = {"re": "-0.745", "im": "0.105", "zoom": "400"}
SHIP = {"formula": "burning-ship"}
POLE = {"formula": "z^3 + c/z"} | POINT
NEWTON = {"start": "z = pixel", "until": "|z - last| < 1e-6"}
SITES_ZOOM = "is taken as our zoom, though this site may count it otherwise\n"

# A and B stand for the centre's parts.
SPELLINGS = [
    ("Real part: A\nImaginary part: B\nZoom level: 2.5e9\nMax. iterations: 8,000", FULL),
    ("x coordinate = A\ny coordinate = B\nzoom factor = 2.5 billion", VIEW),
    ("centerX = A;\ncenterY = B;\nmaxIter = 8000;\nzoom = 2.5e9;", FULL),
    ("const double cx = A, cy = B; // the spot\nint MAX_ITERATIONS = 8000;", POINT | {"iterations": 8000}),
    ("x0 = A\ny0 = B\nzoom = 2.5 * 10**9", VIEW),
    ("c_re=A c_im=B mag=2.5E+09", VIEW),
    ("cr = A\nci = B", POINT),
    ("r = A\ni = B", POINT),
    ("Re A\nIm B\nZoom 2.5e9", VIEW),
    ("Re A Im B Zoom 2.5e9 Iterations 8k", FULL),
    ("Re - A\nIm - B\nZoom - 2.5e9", VIEW),
    ("Re → A\nIm → B\nZoom ≈ 2.5·10⁹×", VIEW),
    ("Re\nA\nIm\nB\nZoom\n2.5e9", VIEW),
    ("Re: A\nIm: + B i\nMagnification: x2.5e9", VIEW),
    ("RE: A | IM: B | ZOOM: 2500 million times", VIEW),
    ("- Re: A\n- Im: B\n- Zoom: 2,500,000,000x", VIEW),
    ("1. Real: A\n2. Imaginary: B\n3. Radius: 8e-10", VIEW),
    ("• Centre: A + Bi\n• Diameter: 1.6e-9", VIEW),
    ("📍 Location: A, B\n🔍 Zoom depth: 2.5x10^9\n🔁 Iteration limit: 8000", FULL),
    ("Position: [A; B]\nView height: 1.6 × 10⁻⁹", VIEW),
    ("Center: A/B\nWidth: 1.6e-9\nResolution: 500 x 500", VIEW | {"size": "500x500"}),
    ("Coordinates:\nA\nB\nFinal magnification: 2.5e9", VIEW),
    ("Center (Re, Im): (A, B)\nZoom (log10): 9", POINT | {"zoom": "1e9"}),
    ("(x, y, r) = (A, B, 8e-10)", VIEW),
    ("Re/Im: A / B", POINT),
    ("c = A + i B, zoom = 2^40", POINT | {"zoom": 2**40}),
    ("z = A + Bj\nmagnification 10^12.5", POINT | {"zoom": 10**12.5}),
    ("| Parameter | Value |\n|---|---|\n| Re | A |\n| Im | B |\n| Zoom | 2.5e9 |", VIEW),
    ("| Name | Re | Im | Zoom | Iterations |\n|:--|--:|--:|--:|--:|\n| Valley | A | B | 2.5e9 | 8,000 |", FULL),
    ("re,im,zoom,iterations\nA,B,2.5e9,8000", FULL),
    ("Real\tImaginary\tMagnification\nA\tB\t2.5e9", VIEW),
    (",re,im\nfirst,A,B", POINT),
    ("re,A\nim,B\nzoom,2.5e9", VIEW),
    ("<table><tr><td>Re</td><td>A</td></tr><tr><td>Im</td><td>B</td></tr></table>", POINT),
    ("<p><b>Re:</b>&nbsp;A<br/><b>Im:</b> B<br>Zoom: 2.5&times;10<sup>9</sup></p>", VIEW),
    ("<location><re>A</re><im>B</im><zoom>2.5e9</zoom></location>", VIEW),
    ('<view x="A" y="B" radius="8e-10"/>', VIEW),
    ("[b]Re:[/b] A\n[b]Im:[/b] B\n[color=red][size=12]Zoom: 2.5e9[/size][/color]", VIEW),
    ("## Where\n**Re**: `A`\n*Im*: `B`\n__Zoom__: **2.5e9**", VIEW),
    (r"$c = A + B\,i$ at a magnification of $2.5 \times 10^{9}$", VIEW),
    ('{\n  "center": {"x": A, "y": B},\n  "zoom": 2.5e9,\n  "max_iter": 8000\n}', FULL),
    ('{"center":[A,B],"radius":8e-10,"formula":"burning_ship"}', VIEW | SHIP),
    ("{ re: A, im: B, zoom: 2.5e9, julia: false }", VIEW | {"julia": None}),
    ('{"julia": {"re": -0.8, "im": 0.156}, "center": {"re": 0.1, "im": 0}}', JULIA | {"re": "0.1"}),
    ("location:\n  real: A\n  imag: B\n  zoom: 2.5e9", VIEW),
    ("[location]\nx = A\ny = B\nzoom = 2.5e9", VIEW),
    ("[view]\ncenter_x = A\ncenter_y = B\nzoom = 2.5e9", VIEW),
    ("[here](https://example.org/m?real=A;imag=B;radius=8e-10)", VIEW),
    ("$ mandelscope render --re=A --im=B \\\n  --zoom 2.5e9 --flip --formula tricorn --power 3 -o deep-zoom-2.png",
     VIEW | {"flip": True, "formula": "tricorn", "power": 3}),
    ("mandelscope --julia -0.8,0.156 --palette '#102040 #f0c040' --size 640x360 --iterations auto",
     JULIA | {"palette": "#102040 #f0c040", "size": "640x360"}),
    ("mandelscope --bounds=-0.75,-0.74,0.1,0.11 --coloring bands", BOUNDS | {"coloring": "bands"}),
    ("fractint type=mandel corners=-0.7516667/-0.7383333/0.1/0.11 maxiter=8000", BOUNDS | {"iterations": 8000}),
    ("I zoomed in on A + Bi to a magnification of about 2.5e9, with 8000 iterations.", FULL),
    ("It is centred at (A, B) with a radius of 8e-10.", VIEW),
    ("The real part is A and the imaginary part is B.", POINT),
    ("A 2.5e9x zoom into A, B", VIEW),
    ("Mandelbrot zoom 4K, 60 fps, in the heart of an embedded Julia set\nRe: A\nIm: B",
     POINT | {"zoom": 4 / 2.4, "formula": "mandelbrot", "julia": None}),
    ("Deep zoom 10^9\n\nMusic at https://youtu.be/x1Y2z3?t=15\n\nRe: A\nIm: B\nZoom: 2.5e9\n#julia #burningship",
     VIEW | {"formula": "mandelbrot", "julia": None}),
    ("Re: -0.743 643 887 037 151\nIm: 0.13182 59042 0533", POINT),
    ("Real:\n-0.7436438870371\n51\nImaginary:\n0.131825\n90420533", POINT),
    ("Re: -0,743643887037151\nIm: 0,13182590420533\nZoom: 2,5e9\nIterations: 8 000", FULL),
    ("A... + B...i", POINT),
    ("x: -0.75 to -0.74\ny: 0.1 to 0.11", BOUNDS),
    ("x ∈ [-0.75, -0.74], y ∈ [0.1, 0.11]", BOUNDS),
    ("-0.75 ≤ Re ≤ -0.74, 0.1 ≤ Im ≤ 0.11", BOUNDS),
    ("left: -0.75\nright: -0.74\nbottom: 0.1\ntop: 0.11", BOUNDS),
    ("x range: -0.75, -0.74\ny range: 0.1, 0.11", BOUNDS),
    ("Re.: A\nIm.: B𝑖", POINT),
    ("minRe=-0.75 maxRe=-0.74 minIm=0.1 maxIm=0.11", BOUNDS),
    ("x = A\ny = B\nRotation: 30°\nEscape radius: 16", POINT | {"rotate": 30, "escape-radius": 16}),
    ("x = A\ny = B\nAngle: 0.5 rad", {"rotate": math.degrees(0.5)}),
    ("Burning Ship fractal\nRe: A\nIm: B", POINT | SHIP | {"flip": True}),
    ("Fractal type: Mandelbar set\nRe: A\nIm: B", {"formula": "tricorn"}),
    ("Type: Cubic Burning Ship\nCenter: A, B", SHIP | {"power": 3}),
    ("Formula: z → z³ + c\nx = A\ny = B", POINT | {"power": 3}),
    ("f(z) = conj(z)^4 + c near A + Bi", POINT | {"power": 4, "formula": "tricorn"}),
    ("Celtic fractal\nA + Bi", {"formula": "celtic"}),
    ("The Celtic knot\nx = 0.1, y = 0.2", {"formula": "mandelbrot"}),
    ("Fractal: Perpendicular Burning Ship\nA + Bi", {"formula": "absy.negy.pow"}),
    ("Hybrid: mandelbrot, burning-ship^3, center: A, B, stretch: 2.5, stretch angle: 30",
     POINT | {"formula": "mandelbrot,burning-ship^3", "stretch": 2.5, "stretch-angle": 30, "rotate": 0}),
    ("Type: Burning Ship Julia\nc = -0.8 + 0.156i", JULIA | SHIP),
    ("Multibrot 5\nA + Bi", POINT | {"power": 5}),
    ("3rd power Burning Ship at A, B", POINT | SHIP | {"power": 3}),
    ("Julia: -0.8 + 0.156i", JULIA),
    ("Julia constant: (-0.8, 0.156)\nZoom: 2", JULIA | {"zoom": "2"}),
    ("The Julia set for c = −0.8 + 0.156i", JULIA),
    ("Julia set of z^2 - 0.8 + 0.156i", JULIA),
    ("z^3 + c/z\nre = A\nim = B", POLE),
    ("z^3 + c/z\nRe: A\nIm: B\nZoom: 2.5e9", POLE | VIEW),
    ("z^3 + c/z", {"formula": "z^3 + c/z", "re": "0"}),
    ("f(z) = z^3 + c/z\ncentre: A, B", POLE),
    ("Equation: Z → Z³ + C/Z\nA + Bi", POLE),
    ("- z^3 + c/z - nice spirals\n- centre: A, B", POLE),
    ("The Mandelbrot set of z^3 + c/z (McMullen's) at A + Bi.", POLE),
    ("z^3 + c/z A + Bi", POLE),
    (r"$z_{n+1} = z_n^{3} + \frac{c}{z_n}$ at A + Bi", POINT | {"formula": "z^(3) + (c)/(z)"}),
    ("| Formula | c sin(z) |\n| x | A |\n| y | B |", POINT | {"formula": "c*sin(z)"}),
    ('{"formula": "c*cos(z)", "x": A, "y": B}', POINT | {"formula": "c*cos(z)"}),
    ("The Julia set of z^3 + c/z (c = -0.8 + 0.156i)", JULIA | {"formula": "z^3 + c/z"}),
    ("z^3 + a*z + c with a = 0.5 + 0.1i and centre A, B", POINT | {"formula": "z^3 + a*z + c", "param": "a = 0.5 + 0.1i"}),
    ("formula: c*sin(z)\nstart: z = 1\nuntil: |im(z)| > 50\ncentre: A, B", POINT | {"start": "z = 1", "until": "|im(z)| > 50"}),
    ("mandelscope render --formula 'z^3 + a*c/z + b' --param a=2 --param=b=3 --start 'z = 1' -o x.png",
     {"formula": "z^3 + a*c/z + b", "param": "a = 2; b = 3", "start": "z = 1"}),
    ("mandelscope --formula newton --param p=4 --re A --im B", POINT | NEWTON | {"param": "p = 4; a = 1"}),
    ("Fractal: Newton\nx = A\ny = B", POINT | NEWTON),
    ("f(z, c) = cz(1 - z) + sin z + √(πz)\nA + Bi", POINT | {"formula": "c*z*(1 - z) + sin(z) + sqrt(pi*z)"}),
    ("zₙ₊₁ = zₙ³ + c/zₙ, z₀ = 0.5i\nA + Bi", POLE | {"start": "0.5i"}),
    ("mandelscope --formula 'z^3 + c/z' --until 'n <= 3' --re A --im B", POLE | {"until": "n <= 3"}),
    ("Newton fractal for z^5 - 1\nA + Bi", POINT | NEWTON | {"param": "p = 5; a = 1"}),
    ("Fractal: Halley\nPower: 7\nA + Bi", POINT | NEWTON | {"param": "p = 7; a = 1.5"}),
    ("-0.75 <= x <= -0.74\n0.1 <= y <= 0.11", BOUNDS),
    ("The family z^n + c, i think\nre = A\nim = B", POINT | {"formula": "mandelbrot"}),
    ("z^2 + c A + Bi", POINT | {"formula": "mandelbrot"}),
    ("Fractal: Julia\nRe(c) = -0.8\nIm(c) = 0.156\nCenter: A, B", JULIA | POINT),
    ("Seed:\n  Re: -0.8\n  Im: 0.156", JULIA),
    ("Julia constant: -0.75", {"julia": "-0.75,0"}),
    ("Julia set, c = i", {"julia": "0,1"}),
    ("#102040 #f0c040 #fff", {"palette": "#102040 #f0c040 #ffffff"}),
    ('["#102040",\n "#F0C040"]', {"palette": "#102040 #f0c040"}),
    ("Colors: rgb(16, 32, 64), rgb(240, 192, 64)", {"palette": "#102040 #f0c040"}),
    ("102040-f0c040", {"palette": "#102040 #f0c040"}),
]

# The text, what its warning says, and what it gives all the same.
DOUBTS = [
    ("Wobble: 3\nre = A\nim = B", '"Wobble: 3"', POINT),
    ("Re: A\nIm: B\nShading: soft", '"Shading: soft"', POINT),
    ("Re: A\nIm: B\nStart zoom: 1\nEnd zoom: 2.5e9", '"Start zoom: 1"', VIEW),
    ("Re: A\nIm: B\nMin iterations: 77", '"Min iterations: 77"', {"iterations": "auto"}),
    ("Re: A\nIm: B\nZoom: 10 gazillion", "gazillion", POINT),
    ("Re: A\nIm: B\nRadius: 1/1000", "1/1000", {"zoom": 4 / 2.4}),
    ("Re: A\nIm: B\nZoom: 2.5e9\nRadius: 1", '"Radius: 1"', VIEW),
    ("Re: A\nIm: B\nRotate: 45", "degrees", {"rotate": 45}),
    ("Re: A\nIm: B\nRotate: 0.5", "radians", {"rotate": -math.degrees(0.5)}),
    ("x = A\ny = B\nsize = 1.6e-9", "height", VIEW),
    ("?x=A&y=B&z=2.5e9&n=8000", "zoom", FULL),
    ("See https://example.org/view.html#x=A&y=B&zoom=2.5e%2B9&iterations=8000.", SITES_ZOOM, FULL),
    ("www.example.org/?center=A%2CB&amp;magnification=2.5e9&amp;type=burning+ship", SITES_ZOOM, VIEW | SHIP),
    ("x = A\ny = B\nbailout = 16", "not its square", {"escape-radius": 16}),
    ("Julia re = -0.75", "half a constant", {"julia": "-0.75,0"}),
    ("Multibrot\nA + Bi", "names no power", POINT),
    ("A B 0.5", "0.5", POINT),
    ("Re - 0.25\nIm - 0.5", "positive", {"re": "0.25"}),
    ("X: A\nZoom: 2", "half a centre", {"re": A}),
    ("Julia set\nRe: -0.8\nIm: 0.156", "constant", JULIA),
    ("Like a Julia set\nRe: A\nIm: B\nZoom: 2.5e9", "no Julia set", VIEW | {"julia": None}),
    ("Fractal: Burning Ship Partial\nA + Bi", "Partial", SHIP),
    ("z^3 + a*z + c\nA + Bi", "unknown name a", POINT | {"formula": "mandelbrot"}),
    ("z^2 + c + p*z_{n-1}\nA + Bi", "is not taken", POINT | {"formula": "mandelbrot"}),
    ("z = z^2 + c; c = c/2 + z\nA + Bi", "c/2 + z", POINT | {"formula": "mandelbrot"}),
    ("λz(1 - z)\nA + Bi", "is not taken", POINT | {"formula": "mandelbrot"}),
    ("z^3 + c/z\nPower: 3\nA + Bi", '"Power: 3"', POLE),
    ("Newton fractal for z^3 - 2z + 2\nA + Bi", "z^3 - 2z + 2", POINT | NEWTON),
    ("z^3 + c/z or z^4 + c/z\nA + Bi", "z^4 + c/z", POLE),
    ("Newton fractal: z - (z^5 - 1)/(5z^4)\nA + Bi", "from its name", POINT | NEWTON),
    ("z^3 + c/z\nformat = 1\nre = A\nim = B", "z^3 + c/z", POINT | {"formula": "mandelbrot"}),
    ("lambda = 1\nstart: 5\nparams = 3\nx = A\ny = B", "start: 5", POINT | {"formula": "mandelbrot", "start": None}),
    ("Fractal: the usual\nA + Bi", "the usual", POINT),
    ("mandelscope render deep.kfr --zoom 2 --threads 2", "deep.kfr", {"zoom": "2"}),
    ("Magnification: 5\nRe: A\nIm: B\nZoom: 2.5e9\nFractalType: 0", '"Magnification: 5"', VIEW),
    ('Wobble: 3\nformat = 1\nre = "A"', '"Wobble: 3"', {"re": A}),
]

REFUSALS = [
    ("Fractal: Lyapunov\nx = 0.1\ny = 0.2", ["line 1", "Lyapunov"]),
    ("x = 0.1\ny = 0.2\n\nx = 0.3", ["line 4", "line 1"]),
    ("x = 0.10000000000000000001\ny = 0.2\nx = 0.10000000000000000002", ["line 3", "line 1"]),
    ("x = 0.1\ny = 0.2\nbuddhabrot = true", ["line 3", "buddhabrot"]),
    ("x = 0.1\ny = 0.2.3", ["line 2", "0.2.3"]),
    ("Re: 0.1\nIm: soon", ["line 2", "soon"]),
    ("x: 0.1, y: 0.2, zoom: inf", "finite"),
    ("Center: 0.1, 0.2\nMagnification: 2^99999999", "1e1000000"),
    ("Center: 0, 1\nMagnification: 1,500", "ambiguous"),
    ("Re: 0.1\nIm: 0.2\nIteratons: 500", ["line 3", "iterations?"]),
    ("0.1\n0.2\n0.3\n4\n5\n6", "no location"),
    ("I love the Mandelbrot set, and saw 3 zooms in 2020.", "no location"),
    ('<flame center="0.1 0.2" scale="100">', "Apophysis"),
]


def with_centre(text):
    return re.sub(r"(?:(?<![A-Za-z0-9])|(?<=%2C))(A(?! 2)|B)(?=(?:[ijmfdL]|im)?(?![A-Za-z]))",
                  lambda match: A if match[0] == "A" else B, text)


def spell_number(rng, mantissa, exponent):
    raised = str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return mantissa + rng.choice([f"e{exponent}", f"E{exponent:+03}", f" x 10^{exponent}", f"×10{raised}", f"*10^({exponent})"])


def random_settings(rng):
    """Pairs of a label and a value, and the settings that they state."""
    real, im = (f"{rng.choice(['', '-'])}{rng.randrange(2)}.{rng.randrange(10**90):090}"[:rng.randrange(5, 90)] + "1" for _ in "xy")
    stated = {"re": real, "im": im, "iterations": rng.randrange(1, 1000) * 1000, "rotate": rng.randrange(-179, 180)}
    x, y = rng.choice([("Re", "Im"), ("x", "y"), ("Real", "Imaginary"), ("centerX", "centerY"), ("Re(c)", "Im(c)"), ("real_part", "imag_part")])
    point = rng.choice([f"({real}, {im})", f"{real} {'-' if im[0] == '-' else '+'} {im.lstrip('-')}i"])
    pairs = rng.choice([[(x, real), (y, im)], [(rng.choice(["Center", "Location", "coordinates"]), point)]])
    mantissa, exponent = f"{rng.randrange(1, 10)}.{rng.randrange(100)}", rng.randrange(1, 2000)
    label, height = rng.choice([("Zoom", 0), ("magnification", 0), ("Depth", 0), ("Radius", 2), ("diameter", 4)])
    stated["zoom"] = height / Decimal(f"{mantissa}e-{exponent}") if height else f"{mantissa}e{exponent}"
    pairs.append((label, spell_number(rng, mantissa, -exponent if height else exponent) + ("" if height else rng.choice(["", "x"]))))
    limit = stated["iterations"]
    pairs.append((rng.choice(["Iterations", "maxIter", "Max iterations", "iteration limit"]),
                  rng.choice([f"{limit}", f"{limit:,}", f"{limit // 1000}k", f"{limit // 1000} thousand"])))
    pairs.append((rng.choice(["Rotation", "angle"]), f"{stated['rotate']}{rng.choice(['', '°', ' degrees'])}"))
    name, stated["formula"] = rng.choice([("Mandelbrot set", "mandelbrot"), ("Burning Ship", "burning-ship"), ("Mandelbar", "tricorn")])
    pairs.append((rng.choice(["Fractal", "formula", "Type"]), name))
    rng.shuffle(pairs)
    return pairs, stated


def in_lines(line, between="\n"):
    return lambda pairs: between.join(line.format(*pair) for pair in pairs)


STYLES = [
    in_lines("{}: {}"), in_lines("{} = {}"), in_lines("{}:\n{}", "\n\n"), in_lines("* **{}:** {}"), in_lines("> {}: {}"),
    in_lines("| {} | {} |"), in_lines("<li><b>{}</b>: {}</li>", ""), in_lines("[b]{}[/b] = {}"), in_lines("{}={}", "; "),
    in_lines("The {} is {}.", " "), in_lines("{}: {}", ", "),
    lambda pairs: json.dumps(dict(pairs), ensure_ascii=False),
    lambda pairs: json.dumps(dict(pairs), ensure_ascii=False, indent=2),
    lambda pairs: "|".join(label for label, _ in pairs) + "\n" + "|".join(value for _, value in pairs),
    lambda pairs: "https://example.org/?" + urlencode(pairs),
]


class ProseCase(ProgramTest):
    def check(self, text, expected, warning=None):
        with self.subTest(text):
            done = self.run_program("location", "-", input=text.encode())
            view = tomllib.loads(done.stdout.decode())
            self.assertIn(warning, done.stderr) if warning else self.assertEqual(done.stderr, "")
            for key, value in expected.items():
                if key in ("zoom", "rotate") and value:
                    self.assertAlmostEqual(float(Decimal(view[key]) / Decimal(value)), 1, 12, key)
                elif key in ("re", "im"):
                    self.assertEqual(Decimal(view[key]), Decimal(value), key)
                else:
                    self.assertEqual(view.get(key), value, key)


class Prose(ProseCase):
    def test_spellings(self):
        for text, expected in SPELLINGS:
            self.check(with_centre(text), expected)

    def test_nothing_is_dropped_in_silence(self):
        for text, warning, expected in DOUBTS:
            self.check(with_centre(text), expected, warning)

    def test_refusals(self):
        for text, saying in REFUSALS:
            with self.subTest(text):
                self.fails("location", "-", input=text.encode(), saying=saying)

    def test_random_locations_in_random_styles(self):
        rng = random.Random(14)
        for style in STYLES * 6:
            pairs, stated = random_settings(rng)
            before, after = rng.choice([("", ""), ("A new video!\n\n", "\n\nThanks for watching."), ("```\n", "\n```")])
            text = style(pairs)
            is_sites = re.search("[?&](Zoom|magnification|Depth)=", text)
            self.check(before + text + after, stated, SITES_ZOOM if is_sites else None)

    def test_long_text_takes_no_quadratic_time(self):
        """A square of these lengths would take minutes."""
        for piece in "set ", "111 ", "1,111", "(", "palette: ", "<a ", "\n", "0.1 ", "a = {", "aB", "/* \n", "{\\a", "a/":
            done = self.start("location", self.write("long", "x: " + piece * (200_000 // len(piece)) + "z"),
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (20, 20)))
            done.communicate()
            self.assertIn(done.returncode, (0, 2), piece)
