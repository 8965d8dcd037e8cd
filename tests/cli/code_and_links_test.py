"""Locations as they stand in other people's code, settings, papers and links."""
import math

from cli.prose_test import BOUNDS, FULL, JULIA, POINT, SHIP, VIEW, ProseCase, with_centre

PLAIN = {"formula": "mandelbrot", "julia": None}
NO_ZOOM = {"zoom": 4 / 2.4}

# A and B stand for the centre's parts.
CODE = [
    ("decimal centerX = Am;\ndecimal centerY = Bm;\ndecimal zoom = 2500000000M;", VIEW),
    ("x = A\ny = B\nZoom: 2500M\nIterations: 5M", VIEW | {"iterations": 5_000_000}),
    ("static const long double RE = AL, IM = BL;\nconst uint32_t MAX_ITER = 8000u;", POINT | {"iterations": 8000}),
    ("const float cx = Af;\nconst float cy = Bf;\nconst float zoom = 2.5e9f;", VIEW),
    ("double centerX = Ad;\ndouble centerY = Bd;\nlong maxIterations = 8000L;", POINT | {"iterations": 8000}),
    ("const CENTER_X: f64 = A_f64;\nconst CENTER_Y: f64 = B_f64;\nconst MAX_ITER: u32 = 8_000u32;", POINT | {"iterations": 8000}),
    ("let center: (f64, f64) = (A, B);\nlet mut zoom: f64 = 2.5e9;", VIEW),
    ("let center = Complex::new(A, B);\nlet zoom = 2.5e9;", VIEW),
    ("let center = Complex { re: A, im: B };", POINT),
    ("center: complex = A + Bj\nzoom: float = 2.5e9\nmax_iter: int = 8000", FULL),
    ("center = complex(A, B)\nradius = 8e-10", VIEW),
    ("re = mpf('A')\nim = mpf('B')", POINT),
    ('BigDecimal re = new BigDecimal("A");\nBigDecimal im = new BigDecimal("B");', POINT),
    ("const vec2 center = vec2(A, B);\nconst float zoom = 2.5e9;", VIEW),
    ("std::complex<double> center(A, B);", POINT),
    ("glm::vec2 Center{Af, Bf};\nfloat Zoom{2.5e9f};\nint MaxIterations{8000};", FULL),
    ("#define CENTER_X A\n#define CENTER_Y B\n#define MAX_ITER 8000", POINT | {"iterations": 8000}),
    ("self.center_x = A\nself.center_y = B\nself.zoom = 2.5e9\nself.max_iter = 8000", FULL),
    ("view->re = A;\nview->im = B;\napp->zoom = 2.5e9;", VIEW),
    ("m_centerX = A;\nm_centerY = B;\nuZoom = 2.5e9;\nkMaxIterations = 8000;", FULL),
    ("DEFAULT_CENTER_X = A\nDEFAULT_CENTER_Y = B\nDEFAULT_ZOOM = 2.5e9", VIEW),
    ("targetX = A\ntargetY = B\ntargetZoom = 2.5e9", VIEW),
    ("xcen = A\nycen = B\nx_span = 1.6e-9\nscreen_width = 500\nscreen_height = 500", VIEW),
    ("x, y, zoom = A, B, 2.5e9", VIEW),
    ("centerX, centerY := A, B\nzoom := 2.5e9", VIEW),
    ("centre <- A + Bi\nzoom <- 2.5e9", VIEW),
    ("c = A + Bim\nmaxiter = 8000", POINT | {"iterations": 8000}),
    ("real(8) :: x0 = Ad0, y0 = Bd0, radius = 8.0d-10", VIEW),
    ("center = A + B I; radius = 8.0*^-10;", VIEW),
    ("const params = {\n  centerX: A,\n  centerY: B,\n  zoom: 2.5e9,\n};", VIEW),
    ('view {\n  type = "mandelbrot",\n  x = A,\n  y = B,\n  zoom = 2.5e9\n}', VIEW),
    ("center:\n  - A\n  - B\nzoom: 2.5e9", VIEW),
    ('center:\n- "-1.7548776662466927"\n- 0\nsize:\n- 640\n- 480', {"re": "-1.7548776662466927", "im": "0", "size": "640x480"}),
    ("Re:\n- 0.75\nIm:\n- 0.1", {"re": "-0.75", "im": "-0.1"}),
    ('{"center": [A, B], "resolution": [640, 480]}', POINT | {"size": "640x480"}),
    ("x_bounds = [-0.75, -0.74]\ny_bounds = [0.1, 0.11]", BOUNDS),
    ("xlim=(-0.75, -0.74), ylim=(0.1, 0.11)", BOUNDS),
    ("x = A\ny = B\nhalf_width = 8e-10\nsize = 500x500", VIEW),
    ("x0, y0, r = A, B, 8e-10", VIEW),
    ("Center: A + Bi\nHorizontal diameter: 3.2e-9\nSize: 1000x500", VIEW),
    ("x = A\ny = B\nhalfWidth = 1e-12\nhalfHeight = 8e-10", VIEW),
    ("RE_START = -0.75\nRE_END = -0.74\nIM_START = 0.1\nIM_END = 0.11", BOUNDS),
    ("x = A\ny = B\ny_range = 1.6e-9", VIEW),
    ("var centerX float64 = A\nvar centerY float64 = B", POINT),
    ("Dim CenterX As Double = A\nDim CenterY As Double = B", POINT),
    ("public decimal X { get; set; } = Am;\npublic decimal Y { get; set; } = Bm;", POINT),
    ("fractal_type = FractalType.BURNING_SHIP\ncenter = (A, B)", POINT | SHIP),
    ('{"type": "julia", "juliaConstant": {"real": -0.8, "imag": 0.156}, "center": {"x": 0, "y": 0}}', JULIA),
    ("Re = A - Im = B - Zoom = 2.5e9 - enjoy\nNo of iterations: 8000", FULL),
    ("extent = [-0.75, -0.74, 0.1, 0.11]", BOUNDS),
    ("bounds = (-0.75, -0.74, 0.1, 0.11)", BOUNDS),
    ("x = A, y = B, rotationAngle = 30", {"rotate": 30}),
    ("viewer.setCenter(A, B);\nviewer.setZoom(2.5e9);", VIEW),
    ("draw.julia(c_real=-0.8, c_imag=0.156)", JULIA),
    ("Julia Re: -0.8, Im: 0.156", JULIA),
    ("./mandelbrot -x A -y B -r 8e-10 -w 640 -h 480 -o a.png", VIEW | {"size": "640x480"}),
    ("| Location | Re | Im | Zoom |\n|---|---|---|---|\n| Valley | A | B | 2.5e9× |", VIEW),
    ("Centre A + Bi, radius 8 x 10-10", VIEW),
    (r"$c = A + \mathrm{i}\,B$, radius $8{\cdot}10^{-10}$", VIEW),
    (r"$\operatorname{Re}(c) \approx A,\quad \operatorname{Im}(c) \approx B$, $\text{zoom} = 2{,}500{,}000{,}000$", VIEW),
    ("\\begin{aligned}\nx &= A \\\\\ny &= B \\\\\n\\theta &= 30^\\circ\n\\end{aligned}", POINT | {"rotate": 30}),
    (r"$x \in [-0.75, -0.74]$, $y \in [0.1, 0.11]$", BOUNDS),
    (r"Magnification~$\num{2.5e9}$ at $A+B\,\textrm{i}$", VIEW),
]

SWITCHES = [
    ("x = A\ny = B\nburning_ship = False\ntricorn = 0", PLAIN),
    ("x: A, y: B, isBurningShip: false, isJulia: false", PLAIN),
    *((f"x = A\ny = B\n{line}", POINT | PLAIN) for line in (
        "let burning_ship: bool = false;", "bool tricorn{false};", "setBurningShip(false)", "burningShip: undefined",
        "#define BURNING_SHIP 0", "Burning Ship is off", "- [ ] Burning Ship", "<!-- formula = tricorn -->")),
    ("x = A\ny = B\nburning_ship: bool = True", SHIP),
    ("Burning Ship no. 5\nx = A\ny = B", SHIP),
    ("Tricorn:\nx = A\ny = B", {"formula": "tricorn"}),
    ("x: A, y: B, burningShipMode: true, mandelbrot: false", SHIP),
    ('{"x": A, "y": B, "celtic": true, "buffalo": false}', {"formula": "celtic"}),
    ('{"x": A, "y": B, "juliaMode": false, "juliaX": -0.8, "juliaY": 0.156}', POINT | PLAIN),
    ('{"x": 0, "y": 0, "juliaMode": true, "juliaX": -0.8, "juliaY": 0.156}', JULIA),
    ('{"x": A, "y": B, "julia": {"enabled": false, "re": -0.8, "im": 0.156}}', POINT | PLAIN),
    ("x: A\ny: B\njulia:\n  re: -0.8\n  im: 0.156\n  enabled: no", POINT | PLAIN),
    ('{"x": A, "y": B, "multibrot": {"enabled": false, "power": 5}, "turn": {"angle": 9, "active": 0}}', {"power": 2, "rotate": 0}),
    ('{"julia": {"enabled": true, "re": -0.8, "im": 0.156}}', JULIA),
    ('{"mode": "julia", "c": [-0.8, 0.156]}', JULIA),
    ("https://example.org/?x=A&y=B&julia=0&jx=-0.8&jy=0.156", POINT | PLAIN),
    ("mandelscope --formula mandelbrot --julia -0.8,0.156", JULIA),
    ("mandelscope --re A --im B --julia off --zoom 2.5e9", VIEW | PLAIN),
    ("The Tricorn, no doubt\nx = A\ny = B", {"formula": "tricorn"}),
    ("Julia: 0, 1", {"julia": "0,1"}),
    ("x = A\ny = B\n// zoom = 2.5e9\n# formula = burning-ship\n/* power = 3 */", NO_ZOOM | PLAIN | {"power": 2}),
    ("x: A\ny: B\n# julia: [-0.8, 0.156]", PLAIN),
    ("// x = A\n// y = B\n// zoom = 2.5e9", VIEW),
    ("# Burning Ship: the masts\nx = A\ny = B", SHIP),
    ("This is not the Burning Ship, nor a Julia set.\nx = A\ny = B", POINT | PLAIN),
]

LINKS = [
    ("Look: [a spiral](https://mandelbrot.site/?re=A&im=B&z=20.5&i=8000&e=3&c=turbo&r=false&h=10&s=0&l=0).",
     POINT | {"zoom": 2**17.5, "iterations": 8000, "power": 3, "flip": False}),
    ("mandelbrot.site/?re=0.25&im=0&z=2000", {"re": "0.25", "zoom": 2**1997}),
    ('https://mandelbrot.ophir.dev/#{"pos":{"x":A,"y":B},"zoom":4.5e11}', VIEW | {"flip": True}),
    ("https://mandelbrot.ophir.dev/#%7B%22pos%22%3A%7B%22x%22%3A-1%2C%22y%22%3A0%7D%2C%22zoom%22%3A360%7D", {"re": "-1", "zoom": 2}),
    ("file:///m/index.html#zoom=1.6e-9,1.6e-9&lookAt=A,B&iterations=8000&superSamples=1&escapeRadius=10.0",
     FULL | {"flip": True, "escape-radius": 10}),
    ("https://example.org/#zoom=32,9&lookAt=0,0", {"zoom": 4 / 18, "size": "1280x720"}),
    ("https://example.org/maps/#/m@A,B,1.25e9,0.5/j@0.4,-0.6,4,2.12\nIterations: 8000",
     FULL | PLAIN | {"rotate": math.degrees(0.5), "flip": False}),
    ("Made with https://mandelbrot.site/\nx = A\ny = B\nzoom = 2.5e9", VIEW),
]

# The text, what its warning says, and what it gives all the same.
GUESSES = [
    ("x = A, y = B, zoom = 0.002, iterations = 8000", '"zoom = 0.002" is taken as the zoom, which leaves the fractal tiny', {"zoom": "0.002"}),
    ("x = A, y = B, radius = 200", '"radius = 200" is taken as the view\'s size, which', {"zoom": "0.01"}),
    ("x = 400\ny = 300", '"x = 400" is taken as the centre, though', {"re": "400"}),
    ("x = A, y = B, limit = 4", '"limit = 4" is taken as the iteration limit, though', {"iterations": 4}),
    ("x = A, y = B, depth = 600", '"depth = 600" is taken as the zoom', {"zoom": "600"}),
    ("x = A, y = B, angle = 0.785", '"angle = 0.785" is taken as degrees', {"rotate": 0.785}),
    ("x = A, y = B, iterations = 5m", '"iterations = 5m" is taken as millions', {"iterations": 5_000_000}),
    ("hoverX = A; hover_y = B", 'guess: "hoverX = -0.743643887037151", "hover_y = 0.13182590420533"', POINT),
    ("x = A, y = B, initialZoom = 800", 'guess: "initialZoom = 800"', {"zoom": "800"}),
    ("The Mandelbrot set at A + Bi. Next week: the Tricorn.", "is taken as the formula", POINT),
    ("center = (A, B)  # or try the Tricorn", "is taken as the formula", POINT),
    ("x: A\ny: B\nburningShip:\nzoom: 2.5e9", ': "burningShip:"\n', VIEW | PLAIN),
    ('{"burningShip": "", "x": A, "y": B}', ': "burningShip: "\n', POINT | PLAIN),
    ("https://example.org/?x=A&y=B&tricorn=&iterations=8000", ': "tricorn="\n', POINT | PLAIN),
    ("x = A\ny = B\ndisableTricorn = true", "disableTricorn", POINT | PLAIN),
    ("x = A\ny = B\nburning_ship = F", '"burning_ship = F" is taken as the formula', SHIP),
    ("width: 640\nburning_ship:\n  x: A\n  y: B", '"burning_ship:" is taken as the formula', POINT | SHIP),
    ("x = A\ny = B // zoom = 2.5e9", 'guess: "zoom = 2.5e9"\n', VIEW),
    ("plot(A, B, 0.5, 0.6)", 'guess: "-0.743643887037151, 0.13182590420533"; not understood or not used: "0.5, 0.6"\n', POINT),
    ("https://example.org/#/12/A/B", ': "12"\n', POINT | NO_ZOOM),
    ("x: A, y: B, juliaX: -0.8, juliaY: 0.156", '"juliaX: -0.8" is taken as asking', {"julia": "-0.8,0.156"}),
    ("explore -x A -y B -z 5000 -i 2000", '"-z 5000" is taken as the zoom', {"zoom": "5000", "iterations": 2000}),
    ("x = A, y = B, zoom = 0x400", ': "zoom = 0x400"\n', NO_ZOOM),
    ("x = A, y = B, zoom = 2.5 x 1012", "zoom = 2.5 x 1012", NO_ZOOM),
    ("x = A, y = B, zoom = 1.0 / scale;", ': "zoom = 1.0 / scale"\n', NO_ZOOM),
    ("x = A, y = B, iterations = 1 << 20", ': "iterations = 1 << 20"\n', {"iterations": "auto"}),
    ("x = A, y = B, zoom = 0.8 * pow(1.05, frame);", ': "zoom = 0.8 *', NO_ZOOM),
    ("double centerX = A, centerY = B;\nx = 0;\ny = 0;", ': "x = 0", "y = 0"\n', POINT),
    ("x: A, y: B, maxZoom: 1e14, zoomFactor: 1.1, zoom: 2.5e9", '"maxZoom: 1e14"', VIEW),
    ("x = A\ny = B\nZoom: 2.5e9 - 60fps", "60fps", VIEW),
    ("z = complex(0, 0)\nc = complex(A, B)", ': "z = complex(0, 0)"\n', POINT),
    ("x = A, y = B, lineWidth = 2, scale_x = 3, zoomSpeed = 1.1", ': "lineWidth = 2", "scale_x = 3", "zoomSpeed = 1.1"\n', POINT | NO_ZOOM),
    ('{"light": {"x": 0.5, "y": 0.5}, "x": A, "y": B}', ': "x: 0.5", "y: 0.5"\n', POINT),
    ('{"x":A,"y":B,"wobble":3,"zoom":2.5e9,"name":"Valley","iterations":8000}', ': "wobble:3", "name:Valley"\n', FULL),
    ("explore -x A -y B --threads 2 --zoom 2.5e9", ': "--threads 2"\n', VIEW),
    ("Re: A Im: B Wobble: 3 Zoom: 2.5e9", ': "Wobble: 3"\n', VIEW),
    ('{"type": "mandelbrot", "x": A, "y": B, "juliaC": [-0.8, 0.156]}', ': "juliaC: [-0.8, 0.156]"\n', POINT | PLAIN),
    ("fractal: burning-ship\ncenter: [A, B]\njulia:\n  re: -0.8\n  im: 0.156", '"re: -0.8", "im: 0.156"', POINT | SHIP | {"julia": None}),
    ('centerX = A\ncenterY = B\nfractalType = 0\nformat = "png"\nzoom = 2.5e9', '"fractalType = 0", "format = png"', VIEW),
]


class CodeAndLinks(ProseCase):
    def check_all(self, cases):
        for text, expected in cases:
            self.check(with_centre(text), expected)

    def test_code_and_latex(self):
        self.check_all(CODE)

    def test_what_is_switched_off_is_off(self):
        self.check_all(SWITCHES)

    def test_links_mean_what_their_site_means(self):
        self.check_all(LINKS)

    def test_a_warning_names_the_guess_and_quotes_no_more(self):
        for text, warning, expected in GUESSES:
            self.check(with_centre(text), expected, warning)

    def test_a_sum_is_not_its_first_term(self):
        for text, saying in (("x = 0.25 - 3e-4\ny = 0", "0.25 - 3e-4"), ("xbound = (\n 0.36 - 0.0003,\n 0.36 + 0.0025)", "0.36 - 0.0003"),
                             (r"Centre: \frac{1}{4} + 0.1i", "no location"), ("c = -0.7 ± 0.001 + 0.1i", "no location")):
            self.fails("location", "-", input=text.encode(), saying=saying)
