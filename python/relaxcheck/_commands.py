"""The program's commands, as functions."""

from __future__ import annotations

import json
import pathlib
import sys
import tempfile
import warnings
from typing import Any

from ._manufactured import Manufactured
from ._program import Breakdown, InputError, ProgramWarning, run
from ._reports import Analysis, Convergence, Counterexample, Report, Threshold, rendered
from ._server import SOLVER_COMMAND, Server
from ._settings import flags_of
from ._solution import Solution
from ._step import Scheme, Step

# The step runs in the caller's process, which may compile it first, or stop in a debugger.
_LONGEST_TIMEOUT = 1_000_000


def _stored_cases(path: str) -> list[dict[str, Any]]:
    """The counterexamples of a file. If it is damaged, the program says how."""
    try:
        stored = json.loads(pathlib.Path(path).read_bytes())
        found = [stored, stored.get("counterexample"), *(r.get("counterexample") for r in stored.get("results", []))]
        return [{**case["settings"], **case["data"]} for case in found if case and "settings" in case]
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []


def _kinds_in(settings: dict[str, Any]) -> list[str]:
    kinds = settings.get("boundary") or ()
    return kinds.split(",") if isinstance(kinds, str) else list(kinds)


def _scheme_of(step: Step, settings: dict[str, Any], files: tuple[str, ...]) -> Scheme:
    if "solver" in settings or "run" in settings:
        raise TypeError("give a step, solver= or run=, and only one")
    has_bed = any("bed" in case or "flat-bed" in case for path in files for case in _stored_cases(path))
    timeout = None if settings.get("timeout") is None else float(settings["timeout"])
    if timeout is not None and not timeout > 0:
        raise InputError(f"timeout must be above 0, and is {timeout}")
    return Scheme(step, has_bed or bool(settings.get("bed")), len(_kinds_in(settings)), timeout)


def _printed_by(arguments: list[str], scheme: Scheme | None) -> str:
    __tracebackhide__ = True
    try:
        return run(arguments, Server(scheme) if scheme else None)
    except Breakdown:
        if scheme is None or scheme.exception is None:
            raise
    if sys.version_info < (3, 11):  # its tracebacks show no notes
        print(*getattr(scheme.exception, "__notes__", []), sep="\n", file=sys.stderr)
    raise scheme.exception


def _call_text(command: str, name: str, settings: dict[str, Any]) -> str:
    keywords = (f"{key}={value!r}" for key, value in settings.items() if key != "out")
    return f"relaxcheck.{command}({', '.join([name, *keywords])})"


def _report_of(command: str, step: Step | None, settings: dict[str, Any], *files: str) -> dict[str, Any]:
    __tracebackhide__ = True
    scheme = None if step is None else _scheme_of(step, settings, files)
    own = {"solver": SOLVER_COMMAND, "solver_name": scheme.name} if scheme else {}
    untimed = {"timeout": _LONGEST_TIMEOUT} if scheme else {}
    if scheme and scheme.needs_keyed:
        own["protocol"] = "keyed"
    # A step that cannot be told its sides has a list of kinds, even if one is in it twice.
    of_kinds = scheme and not scheme.takes_sides and command != "converge" and settings.get("boundary")
    kinds = {"boundary": list(dict.fromkeys(_kinds_in(settings)))} if of_kinds else {}
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        out = settings.get("out") or folder / "out"
        flags = flags_of(command, {**own, **settings, **kinds, **untimed, "out": out}, folder)
        data: dict[str, Any] = json.loads(_printed_by([command, *files, *flags, "--format=json"], scheme))
    if scheme:  # no shell can reach the step, so the report names the call that repeats it
        seed = {} if data["seed"] is None else {"seed": data["seed"]}
        call = _call_text(command, scheme.name, {**settings, **seed})
        data["provenance"]["command"] = call
        for result in data.get("results", []):
            result["rerun"] = call
        if settings.get("out"):
            rendered(data, f"--out={settings['out']}")
    return data


def _solution_of(command: str, settings: dict[str, Any]) -> Solution:
    __tracebackhide__ = True
    with tempfile.TemporaryDirectory() as name:
        if settings.get("snapshots") is not None and not settings.get("out"):
            raise TypeError("snapshots needs out=, a folder to write them in")
        out = pathlib.Path(settings.get("out") or pathlib.Path(name, "out"))
        flags = flags_of(command, {**settings, "out": out}, pathlib.Path(name))
        printed = _printed_by([command, *flags, "--format=json"], None)
        return Solution(json.loads(printed), (out / "solution.svg").read_text(encoding="utf-8"))


def check(step: Step | None = None, **settings: Any) -> Report:
    """Tests the properties of `step(u, dx, dt)`, which returns the new state; without a step, of the built-in solver.

    A scalar u is indexed by x, y and z, and a system's by its conserved component first. In several dimensions dx is a
    tuple. A step that has the parameter `boundary` gets its kind, and with bed=True the step gets `bed`. With
    protocol="keyed" it gets those of `time`, `origin`, `sides`, `parameters`, `given` and `names` that it has. With
    relaxing=True or suite="stiff", the state holds u and then v, and the step gets `epsilon`, and `a` if it has that
    parameter. It may raise Refusal to decline a case. Another exception, on some cases only, refutes their property.
    """
    __tracebackhide__ = True
    return Report(_report_of("check", step, settings))


def threshold(step: Step | None = None, **settings: Any) -> Threshold:
    """Brackets the largest Courant number at which the property holds, as in threshold(step, property="tvd")."""
    __tracebackhide__ = True
    return Threshold(_report_of("threshold", step, settings))


def converge(step: Step | None = None, **settings: Any) -> Convergence:
    """Makes a convergence table: of a step, of the built-in solver, or of solutions=, errors= or functional=.

    For any meshes, give centres=, volumes= and values=, each a list with an entry for each mesh.
    """
    __tracebackhide__ = True
    return Convergence(_report_of("converge", step, settings))


def analyze(**settings: Any) -> Analysis:
    """Finds the order, modified equation and stability limit of a scheme; with time= alone, a tableau's order."""
    __tracebackhide__ = True
    return Analysis(_report_of("analyze", None, settings))


def prove(**settings: Any) -> Report:
    """Proves or refutes the property of a built-in scheme, or of the formula numerical_flux=."""
    __tracebackhide__ = True
    return Report(_report_of("prove", None, settings))


def manufacture(**settings: Any) -> Manufactured:
    """Derives the forcing of the solution `manufactured`, or of a default one, as functions on arrays."""
    __tracebackhide__ = True
    with tempfile.TemporaryDirectory() as name:
        flags = flags_of("manufacture", settings, pathlib.Path(name))
        described = json.loads(run(["manufacture", *flags, "--format=json"]))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ProgramWarning)  # they have just been given
            return Manufactured(described, run(["manufacture", *flags, "--emit=python"]))


def replay(counterexample: Counterexample | str | pathlib.Path, step: Step | None = None, **settings: Any) -> Report:
    """Judges a counterexample, or a file of them, again: with `step` if one is given."""
    __tracebackhide__ = True
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(counterexample, Counterexample):
            stored = {"schema_version": 1, "kind": "counterexample", **counterexample.data}
            counterexample = pathlib.Path(folder, "counterexample.json")
            counterexample.write_text(json.dumps(stored), encoding="utf-8")
        return Report(_report_of("replay", step, settings, str(pathlib.Path(counterexample).absolute())))


def solve(values: Any = None, **settings: Any) -> Solution:
    """Runs the built-in solver. `values` is an initial state: an array, or a dict of arrays by their fields' names."""
    __tracebackhide__ = True
    return _solution_of("solve", {"values": values, **settings})


def exact(values: Any = None, **settings: Any) -> Solution:
    """Gives the exact cell averages of the conserved fields."""
    __tracebackhide__ = True
    return _solution_of("exact", {"values": values, **settings})
