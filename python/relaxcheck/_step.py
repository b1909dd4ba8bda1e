"""Turns a request of the program's protocols into calls of a step on arrays."""

from __future__ import annotations

import dataclasses
import inspect
import math
import sys
from typing import Any, Callable

import numpy
from numpy.typing import ArrayLike, NDArray

Step = Callable[..., ArrayLike]
Array = NDArray[numpy.float64]

_BOUNDARIES = ("periodic", "outflow", "reflecting")


@dataclasses.dataclass
class _Request:
    fields: Array  # indexed by component, x, y and z
    widths: tuple[float, ...]
    dt: float
    steps: int = 1
    boundary: str = "periodic"


def _read_request(line: str) -> _Request:
    numbers = [float(word) for word in line.split()]
    # A request of the grid protocol is always longer than that.
    if len(numbers) == 3 + numbers[0]:
        return _Request(numpy.array([numbers[3:]]), (numbers[1],), numbers[2])
    cells = [int(count) for count in numbers[:3]]
    while len(cells) > 1 and cells[-1] == 1:
        cells.pop()
    fields = numpy.moveaxis(numpy.reshape(numbers[9:], (*cells, -1), order="F"), -1, 0)
    widths = tuple(numbers[3 + axis] for axis in range(len(cells)))
    return _Request(fields, widths, numbers[6], int(numbers[7]), _BOUNDARIES[int(numbers[8])])


def _names_a_parameter(step: Step, name: str) -> bool:
    try:
        return name in inspect.signature(step).parameters
    except (TypeError, ValueError):  # compiled code may have no signature
        return False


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
    if sys.version_info < (3, 11):  # its tracebacks show no notes
        print(note, file=sys.stderr)


class Scheme:
    def __init__(self, step: Step, has_bed: bool = False, boundaries: int = 1) -> None:
        if not callable(step):
            raise TypeError(f"the step must be callable, as step(u, dx, dt), and is a {type(step).__name__}")
        self._step = step
        self._has_bed = has_bed
        self._takes_boundary = boundaries > 1 or _names_a_parameter(step, "boundary")
        # A partial function has its name inside.
        self.name: str = getattr(getattr(step, "func", step), "__name__", type(step).__name__)

    def answer(self, line: str) -> str:
        __tracebackhide__ = True
        request = _read_request(line)
        fields = request.fields
        extras: dict[str, Any] = {"boundary": request.boundary} if self._takes_boundary else {}
        if self._has_bed:
            fields, extras["bed"] = fields[:-1], fields[-1]
        state = fields[0] if len(fields) == 1 else fields
        dx: float | tuple[float, ...] = request.widths[0] if len(request.widths) == 1 else request.widths
        for _ in range(request.steps):
            state = self._advance(state, dx, request.dt, extras)
            if not numpy.isfinite(state).all():
                break
        values = numpy.moveaxis(state.reshape(fields.shape), 0, -1).ravel(order="F")
        return " ".join(map(repr, values.tolist())) + "\n"

    def _advance(self, u: Array, dx: float | tuple[float, ...], dt: float, extras: dict[str, Any]) -> Array:
        __tracebackhide__ = True
        # The step gets copies, so that it may work in place.
        copies = {name: value.copy() if name == "bed" else value for name, value in extras.items()}
        try:
            return _as_state(self._step(u.copy(), dx, dt, **copies), u.shape)
        except Exception as error:
            _attach_input(error, {"u": u, "dx": dx, "dt": dt, **extras})
            raise
