"""The program's reports. The program reaches every verdict, and writes every text."""

from __future__ import annotations

import html
import json
import pathlib
import tempfile
from typing import Any

import numpy
from numpy.typing import NDArray

from ._program import run
from ._solution import array_of


def rendered(data: dict[str, Any], *flags: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        stored = pathlib.Path(folder, "report.json")
        stored.write_text(json.dumps(data), encoding="utf-8")
        return run(["report", str(stored), *flags])


class Counterexample:
    """`profiles` holds what the report draws, such as "before" and "after"; `data` is its JSON."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
        self.settings: dict[str, str] = data["settings"]
        self.profiles: dict[str, NDArray[Any]] = {
            profile["name"]: array_of(profile["values"], data["confirmed_in"], data.get("shape", [-1]))
            for profile in data["profiles"]
        }

    def __repr__(self) -> str:
        return f"<Counterexample to {self.data['id']}>"


class Report(str):
    """The outcome of a run. It is true if all passed.

    It is also its own text, since pytest cuts any other message of an assertion to 240 characters.
    """

    data: dict[str, Any]

    def __new__(cls, data: dict[str, Any], text: str | None = None) -> Any:
        report = super().__new__(cls, rendered(data).rstrip() if text is None else text)
        report.data = data
        return report

    def __getnewargs__(self) -> Any:
        return self.data, str(self)

    @property
    def passed(self) -> bool:
        return bool(self.data["pass"])

    @property
    def verdicts(self) -> dict[str, str]:
        """By property. If precisions disagree, the verdict is that of one that fails."""
        results = sorted(self.data.get("results", []), key=lambda result: not result["pass"])
        return {result["id"]: result["verdict"] for result in results}

    @property
    def counterexamples(self) -> dict[str, Counterexample]:
        found = (result.get("counterexample") for result in self.data.get("results", [self.data]))
        return {stored["id"]: Counterexample(stored) for stored in found if stored}

    @property
    def diagnoses(self) -> dict[str, dict[str, Any]]:
        """By refuted property: its "text", and what further runs measured."""
        return {result["id"]: result["diagnosis"] for result in self.data.get("results", []) if "diagnosis" in result}

    def render(self, format: str) -> str:
        """As table, json, markdown, csv, latex, junit, html or svg."""
        return rendered(self.data, f"--format={format}")

    def save(self, folder: str | pathlib.Path) -> None:
        """Writes the files that out= writes."""
        rendered(self.data, f"--out={folder}")

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.splitlines()[-1]}>"

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles out of the notebook.
        page = html.escape(self.render("html"))
        return f'<iframe title="relaxcheck" sandbox srcdoc="{page}" style="width:100%;height:40em;border:0"></iframe>'


class Threshold(Report):
    @property
    def holds_up_to(self) -> float:
        return float(self.data["holds_up_to"])

    @property
    def fails_at(self) -> float | None:
        """None if no failure was found."""
        return None if self.data["fails_at"] is None else float(self.data["fails_at"])


class Analysis(Report):
    """Each is None where the analysis has no such result; the report's text then says why."""

    @property
    def order(self) -> int | None:
        order: int | None = self.data["order"]
        return order

    @property
    def stable_up_to(self) -> float | None:
        limit: float | None = self.data.get("stable_up_to")
        return limit

    @property
    def modified_equation(self) -> dict[str, Any] | None:
        """The leading term: its "power" of dx, its "coefficient" as a formula in nu, and its "value"."""
        term: dict[str, Any] | None = self.data.get("modified_equation")
        return term


class Convergence(Report):
    """The arrays are of the first series, from coarse to fine, with NaN where there is no value."""

    @property
    def cells(self) -> NDArray[Any]:
        return numpy.array([row["cells"] for row in self.data["rows"]])

    def _by_norm(self, key: str) -> dict[str, NDArray[numpy.float64]]:
        return {
            norm: numpy.array([row["errors"][n][key] for row in series["rows"]], dtype=float)
            for series in self.data["series"][:1]
            for n, norm in enumerate(series["norms"])
        }

    @property
    def errors(self) -> dict[str, NDArray[numpy.float64]]:
        return self._by_norm("error")

    @property
    def orders(self) -> dict[str, NDArray[numpy.float64]]:
        return self._by_norm("order")

    @property
    def by_epsilon(self) -> dict[float, float | None]:
        """For a study with a list of epsilon: the order of the first field at each, in L1."""
        return {entry["epsilon"]: entry["order"] for entry in self.data.get("by_epsilon", [])}

    @property
    def uniform_order(self) -> float | None:
        """The order of the largest error over epsilon. None if it was not measured."""
        order: float | None = self.data.get("uniform_order")
        return order
