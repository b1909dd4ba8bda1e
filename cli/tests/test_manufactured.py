"""Manufactured solutions: the forcing, its review, and studies of the built-in solver and of a user's."""
import math
import subprocess

from support import ProgramTest, built_solver

BURGERS = ("--flux", "burgers", "--manufactured", "1+sin(2*pi*x+1)*cos(3*t)/2")
GAS = ("--law", "euler", "--manufactured",
       "1+sin(2*pi*(x+2*y-t))/5; 1/2+cos(2*pi*(x-y)+t)/10; -3/10+sin(2*pi*(2*x+y)-2*t)/10; 1+cos(2*pi*(x+y)+3*t)/4")
LAKE = ("--law", "shallow-water", "--gravity", "9.81", "--given", "bed=sin(pi*x)^2/5", "--manufactured",
        "1+cos(2*pi*x-t)/10-bed; 1/2+sin(2*pi*x+2*t)/5")
GRAVITY = ("--law", "euler", "--source", "0; -rho; -rho*u")


class Forcing(ProgramTest):
    def assert_values(self, found, expected):
        for one, other in zip(found, expected, strict=True):
            self.assertAlmostEqual(one, other, places=13)

    def test_it_has_the_values_that_sympy_derives(self):
        self.assert_values(self.json_of("manufacture", *BURGERS, "--at", "3/10,1/5")["forcing"], [-2.9856340631952825])
        self.assert_values(self.json_of("manufacture", *BURGERS, "--at", "3/10,1/5", "--widths", "1/10")["forcing"],
                           [-2.9241171163049557])
        self.assert_values(self.json_of("manufacture", *GAS, "--at", "3/10,3/5,1/5")["forcing"],
                           [1.6056719322928362, 1.4770350548368132, -0.10308148371455090, 5.1262978999144244])
        lake = self.json_of("manufacture", *LAKE, "--at", "3/10,1/5")
        self.assert_values(lake["forcing"], [-1.4021543804744822, -6.8496931567685782])
        self.assert_values(lake["source"], [0, -5.0279880139083775])

    def test_a_polynomial_has_exact_values(self):
        """u = xt + x^2 has u_t + u u_x = x + u (t + 2x)."""
        point = ("manufacture", "--flux", "burgers", "--manufactured", "x*t+x^2", "--at", "1/2,1/3", "--precision")
        found = self.json_of(*point, "exact")
        self.assertEqual((found["state"], found["forcing"]), (["5/12"], ["19/18"]))
        self.assertTrue(self.json_of(*point, "high")["forcing"][0].startswith("1.0" + "5" * 45))

    def test_the_printed_formula_is_a_source_under_which_the_solution_is_exact(self):
        (forcing,) = self.json_of("manufacture", *BURGERS)["forcing_formulas"]
        done = self.run_program("converge", "--flux", "burgers", "--source", forcing, "--exact", BURGERS[-1],
                                "--t-end", "1/4", "--cells", "100,200,400", "--limiter", "van-leer",
                                "--expect-order", 2)
        self.assertEqual(done.stderr, "")

    def test_no_default_solution_gets_a_warning(self):
        most_axes = {"euler": 3, "isothermal": 3, "stiffened-gas": 3, "shallow-water": 2}
        named = [("--law", law, "--dimensions", axes + 1) for law, most in most_axes.items() for axes in range(most)]
        scalar = [("--flux", flux) for flux in ("advection", "burgers", "cubic", "traffic", "buckley-leverett")]
        for law in (*named, *scalar, GRAVITY, ("--variables", "rho,m", "--flux", "m; m^2/rho+rho"),
                    ("--law", "euler", "--boundary", "dirichlet", "--domain", "-1,2"),
                    ("--law", "euler", "--boundary", "reflecting,outflow"),
                    ("--variables", "u,v", "--flux", "v; 9*u", "--source", "0; (u^2/2-v)/eps", "--equilibrium",
                     "v=u^2/2", "--epsilon", "1e-8")):
            with self.subTest(law):
                self.assertEqual(self.json_of("manufacture", *law)["warnings"], [])

    def test_a_solution_that_hides_a_term_gets_a_warning(self):
        for warning, *flags in (
                ("velocity vanishes", "--law", "euler", "--manufactured", "2+sin(2*pi*x-t); 0; 2+cos(2*pi*x+t)"),
                ("the time derivative of density, momentum and energy vanishes", "--law", "euler", "--manufactured",
                 "2+sin(2*pi*x); 2+cos(2*pi*x); 2+sin(2*pi*x+1)"),
                ("the y-derivative of u vanishes", *BURGERS, "--dimensions", 2),
                ("the source of u vanishes", *BURGERS, "--source", "max(u-5,0)"),
                ("the second derivative of u vanishes on the low side", "--flux", "burgers", "--manufactured",
                 "1+sin(2*pi*x)*cos(3*t)/2", "--boundary", "dirichlet"),
                ("not periodic along x", "--flux", "burgers", "--manufactured", "exp(x-t)"),
                ("of the size of 1/eps", "--variables", "u,v", "--flux", "v; 9*u", "--source", "0; (u^2/2-v)/eps",
                 "--epsilon", "1e-8", "--manufactured", "sin(2*pi*x-t); cos(2*pi*x+t)")):
            with self.subTest(warning):
                self.assertIn(warning, self.run_program("manufacture", *flags).stderr)

    def test_bad_input_is_refused(self):
        for cause, *flags in (("density is -1", "--law", "euler", "--manufactured", "sin(2*pi*x); 1; 1"),
                              ("pressure is", "--law", "euler", "--manufactured", "1; 1; 1-2*t"),
                              ("not finite", "--flux", "burgers", "--manufactured", "1/(x-1/pi)"),
                              ("h is -1", "--variables", "h,w", "--flux", "w; h", "--admissible", "h", "--manufactured",
                               "sin(2*pi*x); 1"),
                              ("needs one for each", "--law", "euler", "--manufactured", "1; 1"),
                              ("no value in exact fractions", *BURGERS, "--at", "0,0", "--precision", "exact"),
                              ("--at takes 2 numbers", *BURGERS, "--at", "0,0,0"),
                              ("unknown language", *BURGERS, "--emit", "cobol")):
            with self.subTest(cause):
                self.refused(cause, "manufacture", *flags)


class BuiltInSolver(ProgramTest):
    def test_it_has_its_order_on_every_kind_of_problem(self):
        for problem in (BURGERS, (*BURGERS, "--boundary", "dirichlet"), LAKE, (*GRAVITY, "--manufactured"),
                        (*GRAVITY, "--manufactured", "--boundary", "reflecting", "--t-end", "1/8"),
                        (*BURGERS, "--grid-x", "xi+sin(2*pi*xi)/20"),
                        ("--flux", "v*u*(1-u)", "--given", "v=2+sin(2*pi*x)", "--range", "0,1", "--manufactured"),
                        ("--variables", "u,v", "--flux", "v; 9*u", "--source", "0; (u^2/2-v)/eps", "--equilibrium",
                         "v=u^2/2", "--epsilon", "1e-8", "--manufactured", "--t-end", "1/8")):
            with self.subTest(problem):
                self.run_program("converge", *problem, "--cells", "200,400", "--limiter", "van-leer",
                                 "--expect-order", 2, "--at-least")
        self.run_program("converge", *GAS, "--cells", "32,64", "--t-end", "1/32", "--limiter", "weno5", "--time", "rk3",
                         "--expect-order", 4, "--at-least")

    def test_a_source_has_the_order_of_the_time_scheme(self):
        """u' = -(1 + t) u^2 with u(0) = 1 has 1/u = 1 + t + t^2/2."""
        orders = {"euler": 1, "jin-rk2": 2, "tang-rk2": 2, "ars222": 2, "rk3": 3, "ars443": 3}
        for time, order in orders.items():
            errors = [abs(self.json_of("solve", "--flux", "0*u", "--source", "-(1+t)*u^2", "--values", "1,1,1",
                                       "--t-end", 1, "--steps", steps, "--time", time)["fields"]["u"][0] - 0.4)
                      for steps in (200, 400)]
            self.assertAlmostEqual(math.log2(errors[0] / errors[1]), order, delta=0.1, msg=time)

    def test_a_gas_falls_freely(self):
        found = self.json_of("solve", *GRAVITY, "--values", "1,1,1,1; 0,0,0,0; 1,1,1,1", "--t-end", "1/2", "--steps", 8,
                             "--precision", "exact")["fields"]
        self.assertEqual((found["velocity"], found["pressure"]), (["-1/2"] * 4, ["1"] * 4))

    def test_a_flux_with_a_coefficient_keeps_the_total_exactly(self):
        """The cells' fluxes are 1, 0, 0 and 6, so those of the faces after them are 3/2, 0, 0 and 11/2."""
        found = self.json_of("solve", "--flux", "v*u", "--given", "v=1+(x>1/2)", "--values", "1,0,0,3", "--steps", 1,
                             "--dt", "1/16", "--speed", 2, "--limiter", "none", "--time", "euler",
                             "--precision", "exact")
        self.assertEqual(found["fields"]["u"], ["2", "3/8", "0", "13/8"])

    def test_an_exact_solution_that_is_wrong_is_reported_with_its_residual(self):
        """sin(2 pi (x - 2t)) leaves u_t + u_x = -2 pi cos."""
        study = ("converge", "--flux", "advection", "--t-end", "1/4", "--cells", "20,40", "--exact")
        self.assertRegex(self.run_program(*study, "sin(2*pi*(x-2*t))").stderr, r"the residual of u is up to 6\.28")
        self.assertNotIn("residual", self.run_program(*study, "sin(2*pi*(x-t))").stderr)


class Slips(ProgramTest):
    """Each is planted in a fifth-order scheme with SSPRK3, whose forcing is derived by hand."""
    STUDY = ("converge", *BURGERS, "--t-end", "1/2", "--cells", "160,320,640", "--at-least", "--expect-order")
    AVERAGES = "averages, and not values at the centres"
    FROZEN = "frozen at the start of the step, or the times of the stages swapped"
    SLIPS = {"point-forcing": (2, AVERAGES), "dirichlet point-ghosts": (2, AVERAGES), "midpoint": (2, "t + dt/2"),
             "frozen": (1, FROZEN), "dirichlet frozen-ghosts": (1, FROZEN), "swapped": (1, FROZEN),
             "unforced": (0, "the forcing may be missing")}

    def verdict(self, words, route, status, order=3):
        solver = (("--solver", built_solver("forced_burgers", words), "--cfl", "3/4") if route == "solver" else
                  ("--run", built_solver("forced_burgers", f"run {{cells}} {{t_end}} {words} > {{out}}")))
        sides = ("--boundary", "dirichlet") if "dirichlet" in words else ()
        return self.json_of(*self.STUDY, order, *solver, *sides, status=status)["series"][0]["checks"][0]

    def test_the_sound_code_has_order_three(self):
        for route in ("solver", "run"):
            for words in ("", "dirichlet"):
                self.assertAlmostEqual(self.verdict(words, route, 0)["observed"], 3, delta=0.1)

    def test_each_fails_with_its_hint(self):
        for route, slips in (("solver", self.SLIPS), ("run", {**self.SLIPS, "point-start": (2, self.AVERAGES)})):
            for words, (order, hint) in slips.items():
                with self.subTest(route=route, slip=words):
                    check = self.verdict(words, route, 1)
                    self.assertAlmostEqual(check["observed"], order, delta=0.1)
                    self.assertIn(hint, check["reason"])

    def test_a_solver_shows_whether_the_error_is_made_in_space_or_in_time(self):
        self.assertNotIn("t + dt/2", self.verdict("point-forcing", "solver", 1)["reason"])
        self.assertNotIn(self.AVERAGES, self.verdict("midpoint", "solver", 1)["reason"])
        self.assertIn("give --dt-power 5/3", self.verdict("", "solver", 1, order=5)["reason"])

    def test_solution_files_are_judged_too(self):
        for cells in (160, 320):
            self.write(f"{cells}.csv", subprocess.check_output(built_solver("forced_burgers", f"run {cells} 0.5"),
                                                               shell=True))
        files = ("--solutions", "160.csv,320.csv", "--expect-order", 3, "--at-least")
        self.run_program("converge", *BURGERS, *files, "--t-end", "1/2")
        self.run_program("converge", *BURGERS, *files, "--t-end", "1/4", status=1)

    def test_a_steady_forcing_is_sent_and_needs_no_code(self):
        study = ("converge", *GRAVITY, "--manufactured", "1+sin(2*pi*x+1)/5; 1/2+cos(2*pi*x+2)/10; 1+sin(2*pi*x+3)/4",
                 "--t-end", "1/8", "--cells", "100,200", "--expect-order", 2, "--at-least")
        for sides in ("periodic", "dirichlet"):
            for words, status in (("", 0), ("unforced", 1), ("no-work", 1)):
                with self.subTest(sides=sides, words=words):
                    self.run_program(*study, "--boundary", sides, "--solver",
                                     built_solver("mesh_schemes", "euler muscl gravity " + words), status=status)
