"""Building a folder's drawings and models again whenever they or their conditions change."""

import json
import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from yoheki.exporters.results import document, json_bytes
from yoheki.geometry.messages import Language, Text, YohekiError, internal_error
from yoheki.plugin import api
from yoheki.plugin.conditions.read import read_conditions
from yoheki.plugin.files import write_all
from yoheki.plugin.hosts.wording import tally
from yoheki.plugin.inputs import SUFFIXES
from yoheki.plugin.many.folders import Item, items_of

RECORD, NOTICE, OLD, RESULTS = ".written.json", "NOT-BUILT.txt", "out-of-date", "results.json"
PASSING_TROUBLES = ("unreadable-file", "cannot-write")  # a lock goes away without changing the file
PATIENCE = 5  # looks between tries, while such a trouble lasts
Stamp = tuple[tuple[Path, int, int] | None, ...]
CHANGED = YohekiError(
    "out-of-date",
    Text("The input or its conditions have changed.", "入力または条件が変更されました。"),
    Text("`yoheki watch` builds it again.", "`yoheki watch` の実行中は自動で作り直します。"),
)
GONE = YohekiError(
    "missing-file",
    Text("No input belongs to this folder any longer.", "このフォルダーに対応する入力がなくなりました。"),
    Text("It may be deleted.", "このフォルダーは削除できます。"),
)


@dataclass
class _State:
    stamp: Stamp  # of the files that the outputs depend on
    wait: int | None = 0  # looks until the next try; None once it has been built or refused
    said: str = ""


class Watcher:
    """Each call of `look` is one look at the folder. A file is built when two looks in a row find it the same."""

    def __init__(
        self,
        folder: Path,
        conditions: Path | None,
        out: Path | None,
        say: Callable[[str], None],
        language: Language,
        **options: Any,
    ) -> None:
        """`options` are those of `build`."""
        self.folder, self.out = Path(os.path.abspath(folder)), Path(os.path.abspath(out or folder / "out"))
        self.conditions, self.say, self.language, self.options = conditions, say, language, options
        self._states: dict[Item, _State] = {}
        if not self.folder.is_dir():
            cause = Text("There is no such folder.", "フォルダーがありません。")
            raise YohekiError("missing-file", cause, Text("Check the path.", "パスを確認してください。"), str(folder))
        if self.folder.resolve().is_relative_to(self.out.resolve()):
            cause = Text("The outputs would be taken for inputs.", "出力が入力として扱われてしまいます。")
            remedy = Text(
                "Name a folder inside or beside the watched one.", "監視先の中か隣のフォルダーを指定してください。"
            )
            raise YohekiError("bad-usage", cause, remedy, place="--out")
        self._orphans = {record.parent for record in self.out.rglob(RECORD)}

    def look(self) -> None:
        items = self._items()
        self._orphans |= {self.out / item.folder for item in self._states.keys() - items}
        self._orphans -= {self.out / item.folder for item in items}
        self._orphans = {folder for folder in self._orphans if self._withdraw(folder, [GONE])}
        self._states = {item: self._states[item] for item in items if item in self._states}
        shared = {path: _conditions_stamp(path) for path in {item.conditions for item in items}}
        for item in items:  # all are withdrawn before any is built, which takes a while
            state = self._states.get(item)
            if state is None or _stamp([item.path]) + shared[item.conditions] != state.stamp:
                self._note_change(item)
            elif state.wait:
                state.wait -= 1
        for item, state in list(self._states.items()):
            if state.wait == 0:
                self._build(item, state)

    def _items(self) -> list[Item]:
        try:
            found = items_of([self.folder], SUFFIXES, self.conditions, self.out)
        except YohekiError:  # empty, or on a drive that is away
            return []
        # A folder keeps its name whatever else is exported.
        names = [item.path.relative_to(self.folder) for item in found if item.path != self.folder]
        return [
            Item(item.path, name.as_posix(), name.with_name(f"{name.stem}_{name.suffix[1:]}"), item.conditions, False)
            for item, name in zip(found, names, strict=False)
        ]

    def _note_change(self, item: Item) -> None:
        self._states[item] = _State(_item_stamp(item), wait=1)
        self._withdraw(self.out / item.folder, [CHANGED.in_file(item.name)])

    def _build(self, item: Item, state: _State) -> None:
        folder = self.out / item.folder
        held = self._withdraw(folder, [CHANGED.in_file(item.name)])
        errors, verdict = ([held], "") if held else self._attempt(item, folder)
        if _item_stamp(item) != state.stamp:  # it was still being written
            self._note_change(item)
            return
        state.wait = PATIENCE if any(error.code in PASSING_TROUBLES for error in errors) else None
        if errors:
            self._withdraw(folder, errors)
            label = Text("not built", "作成できません")(self.language)
            verdict = " ".join((f"{label}:", *(f"[{error.code}] {error.message(self.language)}" for error in errors)))
        if verdict != state.said:
            state.said = verdict
            self.say(f"{item.name}: {verdict}")

    def _attempt(self, item: Item, folder: Path) -> tuple[list[YohekiError], str]:
        try:
            result = api.build(item.path, item.conditions, folder, **self.options)
            if result.errors:
                return list(result.errors), ""
            names = [path.name for path in result.files]
            for name in _written(folder):
                with suppress(OSError):
                    (folder / OLD / name).unlink()
            with suppress(OSError):
                (folder / OLD).rmdir()
            write_all({folder / RECORD: json.dumps(names).encode()}, ())
            (folder / NOTICE).unlink(missing_ok=True)
        except Exception as error:  # noqa: BLE001 - the watch goes on
            return [(error if isinstance(error, YohekiError) else internal_error(error)).in_file(str(item.path))], ""
        checks = [check for design in result._outcome.designs for check in design.checks]
        return [], f"{tally(checks)(self.language)} → {folder}"

    def _withdraw(self, folder: Path, reasons: list[YohekiError]) -> YohekiError | None:
        """Moves the outputs aside, and leaves the reasons in their place. Returns what hindered it."""
        words = "".join(f"{reason.message(language)}\r\n" for language in api.LANGUAGES for reason in reasons)
        contents = {NOTICE: words.encode("utf-8-sig", "replace"), RESULTS: json_bytes(document(False, [], reasons))}
        hindrance = None
        for name, content in contents.items():
            try:
                write_all({folder / name: content}, ())
            except YohekiError as error:
                hindrance = error
        for path in (folder / name for name in _written(folder) if name != RESULTS):
            try:
                if path.is_file():
                    (folder / OLD).mkdir(exist_ok=True)
                    path.replace(folder / OLD / path.name)
            except OSError:
                cause = Text("This output is out of date, but cannot be moved.", "古い出力ですが、移動できません。")
                remedy = Text("Close the program that has it open.", "開いているソフトを閉じてください。")
                hindrance = YohekiError("cannot-write", cause, remedy, str(path))
        return hindrance


def _written(folder: Path) -> list[str]:
    try:
        return [Path(name).name for name in json.loads((folder / RECORD).read_bytes())]
    except (OSError, ValueError, TypeError):
        return []


def _item_stamp(item: Item) -> Stamp:
    return _stamp([item.path]) + _conditions_stamp(item.conditions)


def _conditions_stamp(conditions: Path | None) -> Stamp:
    """With the user's rule sets. Where they cannot be read, any file that might mend them."""
    if conditions is None:
        return ()
    try:
        return _stamp(read_conditions(conditions).files)
    except YohekiError as error:
        return _stamp([conditions, Path(error.file or conditions), *sorted(conditions.parent.glob("*.toml"))])


def _stamp(files: Iterable[Path]) -> Stamp:
    def of(path: Path) -> tuple[Path, int, int] | None:
        try:
            status = path.stat()
        except OSError:
            return None
        return path, status.st_mtime_ns, status.st_size

    return tuple(map(of, files))
