import json
import subprocess
from fractions import Fraction

from support import ROOT, ProgramTest

LINE = ("--values", "0,1,3,2", "--dx", "1", "--steps", "1")


class Solve(ProgramTest):
    def test_fractions_are_strings_and_doubles_are_numbers(self):
        step = ("solve", "--values", "-2,0,0,1", "--dx", "1", "--dt", "1/8", "--steps", "1", "--scheme", "central",
                "--beta", "1", "--time", "euler")
        exact = self.json_of(*step, "--precision", "exact")
        u = [Fraction(value) for value in exact["fields"]["u"]]
        self.assertEqual(sum(abs(a - b) for a, b in zip(u, u[1:] + u[:1])), Fraction(49, 8))
        self.assertEqual((exact["time"], exact["steps"], exact["x"][0]), ("1/8", 1, "1/2"))
        self.assertEqual(self.json_of(*step)["fields"]["u"], [float(value) for value in u])

    def test_no_double_leaks_from_flags_or_case_files(self):
        self.write("case.toml", 'values = [0.1, 0.1, 0.1]\ndt = 0.1  # é\nsteps = 1\nprecision = "high"\n')
        for given in (("--case", "case.toml"), ("--values", ".1,.1,.1", "--dt", ".1", "--steps", "1",
                                                "--precision", "high")):
            result = self.json_of("solve", *given)
            self.assertEqual((result["time"], result["fields"]["u"][0]), ("0.1", "0.1"))
        energy = self.json_of("exact", "--problem", "sod", "--gamma", "1.4", "--precision", "high")["fields"]
        self.assertEqual(energy["energy"][0], "2.5")

    def test_flags_override_a_case_file_in_any_encoding(self):
        text = (ROOT / "examples/case.toml").read_text()
        flags = self.json_of("solve", "--problem", "burgers-sine", "--cells", "10", "--scheme", "central",
                             "--limiter", "mc", "--dt", "1/100")
        for encoded in (text.encode(), text.replace("\n", "\r\n").upper().encode("utf-16")):
            self.write("case.toml", encoded)
            self.assertEqual(self.json_of("solve", "--case", "case.toml", "--limiter", "mc", "--dt", "0.01"), flags)

    def test_its_own_csv_is_initial_data(self):
        start = self.run_program("solve", "--problem", "sod", "--cells", "8", "--t-end", "0", "--format", "csv")
        header, *rows = start.stdout.splitlines()
        self.write("sod.csv", "\n".join([header, *reversed(rows)]))
        self.assertEqual(
            self.json_of("solve", "--law", "euler", "--initial", "sod.csv", "--boundary", "outflow", "--t-end", "0.1"),
            self.json_of("solve", "--problem", "sod", "--cells", "8", "--t-end", "0.1"))

    def test_bad_input_names_its_cause(self):
        self.write("typo.toml", 'limitter = "mc"\n')
        self.write("newer.toml", "schema_version = 2\n")
        self.write("deep.toml", "a." * 100000 + "a = 1\n")
        self.write("runs.toml", 'solver = "true"\n')
        cases = {
            "are: minmod": (*LINE, "--limiter", "minmd"),
            "are: --limiter": (*LINE, "--limitter", "mc"),
            "line 1: unknown key 'limitter'; the nearest are: limiter": (*LINE, "--case", "typo.toml"),
            "version 1, not 2": (*LINE, "--case", "newer.toml"),
            "nested deeper": (*LINE, "--case", "deep.toml"),
            "unknown key 'solver'": (*LINE, "--case", "runs.toml"),
            "'0.1.2' is not a finite number": (*LINE, "--dt", "0.1.2"),
            "'nan' is not": ("--values", "0,nan,0", "--steps", "1"),
            "epsilon is negative": (*LINE, "--epsilon", "-1"),
            "too few cells": ("--values", "1,2", "--steps", "1"),
            "irrational": (*LINE, "--a", "10", "--precision", "exact"),
            "pole of jin-rk2": (*LINE, "--dt", "0.1", "--epsilon", "1/10"),
            "column 5": (*LINE, "--flux", "u^2/*2"),
            "not physical: pressure": ("--left", "1,0,-1", "--right", "1,0,1"),
            "has 2 values, but the law has 3": ("--problem", "sod", "--speed", "1,2"),
            "folded": ("--problem", "cylinder", "--grid-x", "(3-2*xi)*cos(5*pi/12*(2*eta-1))"),
            "too large for memory": ("--problem", "explosion", "--cells", "100000x100000x100000"),
            "more than 1000000000 steps": ("--problem", "sod", "--t-end", "1e300"),
            "too long": ("--values", "0,1,3,2", "--steps", "100", "--precision", "exact"),
        }
        for cause, arguments in cases.items():
            with self.subTest(cause):
                self.refused(cause, "solve", *arguments)
        self.refused("are: verify", "verfy")

    def test_a_breakdown_names_step_time_and_cell_and_keeps_the_snapshots(self):
        done = self.run_program("solve", "--problem", "toro-3", "--speed", "5", "--cfl", "0.9", "--snapshots", "0",
                                "--out", "run", status=3)
        self.assertRegex(done.stderr, r"step \d+, time [\d.e-]+: in cell \d+, (density|pressure) is -.*--cfl")
        self.assertEqual({path.name for path in (self.folder / "run").iterdir()},
                         {"snapshot-0000.csv", "snapshot.csv.series"})

    def test_threads_change_no_bit(self):
        run = ("solve", "--problem", "explosion", "--cells", "170x150", "--t-end", "0.02", "--format", "csv")
        self.assertEqual(self.run_program(*run, "--threads", 1).stdout, self.run_program(*run, "--threads", 3).stdout)

    def test_vtk_reads_every_kind_of_grid(self):
        reader = """
import json, sys
from vtkmodules.vtkIOLegacy import vtkDataSetReader
reader = vtkDataSetReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()
density = grid.GetCellData().GetArray("density")
bounds = [0] * 6
grid.GetCellBounds(7, bounds)
print(json.dumps([[density.GetValue(n) for n in range(grid.GetNumberOfCells())], bounds]))
"""
        probe = subprocess.run(["sh", "-c", "/usr/bin/python3 -c 'import vtkmodules'"], capture_output=True)
        self.need(probe.returncode == 0, "python3-vtk9")
        for problem, cells in (("sod", "9"), ("explosion", "5x4"), ("explosion", "5x4x3"), ("cylinder", "6x8")):
            run = ("solve", "--problem", problem, "--cells", cells, "--t-end", "0.05")
            expected = self.json_of(*run)
            for form in ("vtk", "vtk-binary"):
                self.run_program(*run, "--format", form, "--out", ".")
                density, bounds = json.loads(
                    subprocess.check_output(["/usr/bin/python3", "-c", reader, self.folder / "solution.vtk"]))
                self.assertEqual(density, expected["fields"]["density"])
                self.assertTrue(bounds[0] < expected["x"][7] < bounds[1])


class Converge(ProgramTest):
    def test_a_file_of_errors_gives_the_table_and_verdict(self):
        self.write("errors.txt", "h;L2\r\n0,025;6,25D-04\r\n0,1;1,0D-02\r\n0,04;1,6D-03\r\n".encode("utf-16"))
        rows = self.json_of("converge", "--errors", "errors.txt", "--expect-order", "2")["rows"]
        self.assertEqual([(row["cells"], row["l1"], row["l2"]) for row in rows],
                         [(None, None, 0.01), (None, None, 0.0016), (None, None, 0.000625)])
        self.assertAlmostEqual(rows[2]["l2_order"], 2, places=12)
        self.assertFalse(self.json_of("converge", "--errors", "errors.txt", "--expect-order", "3", status=1)["pass"])
        self.write("twice.csv", "N,L1\n40,0.1\n80,0.05\n40,0.2\n")
        self.refused("line 4: the grid 40 repeats line 2", "converge", "--errors", "twice.csv")

    def test_its_own_csv_is_a_file_of_errors(self):
        study = self.json_of("converge", "--problem", "sod", "--cells", "40,60,90", "--out", "out")
        again = self.json_of("converge", "--errors", "out/table.csv")
        for made, read in zip(study["rows"][1:], again["rows"][1:]):
            self.assertAlmostEqual(made["linf_order"], read["linf_order"], places=10)


class Reproduce(ProgramTest):
    def test_every_experiment_matches_and_has_a_figure(self):
        results = self.json_of("reproduce", "--out", "out")["results"]
        self.assertEqual(len(results), 24)
        for result in results:
            self.assertTrue(result["pass"] and result["comparisons"], result["id"])
            self.assertTrue(list((self.folder / "out/figures").glob(result["id"] + "-*.svg")), result["id"])
            self.assertTrue(list((self.folder / "out/data").glob(result["id"] + "-*.csv")), result["id"])
