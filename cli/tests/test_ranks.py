"""MPI ranks give what one process gives, to the bit, and end together."""
import itertools
import json
import shlex
import subprocess

from support import PROGRAM, ROOT, ProgramTest

RUNS = """
--problem sod --cells 41 --limiter van-leer
--problem sod --cells 5
--problem blast-wave --cells 53 --cfl-on waves --limiter van-leer
--problem shu-osher --cells 47 --epsilon 1e-3 --t-end 0.2
--problem leblanc --cells 45 --positivity --limiter van-leer
--problem dry-dam-break --cells 37 --positivity --speed local
--problem lax --cells 31 --speed local --scheme central
--problem burgers-sine --cells 23 --precision high --epsilon 1e-2 --t-end 0.1
--problem burgers-fan --cells 23 --time euler-lw --limiter superbee
--values -2,0,0,1,3,1/3,5,-1,2 --v 1,2,3,4,5,6,7,8,9 --epsilon 1/2 --dx 1 --dt 1/16 --steps 2 --precision exact
--initial 'sin(7*x)' --flux 'sin(u)' --boundary dirichlet --cells 29 --t-end 0.3
--initial x --boundary dirichlet,outflow --left-value '1+t' --cells 29 --t-end 0.3
--initial 'x*(1-x)' --numerical-flux '(f(ul)+f(ur))/2 - c*(ur-ul)/2' --cells 19 --t-end 0.3
--variables rho,m --flux 'm; m^2/rho+rho' --left 2,0 --right 1,0 --t-end 0.2 --cells 33
--problem isentropic-vortex --cells 14x17 --t-end 0.5 --limiter mc
--problem kelvin-helmholtz --cells 9x13 --t-end 0.1 --epsilon 1e-4
--problem double-mach --cells 44x11 --t-end 0.02
--problem regular-reflection --cells 21x9 --t-end 0.3 --scheme central
--problem riemann-2d --cells 12x11 --t-end 0.1 --positivity
--problem sod --axis y --cells 5x19 --boundary reflecting
--problem explosion --cells 9x8x11 --t-end 0.1 --limiter van-leer
--problem explosion --cells 5x4x9 --t-end 0.05 --precision high --speed local
--problem density-wave --cells 6x5x13 --t-end 0.1 --epsilon 1e-2 --scheme central
--initial 'sin(2*pi*(x+y*z))' --cells 5x6x7 --t-end 0.1
--problem sod --cells 10 --limiter weno5 --time rk3 --t-end 0.1
--law isothermal --initial '1+x*y; y; x' --cells 9x13 --limiter weno5 --time rk3 --t-end 0.1 --epsilon 1e-3
--law stiffened-gas --p-infinity 2 --initial '1+x*z; y; x; z; 1' --cells 4x5x7 --limiter weno5 --t-end 0.1 --positivity
--problem explosion --cells 7x6x9 --t-end 0.1 --scheme suliciu --time hancock --limiter van-leer
--problem double-mach --cells 28x9 --t-end 0.02 --scheme suliciu --time hancock --positivity
--problem burgers-sine --cells 23 --time hancock --source 'x-u'
--problem explosion --cells 40x41x43 --t-end 0.005 --threads 2
"""

STUDIES = """
--problem burgers-sine --cells 25,50,100 --limiter minmod,van-leer
--problem blast-wave --cells 9,18,36 --t-end 0.002 --limiter mc,weno5 --time rk3 --positivity
--problem sod --cells 21,43,87 --precision high --t-end 0.05
--problem blast-wave --cells 30,60,120 --t-end 0.005
--problem density-wave --cells 6x6x6,12x12x12,24x24x24 --t-end 0.05 --limiter van-leer
--problem explosion --cells 5x5x5,10x10x10,20x20x20 --t-end 0.05
--problem kelvin-helmholtz --cells 9x9,18x18,36x36 --t-end 0.05
--problem burgers-sine --cells 50 --epsilon 1e-2,1e-3,1e-4
--problem burgers-sine --cells 50 --steps 20,40,80
--initial 'sin(2*pi*(x+y))' --flux u --exact 'sin(2*pi*(x+y-2*t))' --cells 11x11,22x22,44x44 --t-end 0.1
"""


def in_turn(commands):
    """Each command with 2, 3 or 4 ranks."""
    return zip(map(shlex.split, commands.strip().splitlines()), itertools.cycle((3, 4, 2)))


def without_provenance(report):
    return {key: value for key, value in report.items() if key != "provenance"}


class RankTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.need_mpi()

    def files_in(self, folder):
        return {path.name: path.read_bytes() for path in (self.folder / folder).iterdir()}


class Solve(RankTest):
    def test_every_kind_of_run_has_the_bits_of_one_process(self):
        for run, ranks in in_turn(RUNS):
            with self.subTest(shlex.join(run), ranks=ranks):
                alone = self.run_program("solve", *run, "--format", "json")
                shared = self.run_program("solve", *run, "--format", "json", ranks=ranks)
                self.assertGreater(json.loads(alone.stdout)["steps"], 0)
                self.assertEqual(shared.stdout, alone.stdout)

    def test_files_snapshots_and_pictures_are_the_same(self):
        grids = ("--problem sod --cells 23", "--problem explosion --cells 9x11", "--problem explosion --cells 6x7x9",
                 "--problem explosion --cells 6x7x9 --slice x=0.3")
        forms = ("vtk-binary", "csv", "vtk", "table", "vtk-binary", "json", "svg")
        for n, (form, grid, ranks) in enumerate(zip(forms, itertools.cycle(grids), itertools.cycle((2, 3, 4)))):
            with self.subTest(grid, form=form):
                run = ("solve", *grid.split(), "--t-end", "0.1", "--snapshots", "0,0.03", "--format", form)
                self.run_program(*run, "--out", f"alone-{n}")
                self.run_program(*run, "--out", f"shared-{n}", ranks=ranks)
                self.assertGreater(len(self.files_in(f"alone-{n}")), 4)
                self.assertEqual(self.files_in(f"shared-{n}"), self.files_in(f"alone-{n}"))

    def test_a_file_of_initial_data_is_split(self):
        self.run_program("solve", "--problem", "explosion", "--cells", "6x5x9", "--format", "vtk-binary", "--out", ".")
        run = ("solve", "--initial-file", "solution.vtk", "--law", "euler", "--steps", 3)
        self.assertEqual(self.run_program(*run, ranks=4).stdout, self.run_program(*run).stdout)

    def test_one_rank_warns_and_idle_ranks_are_named(self):
        run = ("solve", "--problem", "burgers-sine", "--cells", 5, "--cfl", "1.2", "--steps", 1)
        warnings = self.run_program(*run).stderr
        self.assertIn("warning", warnings)
        self.assertEqual(self.run_program(*run, ranks=2).stderr, warnings)
        self.assertIn("work for 2 of the 4 ranks", self.run_program(*run, ranks=4).stderr)

    def test_what_cannot_be_shared_is_done_once_and_says_so(self):
        for run in (("solve", "--problem", "cylinder", "--cells", "6x8", "--t-end", 1), ("list", "--problems"),
                    ("converge", "--errors", ROOT / "examples/errors.csv")):
            shared = self.run_program(*run, ranks=3)
            self.assertEqual(shared.stdout, self.run_program(*run).stdout)
            self.assertEqual(shared.stderr.count("is not shared among ranks"), 1)
        self.assertEqual(self.run_program("replay", "missing", status=2, ranks=3).stderr.count("error: "), 1)


class Converge(RankTest):
    def test_every_kind_of_study_has_the_bits_of_one_process(self):
        for study, ranks in in_turn(STUDIES):
            with self.subTest(shlex.join(study), ranks=ranks):
                alone = self.json_of("converge", *study)
                self.assertGreater(len(alone["rows"]), 1)
                self.assertEqual(without_provenance(self.json_of("converge", *study, ranks=ranks)),
                                 without_provenance(alone))

    def test_a_wrong_order_fails(self):
        self.run_program("converge", "--problem", "burgers-sine", "--cells", "50,100,200", "--limiter", "none",
                         "--expect-order", 2, status=1, ranks=3)


class Verify(RankTest):
    CLAIMS = ("jin-xin.thm-4.1", "tang-1.thm-2", "tang-1.thm-5.compatible")

    def test_the_report_is_that_of_one_process(self):
        run = ("verify", *self.CLAIMS, "--cases", 60, "--seed", 5)
        alone = self.json_of(*run)
        self.assertIn("refuted", [result["verdict"] for result in alone["results"]])
        for ranks in (2, 3, 4):
            self.assertEqual(without_provenance(self.json_of(*run, "--out", ranks, ranks=ranks)),
                             without_provenance(alone))
            stored = json.loads((self.folder / str(ranks) / "report.json").read_text())
            self.assertEqual(stored["results"], alone["results"])

    def test_fewer_cases_than_ranks(self):
        run = ("verify", "jin-xin.thm-4.1", "--cases", 1, "--precision", "double")
        self.assertEqual(self.json_of(*run, ranks=4)["results"], self.json_of(*run)["results"])

    def test_proofs_are_shared_too(self):
        self.need_prover()
        run = ("verify", *self.CLAIMS[:2], "--cases", 20, "--prove")
        self.assertEqual(self.json_of(*run, ranks=3)["results"], self.json_of(*run)["results"])

    def test_a_random_seed_is_one_seed(self):
        shared = self.json_of("verify", "jin-xin.thm-4.1", "--cases", 30, "--seed", "random", ranks=3)
        alone = self.json_of("verify", "jin-xin.thm-4.1", "--cases", 30, "--seed", shared["seed"])
        self.assertEqual(shared["results"], alone["results"])

    def test_ranks_that_are_given_shards_stay_apart(self):
        self.assertEqual(self.run_program("verify", "jin-xin.thm-4.1", "--cases", 10, "--shard", "1/2", ranks=2)
                         .stdout.count("jin-xin.thm-4.1 "), 2)


class Failures(RankTest):
    def fails_as_one_process(self, run, status, ranks):
        alone = self.run_program(*run, status=status)
        self.assertEqual(alone.stderr.count("error: "), 1)
        self.assertEqual(self.run_program(*run, status=status, ranks=ranks).stderr, alone.stderr)

    def test_a_breakdown_on_one_rank_ends_all(self):
        runs = """
            solve --left 1,10,1 --right 1,-10,1 --jump 0.9 --limiter van-leer --cells 50 --t-end 0.1
            solve --problem noh --cells 41 --epsilon 1e-6
            solve --problem noh --cells 4x4x30 --axis z
            converge --problem noh --cells 20,40,80
            solve --problem burgers-shock --cells 40 --cfl 30 --steps 900 --speed 1"""
        for run, ranks in in_turn(runs):
            with self.subTest(shlex.join(run)):
                self.fails_as_one_process(run, 3, ranks)

    def test_bad_input_on_one_rank_ends_all(self):
        self.write("file", "")
        runs = """
            solve --initial 'log(0.9-x)' --cells 40 --t-end 0.1
            solve --law euler --initial '0.9-y; 0; 0; 1' --cells 5x40 --t-end 0.1
            solve --problem sod --out file/out
            solve --problem sod --cells 1
            solve --no-such-flag
            verify no-such-claim
            verify jin-xin.thm-4.1 --out file/out
            converge --problem sod --cells 20,40 --out file/out"""
        for run, ranks in in_turn(runs):
            with self.subTest(shlex.join(run)):
                self.fails_as_one_process(run, 2, ranks)

    def started_differently(self, first, second):
        command = [*self.mpirun(2), *first, ":", "-n", "1", *second]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", timeout=120)
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("error: ")), (2, "", 1), done.stderr)
        return done.stderr

    def test_ranks_that_see_other_commands_or_files(self):
        solve = (PROGRAM, "solve", "--problem", "sod")
        self.assertIn("the ranks differ", self.started_differently(solve, (*solve, "--cells", "50")))
        (self.folder / "other").mkdir()
        elsewhere = ("--wdir", self.folder / "other")
        self.write("u.txt", "1 2 3 4 5 6 7 8")
        from_file = (PROGRAM, "solve", "--initial-file", "u.txt", "--steps", "1")
        self.assertIn("u.txt", self.started_differently(from_file, (*elsewhere, *from_file)))
        self.write("other/u.txt", "1 2 3 4 5 6 7 9")
        self.assertIn("the ranks differ", self.started_differently(from_file, (*elsewhere, *from_file)))
        self.assertIn("all ranks must see the same folder",
                      self.started_differently((*solve, "--out", "out"), (*elsewhere, *solve, "--out", "out")))
        self.assertEqual([name for name in self.files_in("out") if "failed" not in name], [])

    def test_the_standard_input_reaches_one_rank_only(self):
        self.assertIn("standard input",
                      self.run_program("solve", "--initial-file", "-", "--steps", 1, status=2, ranks=2).stderr)
