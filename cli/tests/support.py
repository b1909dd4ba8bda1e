"""Runs the program as a user would, each test in an empty folder."""
import json
import os
import pathlib
import shlex
import shutil
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("RELAXCHECK", str(ROOT / "build" / "relaxcheck"))
# Open MPI then looks for no network, and does not linger after a failure.
os.environ.update(OMPI_MCA_pml="ob1", OMPI_MCA_btl="self,vader", OMPI_MCA_odls_base_sigkill_timeout="0")


def built_solver(source, words):
    """The command of a solver that is built from a source file of this folder."""
    return f"{shlex.quote(str(pathlib.Path(PROGRAM).parent / f'test_{source}'))} {words}"


def scheme(name, flux, digits=17):
    return built_solver("schemes", f"{name} {flux} {digits}")


def grid_scheme(words):
    return built_solver("grid_schemes", words)


def stiff_scheme(words):
    return built_solver("stiff_schemes", words)


class ProgramTest(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def run_program(self, *arguments, status=0, ranks=None):
        done = subprocess.run([*(self.mpirun(ranks) if ranks else ()), PROGRAM, *map(str, arguments)],
                              cwd=self.folder, capture_output=True, encoding="utf-8", timeout=600)
        self.assertEqual(done.returncode, status, f"{arguments}\n{done.stdout[-2000:]}\n{done.stderr}")
        return done

    def need_mpi(self):
        self.need(os.environ.get("RELAXCHECK_HAS_MPI") == "1" and shutil.which("mpirun"), "a build with MPI")

    def mpirun(self, ranks):
        self.need_mpi()
        return ("mpirun", "--quiet", "--oversubscribe", "--allow-run-as-root", "-n", str(ranks))

    def json_of(self, *arguments, status=0, ranks=None):
        document = json.loads(self.run_program(*arguments, "--format", "json", status=status, ranks=ranks).stdout)
        self.assertEqual(document["schema_version"], 1)
        return document

    def verdicts_of(self, *arguments, status=0):
        return {result["id"]: result["verdict"] for result in self.json_of(*arguments, status=status)["results"]}

    def refused(self, cause, *arguments, status=2):
        self.assertIn(cause, self.run_program(*arguments, status=status).stderr)

    def write(self, name, text):
        path = self.folder / name
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def need(self, available, what):
        if not available and os.environ.get("RELAXCHECK_REQUIRE_TOOLS"):
            self.fail(f"{what} is missing")
        if not available:
            self.skipTest(f"{what} is missing")

    def need_flint(self):
        self.need(os.environ.get("RELAXCHECK_HAS_FLINT", "1") == "1", "FLINT")

    def need_prover(self):
        self.need(os.environ.get("RELAXCHECK_HAS_Z3", "1") == "1", "Z3")
