"""Finds every place where a function of a C++ file can be changed mechanically.

The files are formatted by clang-format, so a binary operator has a space on each side, and a template's bracket or a
pointer's star does not.
"""
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

NOT_CODE = re.compile(r"""//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|(?<![0-9])'(?:\\.|[^'\\])'|^#(?:\\\n|[^\n])*""",
                      re.S | re.M)
SPACED = r"(?<= )(?:{})(?=\s)"
# For each kind of mutant: a pattern, and what may stand in its place.
SWAPS: list[tuple[str, str, list[str]]] = [
    ("sign", SPACED.format(r"\+"), ["-"]),
    ("sign", SPACED.format("-"), ["+"]),
    ("sign", SPACED.format(r"\+="), ["-="]),
    ("sign", SPACED.format("-="), ["+="]),
    ("sign", SPACED.format(r"\*"), ["/"]),
    ("sign", SPACED.format("/"), ["*"]),
    ("sign", r"(?<=[ ({\[])-(?=[\w(*])", [""]),
    ("comparison", SPACED.format("<"), ["<=", ">"]),
    ("comparison", SPACED.format("<="), ["<", ">="]),
    ("comparison", SPACED.format(">"), [">=", "<"]),
    ("comparison", SPACED.format(">="), [">", "<="]),
    ("comparison", SPACED.format("=="), ["!="]),
    ("comparison", SPACED.format("!="), ["=="]),
    ("comparison", SPACED.format("&&"), ["||"]),
    ("comparison", SPACED.format(r"\|\|"), ["&&"]),
    ("comparison", r"\bmin(?=(imum)?\()", ["max"]),
    ("comparison", r"\bmax(?=(imum)?\()", ["min"]),
    ("index", r"(?<=[\w\])]\[)[a-z_]+(?=\])", ["0"]),
    ("index", r"\bfront(?=\(\))", ["back"]),
    ("index", r"\bback(?=\(\))", ["front"]),
    ("constant", r"\btrue\b", ["false"]),
    ("constant", r"\bfalse\b", ["true"]),
]
WHOLE_NUMBER = re.compile(r"(?<![\w.'])(?<![ep]-)\d+(?![\w.'])")
# An assignment, a call, or a statement under a condition, which ends before any brace opens.
STATEMENT = re.compile(r"^ +((?:if \(|[*(+-]*[\w:.\[\]]+(?:[(.]|->| [-+*/&|]?= ))[^;{}]*;)$", re.M)


@dataclass(frozen=True)
class Mutant:
    path: Path
    kind: str
    start: int
    end: int
    replacement: str
    body: tuple[int, int]  # of its function, within the braces

    def description(self, text: str) -> str:
        line_start = text.rfind("\n", 0, self.start) + 1
        before = " ".join(text[line_start:self.start].split())
        after = text[self.end:text.find("\n", self.end)].strip()
        old = " ".join(text[self.start:self.end].split())
        line = text.count("\n", 0, self.start) + 1
        return f"{self.path}:{line}: {before} «{old} → {self.replacement}» {after}"


def closing_brace(code: str, opening: int) -> int:
    depth = 0
    for brace in re.compile("[{}]").finditer(code, opening):
        depth += 1 if brace.group() == "{" else -1
        if depth == 0:
            return brace.start()
    raise ValueError("a brace is not closed")


def function_bodies(code: str) -> Iterator[tuple[int, int]]:
    """The outermost ones, in code with its comments and literals blanked."""
    position = head_start = 0
    while mark := re.compile("[{};]").search(code, position):
        head = code[head_start:mark.start()].strip()
        position = mark.end()
        opens_scope = re.search(r"(^|[:>]\s+)(namespace|class|struct)\b[^=]*$", head) and not head.endswith(")")
        if mark.group() != "{" or (opens_scope and not re.search(r"\)\s*(const|override)\b", head)):
            head_start = position
            continue
        end = closing_brace(code, mark.start())
        position = end + 1
        if head.count("(") == head.count(")") and re.search(r"([)}]|\b(const|override|noexcept))$", head):
            yield mark.end(), end
            head_start = position


def mutants_of(path: Path, text: str) -> Iterator[Mutant]:
    code = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " ", found.group()), text)
    for body in function_bodies(code):
        for kind, pattern, replacements in SWAPS:
            for found in re.compile(pattern).finditer(code, *body):
                for replacement in replacements:
                    yield Mutant(path, kind, found.start(), found.end(), replacement, body)
        for found in WHOLE_NUMBER.finditer(code, *body):
            kind = "index" if code[found.start() - 1] == "[" else "constant"
            value = int(found.group())
            changed = value - 1 if kind == "index" and value > 0 else value + 1
            yield Mutant(path, kind, found.start(), found.end(), str(changed), body)
        for found in STATEMENT.finditer(code, *body):
            if code[:found.start()].rstrip()[-1] in ";{}":
                yield Mutant(path, "dropped statement", found.start(1), found.end(1), ";", body)
