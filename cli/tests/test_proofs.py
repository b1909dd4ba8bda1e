"""Numerical fluxes in each command, proved thresholds, and exported questions."""
import shutil
import subprocess
from fractions import Fraction

from support import ProgramTest

RUSANOV = "(f(ul)+f(ur))/2 - c*(ur-ul)/2"
LAX_FRIEDRICHS = "(f(ul)+f(ur))/2 - (ur-ul)/(2*lambda)"
RICHTMYER = "f((ul+ur)/2 - lambda*(f(ur)-f(ul))/2)"
MURMAN = "(f(ul)+f(ur))/2 - if(ur-ul, abs((f(ur)-f(ul))/(ur-ul)), 0)*(ur-ul)/2"
GODUNOV = "max(max(ul,0)^2, min(ur,0)^2)/2"
MUSCL = (RUSANOV + " + (minmod(f(ul)-f(ull)+c*(ul-ull), f(ur)-f(ul)+c*(ur-ul))"
         " - minmod(f(ur)-f(ul)-c*(ur-ul), f(urr)-f(ur)-c*(urr-ur)))/4")
ENO = "if(abs({0})<abs({1}), {0}, {1})"
MC = "minmod(2*minmod({0}, {1}), ({0}+{1})/2)"


def godunov_of(slope):
    """Godunov's flux for a convex f that is least at 0, between reconstructed values."""
    left, right = slope.format("(ul-ull)", "(ur-ul)"), slope.format("(ur-ul)", "(urr-ur)")
    return f"max(f(max(ul+{left}/2, 0)), f(min(ur-{right}/2, 0)))"


def own(formula, time="euler"):
    return "--numerical-flux", formula, "--time", time


class NumericalFlux(ProgramTest):
    def test_the_papers_schemes_as_formulas_are_the_built_in_ones(self):
        line = ("--values", "-2,0,1/3,1,5,2", "--dx", 1)
        plane = ("--values", "1,2,0,3,-1,0,2,2,1", "--cells", "3x3", "--dx", 1, "--flux-y", "u^3/3")
        for data in (line, plane):
            run = ("solve", *data, "--dt", "1/64", "--steps", 2, "--precision", "exact")
            for formula, limiter in ((RUSANOV, "none"), (MUSCL, "minmod")):
                self.assertEqual(self.json_of(*run, *own(formula, "rk2"))["fields"],
                                 self.json_of(*run, "--limiter", limiter)["fields"])

    def test_orders(self):
        for formula, order in ((LAX_FRIEDRICHS, 1), (RICHTMYER, 2)):
            self.run_program("converge", "--problem", "burgers-sine", "--cells", "200,400,800", *own(formula),
                             "--expect-order", order)

    def test_check_passes_a_monotone_flux_and_catches_an_expansion_shock(self):
        fast = ("--cfl", "0.9", "--precision", "double")
        self.assertEqual(set(self.verdicts_of("check", *own(GODUNOV), *fast).values()), {"holds"})
        found = self.verdicts_of("check", *own(MURMAN), *fast, "--properties", "tvd,entropy-solution", status=1)
        self.assertEqual(found, {"tvd": "holds", "entropy-solution": "refuted"})
        self.run_program("replay", "counterexamples/entropy-solution.double.json", status=1)

    def test_what_is_not_consistent_is_refused_by_each_command(self):
        self.need_prover()
        commands = (("check",), ("threshold", "--property", "tvd"), ("solve", "--problem", "burgers-sine"),
                    ("converge", "--problem", "burgers-sine", "--cells", "20,40"),
                    ("prove", "--property", "monotone", "--cfl", 1))
        for command in commands:
            for formula in ("0", "f(ul)+f(ur)", "f(ul)*(ur-ul)/(ur-ul)"):
                self.refused("not consistent", *command, *own(formula))
        self.refused("give that --flux", *commands[-1], *own(GODUNOV))

    def test_bad_input(self):
        self.refused("unknown name 'u'", "check", *own("f(u)"))
        self.refused("--limiter", "check", *own(RUSANOV), "--limiter", "mc")
        self.refused("semicolons", "solve", "--problem", "sod", *own(RUSANOV))
        self.refused("--epsilon", "check", *own(RUSANOV), "--epsilon", 1)


class Proofs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.need_prover()

    def proof(self, name, cfl, *flags, status=0):
        return self.json_of("prove", "--property", name, "--cfl", cfl, *flags, status=status)["results"][0]

    def test_a_flux_is_proved_up_to_its_bound_and_refuted_past_it(self):
        for name, bound, flags in (("monotone", 1, own(RUSANOV)), ("entropy", 1, own(LAX_FRIEDRICHS)),
                                   ("tvd", Fraction(2, 3), own(MUSCL)), ("tvd", 1, own(MURMAN)),
                                   ("monotone", 1, (*own(GODUNOV), "--flux", "burgers"))):
            with self.subTest(flags):
                self.assertIn(f"every periodic grid, at every Courant number up to {bound},",
                              self.proof(name, bound, *flags)["note"])
                found = self.proof(name, bound + Fraction(1, 100), *flags, status=1)["counterexample"]
                self.assertEqual(found["confirmed_in"], "exact")
                self.run_program("replay", found["file"], status=1)

    def test_each_way_to_a_proof_agrees_with_exact_cases_and_refutes_a_long_step(self):
        burgers, advection = ("--flux", "burgers", "--range", "-2,2", "--speed", 2), ("--flux", "advection")
        local = "(f(ul)+f(ur))/2 - {}*(ur-ul)/2"
        for name, cfl, flags in (
                ("entropy", 1, (*own(GODUNOV), *burgers)),
                ("entropy", 1, (*own("f(max(ul,0))+f(min(ur,0))"), *burgers)),
                ("l1-contraction", 1, own(RUSANOV, "rk3")),
                ("entropy", 1, ("--limiter", "none", "--time", "rk3")),
                ("tvd", "1/2", ("--limiter", "if(r>0,2*r/(1+r),0)", "--time", "euler")),
                ("tvd", "1/2", ("--limiter", "minmod", "--time", "rk3")),
                ("tvd", "1/2", (*own(godunov_of("minmod({},{})"), "rk2"), *burgers)),
                ("max-principle", "1/2", (*own(godunov_of(MC)), *burgers)),
                ("tvd", "1/4", (*own(godunov_of(ENO)), *burgers)),
                ("tvd", "1/2", (*own("ul + " + ENO.format("ul-ull", "ur-ul") + "/2"), *advection)),
                ("tvd", "1/2", (*own("ul + minmod(minmod(ul-ull, ur-ul), ull-ulll)/2"), *advection)),
                ("tvd", 1, (*own(local.format("max(abs(f'(ul)), abs(f'(ur)))")), *burgers)),
                ("tvd", "1/2", (*own(local.format("sqrt(ul^2+ur^2)")), *burgers))):
            with self.subTest(name=name, flags=flags):
                self.assertIn("on every periodic grid", self.proof(name, cfl, *flags)["note"])
                precision = "high" if "sqrt" in flags[1] or "rk3" in flags else "exact"
                self.assertEqual(self.verdicts_of("check", "--properties", name, "--cfl", cfl, *flags, "--precision",
                                                  precision, "--cases", 30), {name: "holds"})
                self.assertEqual(self.proof(name, 3, *flags, status=1)["verdict"], "refuted")

    def test_what_holds_only_on_the_data_of_the_search_is_not_proved(self):
        """Each formula goes wrong at a jump of exactly 1/7919: in its slope, and in its two-point flux."""
        left = "ul + minmod(ul-ull, ur-ul)/2"
        for formula in (f"{left} + if(7919*(ur-ul)-1, 0, 1)", f"{left} + if(7919*(ur-({left}))-1, 0, 1)"):
            result = self.proof("tvd", "1/2", *own(formula), "--flux", "advection", "--timeout", 10, status=1)
            self.assertEqual(result["verdict"], "refuted")

    def test_a_proof_that_runs_out_of_time_says_so(self):
        result = self.proof("conservation", "1/2", "--limiter", "weno5", "--time", "rk3", "--timeout", 1, status=1)
        self.assertEqual((result["verdict"], result["note"]), ("inconclusive", "Z3 did not settle it (timeout)"))

    def test_a_flux_that_is_sound_at_one_speed_only_is_not_proved_for_all(self):
        flags = own("(f(ul)+f(ur))/2 - (ur-ul)/2")
        self.assertEqual(self.proof("monotone", "1/2", *flags, status=1)["verdict"], "refuted")
        self.assertIn("c = 1 only", self.proof("monotone", "1/2", *flags, "--speed", 1)["note"])

    def test_a_second_stage_may_not_leave_the_range_of_a_proof(self):
        flags = (*own("(ul^2+ur^2)/(ul+ur)", "rk2"), "--flux", "advection", "--range", "1,7", "--timeout", 8)
        self.assertNotEqual(self.proof("conservation", "8/21", *flags, status=1)["verdict"], "proved")
        for formula, flux in ((RICHTMYER, "burgers"), (RICHTMYER, "sin(u)"), (GODUNOV, "burgers")):
            self.assertIn("every periodic grid", self.proof("conservation", 3, *own(formula, "rk2"), "--flux", flux,
                                                            "--range", "-1,1")["note"])

    def test_a_proof_covers_the_flux_that_is_named(self):
        flags = (*own(RUSANOV), "--range", "-2,2", "--flux")
        self.assertEqual(self.proof("tvd", "1/2", *flags, "burgers", "--speed", "1.999", status=1)["verdict"],
                         "refuted")
        self.assertEqual(self.proof("tvd", "1/2", *flags, "burgers", "--speed", 2)["verdict"], "proved")
        self.refused("may be above c", "prove", "--property", "tvd", "--cfl", "1/2", *flags, "sin(u)", "--speed",
                     "0.999")

    def test_the_search_takes_the_speed_of_the_proof(self):
        flags = (*own("(f(ul)+f(ur))/2-(ur-ul)"), "--flux", "burgers", "--range", "-2,2")
        self.assertIn("c = 2", self.proof("monotone", 1, *flags)["note"])
        self.assertEqual(self.proof("monotone", "1.01", *flags, status=1)["counterexample"]["settings"]["speed"], "2")

    def test_a_shift_is_not_carried_down_to_smaller_steps(self):
        """Lax and Wendroff's scheme is monotone for advection at the Courant number 1, and not below."""
        flags = (*own(RICHTMYER), "--flux", "advection")
        self.assertIn("Courant number 1 only", self.proof("monotone", 1, *flags)["note"])
        self.proof("monotone", "1/2", *flags, status=1)

    def test_a_divisor_that_may_be_zero_stops_a_proof(self):
        result = self.proof("monotone", 1, *own(RUSANOV + " + 0*c/(7919*(ur-ul)-1)"), status=1)
        self.assertEqual(result["verdict"], "inconclusive")
        self.assertIn("divide by zero", result["note"])

    def test_a_threshold_becomes_a_theorem(self):
        for bound, flags in (("2/3", ("--limiter", "minmod", "--time", "euler")), ("1", own(LAX_FRIEDRICHS))):
            report = self.json_of("threshold", "--property", "tvd", *flags, "--prove", "--out", "out")
            self.assertEqual(report["proved_up_to"], bound)
            self.assertTrue(0 < Fraction(report["refuted_at"]) - Fraction(bound) <= Fraction(1, 1000))
            self.assertEqual(report["counterexample"]["settings"]["courant"], report["refuted_at"])
            self.run_program("replay", "out/report.json", status=1)
            self.assertIn(f"proved up to a Courant number of {bound},",
                          self.run_program("report", "out/report.json").stdout)
        failed = self.run_program("threshold", "--property", "tvd", *own(RICHTMYER), "--prove", status=1)
        self.assertIn("nothing is proved", failed.stdout)

    def test_exported_questions_are_standard_and_name_their_logic(self):
        self.need(shutil.which("cvc5"), "cvc5")
        first_order = ("--limiter", "none", "--time", "euler")
        for name, cfl, flags, logic, answer in (
                ("conservation", 1, first_order, "QF_LRA", "unsat"), ("entropy", 1, own(RUSANOV), "QF_LRA", "unsat"),
                ("tvd", "1/2", ("--limiter", "van-leer"), "QF_NRA", "unsat"),
                ("tvd", "1/2", ("--limiter", "minmod"), "QF_LRA", "unsat"), ("tvd", 2, first_order, "QF_LRA", "sat"),
                ("monotone", "1/2", own("(f(ul)+f(ur))/2-(ur-ul)/2"), "QF_", "sat"),
                ("monotone", 1, (*own("ul^2/2"), "--flux", "burgers", "--range", "0,1"), "QF_NRA", "")):
            with self.subTest(name=name, flags=flags):
                self.proof(name, cfl, *flags, "--smt2", "q.smt2", status=int(answer == "sat"))
                self.assertIn(f"(set-logic {logic}", (self.folder / "q.smt2").read_text())
                only_read = [] if answer else ["--parse-only"]  # cvc5 1.0 does not settle it in minutes
                done = subprocess.run(["cvc5", "--strict-parsing", *only_read, self.folder / "q.smt2"],
                                      capture_output=True, text=True, timeout=60)
                self.assertEqual((done.stdout + done.stderr).strip(), answer)

    def test_an_exported_proof_has_each_of_its_questions(self):
        texts = set()
        for limiter in ("van-leer", "max(r,0)*(r+1)/(r^2+1)"):
            for time in ("euler", "rk2"):
                self.proof("tvd", "1/2", "--limiter", limiter, "--time", time, "--smt2", "q.smt2")
                text = (self.folder / "q.smt2").read_text()
                self.assertIn("denies the bounds of the limiter", text)
                self.assertEqual("denies that the step is a mean" in text, time == "rk2")
                texts.add(text[text.index("(set-logic"):])
        self.assertEqual(len(texts), 4)
