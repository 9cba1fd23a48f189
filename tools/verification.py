"""Writes docs/verification.md from the fixtures' expected values and the files in tools/clauses/.

Each file there is one standard. It has a `title`, and any number of:

    [[example]]  title, folder (in fixtures/), input, and `published = false` if the figures are not the standard's
    [[clause]]   clause, subject, and either `code` and `tests` (lists of "path::name") or `not_covered` (why);
                 a clause that is covered in part has all three
"""

import ast
import csv
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from yoheki.plugin import check

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "verification.md"
INTRODUCTION = """# Verification

The figures of each worked example beside ours, and where each clause of each standard is implemented and tested.
`python tools/verification.py` writes this page from `fixtures/*/*/expected.csv` and `tools/clauses/`; a test fails if
it is out of date.

Our figures come from `yoheki check` on the example's files, in kN, m, N/mm² and mm², and for walls per metre. The published
examples round as they go and we do not, so a small difference of two large numbers differs most. The tolerance is the
one that the tests apply.
"""
Data = dict[str, Any]


def standards() -> dict[str, Data]:
    paths = sorted((ROOT / "tools" / "clauses").glob("*.toml"))
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in paths}


def exists(reference: str) -> bool:
    """Whether "path::name" is a function or a class at the top of that file."""
    path, _, name = reference.partition("::")
    return (ROOT / path).is_file() and name in _defined(path)


@cache
def _defined(path: str) -> set[str]:
    tree = ast.parse((ROOT / path).read_text(encoding="utf-8"))
    return {node.name for node in tree.body if isinstance(node, ast.FunctionDef | ast.ClassDef)}


def figures(example: Data) -> list[tuple[str, str, float, float]]:
    """Name, the expected figure as it is written, ours, and the tolerance."""
    folder = ROOT / "fixtures" / example["folder"]
    (structure,) = check(folder / example["input"], folder / "conditions.toml").to_dict()["structures"]
    with (folder / "expected.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return [(row["name"], row["value"], structure["values"][row["name"]], float(row["tolerance"])) for row in rows]


def page() -> str:
    found = standards()
    examples = [(name, each, figures(each)) for name, standard in found.items() for each in standard.get("example", [])]
    overview = _table(("Rule set", "Example", "Figures", "Within tolerance", "Within 0.5 %"), map(_tally, examples))
    parts = [INTRODUCTION, overview, "## Clauses\n"]
    for name, standard in found.items():
        parts += _clauses(name, standard)
    parts.append("## Worked examples\n")
    for _, example, rows in examples:
        source = "Published" if example.get("published", True) else "Independent"
        parts.append(f"### {example['title']}\n\n`fixtures/{example['folder']}`\n")
        parts.append(_table(("Figure", source, "Ours", "Difference", "%", "Tolerance"), map(_compared, rows)))
    return "\n".join(parts)


def _tally(entry: tuple[str, Data, list[tuple[str, str, float, float]]]) -> Sequence[str]:
    name, example, rows = entry
    within = sum(abs(ours - float(theirs)) <= tolerance for _, theirs, ours, tolerance in rows)
    near = sum(abs(ours - float(theirs)) <= 0.005 * abs(float(theirs)) for _, theirs, ours, _ in rows)
    return f"`{name}`", example["title"], str(len(rows)), str(within), str(near)


def _compared(row: tuple[str, str, float, float]) -> Sequence[str]:
    name, theirs, ours, tolerance = row
    places, difference = min(max(len(theirs.partition(".")[2]) + 1, 3), 4), ours - float(theirs)
    share = f"{round(100 * difference / abs(float(theirs)), 2) + 0.0:+.2f}" if float(theirs) else "—"
    signed = f"{round(difference, places) + 0.0:+.{places}f}"
    return f"`{name}`", theirs, f"{ours + 1e-9:.{places}f}", signed, share, f"{tolerance:g}"


def _clauses(name: str, standard: Data) -> Iterator[str]:
    yield f"### `{name}`: {standard['title']}\n"
    if not (clauses := standard.get("clause", [])):
        yield "Its clauses are not tabulated.\n"
    if covered := [each for each in clauses if "code" in each]:
        rows = ((each["clause"], each["subject"], _links(each["code"]), _links(each["tests"])) for each in covered)
        yield _table(("Clause", "Subject", "Implementation", "Test"), rows)
    if left := [each for each in clauses if "not_covered" in each]:
        rows_left = (
            (each["clause"], each["subject"] + " (in part)" * ("code" in each), each["not_covered"]) for each in left
        )
        yield _table(("Not covered", "Subject", "What is left, and why"), rows_left)


def _links(references: Iterable[str]) -> str:
    return ", ".join(f"[`{name}`](../{path})" for path, _, name in (each.partition("::") for each in references))


def _table(titles: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [" | ".join(text.replace("|", "\\|") for text in row) for row in (titles, ["---"] * len(titles), *rows)]
    return "".join(f"| {line} |\n" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
