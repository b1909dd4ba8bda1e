"""Finds the program, runs it, and turns its exit status into an exception."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
import warnings
from typing import Protocol, Sequence


class ProgramNotFound(FileNotFoundError):
    """The relaxcheck program is not installed."""


class InputError(ValueError):
    """The program refused a setting or the data."""


class Breakdown(RuntimeError):
    """A run could not go on, as after NaN or a negative pressure."""


class ProgramWarning(UserWarning):
    """A warning that the program printed."""


class Attendant(Protocol):
    """What the program calls back while it runs."""

    descriptors: Sequence[int]
    environment: dict[str, str]

    def attend(self, process: subprocess.Popen[bytes]) -> None:
        """Returns when the process has ended."""


def find_program() -> str:
    """The program that the variable RELAXCHECK names, or else the one installed with this package, or on the PATH."""
    named = os.environ.get("RELAXCHECK")
    # The package is in PREFIX/lib/PYTHON/PACKAGES/relaxcheck.
    beside = os.path.abspath(os.path.join(os.path.dirname(__file__), "../../../../bin/relaxcheck"))
    found = shutil.which(named) if named else shutil.which(beside) or shutil.which("relaxcheck")
    if found is not None:
        return found
    cause = f"RELAXCHECK is {named!r}, which is not a program" if named else "relaxcheck is not on the PATH"
    raise ProgramNotFound(
        f"{cause}. This package only drives that program. To get both, pip install the root of a checkout of "
        "relaxcheck. Or run scripts/build there, and set RELAXCHECK to the file build/relaxcheck."
    )


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(timeout=2)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def run(arguments: Sequence[str], attendant: Attendant | None = None) -> str:
    """What the program prints. A failed check is a result, so the status 1 raises nothing."""
    __tracebackhide__ = True
    # Files, since a pipe that nobody reads would hold the program up.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            [find_program(), *arguments],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            pass_fds=attendant.descriptors if attendant else (),
            env={**os.environ, **attendant.environment} if attendant else None,
        )
        try:
            if attendant:
                attendant.attend(process)
            status = process.wait()
        finally:
            _stop(process)
        output.seek(0)
        errors.seek(0)
        printed, remarks = output.read().decode(errors="replace"), errors.read().decode(errors="replace")
    for line in remarks.splitlines():
        if line.startswith("warning: "):
            warnings.warn(line.removeprefix("warning: "), ProgramWarning, stacklevel=5)
    if status == 0 or (status == 1 and printed):
        return printed
    cause = ("\n" + remarks).partition("\nerror: ")[2] or f"relaxcheck ended with the status {status}\n{remarks}"
    raise (InputError if status == 2 else Breakdown)(cause.strip())
