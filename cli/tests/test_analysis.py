"""`analyze` against theory, and against runs of the schemes that it analyses."""
import math
from xml.etree import ElementTree

from support import ROOT, ProgramTest

CENTRAL = "(f(ul)+f(ur))/2"
RICHTMYER = "f((ul+ur)/2 - lambda*(f(ur)-f(ul))/2)"
THIRD = "f((5*ul+2*ur-ull)/6)"
# The flux, the time scheme, the order, the leading coefficient and the stability limit, as in the textbooks.
SCHEMES = (
    ("f(ul)", "euler", 1, lambda nu: (1 - nu) / 2, 1),
    ("f(ul)", "rk3", 1, lambda nu: 1 / 2, 1.256373),
    (CENTRAL + " - (ur-ul)/(2*lambda)", "euler", 1, lambda nu: (1 - nu**2) / (2 * nu), 1),
    (RICHTMYER, "euler", 2, lambda nu: (nu**2 - 1) / 6, 1),
    ("f(ul) + (1-lambda*f'(ul))*(f(ul)-f(ull))/2", "euler", 2, lambda nu: (nu - 1) * (nu - 2) / 6, 2),
    (CENTRAL, "euler", 1, lambda nu: -nu / 2, 0),
    (CENTRAL, "rk2", 2, lambda nu: (nu**2 - 1) / 6, 0),
    (CENTRAL, "rk3", 2, lambda nu: -1 / 6, math.sqrt(3)),
    (THIRD, "rk3", 3, lambda nu: -(nu**3 + 2) / 24, 1.625891),
    ("f((ul+ur)/2 - lambda*(f(ur)-f(ul)))", "euler", 1, lambda nu: nu / 2, math.sqrt(1 / 2)),
)


def own(formula, time="euler"):
    return "--numerical-flux", formula, "--time", time


class Analysis(ProgramTest):
    def setUp(self):
        super().setUp()
        self.need_flint()

    def grows(self, scheme, courant, speed=1, steps=300):
        """Whether a spike, which holds every wave number, has more energy after twice the steps."""
        def energy(count):
            run = self.json_of("solve", "--flux", "advection", "--values", "1" + ",0" * 63, "--dx", 1, "--dt",
                               f"{courant / speed:.6f}", "--steps", count, *scheme)
            return math.hypot(*run["fields"]["u"])

        return energy(2 * steps) > 1.001 * energy(steps)

    def assert_limit(self, scheme, limit, **run):
        self.assertTrue(self.grows(scheme, 1.02 * limit or 0.5, **run))
        self.assertFalse(limit and self.grows(scheme, 0.98 * limit, **run))

    def measured_order(self, scheme, flux="advection", cells="50,100,200"):
        study = self.json_of("converge", "--flux", flux, "--initial", "2+sin(2*pi*x)/2", "--t-end", "0.05",
                             "--cells", cells, *scheme)
        return [row["l1_order"] for row in study["rows"] if row["l1_order"] is not None][-1]

    def test_typed_schemes_against_theory_and_runs(self):
        for formula, time, order, coefficient, limit in SCHEMES:
            with self.subTest(formula=formula, time=time):
                scheme = own(formula, time)
                found = self.json_of("analyze", *scheme, "--cfl", "0.3")
                self.assertEqual(found["order"], order)
                term = found["modified_equation"]
                self.assertAlmostEqual(term["value"], coefficient(0.3))
                self.assertAlmostEqual(eval(term["coefficient"].replace("^", "**"), {"nu": 0.7}), coefficient(0.7))
                self.assertAlmostEqual(found["stable_up_to"], limit, places=6)
                self.assertAlmostEqual(self.measured_order(scheme), order, delta=0.1)
                self.assertAlmostEqual(self.measured_order(scheme, "burgers"), found["averages"]["step"], delta=0.2)
                self.assert_limit(scheme, limit)

    def test_built_in_schemes_against_runs(self):
        for scheme in (("--limiter", "none", "--time", "rk3"), ("--limiter", "(1+2*r)/3", "--time", "rk2"),
                       ("--limiter", "none", "--scheme", "central", "--time", "euler"), ("--limiter", "1")):
            with self.subTest(scheme):
                found = self.json_of("analyze", *scheme)
                self.assertAlmostEqual(self.measured_order(scheme), found["order"], delta=0.15)
                self.assert_limit(scheme, found["stable_up_to"], steps=1000)

    def test_averages_and_point_values_differ(self):
        """Reconstructing u is third order on averages, and reconstructing f(u) is so on point values."""
        for formula, orders in ((THIRD, (3, 2)), ("(5*f(ul)+2*f(ur)-f(ull))/6", (2, 3))):
            found = self.json_of("analyze", *own(formula, "rk3"))
            self.assertEqual((found["averages"]["space"], found["points"]["space"]), orders)
            measured = self.measured_order(own(formula, "rk3"), "burgers", "400,800,1600")
            self.assertAlmostEqual(measured, orders[0], delta=0.2)

    def test_a_relaxing_scheme_has_the_papers_viscosity_and_unstable_band(self):
        relaxation = self.json_of("analyze", "--limiter", "none", "--epsilon", "1e-3")["relaxation"]
        self.assertEqual(relaxation["viscosity"], "eps*(a - f'^2)")
        (low, high), = relaxation["unstable_bands"]
        # Where (3.19) multiplies v - f(u) by -1, and by 1.
        self.assertAlmostEqual(low, (math.sqrt(13) - 1) / 3, places=6)
        self.assertEqual(high, 2)
        for row in relaxation["rows"]:
            limit = row["stable_up_to"]
            for courant in (0.98 * limit, 1.02 * limit) if limit else (0.1,):
                scheme = ("--limiter", "none", "--speed", 2, "--epsilon", f"{courant / 2 / row['stiffness']:.9f}")
                if row["retention"] != 1:  # at the end of the band, growth takes far longer to show
                    self.assertEqual(self.grows(scheme, courant, speed=2), courant > limit, row)

    def test_a_kink_is_said_plainly(self):
        found = self.json_of("analyze", "--limiter", "minmod")
        self.assertEqual((found["order"], found["stable_up_to"]), (2, None))
        self.assertIn("kink", self.run_program("analyze", "--limiter", "minmod").stdout)
        osher = ("analyze", *own("f(max(ul,0)) + f(min(ur,0))"), "--flux", "burgers", "--speed", 1)
        self.refused("kink at u = 0", *osher, "--state", 0)
        self.assertEqual(self.json_of(*osher, "--state", "-1/2")["stable_up_to"], 2)
        self.refused("kink at u = 1", "analyze", "--limiter", "none", "--flux", "abs(u-1)")

    def test_pairs_of_tableaux(self):
        for name, order, kind, accurate, at_infinity in (
                ("ars111", 1, "ARS", True, 0), ("ars222", 2, "ARS", True, 0), ("ars443", 3, "ARS", True, 0),
                ("ssp2-222", 2, "A", False, 0), ("ssp3-433", 3, "A", False, 0), ("bpr353", 3, "CK", True, -1 / 3),
                (ROOT / "examples/ars222.toml", 2, "ARS", True, 0)):
            found = self.json_of("analyze", "--time", name)
            self.assertEqual((found["order"], found["type"], found["stiffly_accurate"]), (order, kind, accurate), name)
            self.assertAlmostEqual(found["stability_at_infinity"], at_infinity)
            self.assertEqual(found["first_failure"]["order"], order + 1)

    def test_a_mistyped_digit_fails_and_a_rounded_one_does_not(self):
        pair = ("explicit = [[0], [1]]\nexplicit-weights = [0.5, 0.5]\n"
                "implicit = [[0.292893], [{}, 0.292893]]\nimplicit-weights = [0.5, 0.5]\n")
        self.run_program("analyze", "--time", self.write("a.toml", pair.format("0.414214")), "--expect-order", 2)
        found = self.json_of("analyze", "--time", self.write("b.toml", pair.format("0.414241")), "--expect-order", 2,
                             status=1)
        self.assertEqual((found["order"], found["explicit_order"], found["first_failure"]["order"]), (1, 2, 2))

    def test_the_gate_and_the_reports(self):
        self.run_program("analyze", *own(RICHTMYER), "--expect-order", 3, status=1)
        text = self.run_program("analyze", *own(RICHTMYER), "--expect-order", 2, "--out", "out").stdout
        self.assertEqual(self.run_program("report", "out/report.json").stdout, text)
        for figure in ("dissipation", "dispersion"):
            self.assertTrue(ElementTree.parse(self.folder / f"out/{figure}.svg").getroot().tag.endswith("svg"))
        self.assertIn("<svg", (self.folder / "out/report.html").read_text())
        self.assertIn(r"\nu", (self.folder / "out/table.tex").read_text())

    def test_what_it_cannot_take_is_refused(self):
        self.refused("not consistent", "analyze", *own("f(ul)+f(ur)"))
        self.refused("has no series", "analyze", "--limiter", "none", "--speed", "local")
        self.refused("at most 64", "analyze", *own("f(ul) + (ur-ul)*(ul+lambda)^64"))
        self.refused("scalar", "analyze", *own("mean(h*u); mean(h*u^2+g*h^2/2)"))
