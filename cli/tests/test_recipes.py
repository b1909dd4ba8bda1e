"""The scripts and recipes that run on other systems."""
import json
import os
import pathlib
import re
import shutil
import subprocess
import textwrap

from support import PROGRAM, ROOT, ProgramTest


class Recipes(ProgramTest):
    def shell(self, *words, path=None, **variables):
        path = path or f"{pathlib.Path(PROGRAM).parent}:{os.environ['PATH']}"
        return subprocess.run(words, cwd=self.folder, capture_output=True, encoding="utf-8",
                              env={**os.environ, "PATH": path, **variables})

    def test_one_slurm_shard_can_run_again(self):
        done = self.shell("sh", ROOT / "examples/ci/campaign.slurm", "jin-xin.thm-4.1", "--cases", "64",
                          SLURM_ARRAY_TASK_ID="7", SLURM_ARRAY_TASK_COUNT="1", SLURM_CPUS_PER_TASK="1")
        self.assertEqual(done.returncode, 0, done.stderr)
        shard = json.loads((self.folder / "out/shard-7/report.json").read_text())["shard"]
        self.assertEqual((shard["index"], shard["count"]), (7, 16))

    def test_the_slurm_study_goes_on_when_it_is_submitted_again(self):
        self.need_mpi()
        for submitted in range(2):
            done = self.shell("sh", ROOT / "examples/ci/study.slurm", CELLS="16x16x16,24x24x24,32x32x32",
                              SLURM_CPUS_PER_TASK="1", OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")
            self.assertEqual((done.returncode, done.stderr.count("going on from")), (0, 3 * submitted), done.stderr)
            self.assertEqual(len(json.loads((self.folder / "out/study/report.json").read_text())["rows"]), 3)

    def test_the_action_keeps_the_summary_and_the_status_of_a_failing_gate(self):
        script = textwrap.dedent(re.search(r" +status=0\n.*?exit .*?\n", (ROOT / "action.yml").read_text(), re.S)[0])
        done = self.shell("bash", "-eo", "pipefail", "-c", script, OUT="my out", GITHUB_STEP_SUMMARY="summary",
                          COMMAND="relaxcheck check --cfl 1.5 --properties tvd --out 'my out'")
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn("FAIL", (self.folder / "summary").read_text())

    def test_the_cache_key_follows_the_sources_and_not_their_place(self):
        self.need(pathlib.Path("/etc/os-release").exists(), "/etc/os-release")
        shutil.copytree(ROOT, self.folder / "copy", ignore=lambda folder, names: [
            name for name in names if folder == str(ROOT) and name.startswith(("build", ".", "out"))])
        key = self.shell("copy/scripts/cache-key").stdout
        self.assertRegex(key, "^relaxcheck-[0-9a-f]{32}$")
        self.assertEqual(key, self.shell(ROOT / "scripts/cache-key").stdout)
        self.write("copy/solver/solver.cpp", "")
        self.assertNotEqual(key, self.shell("copy/scripts/cache-key").stdout)

    def test_another_system_is_told_its_packages_and_needs_no_nproc(self):
        for tool in ("bash", "getconf"):
            (self.folder / tool).symlink_to(shutil.which(tool))
        told = self.shell(ROOT / "scripts/packages", "cmake", "libfmt-dev", path=str(self.folder)).stderr
        self.assertIn("Fedora: cmake fmt-devel\n", told)
        self.assertIn(": cmake fmt\n", told)
        self.assertGreater(int(self.shell(ROOT / "scripts/processors", path=str(self.folder)).stdout), 0)
