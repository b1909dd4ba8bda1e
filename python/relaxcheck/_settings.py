"""Turns keywords into flags. Arrays go through files, since a command line is short."""

from __future__ import annotations

import csv
import decimal
import json
import numbers
import os
import pathlib
from typing import Any, Mapping

import numpy

from ._program import InputError

# These take one formula for each component.
_FORMULAS = {"flux", "flux_y", "flux_z", "initial", "exact", "source", "equilibrium", "manufactured", "given", "steady",
             "admissible"}
_OF_CELLS = ("centres", "volumes", "values")


def _is_single(value: object) -> bool:
    return isinstance(value, (str, os.PathLike, numbers.Real, decimal.Decimal)) or getattr(value, "ndim", 1) == 0


def _text(value: Any, separators: str, name: str) -> str:
    if _is_single(value):
        return str(os.fspath(value) if isinstance(value, os.PathLike) else value)
    if not separators or not hasattr(value, "__iter__") or isinstance(value, (Mapping, bytes)):
        raise TypeError(f"{name} takes numbers, text or lists of them, and not this {type(value).__name__}")
    items = sorted(value) if isinstance(value, (set, frozenset)) else list(value)
    if separators == ";," and all(map(_is_single, items)):
        separators = ","
    return separators[0].join(_text(item, separators[1:], name) for item in items)


def _holds_text(value: Any) -> bool:
    if isinstance(value, (list, tuple)):
        return any(isinstance(item, (str, os.PathLike)) for item in value)
    return _is_single(value)


def _refuse_masks(name: str, value: Any) -> None:
    """A cell that is masked has no value, and NumPy would hand over the number that is hidden under it."""
    if isinstance(value, numpy.ma.MaskedArray) and numpy.any(value.mask):
        raise InputError(f"{name} has masked entries; fill them in, or leave them out")
    value = getattr(value, "fields", value)
    if isinstance(value, (Mapping, list, tuple)):
        for item in value.values() if isinstance(value, Mapping) else value:
            _refuse_masks(name, item)


def _write_array(path: pathlib.Path, state: Any) -> str:
    """`state` is an array of the natural shape, or fields by their names."""
    state = getattr(state, "fields", state)
    named = isinstance(state, Mapping)
    array = numpy.asarray(list(state.values()) if named else state)
    if array.dtype.kind not in "fiuO":
        raise TypeError(f"a state must hold real numbers, and holds {array.dtype}")
    values = array.ravel(order="F").tolist()
    if array.dtype.kind == "O":
        values = [str(value) for value in values]
    elif not numpy.isfinite(array).all():
        place = tuple(numpy.argwhere(~numpy.isfinite(array))[0].tolist())
        raise InputError(f"the value of {path.name} at {place} is not finite")
    names = {"names": list(state)} if named else {}
    path.write_text(json.dumps({"schema_version": 1, "kind": "array", "shape": array.shape, "values": values, **names}))
    return str(path)


def _write_cells(path: pathlib.Path, cells: Mapping[str, Any]) -> str:
    """`cells` has the centres and the volumes of a mesh, and its values as one array, or by their fields' names."""
    if "volumes" not in cells:
        raise InputError(f"{path.name} has centres, and needs the volumes too")
    volumes = numpy.asarray(cells["volumes"], dtype=float).ravel()
    centres = numpy.asarray(cells["centres"], dtype=float)
    if centres.shape[0] != volumes.size:  # one array for each axis
        centres = centres.reshape(len(centres), -1).T
    if centres.ndim > 2 or len(centres) != volumes.size or centres.size > 3 * volumes.size:
        raise InputError(f"{path.name} has {volumes.size} volumes, and centres of the shape {centres.shape}")
    fields = {name: value for name, value in cells.items() if name not in ("centres", "volumes")}
    if isinstance(fields.get("values"), Mapping):
        fields.update(fields.pop("values"))
    arrays = {**dict(zip("xyz", centres.reshape(volumes.size, -1).T)), "volume": volumes}
    for name, value in fields.items():
        array = numpy.asarray(value)
        if name in arrays or volumes.size not in (array.size, *array.shape):
            raise InputError(f"{name} of {path.name} must be no position, and have a value for each of its cells")
        arrays["u" if name == "values" else name] = array.ravel() if array.size == volumes.size else array
    with path.open("wb") as file:
        numpy.savez(file, **arrays)
    return str(path)


def _write_solution(path: pathlib.Path, state: Any) -> str:
    return _write_cells(path, state) if isinstance(state, Mapping) and "centres" in state else _write_array(path, state)


def _write_table(path: pathlib.Path, columns: Mapping[str, Any]) -> str:
    if len({len(column) for column in columns.values()}) != 1:
        raise InputError("the columns differ in length: " + ", ".join(f"{k} has {len(v)}" for k, v in columns.items()))
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([list(columns), *zip(*(map(str, column) for column in columns.values()))])
    return str(path)


def _with_files(settings: Mapping[str, Any], folder: pathlib.Path) -> dict[str, Any]:
    given = {name: value for name, value in settings.items() if value is not None}
    for name, value in given.items():
        _refuse_masks(name, value)
    if isinstance(given.get("given"), Mapping):
        given["given"] = [f"{name}={formula}" for name, formula in given["given"].items()]
    if "centres" in given:
        lists = [given.pop(name, []) for name in _OF_CELLS]
        if len(set(map(len, lists))) != 1 or "solutions" in given:
            raise InputError("centres, volumes and values are lists with an entry for each mesh, in place of solutions")
        given["solutions"] = [dict(zip(_OF_CELLS, mesh)) for mesh in zip(*lists)]
    states = [name for name in ("values", "initial") if name in given and not _holds_text(given[name])]
    if len(states) + ("initial_file" in given) > 1:
        raise InputError("give only one of values, initial and initial_file")
    for name in states:
        if callable(given[name]):
            raise TypeError(f"{name} takes an array of cell values or a formula in x, and not a function")
        given["initial_file"] = _write_array(folder / name, given.pop(name))
    if "solutions" in given and not _holds_text(given["solutions"]):
        arrays = enumerate(given["solutions"])
        given["solutions"] = [_write_solution(folder / f"solutions[{n}]", state) for n, state in arrays]
    for name, heading in (("errors", "error"), ("functional", "value")):
        if name in given and not _is_single(given[name]):
            grids = {"cells": given.pop("cells")} if "cells" in given else {}
            columns = given[name] if hasattr(given[name], "keys") else {heading: given[name]}
            given[name] = _write_table(folder / name, {**grids, **columns})
    return given


def flags_of(command: str, settings: Mapping[str, Any], folder: pathlib.Path) -> list[str]:
    if "format" in settings:
        raise TypeError("format is not a keyword; a report has the method render(format)")
    flags = []
    for name, value in _with_files(settings, folder).items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, (bool, numpy.bool_)):
            flags += [flag] if value else []
            continue
        # converge takes a list of grids, and the others one grid.
        separators = (",x" if command == "converge" else "x") if name == "cells" else ";" if name in _FORMULAS else ";,"
        text = _text(value, separators, name)
        if not text and name != "expect_fail":
            raise InputError(f"{name} is empty")
        flags += [f"{flag}={text}"] if text else []
    return flags
