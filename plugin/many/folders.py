"""The files that a list of paths stands for, each with its name in the summary and its conditions."""

import glob
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from yoheki.geometry.messages import Text, YohekiError
from yoheki.plugin.conditions.typed import read_toml

SHARED_CONDITIONS = "conditions.toml"


@dataclass(frozen=True)
class Item:
    path: Path
    name: str  # relative to the folder that holds them all
    folder: Path  # for its outputs, relative to --out
    conditions: Path | None
    listed: bool  # named by the user, and not merely found in a folder


def items_of(inputs: Sequence[Path], suffixes: Sequence[str], conditions: Path | None, out: Path | None) -> list[Item]:
    found: dict[Path, bool] = {}
    for given in inputs:
        for path in _matches(given):
            if path.is_dir():
                found |= {file: found.get(file, False) for file in _within(path, suffixes, conditions, out)}
            else:
                found[Path(os.path.abspath(path))] = True
    if not found:
        listed = ", ".join(suffixes)
        cause = Text(f"There is no {listed} file here.", f"{listed} のファイルがありません。")
        raise YohekiError(
            "missing-file", cause, Text("Check the folder.", "フォルダーを確認してください。"), str(inputs[0])
        )
    names = _names(list(found))
    stems = Counter(name.with_suffix("").as_posix().casefold() for name in names)
    return [
        Item(
            path,
            name.as_posix(),
            name.with_suffix("") if stems[name.with_suffix("").as_posix().casefold()] == 1 else name,
            None if _is_toml(path) else conditions or _conditions_beside(path),
            listed,
        )
        for (path, listed), name in zip(found.items(), names, strict=True)
    ]


def _matches(path: Path) -> list[Path]:
    """The shells of Windows leave wildcards to the program."""
    if os.path.exists(path) or not {"*", "?"} & set(str(path)):
        return [path]
    return sorted(map(Path, glob.glob(str(path).replace("[", "[[]")))) or [path]


def _within(folder: Path, suffixes: Sequence[str], conditions: Path | None, out: Path | None) -> Iterator[Path]:
    """Folders of outputs are passed over, so that a second run does not take up the first one's drawings."""
    spared = {os.path.abspath(path) for path in (conditions, out) if path}
    for place, folders, files in os.walk(os.path.abspath(folder)):
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".")
            and os.path.join(place, name) not in spared
            and not Path(place, name, "results.json").exists()
        )
        paths = [Path(place, name) for name in sorted(files) if not name.startswith((".", "~$"))]
        drawings = [path for path in paths if path.suffix.casefold() in suffixes and not _is_toml(path)]
        served = {_conditions_beside(path) for path in drawings}
        yield from drawings
        if ".toml" in suffixes:
            yield from (
                path
                for path in paths
                if _is_toml(path) and path not in served and str(path) not in spared and _has_rules(path)
            )


def _is_toml(path: Path) -> bool:
    return path.suffix.casefold() == ".toml"


def _has_rules(path: Path) -> bool:
    """Tells conditions from a rule set or another program's file. A broken file stays in, to be reported."""
    try:
        return "rules" in read_toml(path).data
    except YohekiError:
        return True


def _conditions_beside(path: Path) -> Path | None:
    return next(
        (each for each in (path.with_suffix(".toml"), path.with_name(SHARED_CONDITIONS)) if each.is_file()), None
    )


def _names(paths: Sequence[Path]) -> list[Path]:
    try:
        root = os.path.commonpath([path.parent for path in paths])
    except ValueError:  # on several drives
        return [Path(path.drive.strip(":\\").replace("\\", "_"), *path.parts[1:]) for path in paths]
    return [path.relative_to(root) for path in paths]
