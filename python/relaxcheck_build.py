"""The build backend (PEP 517 and 660) of both pyproject.toml files.

The root's wheel also holds the program. Debian 12's own backends reject the licence field of PEP 639, and this one
needs no download, so it also works on a machine without a network.
"""
from __future__ import annotations

import base64
import hashlib
import io
import os
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PACKAGE = Path(__file__).resolve().parent / "relaxcheck"


def _project() -> dict[str, Any]:
    return dict(tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"])


def _metadata(project: dict[str, Any]) -> bytes:
    fields = [("Metadata-Version", "2.4"), ("Name", project["name"]), ("Version", project["version"]),
              ("Summary", project["description"]), ("License-Expression", project["license"]),
              *(("License-File", name) for name in project.get("license-files", [])),
              ("Requires-Python", project["requires-python"]),
              *(("Requires-Dist", name) for name in project["dependencies"])]
    return "".join(f"{key}: {value}\n" for key, value in fields).encode()


def _has_program() -> bool:
    return Path("CMakePresets.json").exists()


def _write_wheel(folder: str, files: dict[str, bytes]) -> str:
    project = _project()
    stem = f"{project['name']}-{project['version']}"
    program, info = f"{stem}.data/scripts/relaxcheck", f"{stem}.dist-info"
    tag = "py3-none-any"
    if _has_program():
        subprocess.run(["bash", "scripts/build"], check=True)
        files[program] = Path("build/relaxcheck").read_bytes()
        tag = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
    files.update({f"{info}/licenses/{name}": Path(name).read_bytes() for name in project.get("license-files", [])})
    files[f"{info}/METADATA"] = _metadata(project)
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: {__name__}\n"
                              f"Root-Is-Purelib: {str(not _has_program()).lower()}\nTag: {tag}\n").encode()
    record = [f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},"
              f"{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    wheel = Path(folder, f"{stem}-{tag}.whl")
    draft = wheel.with_suffix(".part")
    with zipfile.ZipFile(draft, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name == program else 0o100644) << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    draft.replace(wheel)
    return wheel.name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    sources = [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed"]
    return _write_wheel(wheel_directory, {f"relaxcheck/{path.name}": path.read_bytes() for path in sources})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _write_wheel(wheel_directory, {"relaxcheck.pth": os.fsencode(PACKAGE.parent) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Packs the files that git tracks, so it needs a checkout."""
    project = _project()
    stem = f"{project['name']}-{project['version']}"
    tracked = subprocess.run(["git", "ls-files", "-z"], check=True, stdout=subprocess.PIPE, text=True).stdout
    draft = Path(sdist_directory, f"{stem}.part")
    with tarfile.open(draft, "w:gz") as archive:
        for name in tracked.split("\0")[:-1]:
            archive.add(name, f"{stem}/{name}")
        entry = tarfile.TarInfo(f"{stem}/PKG-INFO")
        entry.size = len(_metadata(project))
        archive.addfile(entry, io.BytesIO(_metadata(project)))
    return draft.replace(draft.with_name(f"{stem}.tar.gz")).name
