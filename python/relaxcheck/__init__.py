"""Checks the properties of a scheme that is written in Python, by driving the relaxcheck program.

    result = relaxcheck.check(step, flux="burgers", cfl=0.9, properties=["tvd", "order"])
    assert result.passed, result

Each keyword is a flag of the program, with _ in place of -.
"""

from ._commands import analyze, check, converge, exact, manufacture, prove, replay, solve, threshold
from ._manufactured import Manufactured
from ._program import Breakdown, InputError, ProgramNotFound, ProgramWarning, find_program
from ._reports import Analysis, Convergence, Counterexample, Report, Threshold
from ._solution import Solution
from ._step import Refusal

__all__ = [
    "Analysis",
    "Breakdown",
    "Convergence",
    "Counterexample",
    "InputError",
    "Manufactured",
    "ProgramNotFound",
    "ProgramWarning",
    "Refusal",
    "Report",
    "Solution",
    "Threshold",
    "analyze",
    "check",
    "converge",
    "exact",
    "find_program",
    "manufacture",
    "prove",
    "replay",
    "solve",
    "threshold",
]
