"""A manufactured solution and its forcing, as functions on arrays."""

from __future__ import annotations

from typing import Any, Callable, Tuple

from ._step import Array

Fields = Callable[..., Tuple[Array, ...]]


class Manufactured:
    """`state` and `forcing` take (x, y, z, t), and give a tuple with each conserved variable.

    `state_average` and `forcing_average` also take the widths dx, dy and dz of the cells about those points.
    """

    def __init__(self, described: dict[str, Any], code: str) -> None:
        self.names: list[str] = described["names"]
        self.solution: list[str] = described["solution"]
        self.code = code
        functions: dict[str, Any] = {}
        # The program writes this code from the parsed formulas, and none of the text that was typed is in it.
        exec(compile(code, "<manufactured>", "exec"), functions)
        self.state: Fields = functions["manufactured_state"]
        self.forcing: Fields = functions["manufactured_forcing"]
        self.state_average: Fields = functions["manufactured_state_average"]
        self.forcing_average: Fields = functions["manufactured_forcing_average"]

    def __repr__(self) -> str:
        return f"Manufactured({'; '.join(self.solution)})"
