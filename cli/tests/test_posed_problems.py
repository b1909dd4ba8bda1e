"""check on the problem that a user's code has: sources, coefficients, sides, dry cells, meshes and own systems."""
from support import ROOT, ProgramTest, built_solver

GRAVITY = ("--law", "euler", "--source", "0; -rho; -rho*u")
DECAY = ("--flux", "burgers", "--source", "-(1+t)*u")
TRAFFIC = ("--flux", "v*u*(1-u)", "--range", "0,1", "--given")
LAKE = ("--law", "shallow-water", "--given", "bed=sin(pi*x)^2/2")
STRETCHED = ("--law", "euler", "--grid-x", "xi+sin(2*pi*xi)/10")
WAVY = ("--law", "euler", "--grid-x", "xi+sin(2*pi*xi)*sin(2*pi*eta)/20", "--grid-y", "eta+sin(2*pi*xi)/20")
TWISTED = (*WAVY, "--grid-z", "zeta+sin(2*pi*(xi+eta))/20")
CHANNEL = ("--law", "euler", "--boundary", "inflow,outflow")
SHORES = ("--law", "shallow-water", "--bed", "--dry-cells")
MHD = ("--case", ROOT / "examples/mhd.toml", "--boundary", "periodic,reflecting", "--cases", 20)


class Posed(ProgramTest):
    def report(self, words, *flags, status=0):
        return self.json_of("check", "--solver", built_solver("mesh_schemes", words), "--protocol", "keyed", *flags,
                            "--cases", 20, status=status)

    def check(self, words, *flags, status=0):
        return {result["id"]: result["verdict"] for result in self.report(words, *flags, status=status)["results"]}


class SoundSolvers(Posed):
    def test_each_passes_with_the_properties_that_still_apply(self):
        for words, flags, expected in (
                ("euler muscl gravity", (*GRAVITY, "--expect-order", 2), "conservation source shift order"),
                ("euler gravity", (*GRAVITY, "--boundary", "reflecting", "--conserved", "density"),
                 "conservation source order"),
                ("decay", DECAY, "source shift order"),
                ("traffic", (*TRAFFIC, "v=2+sin(2*pi*x)"), "conservation order"),
                ("traffic", (*TRAFFIC, "v=1+(x>1/2)"), "conservation"),
                ("water", (*LAKE, "--steady", "1-bed; 0"), "conservation source well-balanced order"),
                ("water", SHORES, "conservation constants mirror shift lake-at-rest entropy-solution order"),
                ("euler muscl", (*CHANNEL, "--expect-order", 2), "end-fluxes inflow constants entropy-solution order"),
                ("euler", (*CHANNEL, "--left-value", "1,3,1"), "inflow constants order"),
                ("euler muscl", (*STRETCHED, "--expect-order", 2), "conservation constants order"),
                ("euler", WAVY, "conservation constants rotation order")):
            with self.subTest(words=words, flags=flags):
                self.assertEqual(self.check(words, *flags), dict.fromkeys(expected.split(), "holds"))

    def test_a_mesh_may_have_three_dimensions_and_walls(self):
        for flags in (TWISTED, (*WAVY, "--boundary", "periodic,periodic,reflecting,reflecting")):
            self.check("euler", *flags, "--properties", "conservation,constants,rotation")

    def test_a_note_names_what_has_dropped_out(self):
        notes = " ".join(self.report("euler gravity", *GRAVITY)["notes"])
        for name in ("constants", "mirror", "entropy-solution"):
            self.assertIn(name + " need", notes)
        notes = " ".join(self.report("euler unforced", *STRETCHED)["notes"])
        self.assertIn("order needs a manufactured solution", notes)

    def test_the_built_in_solver_passes_too(self):
        for flags in (GRAVITY, DECAY, (*TRAFFIC, "v=2+sin(2*pi*x)"), STRETCHED, CHANNEL):
            with self.subTest(flags):
                self.run_program("check", *flags, "--cases", 20, "--limiter", "none", "--precision", "double")

    def test_order_is_manufactured_between_walls(self):
        (result,) = self.report("euler muscl", "--law", "euler", "--boundary", "reflecting", "--properties", "order",
                                "--expect-order", 2)["results"]
        self.assertIn("manufactured", result["text"]["statement"])


class Faults(Posed):
    def test_each_is_caught_and_replayed(self):
        for name, sound, fault, flags in (
                ("source", "euler gravity", "no-work", GRAVITY),
                ("source", "decay", "timeless", DECAY),
                ("order", "decay muscl", "split", (*DECAY, "--expect-order", 2)),
                ("conservation", "traffic", "own-limit", (*TRAFFIC, "v=1+(x>1/2)")),
                ("well-balanced", "water", "unbalanced", (*LAKE, "--steady", "1-bed; 0")),
                ("lake-at-rest", "water", "no-shore", SHORES),
                ("inflow", "euler", "no-inflow", CHANNEL),
                ("conservation", "euler", "equal-volumes", STRETCHED),
                ("constants", "euler", "skewed-normals", WAVY),
                ("rotation", "euler", "speed-along-x", WAVY)):
            with self.subTest(fault):
                found = self.check(f"{sound} {fault}", *flags, "--properties", name, status=1)
                self.assertEqual(found, {name: "refuted"})
                stored = f"counterexamples/{name}.double.json"
                self.assertEqual(self.verdicts_of("replay", stored, status=1), {name: "refuted"})
                self.assertEqual(self.verdicts_of("replay", stored, "--solver", built_solver("mesh_schemes", sound)),
                                 {name: "holds"})

    def test_a_total_may_be_a_sum_with_the_position_in_it(self):
        """Gravity keeps energy + density x, though this scheme does not, but for its truncation error."""
        walls = (*GRAVITY, "--boundary", "reflecting", "--properties", "conservation", "--conserved")
        self.assertEqual(self.check("euler gravity", *walls, "energy+density*x", status=1), {"conservation": "refuted"})
        self.check("euler gravity", *walls, "3*density")

    def test_a_record_keeps_the_problem(self):
        flags = (*GRAVITY, *STRETCHED[2:], "--properties", "conservation")
        self.check("euler gravity", *flags, "--record", "answers.json")
        self.check("euler gravity", *flags, "--against", "answers.json")
        changed = self.check("euler gravity muscl", *flags, "--against", "answers.json", status=1)
        self.assertEqual(changed["recorded-answers"], "refuted")
        self.refused("--record", "check", "--solver", built_solver("mesh_schemes", "euler gravity"), *GRAVITY,
                     "--protocol", "keyed", "--against", "answers.json")


class NothingToMeasure(Posed):
    def test_a_solver_that_does_nothing_holds_nothing(self):
        for words, flags in (("euler", GRAVITY), ("water", (*LAKE, "--steady", "1-bed; 0")), ("euler", CHANNEL),
                             ("euler", WAVY), ("traffic", (*TRAFFIC, "v=1+(x>1/2)"))):
            with self.subTest(flags):
                self.assertNotIn("holds", self.check(words + " idle", *flags, status=1).values())

    def test_a_source_that_vanishes_on_the_data_is_inconclusive(self):
        self.assertEqual(self.check("", "--flux", "burgers", "--source", "max(u-5,0)", "--properties", "source",
                                    status=1), {"source": "inconclusive"})

    def test_an_order_that_was_asked_for_is_not_dropped(self):
        verdicts = self.check("euler unforced", *STRETCHED, "--expect-order", 1, status=1)
        self.assertEqual(verdicts["order"], "inconclusive")

    def test_a_declaration_that_contradicts_the_law_is_refused(self):
        gas = ("--variables", "rho,m", "--flux", "m; m^2/rho+rho")
        for cause, *flags in (("does not solve the law", *LAKE, "--steady", "1; 0"),
                              ("must be linear", *GRAVITY, "--conserved", "pressure"),
                              ("folded", "--law", "euler", "--grid-x", "xi+sin(2*pi*xi)"),
                              ("which no formula uses", "--flux", "burgers", "--given", "v=x"),
                              ("need not hold with a source", *GRAVITY, "--properties", "constants"),
                              ("needs a curved mesh", *STRETCHED, "--properties", "rotation"),
                              ("needs an inflow", "--law", "euler", "--properties", "inflow"),
                              ("is not one of the law", *gas, "--mirror", "rho,m"),
                              ("is 0 beside a wall", *gas, "--mirror", "rho"),
                              ("not convex", *gas, "--entropy", "-m^2/rho"),
                              ("has no flux", *gas, "--entropy", "rho^2+m^2")):
            with self.subTest(cause):
                self.refused(cause, "check", *flags)


class OwnSystem(ProgramTest):
    def gate(self, fault, *flags, status=0):
        return self.verdicts_of("check", *MHD, "--solver", f"python3 {ROOT}/examples/solvers/mhd.py {fault}", *flags,
                                status=status)

    def test_sound_magnetohydrodynamics_passes(self):
        self.assertEqual(self.gate("", "--properties", "conservation,constants,mirror,wall-image,positivity,entropy"),
                         dict.fromkeys("conservation constants mirror wall-image positivity entropy".split(), "holds"))

    def test_a_planted_sign_is_caught(self):
        self.assertEqual(self.gate("tension", "--properties", "order", status=1), {"order": "refuted"})
        self.assertEqual(self.gate("wall", "--properties", "conservation", status=1), {"conservation": "refuted"})

    def test_positivity_and_entropy_see_too_little_dissipation(self):
        gas = ("--variables", "rho,m", "--flux", "m; m^2/rho+rho", "--admissible", "rho", "--entropy",
               "m^2/(2*rho)+rho*log(rho)", "--properties", "positivity,entropy", "--cases", 40, "--time", "euler",
               "--precision", "double", "--limiter")
        self.run_program("check", *gas, "none")
        self.assertEqual(set(self.verdicts_of("check", *gas, 8, "--cfl", 1, status=1).values()), {"refuted"})

    def test_a_wall_of_the_solver_is_that_of_the_named_law(self):
        run = ("--values", "1,2,3,1;0,0,0,0", "--boundary", "reflecting", "--steps", 2, "--dt", "1/16", "--speed", 2,
               "--precision", "exact")
        own = self.json_of("solve", "--variables", "rho,m", "--flux", "m; m^2/rho+rho", "--mirror", "m", *run)
        self.assertEqual(own["fields"]["rho"], self.json_of("solve", "--law", "isothermal", *run)["fields"]["density"])
