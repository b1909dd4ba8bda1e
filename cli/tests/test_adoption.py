"""What a team needs to adopt the gate: suites, a baseline, a budget, and several copies of the solver."""
import json

from support import ProgramTest, grid_scheme, scheme

GAS = ("--law", "euler", "--boundary", "periodic,reflecting")

# Burgers' equation by finite differences of fourth order, in space and in time.
POINTS = """
import sys
def rate(u, dx):
    f = [v * v / 2 for v in u[-2:] + u + u[:2]]
    return [(8 * (b - d) + e - a) / (12 * dx) for a, b, d, e in zip(f, f[1:], f[3:], f[4:])]
for line in sys.stdin:
    n, dx, dt, *u = map(float, line.split())
    stages = [rate(u, dx)]
    for share in (0.5, 0.5, 1):
        stages.append(rate([v + share * dt * k for v, k in zip(u, stages[-1])], dx))
    print(*(v + dt * (a + 2 * b + 2 * c + d) / 6 for v, a, b, c, d in zip(u, *stages)), flush=True)
"""

# Lax and Friedrichs' scheme on a grid that moves half a cell to the right, and then back.
STAGGERED = """
import sys
for count, line in enumerate(sys.stdin):
    n, dx, dt, *u = map(float, line.split())
    assert n >= 10
    new = [(a + b) / 2 - dt / dx * (b * b - a * a) / 2 for a, b in zip(u, u[1:] + u[:1])]
    print(*(new[-1:] + new[:-1] if count % 2 else new), flush=True)
"""

# Weighs three slopes by smoothness indicators in expanded form, which cancel on nearly level data.
CANCELLING = """
import sys
def slope(a, b, c):
    weights = [1 / (1e-36 + s) ** 2 for s in (a * a / 3 - 2 * a * b / 3 + b * b / 3,
                                              b * b / 3 - 2 * b * c / 3 + c * c / 3)]
    return (weights[0] * (b - a) + weights[1] * (c - b)) / sum(weights)
for line in sys.stdin:
    n, dx, dt, *u = map(float, line.split())
    w = u[-2:] + u + u[:2]
    s = [slope(*w[j:j + 3]) / 2 for j in range(len(u) + 2)]
    sides = [(w[j + 1] + s[j], w[j + 2] - s[j + 1]) for j in range(len(u) + 1)]
    f = [(a * a + b * b) / 4 - (b - a) + float(sys.argv[1]) * (a + b) for a, b in sides]
    print(*(v - dt / dx * (b - a) for v, a, b in zip(u, f, f[1:])), flush=True)
"""


class Suites(ProgramTest):
    def test_a_second_order_scheme_is_told_which_suite_fits(self):
        solver = ("check", "--solver", scheme("van-leer", "burgers"), "--flux", "burgers", "--cases", 200)
        notes = " ".join(self.json_of(*solver, status=1)["notes"])
        self.assertIn("at most of first order", notes)
        self.assertIn("--suite tvd", notes)
        self.assertLessEqual({"tvd", "mirror", "overshoot"}, set(self.verdicts_of(*solver, "--suite", "tvd")))

    def test_the_high_order_suite_fails_first_order_and_overshoots(self):
        for name, fault in (("godunov", "order"), ("lax-wendroff", "overshoot")):
            verdicts = self.verdicts_of("check", "--solver", scheme(name, "advection"), "--flux", "advection",
                                        "--suite", "high-order", "--cases", 100, status=1)
            self.assertEqual([key for key in verdicts if verdicts[key] != "holds"], [fault])


class Conventions(ProgramTest):
    def solver(self, source):
        return f"python3 {self.write('solver.py', source)}"

    def test_point_values_show_the_order_that_averages_hide(self):
        solver = ("--solver", self.solver(POINTS), "--expect-order", 4, "--cfl", "0.8")
        for command in (("check", "--flux", "burgers", "--properties", "order", "--cases", 2),
                        ("converge", "--problem", "burgers-sine", "--t-end", "0.05", "--cells", "40,80,160"),
                        ("converge", "--initial", "sin(2*pi*x)", "--t-end", "0.05", "--cells", "40,80,160")):
            with self.subTest(command):
                self.run_program(*command, *solver, "--point-values")
                self.run_program(*command, *solver, status=1)

    def test_a_power_of_h_for_dt_hides_the_error_in_time(self):
        study = ("converge", "--problem", "advection-sine", "--limiter", "(1+r)/2", "--time", "euler", "--t-end", "1/4",
                 "--cells", "32,64,128,256", "--expect-order", 2)
        self.run_program(*study, status=1)
        self.run_program(*study, "--dt-power", 2)

    def test_a_staggered_scheme_on_the_line_protocol(self):
        self.run_program("check", "--solver", self.solver(STAGGERED), "--flux", "burgers", "--cfl", "1/2", "--suite",
                         "monotone", "--step-multiple", 2, "--min-cells", 10, "--cases", 2)

    def test_a_schemes_own_rounding_is_measured_and_hides_no_small_fault(self):
        mirror = ("check", "--flux", "burgers", "--range", "-1/2,1/2", "--cfl", "0.9", "--properties", "mirror")
        solver = self.solver(CANCELLING)
        coverage = self.json_of(*mirror, "--solver", f"{solver} 0", "--cases", 2000)["results"][0]["coverage"]
        self.assertIn("own rounding", " ".join(coverage))
        self.run_program(*mirror, "--solver", f"{solver} 1e-10", status=1)


class Baselines(ProgramTest):
    def check(self, words, *arguments, status=0):
        return self.json_of("check", "--solver", grid_scheme(f"euler 1.4 {words}"), *GAS, "--properties",
                            "conservation,contact,order", *arguments, status=status)

    def test_known_failures_pass_and_regressions_fail(self):
        self.check("muscl", "--out", "base", status=1)
        gate = ("--baseline", "base/report.json", "--fail-on-regression")
        known = [result["id"] for result in self.check("muscl", *gate)["results"] if result.get("known")]
        self.assertEqual(known, ["contact"])
        self.check("muscl", *gate[:2], status=1)
        self.assertIn("contact (double): was refuted, now holds", self.check("muscl hllc", *gate)["changes"])
        for words, lost in (("muscl leaky-wall", "conservation"), ("", "order")):
            results = self.check(words, *gate, status=1)["results"]
            self.assertEqual([result["id"] for result in results if not result["pass"]], [lost])
        self.assertIn("dropped", results[-1]["note"])
        self.check("muscl zero-over-zero", *gate, status=1)
        self.check("muscl 3-digits", *gate, status=1)

    def test_a_baseline_that_cannot_decide_is_refused(self):
        self.check("muscl", "--out", "base", status=1)
        solver = ("check", "--solver", grid_scheme("euler 1.4"), *GAS, "--fail-on-regression")
        self.refused("needs a --baseline", *solver)
        self.refused("would replace the baseline", *solver, "--baseline", "base/report.json", "--out", "base")
        report = json.loads((self.folder / "base/report.json").read_text())
        self.refused("did not end", *solver, "--baseline", self.write("cut.json", json.dumps({**report,
                                                                                              "complete": False})))
        self.run_program("verify", "jin-xin.thm-4.1", "--cases", 5, "--out", "gate")
        self.run_program("verify", "jin-xin.thm-4.1", "--cases", 5, "--baseline", "gate/report.json", solver[-1])
        self.refused("a report of verify, not of check", *solver, "--baseline", "gate/report.json")


class SlowSolvers(ProgramTest):
    def test_several_copies_give_the_same_report(self):
        solver = f"echo started >> log; {grid_scheme('euler 1.4 muscl leaky-wall')}"
        command = ("check", "--solver", solver, *GAS, "--suite", "basic", "--properties", "positivity",
                   "--format", "json")
        alone = self.run_program(*command, status=1).stdout
        self.assertEqual(len((self.folder / "log").read_text().split()), 1)
        self.assertEqual(self.run_program(*command, "--jobs", 3, status=1).stdout, alone)
        self.assertIn(len((self.folder / "log").read_text().split()), (3, 4))

    def test_a_budget_reaches_every_property_and_says_how_far(self):
        report = self.json_of("check", "--solver", grid_scheme("euler 1.4"), *GAS, "--cases", 10 ** 8, "--budget", 3)
        for result in report["results"]:
            self.assertTrue(0 < result["cases"] == result["requested"] < 10 ** 6)
            self.assertIn(f"{result['id']} {result['cases']} of", " ".join(report["notes"]))
        verdicts = self.verdicts_of("check", "--solver", grid_scheme("euler 1.4 missing-sign"), *GAS,
                                    "--cases", 10 ** 8,
                                    "--budget", 2, "--jobs", 2, "--properties", "shift,mirror", status=1)
        self.assertEqual(verdicts, {"shift": "holds", "mirror": "refuted"})

    def test_a_budget_that_reaches_nothing_passes_nothing(self):
        for law, solver in ((GAS, grid_scheme("euler 1.4")), (("--flux", "burgers"), scheme("godunov", "burgers"))):
            results = self.json_of("check", "--solver", f"sleep 0.2; {solver}", *law, "--budget", "0.1",
                                   status=1)["results"]
            self.assertEqual({(result["verdict"], result["cases"]) for result in results}, {("inconclusive", 0)})
            self.assertIn("raise --budget", results[0]["note"])
