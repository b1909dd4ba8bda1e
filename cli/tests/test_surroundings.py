"""The program follows its job's limits and its terminal."""
import os
import pty
import subprocess
from unittest import mock

from support import PROGRAM, ProgramTest, scheme


class Surroundings(ProgramTest):
    def test_the_memory_check_follows_a_job(self):
        for job in ({"SLURM_MEM_PER_NODE": "100"}, {"SLURM_MEM_PER_CPU": "50", "SLURM_CPUS_ON_NODE": "2"}):
            with mock.patch.dict(os.environ, job):
                self.refused("there are 0.105 GB", "solve", "--problem", "explosion", "--cells", "4000x4000")

    def test_threads_follow_a_job(self):
        if not os.path.exists("/proc/self/task") or len(os.sched_getaffinity(0)) < 2:
            self.skipTest("it needs Linux and two processors")
        for cpus in (1, 2):
            with mock.patch.dict(os.environ, SLURM_CPUS_PER_TASK=str(cpus)):
                os.environ.pop("OMP_NUM_THREADS", None)
                run = subprocess.Popen([PROGRAM, "verify", "jin-xin.thm-4.2"], stdout=subprocess.DEVNULL)
            threads = set()
            while run.poll() is None:
                threads.update(os.listdir(f"/proc/{run.pid}/task"))
            self.assertEqual(len(threads), cpus)

    def test_a_solver_does_not_inherit_one_core(self):
        if not os.path.exists("/proc/self/status"):
            self.skipTest("it needs Linux")
        show = "grep Cpus_allowed_list /proc/self/status"
        with mock.patch.dict(os.environ, OMP_PROC_BIND="true"):
            self.run_program("check", "--solver", f"{show} >> cores; {scheme('godunov', 'burgers')}", "--flux",
                             "burgers", "--properties", "tvd", "--jobs", "2")
        self.assertEqual(set((self.folder / "cores").read_text().splitlines(True)),
                         {subprocess.check_output(show, shell=True, text=True)})

    def test_a_dumb_terminal_gets_no_escape_codes(self):
        for kind, has_codes in (("xterm", True), ("dumb", False)):
            ours, theirs = pty.openpty()
            subprocess.run([PROGRAM, "solve", "--problem", "sod", "--out", self.folder], stderr=theirs, check=True,
                           env={**os.environ, "TERM": kind})
            self.assertEqual(b"\033" in os.read(ours, 10000), has_codes)
            os.close(ours)
            os.close(theirs)
