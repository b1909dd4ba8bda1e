import json
import shutil
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from support import PROGRAM, ROOT, ProgramTest

FEW = ("jin-xin.thm-4.1", "tang-1.thm-2", "order.upwind.none", "--precision", "double,exact", "--cases", "60")


class Verify(ProgramTest):
    def test_the_same_seed_gives_the_same_report_on_any_threads(self):
        first = self.run_program("verify", *FEW, "--seed", "random", "--threads", 1, "--format", "json")
        seed = json.loads(first.stdout)["seed"]
        self.assertIn(f"seed: {seed}", first.stderr)
        again = self.run_program("verify", *FEW, "--seed", seed, "--threads", 3, "--format", "json", "--out", "out")
        self.assertEqual(again.stdout, first.stdout)
        self.assertNotEqual(self.json_of("verify", *FEW, "--seed", seed + 1)["results"],
                            json.loads(first.stdout)["results"])

    def test_fail_fast_changes_nothing_in_a_run_that_passes(self):
        self.assertEqual(self.json_of("verify", *FEW, "--fail-fast"), self.json_of("verify", *FEW))

    def test_fail_fast_stops_at_a_failure_that_replays(self):
        report = self.json_of("check", "--limiter", "mc", "--cfl", 3, "--fail-fast", "--threads", 1, status=1)
        self.assertEqual([result["verdict"] for result in report["results"]], ["refuted"])
        self.assertIn("stopped at its first failure", report["notes"][0])
        self.run_program("replay", report["results"][0]["counterexample"]["file"], status=1)

    def test_a_counterexample_is_saved_and_replays(self):
        found = self.json_of("verify", "tang-1.thm-2", "--precision", "exact")["results"][0]["counterexample"]
        self.assertEqual(self.json_of("replay", found["file"])["results"][0]["counterexample"], found)

    def test_bad_selections_are_refused(self):
        self.refused("nearest are: tang-1.thm-2", "verify", "tang1.thm-2")
        self.refused("no exact form", "verify", "order.*", "--precision", "exact")
        self.refused("--cases must be", "verify", "--cases", "0")
        self.refused("cannot write in", "verify", "--out", "/dev/null/out")

    def test_claims_are_found_by_property_or_by_part_of_the_id(self):
        def found(*words):
            return {claim["id"] for claim in self.json_of(*words)["claims"]}

        self.assertEqual(found("explain", "thm-4.2"), {f"jin-xin.thm-4.2{end}" for end in ("", ".lines", ".rk2")})
        self.assertEqual(found("explain", "jin-xin.thm-4.2", "tvd"), {"jin-xin.thm-4.2", "tvd"})
        self.assertLessEqual({"jin-xin.thm-4.2", "tang-1.thm-2", "tang-2.tvd", "varying-speed.given"},
                             found("list", "TVD"))
        self.assertLessEqual({"jin-xin.thm-4.1", "tang-1.thm-1", "tang-2.monotone-2d"}, found("list", "monotone"))
        self.assertLessEqual({"tang-1.thm-5", "tang-wu.upwind", "scheme.kruzhkov"}, found("list", "entropy"))
        self.assertFalse(found("list", "tvd") & {"jin-xin.thm-4.1", "tang-1.thm-5"})
        self.assertEqual(set(self.verdicts_of("verify", "tvd", "--precision", "double")), found("list", "tvd"))
        for word in ("", "thm-9"):
            self.refused("nothing matches", "verify", word)

    def test_junit_names_are_unique(self):
        stored = ROOT / "cli/tests/data/format-1/counterexample.json"
        suite = ElementTree.fromstring(self.run_program("replay", stored, stored, "--format", "junit").stdout)
        self.assertEqual(len({case.get("name") for case in suite.iter("testcase")}), 2)

    def test_junit_has_the_documented_form(self):
        self.run_program("check", "--properties", "tvd,monotone", "--precision", "double", "--out", "out", status=1)
        suite = ElementTree.parse(self.folder / "out/junit.xml").getroot().find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("failures"), suite.get("errors")), ("2", "1", "0"))
        self.assertEqual([(case.get("classname"), case.find("failure") is not None) for case in suite],
                         [("tvd", False), ("monotone", True)])

    def test_a_signal_leaves_an_incomplete_report_that_does_not_pass(self):
        for stop in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen([PROGRAM, "verify", "jin-xin.thm-4.1", "--cases", "2000000", "--out", "out"],
                                  cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
                self.assertIn(b"done", run.stderr.readline())  # the first line of progress
                run.send_signal(stop)
                run.communicate()
            report = json.loads((self.folder / "out/report.json").read_text())
            self.assertEqual((run.returncode, report["complete"], report["pass"]), (1, False, False))
            self.assertGreater(sum(result["cases"] for result in report["results"]), 0)

    def test_a_baseline_lists_what_changed(self):
        report = self.json_of("verify", *FEW)
        report["results"][0]["verdict"] = "refuted"
        report["results"][-1]["measured"]["L1 order"]["most"] = 2
        self.write("old.json", json.dumps(report))
        changes = self.json_of("verify", *FEW, "--baseline", "old.json")["changes"]
        self.assertEqual(len(changes), 2)
        self.assertIn("was refuted, now holds", changes[0])
        self.assertIn("L1 order was", changes[1])


class Shards(ProgramTest):
    def shards(self, count, *arguments):
        for index in range(1, count + 1):
            self.run_program("verify", *arguments, "--shard", f"{index}/{count}", "--out", f"s{index}")
        return [f"s{index}/report.json" for index in range(1, count + 1)]

    def test_the_merged_report_is_the_unsharded_one(self):
        for count in (1, 3):
            files = self.shards(count, *FEW)
            self.assertEqual(self.json_of("merge", *reversed(files)), self.json_of("verify", *FEW))

    def test_proofs_are_shared_out_too(self):
        self.need_prover()
        run = ("jin-xin.thm-4.1", "tang-1.thm-1", "--cases", "5", "--prove")
        self.assertEqual(self.json_of("merge", *self.shards(2, *run)), self.json_of("verify", *run))

    def test_a_wrong_set_of_shards_is_refused(self):
        run = ("jin-xin.thm-4.1", "--cases", "10")
        first, second = self.shards(2, *run)
        self.refused("shard 2 of 2 is missing", "merge", first)
        self.refused("shard 1 is repeated", "merge", first, first, second)
        for cause, change in (("seed", ("--seed", 2)), ("claims or options", ("--cases", 11))):
            self.run_program("verify", *run, *change, "--shard", "2/2", "--out", "other")
            self.refused(cause, "merge", first, "other")


class StoredFiles(ProgramTest):
    def test_every_kind_of_report_renders_again_the_same(self):
        runs = (("verify", *FEW), ("converge", "--problem", "burgers-sine", "--cells", "10,20", "--precision", "high"),
                ("reproduce", "jin-xin.lax"), ("threshold", "--property", "monotone", "--limiter", "none"))
        for run in runs:
            self.run_program(*run, "--out", run[0])
            for form, name in (("json", "report.json"), ("html", "report.html"), ("markdown", "report.md"),
                               ("junit", "junit.xml")):
                self.assertEqual(self.run_program("report", f"{run[0]}/report.json", "--format", form).stdout,
                                 (self.folder / run[0] / name).read_text())

    def test_files_of_format_version_1_open(self):
        stored = ROOT / "cli/tests/data/format-1"
        for path in stored.glob("report-*.json"):
            original = json.loads(path.read_text())
            self.assertEqual(self.json_of("report", path, status=0 if original["pass"] else 1), original)
        self.assertEqual(self.verdicts_of("replay", stored / "counterexample.json"), {"tang-1.thm-2": "refuted"})
        self.assertEqual(len(list(stored.glob("report-*.json"))), 4)

    def test_a_damaged_or_newer_report_is_refused(self):
        text = self.run_program("verify", "jin-xin.thm-4.1", "--cases", 5, "--format", "json").stdout
        damage = {"not JSON": text[:-40], "newer": text.replace('"schema_version": 1', '"schema_version": 2'),
                  ".results[0].cases should be a count": text.replace('"cases": 5', '"cases": -5'),
                  ".verdict should be one of": text.replace('"verdict": "holds"', '"verdict": "fine"'),
                  "nests deeper": "[" * 100000, ".schema_version should be present": "{}",
                  ".pass should be false": text.replace('"complete": true', '"complete": false')}
        for cause, damaged in damage.items():
            self.refused(cause, "report", self.write("report.json", damaged))


class Prove(ProgramTest):
    def setUp(self):
        super().setUp()
        self.need_prover()

    def test_the_theorems_are_proved(self):
        results = self.json_of("verify", "*thm-4*", "tang-1.thm-1", "tang-1.thm-3", "*.repaired", "tang-wu.*",
                               "tang-2.monotone-2d", "scheme.kruzhkov", "--cases", 1, "--precision", "exact",
                               "--prove")["results"]
        proofs = [result for result in results if result["precision"] == "symbolic"]
        self.assertEqual([(proof["verdict"], "partial" in proof) for proof in proofs], [("proved", False)] * 15)

    def test_another_solver_agrees_on_the_exported_question(self):
        self.need(shutil.which("cvc5"), "cvc5")
        for cfl, verdict, answer in (("2/3", "proved", "unsat"), ("0.67", "refuted", "sat")):
            proof = self.json_of("prove", "--property", "max-principle", "--time", "euler", "--cfl", cfl, "--smt2",
                                 "q.smt2", status=0 if verdict == "proved" else 1)
            self.assertEqual(proof["verdict"], verdict)
            self.assertEqual(subprocess.check_output(["cvc5", "q.smt2"], cwd=self.folder, text=True).strip(), answer)
        self.run_program("replay", proof["counterexample"]["file"], status=1)
