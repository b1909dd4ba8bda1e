"""Schemes that theory vouches for raise no alarm, at any Courant number, flux, seed or unit."""
import itertools

from support import ProgramTest, scheme

# Each list has a length prime to the others', so a sweep meets many pairs of their values.
UNITS = (-12, 0, 12, -6, 6)
SHARES = ("1", "0.25", "0.9", "0.1", "0.99", "0.5", "0.75")
PRINTING = (17, 6, "single")


def sweep(rows):
    """Each row with a seed, a share of its Courant bound, a way to print, and a range."""
    for seed, (row, unit, share, digits) in enumerate(zip(rows, *map(itertools.cycle, (UNITS, SHARES, PRINTING)))):
        scalable = row[1] in ("advection", "burgers", "cubic")
        data = [f"--range={-(seed % 2)}e{unit},2e{unit}"] if scalable else []
        yield row, float(share), digits, ["--flux", row[1], "--seed", seed, "--cases", 160, *data]


class SoundSchemes(ProgramTest):
    def holds(self, *arguments):
        with self.subTest(" ".join(map(str, arguments))):
            self.assertEqual(set(self.verdicts_of("check", *arguments).values()), {"holds"})

    def test_monotone_schemes_have_every_property(self):
        rows = [("upwind", "advection")] * 3 + [("upwind", "buckley-leverett")] + list(itertools.product(
            ("godunov", "lax-friedrichs", "engquist-osher"), ("advection", "burgers", "burgers", "traffic", "cubic")))
        for (name, flux), share, digits, flags in sweep(rows[1:] + rows[:1]):
            self.holds("--solver", scheme(name, flux, digits), "--cfl", share, *flags)

    def test_our_schemes_within_their_theorems(self):
        tvd = "conservation,max-principle,tvd"
        rows = [("--limiter none --time euler", 1, None), ("--limiter none", 1, None),
                ("--limiter none --scheme central --beta 1 --time tang-rk2", 1, None),
                ("--limiter minmod", 0.5, tvd + ",order,entropy-solution"),
                ("--limiter van-leer --time euler", 0.5, tvd),
                ("--limiter superbee --time euler-lw", 1, tvd), ("--limiter minmod --scheme central", 1 / 6.001, "tvd")]
        pairs = [(row, flux) for flux in ("advection", "burgers") for row in rows] + [(rows[1], "cubic")]
        for ((method, bound, properties), _), share, _, flags in sweep(pairs[3:] + pairs[:3]):
            chosen = ["--properties", properties] if properties else []
            self.holds(*method.split(), "--cfl", f"{bound * share:.4f}", "--precision", "double", *chosen, *flags)

    def test_a_relaxing_scheme_with_an_implicit_source_is_monotone_for_any_epsilon(self):
        for epsilon in ("1e-8", "1e-2", "10"):
            self.holds("--limiter", "none", "--time", "euler", "--cfl", 1, "--epsilon", epsilon, "--cases", 50,
                       "--properties", "conservation,max-principle,tvd,monotone,l1-contraction,entropy")

    def test_second_order_is_seen_through_six_digits(self):
        for name, digits in (("lax-wendroff", 6), ("van-leer", "single"), ("lax-wendroff", "6f")):
            self.holds("--solver", scheme(name, "burgers", digits), "--flux", "burgers", "--properties", "order",
                       "--expect-order", 2)

    def test_upwind_is_exact_at_a_courant_number_of_one(self):
        report = self.json_of("converge", "--solver", scheme("upwind", "advection"), "--problem", "advection-sine",
                              "--cfl", 1, "--cells", "50,100", "--expect-order", 1)
        self.assertIn("exact", report["series"][0]["checks"][0]["reason"])


class Fluxes(ProgramTest):
    def test_every_property_takes_a_flux_that_has_no_form_in_fractions(self):
        verdicts = self.verdicts_of("check", "--flux", "sin(u)+sin(2*u)/4", "--suite", "tvd", "--cases", 20,
                                    "--precision", "double")
        self.assertEqual((verdicts["entropy-solution"], verdicts["overshoot"]), ("holds", "holds"))
