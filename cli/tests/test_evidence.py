"""No verdict and no label says more than was measured."""
import json

from support import ROOT, ProgramTest, scheme


class Unmeasured(ProgramTest):
    def reason_of(self, *arguments, status=1):
        return self.json_of("converge", *arguments, status=status)["series"][0]["checks"][0]["reason"]

    def test_printed_digits_do_not_hide_a_low_order(self):
        for digits in (6, "single"):
            verdicts = self.verdicts_of("check", "--solver", scheme("godunov", "burgers", digits), "--flux", "burgers",
                                        "--properties", "order", "--expect-order", 5, status=1)
            self.assertEqual(verdicts, {"order": "refuted"})
        self.assertNotIn("exact", self.reason_of("--solver", scheme("godunov", "burgers", 4),
                                                 "--problem", "burgers-sine",
                                                 "--cells", "100,200,400", "--expect-order", 5))

    def test_an_order_does_not_depend_on_the_units_of_the_domain(self):
        orders = [self.json_of("converge", "--left", "1,0,1", "--right", "0.125,0,0.1", "--domain", domain, "--cells",
                               "16x16,32x32,64x64", "--expect-order", 5, status=1)["rows"][-1]["l1_order"]
                  for domain in ("0,1", "0,1e-6", "0,1e9")]
        for order in orders:
            self.assertAlmostEqual(order, orders[0], places=6)

    def test_a_fault_is_found_in_any_units(self):
        for unit in ("1e-15", "1e15"):
            verdicts = self.verdicts_of("check", "--solver", scheme("lax-wendroff", "burgers"), "--flux", "burgers",
                                        "--range", f"0,{unit}", "--properties", "tvd,entropy", "--cases", 200, status=1)
            self.assertEqual(set(verdicts.values()), {"refuted"})

    def test_data_that_the_digits_cannot_resolve_leave_it_open(self):
        for flags, cause in ((("--range", "0,1e-200", "--properties", "order"), "the flux underflows in double"),
                             (("--range", "0,1e200", "--properties", "tvd"), "the flux overflows in double"),
                             (("--range", "1e15,1000000000000001", "--properties", "conservation"), "too narrow"),
                             (("--range", "0,1e-9", "--properties", "tvd",
                               "--solver", scheme("lax-wendroff", "burgers", "6f")), "too few digits")):
            result = self.json_of("check", "--flux", "burgers", "--precision", "double", "--cases", 50, *flags,
                                  status=1)["results"][0]
            self.assertEqual((result["verdict"], result["cases"]), ("inconclusive", 0))
            self.assertIn(cause, result["note"])

    def test_round_off_alone_is_not_exact(self):
        studies = {"hardly moves": "--problem burgers-sine --t-end 1e-20 --cells 50,100",
                   "larger values of epsilon": "--problem burgers-sine --cells 50 --epsilon 1e-25,1e-30",
                   "agree to round-off": "--initial 1 --t-end 0.1 --cells 10,20,40"}
        for cause, study in studies.items():
            self.assertIn(cause, self.reason_of(*study.split(), "--expect-order", 5))

    def test_tiny_errors_are_not_round_off_unless_they_look_it(self):
        for errors in ("4e-24 1e-24 2.5e-25 2.4e-20 5e-14", "1e-14 2.5e-15 2.4e-15", "1e-8 2.5e-9 6e-10 5e-10"):
            self.write("errors.txt", "".join(f"{16 << n} {error}\n" for n, error in enumerate(errors.split())))
            self.reason_of("--errors", "errors.txt", "--expect-order", 2)
        self.assertIn("--floor", self.reason_of("--errors", "errors.txt", "--expect-order", 2))
        self.reason_of("--errors", "errors.txt", "--expect-order", 2, "--floor", "5.5e-10", status=0)
        self.assertIn("no order", self.reason_of("--errors", "errors.txt", "--expect-order", 2, "--floor", 1))

    def test_nan_is_one_finding_and_never_the_expected_one(self):
        run = ("check", "--solver", scheme("nan", "burgers"), "--flux", "burgers", "--cases", 20)
        results = self.json_of(*run, status=1)["results"]
        self.assertEqual([result["verdict"] for result in results], ["refuted"] + ["inconclusive"] * 7)
        self.assertIsNone(results[0]["worst_margin"])
        self.assertRegex(self.run_program(*run, status=1).stdout, r"result is not finite, for u = \(")
        self.run_program(*run, "--properties", "tvd", "--expect-fail", "tvd", status=1)


class Limits(ProgramTest):
    def test_an_error_that_stalls_is_a_refutation(self):
        run = ("check", "--flux", "buckley-leverett", "--properties", "entropy-solution", "--precision", "double")
        for limiter in ("superbee", "mc"):
            self.assertEqual(self.verdicts_of(*run, "--limiter", limiter, status=1), {"entropy-solution": "refuted"})
        self.run_program(*run, "--limiter", "minmod", "--cases", 200)

    def test_a_few_steps_refute_nothing(self):
        for cfl in ("0.9", "0.99", "0.999"):
            self.run_program("check", "--flux", "advection", "--limiter", "none", "--time", "euler", "--cfl", cfl,
                             "--properties", "entropy-solution", "--precision", "double")

    def test_the_automatic_order_knows_each_regime(self):
        stiff = "--problem burgers-sine --cells 100 --steps 100,200,400,800 --speed 2 --epsilon 1e-8 --time tang-damped"
        sine = "--problem advection-sine --cells 100,200,400,800 --norm all"
        for study, order in ((stiff + " --limiter none", 2), (sine + " --time euler-lw", 2),
                             (sine + " --time euler-lw --speed 2", 1), (sine + " --limiter superbee", 1.5)):
            report = self.json_of("converge", *study.split(), "--expect-order", "auto")
            self.assertEqual(report["series"][0]["checks"][0]["expected"], order)

    def test_an_order_above_the_expected_one_names_the_flag(self):
        done = self.run_program("converge", "--solver", scheme("lax-wendroff", "burgers"), "--problem", "burgers-sine",
                                "--cells", "50,100", "--expect-order", 1, status=1)
        self.assertIn("--at-least", done.stdout)


class Labels(ProgramTest):
    def test_a_limiter_is_covered_only_if_all_of_it_is_in_the_region(self):
        for limiter, status, note in (("if(abs(r-1.1)<0.05,5,max(0,min(1,r)))", 1, "no theorem covers it"),
                                      ("(r+abs(r))/(1+abs(r))", 0, "covered by")):
            self.assertIn(note, self.json_of("check", "--properties", "tvd", "--limiter", limiter, "--cfl", "0.5",
                                             "--precision", "double", "--cases", 300, status=status)["notes"][0])

    def test_a_limiter_that_divides_by_zero_is_not_proved(self):
        self.need_prover()
        for limiter, divisor in (("0*(1/r)", "'r', which is zero at r = 0"), ("0*(r/(2*r-3))", "'2*r-3'")):
            proof = self.json_of("prove", "--property", "tvd", "--limiter", limiter, "--time", "euler",
                                 "--cfl", "1/2", status=1)
            self.assertEqual(proof["verdict"], "inconclusive")
            self.assertIn(divisor, proof["results"][0]["note"])

    def test_the_maximum_principle_is_about_the_whole_range(self):
        self.need_prover()
        self.run_program("prove", "--property", "max-principle", "--scheme", "central", "--limiter=-r/2",
                         "--time", "euler", "--beta", "1/2", "--cfl", "1/20")

    def test_a_proof_for_one_grid_says_so_in_the_overview(self):
        self.need_prover()
        done = self.run_program("prove", "--property", "tvd", "--limiter", "minmod", "--time", "euler", "--cfl", "0.67",
                                "--cells", 3, "--out", "out")
        self.assertRegex(done.stdout, r"tvd .* proved in part")
        self.assertRegex((self.folder / "out/report.html").read_text(), r"<tr><td><a [^>]*>tvd<.*proved in part")

    def test_no_estimate_is_given_that_the_errors_contradict(self):
        tables = {"diverge": ((10, 20, 40), (1e-3, 9e-3, 1.1e-2)), "oscillate": ((10, 20, 40), (1e-2, 1e-3, 1.5e-3)),
                  "below 1.3": ((100, 101, 102, 103), (1e-2, 9.8e-3, 9.7e-3, 9.66e-3)),
                  "contradict": ((10, 20, 40), (2e-2, 1.1e-2, 1e-2))}
        for cause, columns in tables.items():
            self.write("errors.txt", "".join(f"{cells} {error}\n" for cells, error in zip(*columns)))
            series = self.json_of("converge", "--errors", "errors.txt")["series"][0]
            self.assertEqual({row["gci"] for row in series["rows"]}, {None})
            self.assertIn(cause, " ".join(series["notes"]))
        self.assertIsNone(self.json_of("converge", "--problem", "sod", "--cells", "16,32,64")["rows"][-1]["richardson"])

    def test_nothing_is_called_saved_that_was_not(self):
        self.write("counterexamples", "a file, where the folder would go")
        done = self.run_program("verify", "tang-1.convexity")
        self.assertNotIn("Saved as", done.stdout)
        self.assertIn("were not saved", done.stderr)


class StoredCases(ProgramTest):
    """Counterexamples of format 1, of the kinds that name two grids or two steps."""

    def test_each_replays_to_its_verdict(self):
        paths = sorted((ROOT / "cli/tests/data/format-1").glob("counterexample-*.json"))
        self.assertEqual(len(paths), 5)
        for path in paths:
            with self.subTest(path.name):
                stored = json.loads(path.read_text())
                sound = "false-alarm" in path.name
                result = self.json_of("replay", path,
                                      status=0 if sound or stored["expected"] == "refuted" else 1)["results"][0]
                self.assertEqual(result["verdict"], "holds" if sound else "refuted")
