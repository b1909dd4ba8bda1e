"""Pairs of tableaux from files, and converge with a list of epsilon."""
import csv
import shlex
import xml.etree.ElementTree

from support import PROGRAM, ROOT, ProgramTest, stiff_scheme

BENCH = ("--flux", "burgers", "--initial", "1+sin(2*pi*x+1)/2", "--t-end", "1/4", "--a", 4)
IN_STEPS = (*BENCH, "--cells", 32, "--steps", "256,512,1024")
OCTAVES = ",".join(["1", *(f"2^-{j}" for j in range(6, 17)), "1e-8"])
ROUGH = ("solve", "--values", "1,1/2,-1,0", "--v", "0,1,2,1/2", "--dx", 1, "--dt", "1/4", "--steps", 1, "--a", 4,
         "--epsilon", "3/10", "--limiter", "none")
EULER = {"explicit": "[[0], [1]]", "implicit": "[[0], [0, 1]]", "explicit-weights": "[1, 0]",
         "implicit-weights": "[0, 1]"}


class Tableaux(ProgramTest):
    def pair(self, **changes):
        keys = {**EULER, **{key.replace("_", "-"): value for key, value in changes.items()}}
        return self.write("pair.toml", "".join(f"{key} = {value}\n" for key, value in keys.items() if value))

    def test_a_file_gives_the_step_of_the_named_pair(self):
        def fields(time, precision):
            return self.json_of(*ROUGH, "--time", time, "--precision", precision)["fields"]

        for rows in ("[[0], [1]]", "[[], [1]]", '[[0, 0], ["2/2", 0.0]]'):
            self.assertEqual(fields(self.pair(explicit=rows), "exact"), fields("ars111", "exact"))
        for own, named in zip(fields(ROOT / "examples/ars222.toml", "high")["u"], fields("ars222", "high")["u"]):
            self.assertEqual(own[:45], named[:45])

    def test_fractions_take_the_rational_pairs_only(self):
        for time in ("ars443", "bpr353"):
            self.assertIn("/", self.json_of(*ROUGH, "--time", time, "--precision", "exact")["fields"]["u"][0])
        for time in ("ars222", "ssp2-222", "ssp3-433", "bhr553", ROOT / "examples/ars222.toml"):
            self.refused("fractions; ", *ROUGH, "--time", time, "--precision", "exact")

    def test_a_malformed_tableau_is_refused_with_its_row(self):
        for cause, changes in (("row 2 of explicit has an entry on or above", {"explicit": "[[0], [1, 1]]"}),
                               ("row 1 of implicit has an entry above", {"implicit": "[[0, 1], [0, 1]]"}),
                               ("row 2 of implicit has 1 entries", {"implicit": "[[0], [1]]"}),
                               ("row 2 of explicit has 3 entries", {"explicit": "[[0], [1, 0, 0]]"}),
                               ("entry 2 of row 2 of implicit", {"implicit": '[[0], [0, "gamma"]]'}),
                               ("entry 1 of row 2 of explicit", {"explicit": "[[0], [nan]]"}),
                               ("explicit has 1 rows and implicit has 2", {"explicit": "[[1]]"}),
                               ("implicit-weights has 1 entries", {"implicit_weights": "[1]"}),
                               ("explicit-weights add up to 0.9", {"explicit_weights": "[0.5, 0.4]"}),
                               ("needs the key implicit", {"implicit": None}),
                               ("explicit-weights", {"weights": "[1, 0]"})):
            with self.subTest(cause):
                self.refused(cause, *ROUGH, "--time", self.pair(**changes))
        self.refused("absent.toml", *ROUGH, "--time", "absent.toml")

    def test_the_digits_that_were_typed_are_allowed_for(self):
        weights = "[0, 0.16666666666667, 0.16666666666667, 0.66666666666667]"
        self.pair(explicit="[[0], [0], [0, 1], [0, 0.25, 0.25]]", explicit_weights=weights, implicit_weights=weights,
                  implicit="[[0.24169426078821], [-0.24169426078821, 0.24169426078821], [0, 0.75830573921179, "
                           "0.24169426078821], "
                           "[0.06042356519705, 0.12915286960590, 0.06872930440884, 0.24169426078821]]")
        self.write("case.toml", 'time = "pair.toml"\nlimiter = "none"\n')
        study = self.json_of("converge", *BENCH, "--cells", 32, "--steps", "64,128,256", "--epsilon", 1,
                             "--case", "case.toml", "--expect-order", "auto")
        self.assertEqual(study["series"][0]["checks"][0]["expected"], 3)

    def test_nothing_is_proved_or_kept_positive_by_a_pair_that_is_no_mean_of_euler_steps(self):
        self.refused("no mean of Euler steps", "solve", "--problem", "sod", "--positivity", "--time", "ars222")
        self.run_program("solve", "--problem", "leblanc", "--positivity", "--time", "ssp3-433", "--cells", 50)
        self.need_prover()
        self.refused("prove takes", "prove", "--property", "tvd", "--cfl", "1/2", "--time", "ars222")

    def test_the_fused_loops_take_any_pair(self):
        for time in ("ars443", "ssp3-433", "bhr553"):
            tube = ("solve", "--problem", "sod", "--cells", 300, "--time", time)
            fused, swept = (self.json_of(*tube, *grid)["fields"]["density"] for grid in ((), ("--grid-x", "xi")))
            self.assertLess(max(abs(a - b) for a, b in zip(fused, swept)), 1e-11)


class OrdersAgainstEpsilon(ProgramTest):
    def test_the_orders_are_those_of_the_linear_theory(self):
        """Of u and v: in the stiff limit, uniformly, and uniformly from data off equilibrium."""
        for time, expected in (("ars222", (2, 2, 2, 2, 1, 1)), ("ars443", (3, 3, 2, 2, 1, 1)),
                               ("ssp2-222", (2, 1, 2, 1, 2, 1)), ("bpr353", (3, 3, 2, 2, 1, 1)),
                               ("bhr553", (3, 3, 3, 3, 2, 2))):
            study = ("converge", *IN_STEPS, "--limiter", "none", "--time", time, "--epsilon", OCTAVES)
            at, off = self.json_of(*study), self.json_of(*study, "--v", "f(u)+u")
            found = [entry[field]["order"] for entry in (at["by_epsilon"][-1]["fields"], at["uniform"], off["uniform"])
                     for field in "uv"]
            self.assertEqual(at["by_epsilon"][-1]["epsilon"], 1e-8)
            self.assertEqual(at["uniform_order"], found[2])
            for order, theory in zip(found, expected):
                self.assertAlmostEqual(order, theory, delta=0.2, msg=f"{time}: {found}")

    def test_each_gate_judges_its_own_order(self):
        study = ("converge", *IN_STEPS, "--limiter", "none", "--time", "ars443", "--epsilon", OCTAVES)
        self.run_program(*study, "--expect-order", 3, "--stiff-order", 3, "--uniform-order", 2)
        for flag, order in (("--expect-order", 2), ("--stiff-order", 4), ("--uniform-order", 3)):
            self.run_program(*study, flag, order, status=1)
        self.refused("goes with a list of --epsilon", "converge", *IN_STEPS, "--uniform-order", 2)
        self.assertNotIn("add values", self.run_program(*study).stdout)
        self.assertIn("add values", self.run_program(*study, "--epsilon", "1,1e-8").stdout)

    def test_data_that_never_move_give_no_order(self):
        self.assertIsNone(self.json_of("converge", *IN_STEPS, "--initial", "1", "--time", "ars222",
                                       "--epsilon", "1,1e-6", "--uniform-order", 1, status=1)["uniform_order"])

    def test_a_solver_and_a_program_give_the_table_of_the_built_in_solver(self):
        command = shlex.join([PROGRAM, "solve", *map(str, BENCH), "--limiter", "none", "--time", "ars222"])
        for levels, places in ((("--cells", 32, "--steps", "64,128"), "--cells 32 --steps {steps}"),
                               (("--cells", "32,64,128"), "--cells {cells}")):
            lists = (*levels, "--epsilon", "1,1e-3,1e-6", "--uniform-order", 0.8)
            own = self.json_of("converge", *BENCH, *lists, "--limiter", "none", "--time", "ars222")
            for other in ((*BENCH, "--solver", stiff_scheme("ars222")),
                          ("--run", f"{command} {places} --epsilon {{epsilon}} --format csv > {{out}}")):
                found = self.json_of("converge", *lists, *other)
                for one, expected in zip(found["by_epsilon"], own["by_epsilon"], strict=True):
                    for field in "uv":
                        self.assertAlmostEqual(one["fields"][field]["order"], expected["fields"][field]["order"], 3)

    def test_a_solver_of_another_law_fails_although_it_has_the_order(self):
        said = self.run_program("converge", *IN_STEPS, "--flux", "-u^2/2", "--epsilon", "1,1e-6", "--stiff-order", 1,
                                "--solver", stiff_scheme("ars222"), status=1).stdout
        self.assertIn("it does not solve this law", said)

    def test_a_run_needs_a_place_for_what_varies(self):
        lists = ("converge", "--steps", "8,16,32", "--epsilon", "1,0.1", "--run")
        self.refused("needs {epsilon}", *lists, "code {steps} {out}")
        self.refused("needs {steps}", *lists, "code {epsilon} {out}")
        self.refused("at ε = 1, the run for 8 steps failed", *lists, "false {epsilon} {steps} {out}", status=3)

    def test_the_table_and_the_plots_are_written_and_stored(self):
        study = ("converge", *BENCH, "--cells", "16,32,64", "--time", "ars111,ssp2-222", "--epsilon", "1,1e-3,0")
        printed = self.run_program(*study, "--out", "out").stdout
        self.assertEqual(self.run_program("report", "out/report.json").stdout, printed)
        for name in ("order-against-epsilon", "error-against-epsilon"):
            picture = xml.etree.ElementTree.parse(self.folder / "out" / f"{name}.svg").getroot()
            self.assertTrue(picture.tag.endswith("svg"))
        with open(self.folder / "out/table.csv", encoding="utf-8") as table:
            self.assertEqual({row["epsilon"] for row in csv.DictReader(table)}, {"1", "0.001", "0", ""})

    def test_it_restarts_from_a_checkpoint(self):
        study = ("converge", *BENCH, "--cells", "16,32,64", "--time", "bpr353", "--epsilon", "1,1e-3")
        whole = self.json_of(*study, "--checkpoint", "saved")["series"]
        self.assertEqual(self.json_of(*study, "--restart", "saved")["series"], whole)
