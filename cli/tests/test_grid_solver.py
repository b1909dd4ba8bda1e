"""Users' solvers on the grid protocol: each property passes a sound one, and catches a faulty one."""
import json
import shutil
import subprocess

from support import ROOT, ProgramTest, grid_scheme

WALLS = ("--boundary", "periodic,outflow,reflecting")
GAS = ("--law", "euler", *WALLS)
GAS_2D = (*GAS, "--dimensions", 2)
LAKE = ("--law", "shallow-water", "--gravity", "9.81", "--bed", *WALLS)
SCALAR_2D = ("--flux", "burgers", "--dimensions", 2, "--boundary", "periodic,outflow")
BASIC = {"conservation", "constants", "mirror", "shift", "entropy-solution", "order"}

# The property, a solver that has it, one that has not, and what both implement.
PAIRS = [
    ("conservation", "euler 1.4 muscl", "euler 1.4 muscl leaky-wall", GAS),
    ("constants", "euler 1.4 muscl", "euler 1.4 muscl zero-over-zero", GAS),
    ("mirror", "euler 1.4", "euler 1.4 missing-sign", GAS),
    ("mirror", "burgers 1", "burgers 1 missing-sign", SCALAR_2D),
    ("shift", "euler 1.4 muscl", "euler 1.4 muscl one-short", GAS_2D),
    ("axes", "euler 1.4 muscl strang", "euler 1.4 muscl dx-for-dy", GAS_2D),
    ("axes", "euler 1.4 split", "euler 1.4 dx-for-dy", (*GAS, "--dimensions", 3)),
    ("axis-swap", "euler 1.4 hllc", "euler 1.4 hllc split", GAS_2D),
    ("scaling", "euler 1.4 muscl", "euler 1.4 muscl guard", GAS),
    ("scaling", "shallow-water 9.81 muscl", "shallow-water 9.81 muscl guard", LAKE[:4]),
    ("positivity", "euler 1.4", "euler 1.4 slow-waves", (*GAS_2D, "--cfl", 1)),
    ("positivity", "euler 1.4 hll stops", "euler 1.4 roe-speeds stops", GAS),
    ("positivity", "shallow-water 9.81 bed", "shallow-water 9.81 bed slow-waves", LAKE),
    ("entropy", "euler 1.4 hll", "euler 1.4 central", GAS),
    ("entropy", "shallow-water 9.81 bed", "shallow-water 9.81 bed central", LAKE),
    ("entropy-solution", "euler 1.4 hll", "euler 1.4 roe-speeds", GAS),
    ("entropy-solution", "euler 1.4 muscl", "euler 1.41 muscl", ("--law", "euler", "--boundary", "reflecting")),
    ("entropy-solution", "shallow-water 1 hll", "shallow-water 1 roe-speeds", ("--law", "shallow-water")),
    ("contact", "euler 1.4 hllc muscl", "euler 1.4 hll muscl", GAS_2D),
    ("lake-at-rest", "shallow-water 9.81 bed", "shallow-water 9.81 bed unbalanced", (*LAKE, "--dimensions", 2)),
    ("overshoot", "euler 1.4 muscl", "euler 1.4 muscl unlimited", GAS),
    ("overshoot", "shallow-water 1 muscl", "shallow-water 1 muscl unlimited", ("--law", "shallow-water")),
    ("order", "euler 1.4 muscl", "euler 1.4 muscl flat-slopes", (*GAS_2D, "--expect-order", 2)),
    ("max-principle", "burgers 1 muscl", "burgers 1 muscl unlimited", SCALAR_2D),
    ("tvd", "burgers 1 muscl", "burgers 1 muscl unlimited", ("--flux", "burgers", "--boundary", "outflow")),
    # With a speed for each face, the derivatives of Rusanov's flux add up to four times the fastest wave.
    ("monotone", "burgers 1", "burgers 1 muscl", (*SCALAR_2D, "--cfl", "1/4")),
    ("l1-contraction", "burgers 1", "burgers 1 muscl", (*SCALAR_2D, "--cfl", "1/4")),
]


class Properties(ProgramTest):
    def check(self, words, *arguments, status=0):
        return self.json_of("check", "--solver", grid_scheme(words), *arguments, status=status)

    def test_each_passes_a_sound_solver_and_catches_a_faulty_one_with_a_case_that_replays(self):
        for name, sound, faulty, law in PAIRS:
            with self.subTest(name=name, faulty=faulty):
                self.assertGreater(self.check(sound, *law, "--properties", name)["results"][0]["cases"], 0)
                result = self.check(faulty, *law, "--properties", name, status=1)["results"][0]
                self.assertEqual(result["verdict"], "refuted")
                stored = result["counterexample"]["file"]
                self.assertIn("same numbers", self.json_of("replay", stored, status=1)["results"][0]["note"])
                self.assertEqual(self.verdicts_of("replay", stored, "--solver", grid_scheme(faulty), status=1),
                                 {name: "refuted"})
                self.run_program("replay", stored, "--solver", grid_scheme(sound))

    def test_none_holds_when_the_digits_show_nothing(self):
        for name, sound, _faulty, law in PAIRS:
            with self.subTest(name=name):
                few = self.check(f"{sound} 3-digits", *law, "--properties", name, "--cases", 3, status=1)
                self.assertEqual(few["results"][0]["verdict"], "inconclusive")
        for words, name in (("euler 1.4 10-decimals", "scaling"), ("euler 1.4 idle", "overshoot")):
            result = self.check(words, *GAS, "--properties", name, status=1)["results"][0]
            self.assertEqual(result["verdict"], "inconclusive")
            self.assertTrue(result["unjudged"])

    def test_sound_solvers_pass_the_basic_suite_and_are_given_no_step_that_is_too_long(self):
        for seed, (words, law, more) in enumerate([
                ("euler 1.4 hllc muscl", GAS_2D, {"axes"}),
                ("euler 1.6666666666666667 muscl unlimited", (*GAS, "--gamma", "5/3"), set()),
                ("euler 1.4 hll 6-digits", GAS, set()),
                ("euler 1.4 muscl pairs", (*GAS, "--step-multiple", 2, "--min-cells", 12), set()),
                ("shallow-water 9.81 bed", (*LAKE, "--dimensions", 2), {"axes", "lake-at-rest"})]):
            with self.subTest(words):
                report = self.check(f"{words} cfl=0.8", *law, "--cfl", "0.8", "--seed", seed, "--jobs", 2)
                self.assertEqual({result["id"] for result in report["results"]}, BASIC | more)

    def test_on_a_plane_a_weak_instability_still_keeps_a_tube_from_passing(self):
        self.check("euler 1.4 muscl one-stage", *GAS_2D[:2], "--dimensions", 2, "--properties", "entropy-solution",
                   "--work", "1e7", status=1)

    def test_a_solver_that_does_nothing_fails_the_basic_suite(self):
        verdicts = self.verdicts_of("check", "--solver", grid_scheme("euler 1.4 idle"), *GAS, status=1)
        self.assertEqual((verdicts["entropy-solution"], verdicts["order"]), ("refuted", "refuted"))

    def test_a_breakdown_is_an_expected_failure_of_positivity_only(self):
        verdicts = self.verdicts_of("check", "--solver", grid_scheme("euler 1.4 hll muscl stops"), *GAS, "--cfl", "0.9",
                                    "--suite", "basic", "--properties", "positivity", "--expect-fail", "positivity")
        self.assertEqual(verdicts, {**dict.fromkeys(BASIC, "holds"), "positivity": "refuted"})
        self.assertIn("the step is too long",
                      self.run_program("check", "--solver", grid_scheme("euler 1.4 cfl=0.1"), *GAS, "--properties",
                                       "mirror", "--expect-fail", "mirror", status=1).stdout)

    def test_nan_on_a_uniform_state_is_one_finding(self):
        verdicts = self.verdicts_of("check", "--solver", grid_scheme("euler 1.4 muscl zero-over-zero"), *GAS, status=1)
        self.assertEqual([name for name in verdicts if verdicts[name] == "refuted"], ["constants"])

    def test_a_counterexample_is_small_and_is_shown_in_primitive_variables(self):
        done = self.run_program("check", "--solver", grid_scheme("euler 1.4 hll"), *GAS_2D, "--properties", "contact",
                                "--out", "out", status=1)
        self.assertRegex(done.stdout, r"cell +density +velocity_x +velocity_y +pressure")
        data = json.loads((self.folder / "out/counterexamples/contact.double.json").read_text())["data"]
        self.assertEqual(data["cells"], ["8", "8"])
        self.assertLessEqual(set(data["primitive"]), {"0", "1", "2"})
        self.assertEqual(min(data["primitive"][::4].count(density) for density in "12"), 1)
        self.assertIn('aria-label="density after"', (self.folder / "out/report.html").read_text())

    def test_what_does_not_apply_is_refused_or_named(self):
        solver = ("check", "--solver", grid_scheme("euler 1.4"))
        for cause, flags in (("axes needs --dimensions", ("--law", "euler", "--properties", "axes")),
                             ("tvd is a property of scalar laws", ("--law", "euler", "--properties", "tvd")),
                             ("positivity is a property of systems", ("--flux", "burgers", "--properties",
                                                                      "positivity")),
                             ("--bed belongs to", ("--law", "euler", "--bed")),
                             ("the line protocol is for", ("--law", "euler", "--protocol", "line")),
                             ("only the keyed", ("--law", "euler", "--boundary", "dirichlet", "--protocol", "grid")),
                             ("no form in 3 dimensions", ("--law", "shallow-water", "--dimensions", 3)),
                             ("high-order", ("--law", "euler", "--suite", "weno"))):
            self.refused(cause, *solver, *flags)
        notes = self.json_of(*solver, "--law", "euler", "--boundary", "outflow")["notes"]
        self.assertIn("conservation needs periodic or reflecting boundaries", " ".join(notes))

    def test_a_slow_contact_at_the_ends_of_a_periodic_tube_is_no_alarm(self):
        self.run_program("verify", "system.entropy-solution", "--seed", 10)

    def test_the_built_in_solver_has_the_same_properties(self):
        self.assertEqual(set(self.verdicts_of("check", "--problem", "sod")), BASIC)
        results = self.json_of("check", "--problem", "sod", "--properties", "contact", status=1)["results"]
        self.assertEqual({result["counterexample"]["confirmed_in"] for result in results}, {"exact"})
        self.run_program("replay", results[0]["counterexample"]["file"], status=1)


class OtherCommands(ProgramTest):
    def test_the_threshold_of_positivity_is_that_of_a_convex_combination(self):
        for subject in (("--solver", grid_scheme("euler 1.4"), "--law", "euler"),
                        ("--problem", "sod", "--limiter", "none", "--time", "euler")):
            found = self.json_of("threshold", "--property", "positivity", *subject)
            self.assertEqual(found["holds_up_to"], 1)
        self.refused("does not depend on the Courant number", "threshold", "--problem", "sod", "--property", "mirror")

    def converge(self, words, *arguments, status=0):
        return self.json_of("converge", "--solver", grid_scheme(words), *arguments, status=status)

    def test_converge_takes_systems_and_several_dimensions(self):
        self.converge("euler 1.4 muscl cfl=0.4", "--problem", "density-wave", "--dimensions", 2, "--cells", "24,48,96",
                      "--expect-order", "1.8", "--at-least")
        tube = ("--problem", "sod", "--cells", "100x8,200x8,400x8", *WALLS, "--expect-order", "0.6", "--at-least")
        self.converge("euler 1.4 hllc muscl", *tube)
        self.converge("euler 1.6 hllc muscl", *tube, status=1)
        self.converge("euler 1.4 hll cfl=0.5", "--problem", "blast-wave", "--cells", "50,100,200", "--cfl", "0.5")
        self.converge("shallow-water 1 bed pairs", "--problem", "dam-break", "--bed", "--step-multiple", 2,
                      "--cells", "101,201,401", "--expect-order", "0.6", "--at-least")
        for cause, flags in (("this problem's boundary", ("--problem", "double-mach", "--cells", "40,80,160")),
                             ("boundaries are outflow", ("--problem", "sod", "--cells", "40,80", "--boundary",
                                                         "periodic,reflecting")),
                             ("--min-cells", ("--problem", "sod", "--cells", "4,8"))):
            self.refused(cause, "converge", "--solver", grid_scheme("euler 1.4"), *flags)

    def test_converge_with_periodic_ends_takes_either_protocol(self):
        for solver in (f"python3 {ROOT}/examples/solvers/burgers.py godunov", grid_scheme("burgers 1")):
            self.run_program("converge", "--solver", solver, "--problem", "burgers-sine", "--boundary", "periodic",
                             "--cells", "50,100,200", "--expect-order", 1)

    def test_the_boundary_in_a_scalar_case_file_does_not_change_the_protocol(self):
        case = self.write("case.toml", 'flux = "burgers"\nboundary = "outflow"\n')
        self.run_program("check", "--case", case, "--solver", f"python3 {ROOT}/examples/solvers/burgers.py godunov",
                         "--properties", "conservation", "--cases", 2)


class Examples(ProgramTest):
    def test_euler_in_fortran(self):
        self.need(shutil.which("gfortran"), "gfortran")
        subprocess.run(["gfortran", "-O2", "-Wall", "-Werror", ROOT / "examples/solvers/euler2d.f90", "-o", "euler2d"],
                       cwd=self.folder, check=True)
        self.run_program("check", "--solver", "./euler2d", *GAS_2D, "--suite", "high-order", "--properties",
                         "axis-swap",
                         "--jobs", 2)

    def test_shallow_water_in_python(self):
        solver = f"python3 {ROOT}/examples/solvers/shallow_water.py"
        self.run_program("check", "--solver", solver, *LAKE, "--suite", "monotone", "--cfl", "0.9", "--jobs", 2)
        self.assertEqual(self.verdicts_of("check", "--solver", f"{solver} unbalanced", *LAKE, "--properties",
                                          "lake-at-rest,conservation", status=1),
                         {"lake-at-rest": "refuted", "conservation": "holds"})
