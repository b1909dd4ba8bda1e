"""Nothing that a user or an earlier run has written is lost."""
import os
import subprocess
import time
from unittest import mock
from xml.etree import ElementTree

from support import PROGRAM, ProgramTest

SOD = ("solve", "--problem", "sod", "--cells", 20)
ERRORS = "N,error\n8,4e-2\n16,1e-2\n"


class KeptFiles(ProgramTest):
    def contents(self, pattern):
        return sorted(path.read_bytes() for path in self.folder.rglob(pattern))

    def test_a_checkpoint_replaces_no_other_file(self):
        for name in ("p.txt", "q.part", "q.earlier", "r.2"):
            self.write(name, "mine")
        for flags in ((), ("--restart", "p.txt")):
            self.refused("no checkpoint of relaxcheck", *SOD, "--checkpoint", "p.txt", *flags)
        self.refused("r.2", "converge", "--problem", "sod", "--cells", "10,20", "--checkpoint", "r")
        for end in (0.1, 0.2, 0.3):
            self.run_program(*SOD, "--t-end", end, "--checkpoint", "q")
        self.assertEqual(self.contents("*").count(b"mine"), 4)
        self.assertEqual(len(set(self.contents("q*"))), 4)

    def test_no_snapshot_is_deleted(self):
        written = []
        for cells, flags in ((10, ("--checkpoint", "saved", "--t-end", 0.15)), (20, ()), (30, ()),
                             (10, ("--restart", "saved"))):
            self.run_program(*SOD[:3], "--cells", cells, "--dt", 0.005, "--snapshots", "0.05,0.1",
                             "--out", "out", *flags)
            written += [path.read_bytes() for path in (self.folder / "out").glob("snapshot-*")]
        self.assertEqual(set(self.contents("snapshot-*")), set(written))
        self.assertEqual(len(set(written)), 6)

    def test_a_report_replaces_no_file_of_the_user(self):
        for name in ("table.csv", "report.md", "report.json"):
            self.write(name, ERRORS)
        self.run_program("converge", "--errors", "table.csv", "--out", ".")
        self.run_program("converge", "--errors", "table.earlier.csv", "--out", ".", "--expect-order", 2)
        self.assertEqual(self.contents("*.earlier*"), [ERRORS.encode()] * 3)

    def test_two_runs_cannot_share_a_folder_and_a_killed_one_leaves_no_draft(self):
        with subprocess.Popen([PROGRAM, "solve", "--problem", "sod", "--cells", "1000000", "--out", "out",
                               "--checkpoint", "saved"], cwd=self.folder) as first:
            try:
                while not (self.folder / "saved").exists() and first.poll() is None:
                    time.sleep(0.01)
                self.refused("another run is writing the folder out", *SOD, "--out", "out")
                self.refused("another run", "verify", "jin-xin.thm-4.1", "--out", "out")
                self.refused("another run is writing the checkpoint", *SOD, "--checkpoint", "saved")
            finally:
                first.kill()
        for name in ("out/snapshot-0007.vtk.12.part", "out/report.html.12.part", "saved.12.part", "out/film.1.part"):
            self.write(name, "")
        self.run_program(*SOD, "--out", "out", "--checkpoint", "saved")
        left = [path.name for pattern in ("*.part", "*.lock") for path in self.folder.rglob(pattern)]
        self.assertEqual(left, ["film.1.part"])

    def test_a_launch_that_would_repeat_the_work_is_refused(self):
        with mock.patch.dict(os.environ, SLURM_NTASKS="4", SLURM_PROCID="0"):
            self.run_program(*SOD)  # a batch script itself
            os.environ.update(SLURM_STEP_ID="0", SLURM_STEP_NUM_TASKS="4")
            self.refused("srun has started them without MPI", *SOD, "--out", "out")
            self.assertFalse((self.folder / "out").exists())
            self.run_program("verify", "jin-xin.thm-4.1", "--cases", 4, "--shard", "1/4")
            os.environ["RELAXCHECK_MPI"] = "off"
            self.run_program(*SOD)

    def test_a_write_that_fails_on_one_rank_ends_all_and_leaves_nothing(self):
        limited = ("-n", "1", "sh", "-c", 'ulimit -f 40000; exec "$0" "$@"')
        run = (PROGRAM, "solve", "--problem", "explosion", "--cells", "800x800", "--steps", "0", "--out", "out",
               "--format", "vtk-binary")
        done = subprocess.run([*self.mpirun(1), *run, ":", *limited, *run], cwd=self.folder, capture_output=True,
                              text=True, timeout=120)
        self.assertEqual((done.returncode, done.stderr.count("error: cannot write")), (2, 1), done.stderr)
        self.assertEqual(self.contents("solution*"), [])

    def test_two_gates_in_one_job_name_their_tests_apart(self):
        names = set()
        for limiter in ("minmod", "mc"):
            text = self.run_program("check", "--properties", "tvd", "--limiter", limiter, "--precision", "double",
                                    "--cases", 10, "--format", "junit").stdout
            names |= {case.get("name") for case in ElementTree.fromstring(text).iter("testcase")}
        self.assertEqual(len(names), 2)

    def test_labels_lose_no_figure_and_start_no_list(self):
        self.write("t.csv", "N,u error,@SUM err,-SUM err,scheme\n" + "".join(
            f"{n},{n**-2},{n**-2},{n**-1},{label}\n" for label in ("- a", "+ b", "1. c") for n in (8, 16)))
        self.run_program("converge", "--errors", "t.csv", "--out", "out")
        self.assertEqual(len(set(self.contents("*.svg"))), 3)
        self.assertNotRegex((self.folder / "out" / "report.md").read_text(), r"(?m)^(- |\+ |1\. )")
