"""--positivity and --speed local."""
from fractions import Fraction

from support import ProgramTest

HARD = (
    "--problem noh --limiter minmod",
    "--problem leblanc --limiter van-leer",
    "--problem blast-wave --limiter mc",
    "--left 1,10,1 --right 1,-10,1 --t-end 0.1 --limiter van-leer",
)


class Positivity(ProgramTest):
    def solve(self, flags):
        return self.json_of("solve", "--positivity", *flags.split())

    def test_hard_problems_break_down_without_it_and_name_it(self):
        for flags in HARD:
            with self.subTest(flags):
                message = self.run_program("solve", *flags.split(), status=3).stderr
                self.assertIn("--positivity", message)
                self.assertNotIn("--cfl", message)
                for more in ("", " --speed local", " --cells 60 --precision high"):
                    fields = self.solve(flags + more)["fields"]
                    self.assertGreater(min(map(float, fields["density"] + fields["pressure"])), 0)

    def test_noh_reaches_the_state_of_an_infinite_shock(self):
        fields = self.solve("--problem noh --limiter van-leer")["fields"]
        self.assertAlmostEqual(fields["density"][80], 4, delta=0.03)
        self.assertAlmostEqual(fields["pressure"][80], 4 / 3, delta=0.01)

    def test_mass_and_energy_stay_between_walls(self):
        fields = self.solve("--problem blast-wave --limiter superbee")["fields"]
        energy = sum(
            p / 0.4 + r * u * u / 2 for r, u, p in zip(fields["density"], fields["velocity"], fields["pressure"])
        )
        self.assertAlmostEqual(sum(fields["density"]) / len(fields["density"]), 1, 12)
        self.assertAlmostEqual(energy / len(fields["density"]), 275.02, 9)

    def test_a_dry_or_nearly_dry_bed_takes_few_steps_and_meets_ritter(self):
        for depth in ("0", "1e-33"):
            run = self.solve(f"--law shallow-water --left 1,0 --right {depth},0 --t-end 0.2 --limiter van-leer")
            self.assertLess(run["steps"], 400)
            exact = [min(1, max(0, (2 - (x - 0.5) / 0.2) / 3)) ** 2 for x in run["x"]]
            self.assertLess(sum(abs(a - b) for a, b in zip(exact, run["fields"]["depth"])) / len(exact), 4e-3)
            self.assertGreaterEqual(min(run["fields"]["depth"]), 0)
        self.refused("--positivity", "solve", "--problem", "dry-dam-break")

    def test_a_disc_of_gas_expands_into_a_vacuum(self):
        disc = "(x^2+y^2<1/9)"
        flags = (
            f"--law euler --initial {disc};0;0;{disc} --domain -1,1 --cells 24x24 --boundary reflecting --limiter mc"
        )
        start, end = (self.solve(f"{flags} --t-end {time}")["fields"]["density"] for time in (0, 0.3))
        self.assertEqual(min(start), 0)
        self.assertGreater(min(end), 0)
        self.assertAlmostEqual(sum(end) / sum(start), 1, 12)

    def test_it_changes_no_bit_where_it_is_not_needed(self):
        flags = "--problem density-wave --cells 16x12 --limiter van-leer --speed 4"
        self.assertEqual(self.solve(flags)["fields"], self.json_of("solve", *flags.split())["fields"])

    def test_what_it_cannot_promise_is_refused(self):
        self.refused("--epsilon 0", "solve", "--problem", "sod", "--positivity", "--epsilon", "1e-6")
        self.refused("one --speed", "solve", "--problem", "sod", "--positivity", "--speed", "2,3,4")
        self.refused("not physical", "solve", "--left", "1,0,-1", "--right", "1,0,1", "--positivity")


class LocalSpeed(ProgramTest):
    def test_a_first_order_step_is_rusanovs(self):
        u = [-1, 2, 0.5, 0]
        flux = [(a * a + b * b) / 4 - max(abs(a), abs(b)) * (b - a) / 2 for a, b in zip(u, u[1:] + u[:1])]
        flags = "--values -1,2,0.5,0 --dx 1 --dt 1/4 --steps 1 --speed local --limiter none --time euler"
        after = self.json_of("solve", *flags.split(), "--precision", "exact")["fields"]["u"]
        self.assertEqual(list(map(Fraction, after)), [u[j] - (flux[j] - flux[j - 1]) / 4 for j in range(4)])

    def test_check_gives_the_verdicts_of_the_findings(self):
        flags = "--speed local --limiter none --time euler --cfl 1/2 --cases 300 --precision double --properties"
        verdicts = self.verdicts_of("check", *flags.split(), "tvd,entropy,monotone,relaxed-limit", status=1)
        self.assertEqual(
            verdicts, {"tvd": "holds", "entropy": "holds", "monotone": "refuted", "relaxed-limit": "holds"}
        )

    def test_it_is_second_order_relaxed_and_relaxing(self):
        for epsilon in ("0", "1e-9"):
            self.run_program(
                "converge",
                "--problem",
                "burgers-sine",
                "--speed",
                "local",
                "--limiter",
                "van-leer",
                "--cells",
                "200,400,800",
                "--epsilon",
                epsilon,
                "--expect-order",
                2,
            )


class LongFractions(ProgramTest):
    def test_a_step_in_many_parts_stops_when_its_fractions_grow(self):
        self.refused("fractions too long", "solve", "--left", "1,10,1", "--right", "1,-10,1", "--positivity",
                     "--precision", "exact", "--cells", 6, "--speed", "1/8", "--dt", "1/4", "--steps", 1, status=3)
