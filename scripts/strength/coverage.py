"""Builds the program with gcov's counters, runs the default gate, and lists the lines of solver/ that never ran.

A line of a template has run if it has in any instantiation.
"""
import json
import os
import subprocess
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "build" / "coverage"


def run_gate() -> None:
    # Optimisation would merge lines. A build type of its own has none of the project's flags for it.
    subprocess.run(["cmake", "-S", ROOT, "-B", FOLDER, "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Coverage",
                    "-DCMAKE_CXX_FLAGS=--coverage -fprofile-filter-files=/solver/ -O0",
                    "-DRELAXCHECK_BUILD_TESTS=OFF", "-DRELAXCHECK_WITH_Z3=OFF"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["ninja", "-C", FOLDER, f"-j{os.cpu_count()}"], check=True, stdout=subprocess.DEVNULL)
    for counters in FOLDER.rglob("*.gcda"):
        counters.unlink()
    # Threads would fight over the counters, so the gate runs as shards, which add theirs up when they end.
    count = os.cpu_count() or 1
    shards = [subprocess.Popen([FOLDER / "relaxcheck", "verify", "--threads", "1", "--shard", f"{n + 1}/{count}"],
                               cwd=FOLDER, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for n in range(count)]
    if any([shard.wait() != 0 for shard in shards]):
        raise SystemExit("the gate fails; `relaxcheck verify` says where")


def lines_run() -> dict[Path, dict[int, bool]]:
    ran: dict[Path, dict[int, bool]] = defaultdict(lambda: defaultdict(bool))
    for notes in FOLDER.rglob("*.gcno"):
        listing = subprocess.run(["gcov", "--json-format", "--stdout", notes], check=True, capture_output=True)
        for source in json.loads(listing.stdout)["files"]:
            path = Path(source["file"])
            if path.is_relative_to(ROOT / "solver"):
                for line in source["lines"]:
                    ran[path][line["line_number"]] |= line["count"] != 0
    return ran


def main() -> None:
    run_gate()
    total = missed = 0
    for path, lines in sorted(lines_run().items()):
        text = path.read_text().splitlines()
        # A lone brace is counted for the destructors that an exception would call.
        numbers = [number for number in sorted(lines) if text[number - 1].strip(" });")]
        total += len(numbers)
        for number in numbers:
            if not lines[number]:
                missed += 1
                print(f"{path.relative_to(ROOT)}:{number}: {text[number - 1].strip()}")
    print(f"{total - missed} of {total} lines ran ({100 * (total - missed) / total:.1f}%)")


if __name__ == "__main__":
    main()
