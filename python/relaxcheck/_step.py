"""Turns a request of the program's protocols into calls of a step on arrays."""

from __future__ import annotations

import contextlib
import copy
import dataclasses
import inspect
import math
import os
import signal
import threading
import traceback
from typing import Any, Callable, Iterator, Mapping

import numpy
from numpy.typing import ArrayLike, NDArray

Step = Callable[..., ArrayLike]
Array = NDArray[numpy.float64]

_BOUNDARIES = ("periodic", "outflow", "reflecting")
_GHOST_LAYERS = 3
# What the keyed protocol adds. A step gets those that it has a parameter for.
KEYED_NAMES = ("time", "origin", "sides", "parameters", "given", "names")
# Of a relaxing scheme. It gets each of these that it has a parameter for, or else reads them in `parameters`.
RELAXATION_NAMES = ("epsilon", "a")


class Refusal(Exception):
    """A step raises this to decline a case, which is then counted and shown with the reason."""


@dataclasses.dataclass
class _Request:
    fields: Array  # indexed by component, x, y and z
    widths: tuple[float, ...]
    dt: float
    steps: int = 1
    boundary: str = "periodic"
    keyed: dict[str, Any] | None = None  # the values of KEYED_NAMES, if it came on the keyed protocol


def _on_grid(numbers: ArrayLike, cells: list[int]) -> Array:
    return numpy.moveaxis(numpy.reshape(numpy.asarray(numbers, dtype=float), (*cells, -1), order="F"), -1, 0)


def _given_array(name: str, words: list[str], cells: list[int]) -> Array:
    """Its name tells whether it belongs to the cells, to their edges or nodes, or to the ghost cells of a side."""
    first, _, rest = name.partition("-")
    if first == "edges":
        return numpy.array(words, dtype=float)
    counts = [count + 1 for count in cells] if first == "nodes" else cells.copy()
    if rest.startswith(("low-", "high-")):
        counts["xyz".index(first)] = _GHOST_LAYERS
    return numpy.array(_on_grid(words, counts)[0])


def _read_line(line: str) -> _Request:
    numbers = [float(word) for word in line.split()]
    # A request of the grid protocol is always longer than that.
    if len(numbers) == 3 + numbers[0]:
        return _Request(numpy.array([numbers[3:]]), (numbers[1],), numbers[2])
    cells = [int(count) for count in numbers[:3]]
    while len(cells) > 1 and cells[-1] == 1:
        cells.pop()
    widths = tuple(numbers[3 + axis] for axis in range(len(cells)))
    return _Request(_on_grid(numbers[9:], cells), widths, numbers[6], int(numbers[7]), _BOUNDARIES[int(numbers[8])])


def _read_keyed(lines: list[str]) -> _Request:
    rows = [line.split() for line in lines]
    keys = {key: words for key, *words in rows if key not in ("protocol", "field", "given")}
    cells = [int(count) for count in keys.pop("cells")]
    widths, origin, (time,), (dt,), (steps,) = (
        tuple(map(float, keys.pop(key))) for key in ("widths", "origin", "time", "dt", "steps")
    )
    kinds = keys.pop("boundary")
    fields = [row for row in rows if row[0] == "field"]
    keyed = {
        "time": time,
        "origin": origin[0] if len(cells) == 1 else origin,
        "sides": tuple(zip(kinds[::2], kinds[1::2])),
        "parameters": {key: float(words[0]) for key, words in keys.items()},
        "given": {row[1]: _given_array(row[1], row[2:], cells) for row in rows if row[0] == "given"},
        "names": tuple(row[1] for row in fields),
    }
    boundary = kinds[0] if len(set(kinds)) == 1 else "mixed"
    values = _on_grid([word for row in fields for word in row[2:]], cells)
    return _Request(values, widths, dt, int(steps), boundary, keyed)


def _parameters_of(step: Step) -> Mapping[str, inspect.Parameter]:
    try:
        return inspect.signature(step).parameters
    except (TypeError, ValueError):  # compiled code may have no signature
        return {}


def _as_state(returned: object, shape: tuple[int, ...]) -> Array:
    __tracebackhide__ = True
    if returned is None:
        raise TypeError("the step returned None; it must return the new state, even if it works in place")
    state = numpy.asarray(returned)
    if state.dtype.kind not in "fiuO":
        raise TypeError(f"the step returned values of the type {state.dtype}; it must return real numbers")
    if state.shape != shape:
        raise ValueError(f"the step returned the shape {state.shape} for a state of the shape {shape}")
    state = numpy.array(state, dtype=float, order="C")
    if isinstance(returned, numpy.ma.MaskedArray):
        state[returned.mask] = math.nan
    return state


def _attach_input(error: Exception, given: dict[str, Any]) -> None:
    with numpy.printoptions(floatmode="unique", threshold=400):
        note = "\n".join(["relaxcheck called the step with", *(f"{name} = {value!r}" for name, value in given.items())])
    vars(error).update(relaxcheck_input=given, __notes__=[*getattr(error, "__notes__", []), note])


def _one_line(text: str) -> str:
    return " ".join(text.split())[:200]


def _description_of(error: Exception) -> str:
    places = [place for place in traceback.extract_tb(error.__traceback__) if place.filename != __file__]
    where = f", at line {places[-1].lineno} of {os.path.basename(places[-1].filename)}" if places else ""
    return _one_line(f"{type(error).__name__}: {error}") + where


@contextlib.contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    """The program cannot end a step that runs in the caller's process, so a signal does."""
    if seconds is None:
        yield
        return

    def give_up(*_: object) -> None:
        raise TimeoutError(f"no answer within the time limit of {seconds:g} s")

    before = signal.signal(signal.SIGALRM, give_up)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
        signal.setitimer(signal.ITIMER_REAL, *timer)


class _StepFailed(Exception):
    """The step raised the exception that is this one's cause."""


class Scheme:
    def __init__(self, step: Step, has_bed: bool = False, boundaries: int = 1, timeout: float | None = None) -> None:
        if not callable(step):
            raise TypeError(f"the step must be callable, as step(u, dx, dt), and is a {type(step).__name__}")
        if timeout is not None and threading.current_thread() is not threading.main_thread():
            raise TypeError("only in the main thread can a step be given a timeout")
        self._step = step
        self._timeout = timeout
        # The first that the step raised. If the run ends with an error, the caller gets this.
        self.exception: BaseException | None = None
        self._has_bed = has_bed
        parameters = _parameters_of(step)
        self._takes_boundary = (boundaries > 1 and "sides" not in parameters) or "boundary" in parameters
        # The first three are u, dx and dt, whatever they are called.
        self._keyed_names = [name for name in list(parameters)[3:] if name in KEYED_NAMES]
        self._relaxation_names = [name for name in list(parameters)[3:] if name in RELAXATION_NAMES]
        self.needs_keyed = any(parameters[name].default is inspect.Parameter.empty for name in self._keyed_names)
        self.takes_sides = "sides" in self._keyed_names
        self._takes_bed = "bed" in parameters
        self._takes_given = "given" in self._keyed_names and "bed" not in parameters
        # A partial function has its name inside.
        self.name: str = getattr(getattr(step, "func", step), "__name__", type(step).__name__)

    def answer(self, lines: list[str]) -> str:
        """Takes one line, or the lines of a keyed request that come before its "go"."""
        __tracebackhide__ = True
        request = _read_keyed(lines) if len(lines) > 1 else _read_line(lines[0])
        fields = request.fields
        extras: dict[str, Any] = {"boundary": request.boundary} if self._takes_boundary else {}
        if request.keyed is not None:
            if request.boundary == "mixed" and not self.takes_sides:
                raise TypeError("the problem has several kinds of boundary, so the step needs the parameter sides")
            extras.update({name: request.keyed[name] for name in self._keyed_names})
            numbers = request.keyed["parameters"]
            extras.update({name: numbers[name] for name in self._relaxation_names if name in numbers})
            if "epsilon" in numbers and "epsilon" not in extras and "parameters" not in extras:
                raise TypeError("a relaxing step needs the parameter epsilon, as in step(state, dx, dt, epsilon, a)")
            if (self._has_bed and not self._takes_given) or (self._takes_bed and "bed" in request.keyed["given"]):
                extras["bed"] = request.keyed["given"]["bed"]
        elif self._has_bed:
            fields, extras["bed"] = fields[:-1], fields[-1]
        state = fields[0] if len(fields) == 1 else fields
        dx: float | tuple[float, ...] = request.widths[0] if len(request.widths) == 1 else request.widths
        try:
            with _time_limit(self._timeout):
                state = self._take_steps(state, dx, request, extras)
        except Refusal as refusal:
            return f"refuse {_one_line(str(refusal))}\n"
        except (_StepFailed, TimeoutError) as failure:
            error = failure.__cause__ if isinstance(failure.__cause__, Exception) else failure
            self.exception = self.exception or error
            return f"error {_description_of(error)}\n"
        values = numpy.moveaxis(state.reshape(fields.shape), 0, -1).ravel(order="F")
        return " ".join(map(repr, values.tolist())) + "\n"

    def _take_steps(self, u: Array, dx: float | tuple[float, ...], request: _Request, extras: dict[str, Any]) -> Array:
        __tracebackhide__ = True
        for _ in range(request.steps):
            try:
                # The step gets copies, so that it may work in place.
                returned = self._step(u.copy(), dx, request.dt, **copy.deepcopy(extras))
            except Refusal:
                raise
            except Exception as error:
                _attach_input(error, {"u": u, "dx": dx, "dt": request.dt, **extras})
                raise _StepFailed from error
            u = _as_state(returned, u.shape)
            if "time" in extras:
                extras["time"] += request.dt
            if not numpy.isfinite(u).all():
                break
        return u
