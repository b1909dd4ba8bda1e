"""A run that fails leaves a report of that, and never the last run's."""
import json
import os
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from support import PROGRAM, ProgramTest, scheme

GODUNOV = scheme("godunov", "burgers")
RUNS = {"check": ("--flux", "burgers", "--properties", "conservation", "--cases", "20"),
        "threshold": ("--flux", "burgers", "--property", "monotone"),
        "converge": ("--problem", "burgers-sine", "--cells", "50,100", "--expect-order", "1")}


class Failures(ProgramTest):
    def expect_failure(self, cause, status=3):
        out = self.folder / "out"
        report = json.loads((out / "report.json").read_text())
        self.assertFalse(report["pass"])
        for name in ("report.md", "report.html", "junit.xml", "table.tex"):
            if (out / name).exists():
                self.assertIn(cause, (out / name).read_text())
                self.assertNotIn("PASS", (out / name).read_text())
        suite = ElementTree.parse(out / "junit.xml").getroot()
        self.assertGreater(int(suite.get("errors")) + int(suite.get("failures")), 0)
        self.assertEqual(self.json_of("report", "out/report.json", status=status), report)

    def test_a_solver_that_is_gone_or_ends_badly(self):
        for command, flags in RUNS.items():
            for solver, cause in (("./gone", "exit status 127"), (f"{GODUNOV}; sleep 0.5; exit 23", "exit status 23")):
                with self.subTest(command=command, solver=solver):
                    self.run_program(command, "--solver", GODUNOV, *flags, "--out", "out")
                    self.refused(cause, command, "--solver", solver, *flags, "--out", "out", status=3)
                    self.expect_failure(cause)
        self.assertFalse((self.folder / "out/convergence.svg").exists())

    def test_a_solver_gets_time_to_end(self):
        self.run_program("check", "--solver", f"{GODUNOV}; sleep 1; yes | head -n 99999; touch ended", *RUNS["check"])
        self.assertTrue((self.folder / "ended").exists())
        notes = self.json_of("check", "--solver", f"{GODUNOV}; sleep 600", "--timeout", 1, *RUNS["check"])["notes"]
        self.assertIn("was killed", notes[-1])

    def test_a_study_that_breaks_down(self):
        self.run_program("converge", *RUNS["converge"], "--limiter", "none", "--out", "out")
        self.run_program("converge", "--problem", "toro-3", "--speed", 5, "--cfl", 0.9, "--cells", "50,100",
                         "--out", "out", status=3)
        self.expect_failure("broke down")

    def test_bad_input_leaves_the_folder_alone(self):
        self.run_program("converge", *RUNS["converge"], "--limiter", "none", "--out", "out")
        before = (self.folder / "out/report.json").read_text()
        for run in (("converge", "--errors", "missing.csv"), ("check", "--limiter", "minmd"),
                    ("converge", *RUNS["converge"], "--cfl", "-1"), ("threshold", "--property", "order")):
            self.run_program(*run, "--out", "out", status=2)
        self.assertEqual((self.folder / "out/report.json").read_text(), before)

    def test_an_earlier_solution_is_set_aside(self):
        self.run_program("solve", "--problem", "toro-3", "--out", "out")
        self.run_program("solve", "--problem", "toro-3", "--speed", 5, "--cfl", 0.9, "--out", "out", status=3)
        self.assertEqual(sorted(path.name for path in (self.folder / "out").iterdir()),
                         ["solution.earlier.csv", "solution.earlier.html", "solution.earlier.svg",
                          "solution.failed.txt"])

    def test_a_signal_ends_check_while_its_solver_hangs(self):
        """The solver's own time limit is ten minutes, so only the signal can end these runs."""
        os.mkfifo(self.folder / "hung")
        hang = "echo > hung; exec sleep 600"
        solvers = (hang, f"sed -u 40q | {GODUNOV}; {hang}", f"{GODUNOV}; {hang}")
        for solver, stop in zip(solvers * 2, (signal.SIGINT, signal.SIGTERM) * 3):
            with self.subTest(solver=solver, stop=stop):
                self.run_program("check", "--solver", GODUNOV, *RUNS["check"], "--out", "out")
                self.stop(("check", "--solver", solver, *RUNS["check"]), stop, 1)
                self.expect_failure("interrupted", status=1)

    def test_a_killed_run_leaves_no_pass(self):
        os.mkfifo(self.folder / "hung")
        for command, flags in RUNS.items():
            self.run_program(command, "--solver", GODUNOV, *flags, "--out", "out")
            self.stop((command, "--solver", "read line; echo > hung; exec sleep 600", *flags), signal.SIGKILL, -9)
            self.expect_failure("was killed", status=1)

    def stop(self, arguments, stop, status):
        with subprocess.Popen([PROGRAM, *arguments, "--timeout", "600", "--out", "out"], cwd=self.folder,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
            (self.folder / "hung").read_text()
            run.send_signal(stop)
            try:
                self.assertEqual(run.wait(60), status)
            finally:
                run.kill()
