"""A solver that does not solve the law never passes an order or a convergence gate."""
import itertools
import sys

from support import ProgramTest, scheme

DIGITS = (4, 6, 17)
ORDER = ("--expect-order", "1", "--at-least")


def impostors(flux, other_flux):
    kinds = [(name, flux) for name in ("idle", "constant", "half-speed", "noisy")] + [("godunov", other_flux)]
    return [scheme(*kind, digits) for kind, digits in itertools.product(kinds, DIGITS)]


class Impostors(ProgramTest):
    def test_check(self):
        for solver in impostors("burgers", "advection"):
            with self.subTest(solver):
                verdicts = self.verdicts_of("check", "--solver", solver, "--flux", "burgers", "--properties",
                                            "order,entropy-solution", "--cases", 200, status=1)
                # Few digits can leave it open, but with all of them each is caught.
                self.assertLessEqual(set(verdicts.values()), {"refuted"} if solver.endswith(" 17")
                                     else {"refuted", "inconclusive"})

    def test_converge_on_each_kind_of_reference(self):
        studies = ("--problem burgers-sine --cells 100,200,400",
                   "--flux burgers --initial 1+cos(2*pi*x)^3/4 --t-end 0.05 --cells 100,200,400",
                   "--problem burgers-sine --cells 50 --steps 100,200,400")
        for study in studies:
            self.run_program("converge", "--solver", scheme("godunov", "burgers"), *study.split(), *ORDER)
            for solver in impostors("burgers", "advection"):
                with self.subTest(solver=solver, study=study):
                    self.run_program("converge", "--solver", solver, *study.split(), *ORDER, status=1)

    def test_converge_after_whole_periods(self):
        """At t = 2 the wave is back at its start, for a solver at rest, at half the speed, or going backwards."""
        study = ("--problem", "advection-sine", "--t-end", 2, "--cells", "100,200,400", *ORDER)
        self.run_program("converge", "--solver", scheme("upwind", "advection"), *study)
        for solver in impostors("advection", "backwards"):
            with self.subTest(solver):
                self.run_program("converge", "--solver", solver, *study, status=1)

    def test_a_solver_that_does_not_repeat_itself_does_not_pass(self):
        self.write("fickle.py", f"""
import random, subprocess, sys
inner = subprocess.Popen({scheme("godunov", "burgers")!r}, shell=True, text=True, bufsize=1,
                         stdin=subprocess.PIPE, stdout=subprocess.PIPE)
for line in sys.stdin:
    inner.stdin.write(line)
    print(*(float(word) + random.gauss(0, 1e-7) for word in inner.stdout.readline().split()), flush=True)
""")
        done = self.run_program("converge", "--solver", f"{sys.executable} fickle.py", "--problem", "burgers-sine",
                                "--cells", "50,100,200", *ORDER, status=1)
        self.assertIn("two different answers", done.stdout)
