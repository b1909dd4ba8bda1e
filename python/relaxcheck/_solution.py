"""A solution of the program, as arrays."""

from __future__ import annotations

import decimal
import fractions
from typing import Any, Sequence

import numpy
from numpy.typing import NDArray


def number_of(stored: Any, precision: str) -> Any:
    """A float in double, a Decimal in 50 digits, and a Fraction otherwise."""
    if precision == "double":
        return float(stored)
    return decimal.Decimal(stored) if precision == "high" else fractions.Fraction(stored)


def array_of(stored: Sequence[Any], precision: str, cells: Sequence[int]) -> NDArray[Any]:
    """Indexed by x, y and z, from a list in which x runs fastest."""
    values = numpy.array([number_of(value, precision) for value in stored])
    return values.reshape(cells, order="F").copy()


class Solution:
    """`solution["density"]` is a field. `x`, `y` and `z` hold each cell's centre, in the shape of a field."""

    def __init__(self, data: dict[str, Any], picture: str) -> None:
        precision = data["precision"]
        self.cells: tuple[int, ...] = tuple(data["cells"])
        self.time: Any = number_of(data["time"], precision)
        self.steps: int | None = data.get("steps")
        self.fields: dict[str, NDArray[Any]] = {
            name: array_of(values, precision, self.cells) for name, values in data["fields"].items()
        }
        self.centres: list[NDArray[Any]] = [array_of(data[a], precision, self.cells) for a in "xyz" if a in data]
        self.star: dict[str, Any] = {
            name: value if name == "vacuum" else number_of(value, precision)
            for name, value in data.get("star", {}).items()
        }
        self._picture = picture

    def _centres_along(self, axis: int) -> NDArray[Any]:
        if axis >= len(self.centres):
            raise AttributeError(f"a solution in {len(self.centres)} dimension(s) has no {'xyz'[axis]}")
        return self.centres[axis]

    @property
    def x(self) -> NDArray[Any]:
        return self._centres_along(0)

    @property
    def y(self) -> NDArray[Any]:
        return self._centres_along(1)

    @property
    def z(self) -> NDArray[Any]:
        return self._centres_along(2)

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.fields:
            raise KeyError(f"no field is called {name!r}; there are {', '.join(self.fields)}")
        return self.fields[name]

    def __repr__(self) -> str:
        return f"<Solution of {', '.join(self.fields)} on {'x'.join(map(str, self.cells))} cells at t = {self.time}>"

    def _repr_svg_(self) -> str:
        return self._picture
